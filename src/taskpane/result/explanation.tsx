import type { ReactElement } from "react";
import type { Answers } from "../../answer/answers";
import { isFigure, roundAwayFrom } from "../figures";
import { InsertButton } from "../parts/insert-button";
import { LongList } from "../parts/long-list";
import { Message } from "../parts/message";
import { Section } from "../parts/section";
import { useStyles } from "../parts/styles";
import { type Format, useFormat } from "../selection/following";
import { conflictSheet } from "../sheets/analysis-sheets";
import type { Result } from "./result";
import { type Finding, findingsOf, RELATION_WORDS } from "./words";

function Findings({ findings }: { findings: readonly Finding[] }): ReactElement {
  const styles = useStyles();
  return (
    <LongList items={findings}>
      {(shown) => (
        <ul className={styles.list}>
          {shown.map(({ name, state, worth, range }, at) => (
            <li key={at}>
              <strong>{name}</strong> {state} {worth}
              {range && <p className={styles.hint}>{range}</p>}
            </li>
          ))}
        </ul>
      )}
    </LongList>
  );
}

function conflicting({ name, relation, limit, feasibleAt }: Answers["CONFLICT"][number], format: Format): Finding {
  const mended = isFigure(feasibleAt) ? format(roundAwayFrom(limit, feasibleAt), 15) : undefined;
  return {
    name,
    state: `must be ${RELATION_WORDS[relation]} ${format(limit, 12)}.`,
    range: mended ? `Changing only this to ${mended} gives a plan.` : "Changing only this is not enough.",
  };
}

/** What holds the plan back, or what makes one impossible. */
export function Explanation({ result }: { result: Result }): ReactElement | null {
  const styles = useStyles();
  const format = useFormat();
  const { subject, sensitivity, conflict, failure } = result;
  if (failure !== undefined) return <Message intent="warning">The limits could not be analysed. {failure}</Message>;
  if (conflict?.length) {
    return (
      <Section title="The conflict" hint="These cannot all hold together.">
        <Findings findings={conflict.map((member) => conflicting(member, format))} />
        <div>
          <InsertButton make={() => conflictSheet(subject)}>Insert the conflict</InsertButton>
        </div>
      </Section>
    );
  }
  const findings = findingsOf(result, format);
  if (findings.length === 0) return null;
  return (
    <Section title="What holds it back">
      <Findings findings={findings} />
      {sensitivity?.note && <p className={styles.hint}>{sensitivity.note}</p>}
    </Section>
  );
}
