import { useCallback, useContext } from "react";
import type { Asking } from "../../../inspect/result/why/asking";
import { useFormat } from "../../parts/following";
import { type Answer, useAnswer } from "../../parts/use-answer";
import { useServices } from "../../parts/use-services";
import { BestContext } from "./best";

/** Asks of the best plan. While there is none, the last question is cancelled and its answer is stale. */
export function useAsked<Value>(question: (asking: Asking) => Promise<Value>): Answer<Value> {
  const [{ ask }, result, format] = [useServices(), useContext(BestContext), useFormat()];
  return useAnswer(
    useCallback(
      (signal) => (result ? question({ ask, result, format, signal }) : new Promise<Value>(() => undefined)),
      [ask, result, format, question],
    ),
  );
}
