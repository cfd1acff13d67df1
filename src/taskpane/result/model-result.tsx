import type { ReactElement } from "react";
import { YourCells } from "../own-workbook/your-cells";
import { hasWholeVariables } from "../../model/model";
import { Answered } from "../parts/answered";
import { LongList } from "../parts/long-list";
import { Section } from "../parts/section";
import { useStyles } from "../parts/styles";
import { Weights } from "./weights";
import { useFollowing, useFormat } from "../parts/following";
import type { ModelSubject } from "../../inspect/selection/subject";
import { Explanation } from "./explanation";
import { Headline } from "./headline";
import { Inserts } from "./inserts";
import { Plan } from "./plan";
import { useExplained, useNearPlan, useReport } from "./use-result";
import { BestContext, useBest } from "./why/best";
import { HeldBackBy, Money } from "./why/on-demand";
import { readBack } from "../../inspect/result/words";
import { asWritten, bentLines, writtenLimits } from "../../inspect/result/written";

export function ModelResult({ subject }: { subject: ModelSubject }): ReactElement {
  const styles = useStyles();
  const format = useFormat();
  const { own } = useFollowing();
  const [reported, showNearPlan] = useNearPlan(useReport(subject, "RESULT"));
  const explained = useExplained(reported);
  const isBest = reported.value?.report.status === "Optimal";
  const isExplained = ["Optimal", "Infeasible"].includes(reported.value?.report.status ?? "");

  return (
    <BestContext value={useBest(reported)}>
      <div className={styles.view}>
        <Answered answer={reported}>
          {(result, isStale) => (
            <>
              <Headline result={asWritten(result, own)} onNearPlan={showNearPlan} />
              {isBest && <Money />}
              <YourCells report={result.report} isStale={isStale} />
              {result.subject.table.model.risk ? <Weights result={result} /> : <Plan result={result} />}
            </>
          )}
        </Answered>
        {isBest && hasWholeVariables(subject.table.model) && <HeldBackBy />}
        {isExplained && (
          <Answered answer={explained}>
            {(result) => result && <Explanation result={asWritten(result, own)} />}
          </Answered>
        )}
        <Section title="The model in words">
          <LongList items={readBack(subject, format, writtenLimits(subject, own), bentLines(own))}>
            {(shown) => (
              <ul className={styles.list}>
                {shown.map((sentence, at) => (
                  <li key={at}>{sentence()}</li>
                ))}
              </ul>
            )}
          </LongList>
        </Section>
        <Inserts subject={subject} explained={explained} />
      </div>
    </BestContext>
  );
}
