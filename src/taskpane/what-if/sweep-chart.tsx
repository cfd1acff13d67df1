import type { ReactElement } from "react";
import type { Sweep } from "../../answer/answers";
import { goalWord } from "../../answer/messages";
import { hasWholeVariables } from "../../model/model";
import { Chart } from "../charts/chart";
import type { Curve } from "../../inspect/charts/picture";
import type { ShownValue, Measure } from "../../inspect/figures";
import { Answered } from "../parts/answered";
import { useStyles } from "../parts/styles";
import type { Answer } from "../parts/use-answer";
import { measureOfGoal } from "../../inspect/result/list/list-measures";
import { modelOf, type Solvable } from "../../inspect/selection/subject";

export const sweepHint = (subject: Solvable): string =>
  `The best ${goalWord(modelOf(subject))} across a range of one number. Your cells are not changed, so formulas that refer to it stand still; a slider moves those too.`;

interface Varied {
  readonly name: string;
  readonly values: readonly number[];
  readonly measure?: Measure;
}

interface Point {
  readonly status: Sweep["points"][number]["status"];
  readonly plan?: { readonly ratio?: number };
}

export function sweepCurve(subject: Solvable, { name, values, measure }: Varied, points: readonly Point[]): Curve {
  const model = modelOf(subject);
  // A ratio from a solve that stopped early is not the best, so it is not plotted as one.
  const ratios = points.map(({ status, plan }): ShownValue =>
    status === "Optimal" || status === "Within gap" ? (plan?.ratio ?? "n/a") : status,
  );
  const largest = Math.max(0, ...ratios.map((ratio) => (typeof ratio === "number" ? Math.abs(ratio) : 0)));
  return {
    kind: "curve",
    xTitle: name,
    yTitle: `Best ${goalWord(model)}`,
    xMeasure: measure,
    yMeasure: subject.kind === "list" ? measureOfGoal(subject, largest) : undefined,
    points: values.map((value, at) => [value, ratios[at]]),
    isJoined: !hasWholeVariables(model),
  };
}

export function SweepChart({ answer }: { answer: Answer<Curve> }): ReactElement {
  const styles = useStyles();
  return (
    <Answered answer={answer}>
      {(picture) => {
        const gaps = picture.points.filter(([, ratio]) => typeof ratio === "string").length;
        return (
          <div className={styles.tight}>
            <Chart label={`The ${picture.yTitle.toLowerCase()} as ${picture.xTitle} changes`} picture={picture} />
            {gaps > 0 && (
              <p className={styles.hint}>
                There is no best plan at {gaps} of the {picture.points.length} values; Figures says why.
              </p>
            )}
          </div>
        );
      }}
    </Answered>
  );
}
