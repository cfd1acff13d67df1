import { Button, Field, ProgressBar } from "@fluentui/react-components";
import { type ReactElement, useEffect, useRef } from "react";
import { Message } from "../parts/message";
import { useStyles } from "../parts/styles";
import { CheckResults } from "./check-results";
import { useCheck } from "./use-check";

export function CheckView(): ReactElement {
  const styles = useStyles();
  const { progress, outcome, refusal, start, stop } = useCheck();
  // It is the last thing in Settings, and would otherwise open out of sight.
  const view = useRef<HTMLDivElement>(null);
  useEffect(() => void view.current?.closest("details")?.scrollIntoView({ block: "start" }), [outcome, refusal]);

  return (
    <div ref={view} className={styles.stack}>
      {refusal && <Message intent="error">The check did not start. {refusal}</Message>}
      {outcome && <CheckResults outcome={outcome} />}
      {progress ? (
        <Field
          validationState="none"
          validationMessage={progress.doing}
          hint="Stay on this tab, and do not edit a cell."
        >
          <ProgressBar value={progress.share} thickness="large" aria-label="Checking" />
        </Field>
      ) : (
        <p className={styles.hint}>
          {!outcome && "Tries each thing that LFP needs, in under a minute, on a scratch sheet that it then removes. "}
          Your sheets stay as they are, but a check can clear the undo list, and marks the file as changed.
        </p>
      )}
      <div className={styles.buttons}>
        <Button onClick={progress ? stop : start}>
          {progress ? "Stop the check" : outcome ? "Check again" : "Start the check"}
        </Button>
      </div>
    </div>
  );
}
