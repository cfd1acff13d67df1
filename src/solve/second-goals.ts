// then max and then min decide among the plans with the best ratio, one after another.
import { amountAt, sumOf } from "../model/lines";
import { hasWholeVariables, type Model } from "../model/model";
import { tidy } from "../model/tidy";
import { isAnswer, type OptimalOutcome, type Outcome, type Plan } from "./outcome";
import { leadOver, shifted, withGoal, withLine } from "./variants";

/** Of the size of a sum's terms: what rounding may have cost it. */
const ROUNDING = 1e-12;

function planAt(model: Model, x: Float64Array): Plan {
  const [numerator, denominator] = (["numerator", "denominator"] as const).map((of) => {
    const sum = sumOf(model, { of });
    return amountAt(sum, x, sum.constant).value;
  });
  return {
    x,
    numerator: tidy(numerator),
    denominator: tidy(denominator),
    ratio: denominator ? tidy(numerator / denominator) : undefined,
  };
}

export function withSecondGoals(model: Model, best: OptimalOutcome, solveFor: (model: Model) => Outcome): Outcome {
  if (!best.tied && !hasWholeVariables(model) && model.own.constraints === model.b.length) return best;
  const lead = leadOver(model, best.plan);
  const D = sumOf(model, { of: "denominator" });
  let [plan, settled] = [best.plan, 0];
  // What has been reached so far, each as a sum that may not fall below 0.
  const reached = [lead];

  for (const { total, sense } of model.secondGoals) {
    const goal = sumOf(model, { of: "total", index: total });
    const attempt = (slack: number): Plan | undefined => {
      const among = reached.reduce(
        (each, sum) => withLine(each, shifted(sum, slack * sum.size), ">="),
        withGoal(model, sense, goal),
      );
      let found = solveFor(among);
      // Choosing nothing ties with any ratio, and is no plan.
      if (isAnswer(found) && planAt(model, found.plan.x).ratio === undefined)
        found = solveFor(withLine(among, D, plan.denominator > 0 ? ">=" : "<=", "nothing is chosen"));
      if (found.status !== "Optimal") return undefined;
      const { x } = found.plan!;
      const keepsAll = reached.every((sum) => amountAt(sum, x, sum.constant).value >= -2 * ROUNDING * sum.size);
      return keepsAll ? planAt(model, x) : undefined;
    };
    const next = attempt(0) ?? attempt(ROUNDING);
    if (!next) break;
    [plan, settled] = [{ ...next, ratio: best.plan.ratio }, settled + 1];
    const { value, size } = amountAt(goal, plan.x);
    const way = sense === "max" ? 1 : -1;
    reached.push({
      indices: goal.indices,
      values: Array.from(goal.values, (each) => way * each),
      constant: -way * value,
      size,
    });
  }
  return { ...best, plan, secondGoalsMet: settled };
}
