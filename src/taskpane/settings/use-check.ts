import { useEffect, useRef, useState } from "react";
import { type CheckOutcome, type CheckProgress, runCheck } from "../../inspect/check/run-check";
import { remainsInWords } from "../../inspect/check/report";
import { causeOf } from "../../workbook/errors";
import { useActions } from "../parts/actions";
import { useServices } from "../parts/use-services";

interface CheckState {
  readonly progress?: CheckProgress;
  readonly outcome?: CheckOutcome;
  /** Why it could not start. */
  readonly refusal?: string;
}

/** A check that was stopped by leaving its view may still be clearing up when the next is asked for. */
let running: Promise<unknown> = Promise.resolve();

/** Leaving the view stops the check, so that no other view takes up the scratch sheet's models. */
export function useCheck(): CheckState & { start(): void; stop(): void } {
  const [services, actions] = [useServices(), useActions()];
  const [state, setState] = useState<CheckState>({});
  const controller = useRef<AbortController>(undefined);
  const isShown = useRef(true);
  useEffect(() => {
    isShown.current = true;
    return () => {
      isShown.current = false;
      controller.current?.abort();
    };
  }, []);

  function start(): void {
    const { signal: stop } = (controller.current = new AbortController());
    setState({ progress: { doing: "Starting", share: 0 } });
    running = running
      .then(() => runCheck(services, { stop, onProgress: (progress) => setState({ progress }) }))
      .then(
        (outcome) => {
          setState({ outcome });
          if (outcome.remains && !isShown.current) actions.fail("The check stopped.", remainsInWords(outcome.remains));
        },
        (error: unknown) => setState({ refusal: stop.aborted ? undefined : causeOf(error) }),
      );
  }
  return { ...state, start, stop: () => controller.current?.abort() };
}
