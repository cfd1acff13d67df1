import { Button, makeStyles, tokens } from "@fluentui/react-components";
import { type ReactElement, useRef, useState } from "react";
import { flushSync } from "react-dom";
import type { CheckLine } from "../../inspect/check/line";
import { linesThat, NOT_EXCEL, remainsInWords, reportOf, verdictOf } from "../../inspect/check/report";
import type { CheckOutcome } from "../../inspect/check/run-check";
import { capitalised } from "../../model/cells/cells";
import { useActions } from "../parts/actions";
import { copy } from "../parts/copy";
import { Fold } from "../parts/fold";
import { Message } from "../parts/message";
import { useStyles } from "../parts/styles";

const useOwnStyles = makeStyles({
  failed: { color: tokens.colorStatusDangerForeground1 },
  report: { fontFamily: tokens.fontFamilyMonospace, fontSize: tokens.fontSizeBase200, resize: "vertical" },
});

function Lines({ lines }: { lines: readonly CheckLine[] }): ReactElement {
  const [styles, own] = [useStyles(), useOwnStyles()];
  return (
    <ul className={styles.list}>
      {lines.map(({ title, result, expected, came, habit, message, affects }) => (
        <li key={title} className={styles.card}>
          <p className={styles.text}>
            <strong className={result === "failed" ? own.failed : undefined}>{capitalised(result)}:</strong> {title}
          </p>
          {habit && <p className={styles.text}>{habit}</p>}
          <div className={styles.tight}>
            {Object.entries({ Expected: expected, Found: came, Message: message, Affects: affects }).map(
              ([heading, text]) =>
                text && (
                  <p key={heading} className={styles.hint}>
                    <strong>{heading}:</strong> {text}
                  </p>
                ),
            )}
          </div>
        </li>
      ))}
    </ul>
  );
}

/** The text is shown only if the clipboard is refused, to be copied from there. */
function CopyReport({ report }: { report: string }): ReactElement {
  const [styles, own, actions] = [useStyles(), useOwnStyles(), useActions()];
  const [isShown, setShown] = useState(false);
  const box = useRef<HTMLTextAreaElement>(null);
  const copyReport = (): void =>
    void actions.attempt("The report was not copied.", async () => {
      await copy(box.current!, () => flushSync(() => setShown(true)));
      return "Copied the report. It holds nothing from your workbook.";
    });
  return (
    <>
      <div className={styles.buttons}>
        <Button appearance="primary" onClick={copyReport}>
          Copy the report
        </Button>
      </div>
      <textarea
        ref={box}
        hidden={!isShown}
        className={own.report}
        aria-label="The report"
        readOnly
        rows={8}
        value={report}
      />
    </>
  );
}

export function CheckResults({ outcome }: { outcome: CheckOutcome }): ReactElement {
  const { facts, remains, untried } = outcome;
  const [failed, passed] = [linesThat(outcome, "failed"), linesThat(outcome, "passed")];
  const folds = {
    "Not available": linesThat(outcome, "not available"),
    "Passed, with a note": passed.filter(({ habit }) => habit),
    Passed: passed.filter(({ habit }) => !habit),
  };
  return (
    <>
      <Message intent={failed.length > 0 ? "error" : untried > 0 || !facts.isExcel ? "info" : "success"}>
        <strong>{verdictOf(outcome)}</strong> {!facts.isExcel && NOT_EXCEL}
      </Message>
      {remains && <Message intent="warning">{remainsInWords(remains)}</Message>}
      <CopyReport report={reportOf(outcome)} />
      {failed.length > 0 && <Lines lines={failed} />}
      {Object.entries(folds).map(
        ([title, lines]) =>
          lines.length > 0 && (
            <Fold key={title} title={`${title} (${lines.length})`} isQuiet>
              <Lines lines={lines} />
            </Fold>
          ),
      )}
    </>
  );
}
