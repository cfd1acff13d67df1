import { useEffect, useState } from "react";
import { causeOf } from "../../workbook/errors";

export interface Answer<Value> {
  readonly value?: Value;
  readonly failure?: string;
  /** True while `value` and `failure` belong to an earlier question. */
  readonly isStale: boolean;
}

/** Asks again whenever `ask` is a new function, and cancels the question before. */
export function useAnswer<Value>(ask: (signal: AbortSignal) => Promise<Value>): Answer<Value> {
  const [last, setLast] = useState<{ ask: unknown; value?: Value; failure?: string }>();
  useEffect(() => {
    const controller = new AbortController();
    const { signal } = controller;
    ask(signal).then(
      (value) => signal.aborted || setLast({ ask, value }),
      (error: unknown) => signal.aborted || setLast({ ask, failure: causeOf(error) }),
    );
    return () => controller.abort();
  }, [ask]);
  return { value: last?.value, failure: last?.failure, isStale: last?.ask !== ask };
}
