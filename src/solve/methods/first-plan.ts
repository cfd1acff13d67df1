// The paper starts at x = 0, which may break a constraint or have no ratio.
import { infeasibleQuantities } from "../../engine/basis/pivot";
import { vertexOf } from "../../engine/basis/vertex";
import { slackBasis } from "../../engine/lp";
import { NumericalTrouble } from "../../engine/stops";
import { objectiveOf } from "../../engine/sums";
import { linearOptimum } from "../linear-optimum";
import type { Reason } from "../outcome";
import { type Point, pointAt, valueAt } from "../point";
import { typicalDenominator, type Problem, withLevels } from "../problem";
import { withFixedInLimits } from "../rewrites/big-m";
import { floorByBounds } from "../rewrites/denominator-sign";
import type { SolveState } from "../state";

/** x = 0, or as near as the bounds allow, if that meets the constraints. */
export function feasibleOrigin({ lp, whole }: Problem): Float64Array | undefined {
  const [lower, upper] = [lp.lower.slice(), lp.upper.slice()];
  for (let j = 0; j < lp.matrix.n; j++) lower[j] = upper[j] = Math.min(upper[j], Math.max(lower[j], 0));
  const fixed = { ...lp, lower, upper };
  const vertex = vertexOf(whole ? withFixedInLimits(fixed, whole) : fixed, slackBasis(lp));
  return infeasibleQuantities(vertex, true).length === 0 ? vertex.x : undefined;
}

/** A feasible plan with D above 0: x = 0 where that is one, as in the paper. */
export function findStart(problem: Problem, state: SolveState): Point | Reason {
  const { D, lp, whole } = problem;
  const origin = feasibleOrigin(problem);
  if (origin && valueAt(D, origin).value > 0) return pointAt(problem, origin);

  // Where any plan will do, look downwards in D, where the search cannot state away.
  const sign = floorByBounds(problem) > 0 ? -1 : 1;
  const enough = sign < 0 ? -Infinity : -D.constant;
  const found = state.maximise("start", problem, { objective: objectiveOf(D.coefficients, sign), enough });
  if (found.status === "infeasible") return { status: "Infeasible" };
  if (found.status === "optimal") {
    const point = pointAt(problem, state.planOf(problem, found));
    return point.D.value > 0 ? point : { status: "Denominator is zero" };
  }

  const above = withLevels(lp, D, typicalDenominator(problem), Infinity);
  const least = linearOptimum(
    { lp: above, whole, objective: objectiveOf(D.coefficients, -1), enough: -Infinity },
    state.solver,
  );
  if (least.status !== "optimal") throw new NumericalTrouble();
  return pointAt(problem, least.x);
}
