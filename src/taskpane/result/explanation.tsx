import type { ReactElement } from "react";
import { hasWholeVariables } from "../../model/model";
import { Askable } from "../parts/askable";
import { InsertButton } from "../parts/insert-button";
import { LongList } from "../parts/long-list";
import { Message } from "../parts/message";
import { Section } from "../parts/section";
import { useStyles } from "../parts/styles";
import { portfolioFindings } from "../../inspect/result/portfolio-findings";
import type { Format } from "../../inspect/figures";
import { useFormat } from "../parts/following";
import { conflictSheet } from "../../inspect/reports/analysis-sheets";
import { conflictFindings, type Finding, findingsOf } from "../../inspect/result/findings";
import { bindingRules, changesInWords, conflictingRules } from "../../inspect/result/list/list-findings";
import { type PaneResult, shownPlan } from "../../inspect/result/result";
import { WhyLimit } from "./why/on-demand";

function Findings({ findings }: { findings: readonly Finding[] }): ReactElement {
  const styles = useStyles();
  return (
    <LongList items={findings}>
      {(shown) => (
        <ul className={styles.list}>
          {shown.map(({ name, state, worth, range, query }, at) => (
            <li key={at}>
              <Askable name={name} answer={query && <WhyLimit query={query} />}>
                {(link) => (
                  <>
                    <strong>{link}</strong> {state} {worth}
                    {range && <p className={styles.hint}>{range}</p>}
                  </>
                )}
              </Askable>
            </li>
          ))}
        </ul>
      )}
    </LongList>
  );
}

function findingsIn(
  { subject, report, sensitivity, conflict, ruleConflict, written }: PaneResult,
  format: Format,
): Finding[] {
  if (subject.kind === "model") {
    if (sensitivity && subject.table.model.risk) return portfolioFindings(subject, sensitivity, format);
    return sensitivity
      ? findingsOf(subject, sensitivity, format, written?.limits, report.plan?.x)
      : conflictFindings(subject, conflict ?? [], format, written?.limits);
  }
  const plan = shownPlan(report);
  return sensitivity && plan
    ? bindingRules(subject, plan, sensitivity, format)
    : ruleConflict
      ? conflictingRules(subject, ruleConflict, format)
      : [];
}

/** What holds the plan back, or what makes one impossible. */
export function Explanation({ result }: { result: PaneResult }): ReactElement | null {
  const styles = useStyles();
  const format = useFormat();
  const { subject, sensitivity, ruleConflict, failure } = result;
  if (failure !== undefined) return <Message intent="warning">The limits could not be analysed. {failure}</Message>;
  const findings = findingsIn(result, format);
  if (findings.length === 0) return null;
  if (!sensitivity) {
    return (
      <Section
        title="The conflict"
        hint={findings.length > 1 ? "These cannot all hold together." : "No plan can meet this."}
      >
        <Findings findings={findings} />
        {subject.kind === "list" && ruleConflict?.changes.length ? (
          <p className={styles.text}>{changesInWords(subject, ruleConflict, format)}</p>
        ) : null}
        {subject.kind === "model" && (
          <div>
            <InsertButton make={() => conflictSheet(subject)}>Insert the conflict</InsertButton>
          </div>
        )}
      </Section>
    );
  }
  const isList = subject.kind === "list";
  return (
    <Section
      title={!isList && hasWholeVariables(subject.table.model) ? "The limits" : "What holds it back"}
      hint={(isList || subject.table.model.risk) && "These rates hold for small changes. Try a larger one in What if."}
    >
      <Findings findings={findings} />
      {!isList && !subject.table.model.risk && sensitivity.note && <p className={styles.hint}>{sensitivity.note}</p>}
    </Section>
  );
}
