import { Button, makeStyles, tokens } from "@fluentui/react-components";
import { type ReactElement, useCallback, useRef, useState } from "react";
import { useActions } from "../parts/actions";
import { Answered } from "../parts/answered";
import { ChoiceField } from "../parts/choice-field";
import { copy } from "../parts/copy";
import { InsertButton } from "../parts/insert-button";
import { Message } from "../parts/message";
import { useStyles } from "../parts/styles";
import { useAnswer } from "../parts/use-answer";
import { questionOn } from "../../inspect/selection/question";
import type { Solvable } from "../../inspect/selection/subject";
import { useServices } from "../parts/use-services";
import { amplSheet } from "../../inspect/reports/analysis-sheets";

const FILES = { model: "Model", data: "Data", run: "Run" };

const useOwnStyles = makeStyles({
  file: { fontFamily: tokens.fontFamilyMonospace, fontSize: tokens.fontSizeBase200, resize: "vertical" },
});

export function AmplFiles({ subject }: { subject: Solvable }): ReactElement {
  const [styles, own] = [useStyles(), useOwnStyles()];
  const { ask } = useServices();
  const actions = useActions();
  const [part, setPart] = useState<keyof typeof FILES>("model");
  const box = useRef<HTMLTextAreaElement>(null);
  const answer = useAnswer(
    useCallback(
      async (signal) => (await ask(questionOn(subject, "AMPL", part), signal)).join("\n") + "\n",
      [ask, subject, part],
    ),
  );
  const copyFile = (): void =>
    void actions.attempt("The file was not copied.", () => copy(box.current!).then(() => `Copied the ${part} file.`));

  // LFP.AMPL takes no options, so it would read text such as 1,200 differently from the answer above.
  if (subject.options.includes("decimal=")) {
    return (
      <Message intent="warning">
        This model's formula sets its own decimal mark. Choose that mark in Settings first.
      </Message>
    );
  }
  return (
    <>
      <ChoiceField label="AMPL file" choices={FILES} value={part} onChange={setPart} />
      <Answered answer={answer}>
        {(text, isStale) => (
          <div className={styles.stack}>
            <textarea
              ref={box}
              className={own.file}
              aria-label={`The ${part} file`}
              readOnly
              rows={8}
              wrap="off"
              value={text}
            />
            <div className={styles.buttons}>
              <Button disabledFocusable={isStale} onClick={copyFile}>
                Copy
              </Button>
              <InsertButton make={() => amplSheet(subject)}>Insert all three</InsertButton>
            </div>
          </div>
        )}
      </Answered>
      <p className={styles.hint}>The run file has not been run in AMPL itself.</p>
    </>
  );
}
