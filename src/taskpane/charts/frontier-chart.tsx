import { type ReactElement, useCallback } from "react";
import type { Frontier } from "../../answer/answers";
import { hasWholeVariables } from "../../model/model";
import { Answered } from "../parts/answered";
import { Section } from "../parts/section";
import { useStyles } from "../parts/styles";
import { useAnswer } from "../parts/use-answer";
import { measureOfTotal } from "../../inspect/result/list/list-measures";
import { questionOn } from "../../inspect/selection/question";
import { modelOf, type Solvable } from "../../inspect/selection/subject";
import { useServices } from "../parts/use-services";
import { frontierSheet } from "../../inspect/reports/analysis-sheets";
import { Chart } from "./chart";
import { ChartButton } from "./chart-button";
import type { Curve } from "../../inspect/charts/picture";

export function FrontierChart({ subject }: { subject: Solvable }): ReactElement {
  const styles = useStyles();
  const { ask } = useServices();
  const model = modelOf(subject);
  const { numerator, denominator } = model.names;
  const answer = useAnswer(useCallback((signal) => ask(questionOn(subject, "FRONTIER", null), signal), [ask, subject]));

  function pictureOf({ rows }: Frontier): Curve {
    const best = rows.find(({ marks }) => marks.includes("Best ratio"))?.plan;
    return {
      kind: "curve",
      xTitle: denominator,
      yTitle: numerator,
      ...(subject.kind === "list" &&
        subject.problem.goal.per && {
          xMeasure: measureOfTotal(subject, subject.problem.goal.per),
          yMeasure: measureOfTotal(subject, subject.problem.goal.total),
        }),
      points: rows.map(({ plan }) => [plan.denominator, plan.numerator]),
      isJoined: !hasWholeVariables(model),
      mark: best && { name: "Best ratio", x: best.denominator, y: best.numerator },
    };
  }

  const extreme = model.sense === "max" ? "most" : "least";
  return (
    <Section
      title="The trade-off"
      hint={`The ${extreme} ${numerator} at each level of ${denominator}. The best ratio is not always the ${extreme} ${numerator}.`}
    >
      <Answered answer={answer}>
        {(frontier) =>
          new Set(frontier.rows.map(({ plan }) => plan.denominator)).size === 1 ? (
            <p className={styles.text}>Every plan has the same {denominator}, so there is nothing to trade.</p>
          ) : (
            <div className={styles.tight}>
              <Chart
                label={`${numerator} against ${denominator}, with the best ratio marked`}
                picture={pictureOf(frontier)}
              />
              {frontier.rows.some(({ marks }) => marks.includes("Cut off")) && (
                <p className={styles.hint}>The trade-off goes on beyond the edge of this chart.</p>
              )}
            </div>
          )
        }
      </Answered>
      <ChartButton what="the frontier" make={(withChart) => frontierSheet(subject, withChart)} />
    </Section>
  );
}
