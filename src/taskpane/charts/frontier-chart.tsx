import { type ReactElement, useCallback } from "react";
import type { Spill } from "../../lfp";
import { hasWholeVariables } from "../../model/model";
import { Answered } from "../parts/answered";
import { Section } from "../parts/section";
import { useStyles } from "../parts/styles";
import { useAnswer } from "../parts/use-answer";
import { ask } from "../selection/ask";
import type { ModelSubject } from "../selection/subject";
import { useServices } from "../services";
import { frontierSheet } from "../sheets/analysis-sheets";
import { Chart } from "./chart";
import { ChartButton } from "./chart-button";
import type { Curve } from "./picture";

const noted = (rows: Spill, mark: string): Spill[number] | undefined =>
  rows.find((row) => String(row[3]).includes(mark));

export function FrontierChart({ subject }: { subject: ModelSubject }): ReactElement {
  const styles = useStyles();
  const { solve } = useServices();
  const { model } = subject.table;
  const { numerator, denominator } = model.names;
  const answer = useAnswer(
    useCallback(async (signal) => (await ask(solve, subject, "FRONTIER", signal, null)).slice(1), [solve, subject]),
  );

  function pictureOf(rows: Spill): Curve {
    const best = noted(rows, "Best ratio");
    return {
      kind: "curve",
      xTitle: denominator,
      yTitle: numerator,
      points: rows.map(([x, y]) => [x, y]),
      isJoined: !hasWholeVariables(model),
      mark: best && { name: "Best ratio", x: Number(best[0]), y: Number(best[1]) },
    };
  }

  const extreme = model.sense === "max" ? "most" : "least";
  return (
    <Section
      title="The trade-off"
      hint={`The ${extreme} ${numerator} at each level of ${denominator}. The best ratio is not always the ${extreme} ${numerator}.`}
    >
      <Answered answer={answer}>
        {(rows) => (
          <div className={styles.tight}>
            <Chart
              label={`${numerator} against ${denominator}, with the best ratio marked`}
              picture={pictureOf(rows)}
            />
            {noted(rows, "Cut off") && (
              <p className={styles.hint}>The trade-off goes on beyond the edge of this chart.</p>
            )}
          </div>
        )}
      </Answered>
      <ChartButton what="the frontier" make={(withChart) => frontierSheet(subject, withChart)} />
    </Section>
  );
}
