import type { ReactElement } from "react";
import { hasWholeVariables } from "../../../model/model";
import { Answered } from "../../parts/answered";
import { useStyles } from "../../parts/styles";
import type { ListSubject } from "../../../inspect/selection/list-subject";
import { Explanation } from "../explanation";
import { Headline } from "../headline";
import { Inserts } from "../inserts";
import { hasNoPlan, shownPlan } from "../../../inspect/result/result";
import { useExplained, useNearPlan, useReport } from "../use-result";
import { BestContext, useBest } from "../why/best";
import { HeldBackBy, Money } from "../why/on-demand";
import { Picks } from "./picks";
import { RulesReached } from "./rules-reached";

export function ListResult({ subject }: { subject: ListSubject }): ReactElement {
  const styles = useStyles();
  const [reported, showNearPlan] = useNearPlan(useReport(subject, "RESULT"));
  const explained = useExplained(reported);
  const status = reported.value?.report.status;
  const explanation = <Answered answer={explained}>{(result) => result && <Explanation result={result} />}</Answered>;

  return (
    <BestContext value={useBest(reported)}>
      <div className={styles.view}>
        <Answered answer={reported}>
          {(result) => (
            <>
              <Headline result={result} onNearPlan={showNearPlan} />
              {status === "Optimal" && <Money />}
              {shownPlan(result.report) && <Picks {...result} />}
            </>
          )}
        </Answered>
        {reported.value && hasNoPlan(reported.value.report) && explanation}
        <Answered answer={{ ...reported, failure: undefined }}>
          {(result) => (
            <RulesReached subject={result.subject} x={shownPlan(result.report)?.x} isBest={status === "Optimal"} />
          )}
        </Answered>
        {status === "Optimal" && (hasWholeVariables(subject.model) ? <HeldBackBy /> : explanation)}
        <Inserts subject={subject} explained={explained} />
      </div>
    </BestContext>
  );
}
