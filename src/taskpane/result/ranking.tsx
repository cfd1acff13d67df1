import { type ReactElement, useCallback } from "react";
import type { Spill } from "../../lfp";
import { Answered } from "../parts/answered";
import { LongList } from "../parts/long-list";
import { Section } from "../parts/section";
import { useStyles } from "../parts/styles";
import { type Answer, useAnswer } from "../parts/use-answer";
import { useFormat } from "../selection/following";
import type { UnitsSubject } from "../selection/subject";
import { useServices } from "../services";

/** DEA's rows, best first. A total or an average has no rank. */
export function useRanking({ args, addresses }: UnitsSubject): Answer<Spill> {
  const { solve } = useServices();
  const rank = async (spill: Promise<Spill>): Promise<Spill> =>
    (await spill).filter(([, , place]) => typeof place === "number").sort((a, b) => Number(a[2]) - Number(b[2]));
  return useAnswer(
    useCallback((signal) => rank(solve({ name: "DEA", args, addresses }, signal)), [solve, args, addresses]),
  );
}

/** To a tenth, as the example sheet shows it, except that a unit short of efficient never shows 100. */
export function percentOf(efficiency: string | number): number {
  return Number(efficiency) > 1 - 1e-9 ? 100 : Math.min(99.9, Math.round(1000 * Number(efficiency)) / 10);
}

export function Ranking({ subject }: { subject: UnitsSubject }): ReactElement {
  const styles = useStyles();
  const format = useFormat();
  return (
    <Answered answer={useRanking(subject)}>
      {(rows) => (
        <Section
          title="Efficiency ranking"
          hint="A unit at 80% could give the same outputs with 80% of its inputs, going by a mix of its peers. Its targets are on the sheet."
        >
          <LongList items={rows}>
            {(shown) => (
              <ul className={styles.list}>
                {shown.map(([name, efficiency, rank, peers], at) => (
                  <li key={at}>
                    <div className={styles.spread}>
                      <strong>
                        {rank}. {name}
                      </strong>
                      <span style={{ whiteSpace: "nowrap" }}>{format(percentOf(efficiency))}%</span>
                    </div>
                    {peers !== `${name} (1)` && <p className={styles.hint}>Peers: {peers}</p>}
                  </li>
                ))}
              </ul>
            )}
          </LongList>
        </Section>
      )}
    </Answered>
  );
}
