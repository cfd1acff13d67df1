import type { ReactElement } from "react";
import { Answered } from "../parts/answered";
import { Fold } from "../parts/fold";
import { InsertButton } from "../parts/insert-button";
import { LongList } from "../parts/long-list";
import { Section } from "../parts/section";
import { useStyles } from "../parts/styles";
import { useFollowing, useFormat } from "../selection/following";
import type { ModelSubject } from "../selection/subject";
import { compareSheet, reportSheet, sensitivitySheet } from "../sheets/analysis-sheets";
import { valuesSheet } from "../sheets/values-sheet";
import { AmplFiles } from "./ampl-files";
import { Explanation } from "./explanation";
import { Headline } from "./headline";
import { Plan } from "./plan";
import { shownPlan } from "./result";
import { useExplained, useReport } from "./use-result";
import { readBack } from "./words";

export function ModelResult({ subject }: { subject: ModelSubject }): ReactElement {
  const styles = useStyles();
  const format = useFormat();
  const reported = useReport(subject, "RESULT");
  const explained = useExplained(reported);
  const current = useFollowing().isStale || explained.isStale ? undefined : explained.value;
  const isExplained = ["Optimal", "Infeasible"].includes(reported.value?.report.status ?? "");

  return (
    <div className={styles.view}>
      <Answered answer={reported}>
        {(result) => (
          <>
            <Headline result={result} />
            <Plan result={result} />
          </>
        )}
      </Answered>
      {isExplained && <Answered answer={explained}>{(result) => result && <Explanation result={result} />}</Answered>}
      <Section title="The model in words">
        <LongList items={readBack(subject.table.model, format)}>
          {(shown) => (
            <ul className={styles.list}>
              {shown.map((sentence, at) => (
                <li key={at}>{sentence()}</li>
              ))}
            </ul>
          )}
        </LongList>
      </Section>
      <Section title="Insert on a new sheet" hint="As formulas, which follow the model.">
        <div className={styles.buttons}>
          <InsertButton make={() => reportSheet(subject, false)}>Report</InsertButton>
          <InsertButton make={() => sensitivitySheet(subject)}>Sensitivity</InsertButton>
          <InsertButton make={() => compareSheet(subject)}>Compare five methods</InsertButton>
        </div>
      </Section>
      <Section title="Share" hint="Values open the same for colleagues without the add-in.">
        <div>
          <InsertButton
            disabledFocusable={!current || !shownPlan(current.report)}
            make={() => ({ sheet: valuesSheet(current!, new Date()) })}
          >
            Paste result as values
          </InsertButton>
        </div>
        <Fold title="AMPL files, for a specialist">
          <AmplFiles subject={subject} />
        </Fold>
      </Section>
    </div>
  );
}
