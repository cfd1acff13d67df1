import { type ReactElement, useMemo } from "react";
import { SPARE_MAY_LIMIT } from "../../../answer/sensitivity";
import { hasWholeVariables } from "../../../model/model";
import { Askable } from "../../parts/askable";
import { FigureTable } from "../../parts/figure-table";
import { Fold } from "../../parts/fold";
import { LongList } from "../../parts/long-list";
import { Section } from "../../parts/section";
import { useStyles } from "../../parts/styles";
import { useFormat } from "../../parts/following";
import type { ListSubject } from "../../../inspect/selection/list-subject";
import { kindsInWords } from "../../../inspect/result/list/rule-words";
import { FEW_GROUPS, type RuleReached, rulesReached } from "../../../inspect/result/list/rules-reached";
import { WhyLimit } from "../why/on-demand";

const RULES_SHOWN = 30;

function RuleItem({
  rule,
  title,
  reached,
  demand,
  room,
  table,
  isLimit,
  isBest,
}: RuleReached & { isBest: boolean }): ReactElement {
  const styles = useStyles();
  return (
    <li>
      <Askable name={title} answer={isBest && isLimit && <WhyLimit query={{ row: rule.row }} />}>
        {(link) => (
          <>
            <div className={styles.spread}>
              <strong>{link}</strong>
              {reached && <span>{reached}</span>}
            </div>
            <p className={styles.hint}>
              {demand} {room}
            </p>
          </>
        )}
      </Askable>
      {table &&
        (table.rows.length > FEW_GROUPS ? (
          <Fold title={`All ${table.rows.length}`} isQuiet>
            <FigureTable {...table} first={RULES_SHOWN} />
          </Fold>
        ) : (
          <FigureTable {...table} />
        ))}
    </li>
  );
}

interface Props {
  readonly subject: ListSubject;
  readonly x: Float64Array | undefined;
  readonly isBest: boolean;
}

/** Each rule as reached against allowed. With no plan, it is only read back. */
export function RulesReached({ subject, x, isBest }: Props): ReactElement {
  const styles = useStyles();
  const format = useFormat();
  const rules = useMemo(() => rulesReached(subject, x, format), [subject, x, format]);
  return (
    <Section title="The rules" hint={kindsInWords(subject.problem)}>
      <LongList items={rules} first={RULES_SHOWN}>
        {(shown) => (
          <ul className={styles.list}>
            {shown.map((each) => (
              <RuleItem key={each.rule.row} {...each} isBest={isBest} />
            ))}
          </ul>
        )}
      </LongList>
      {hasWholeVariables(subject.model) && rules.some(({ hasRoom }) => hasRoom) && (
        <p className={styles.hint}>{SPARE_MAY_LIMIT}</p>
      )}
    </Section>
  );
}
