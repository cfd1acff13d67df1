import { type ReactElement, useCallback } from "react";
import { peersOf, type RankedUnit } from "../../answer/dea";
import { Answered } from "../parts/answered";
import { LongList } from "../parts/long-list";
import { Section } from "../parts/section";
import { useStyles } from "../parts/styles";
import { type Answer, useAnswer } from "../parts/use-answer";
import { useFollowing, useFormat } from "../parts/following";
import type { UnitsSubject } from "../../inspect/selection/subject";
import { useServices } from "../parts/use-services";
import { DECISION_HINT, DecisionButton } from "./decision-button";

const MEANINGS = {
  input: "the same outputs with 80% of its inputs",
  output: "a quarter more of each output from the same inputs",
};

/** The units, best first. */
export function useRanking({ args, addresses }: UnitsSubject): Answer<readonly RankedUnit[]> {
  const { ask } = useServices();
  return useAnswer(
    useCallback(
      async (signal) => {
        const { units } = await ask({ name: "DEA", args, addresses }, signal);
        return [...units].sort((a, b) => a.rank - b.rank);
      },
      [ask, args, addresses],
    ),
  );
}

/** To a tenth, as the example sheet shows it, except that a unit short of efficient never shows 100. */
export function percentOf(efficiency: number): number {
  return efficiency > 1 - 1e-9 ? 100 : Math.min(99.9, Math.round(1000 * efficiency) / 10);
}

export function Ranking({ subject }: { subject: UnitsSubject }): ReactElement {
  const styles = useStyles();
  const format = useFormat();
  const { isStale } = useFollowing();
  const ranking = useRanking(subject);
  return (
    <div className={styles.view}>
      <Answered answer={ranking}>
        {(rows) => (
          <Section
            title="Efficiency ranking"
            hint={`A unit at 80% could give ${MEANINGS[subject.orientation]}, going by a mix of its peers. Its targets are on the sheet.`}
          >
            <LongList items={rows}>
              {(shown) => (
                <ul className={styles.list}>
                  {shown.map((unit, at) => (
                    <li key={at}>
                      <div className={styles.spread}>
                        <strong>
                          {unit.rank}. {unit.name}
                        </strong>
                        <span style={{ whiteSpace: "nowrap" }}>{format(percentOf(unit.efficiency))}%</span>
                      </div>
                      {peersOf(unit) !== `${unit.name} (1)` && <p className={styles.hint}>Peers: {peersOf(unit)}</p>}
                    </li>
                  ))}
                </ul>
              )}
            </LongList>
          </Section>
        )}
      </Answered>
      <Section title="Share" hint={DECISION_HINT}>
        <DecisionButton of={ranking.value && !ranking.isStale && !isStale ? subject : undefined} />
      </Section>
    </div>
  );
}
