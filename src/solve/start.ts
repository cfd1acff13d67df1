// What the paper takes for granted: that D is positive, and that there is a plan to start from.
import { broken } from "../engine/basis/pivot";
import { vertexOf } from "../engine/basis/vertex";
import { hasEmptyBounds, slackBasis } from "../engine/lp";
import type { Solver } from "../engine/solver";
import { NumericalTrouble } from "../engine/stops";
import { objectiveOf } from "../engine/sums";
import { bestPlan } from "./best-plan";
import { withFixedInLimits } from "./big-m";
import type { Reason } from "./outcome";
import { type Point, pointAt, valueAt } from "./point";
import { modestDenominator, type Problem, withBothNegated, withLevels } from "./problem";
import type { Run } from "./run";

/** The least that D can be, going by the variables' bounds alone. */
export function floorByBounds({ D, lp }: Problem): number {
  const d = D.coefficients;
  const corner = new Float64Array(d.length);
  for (let j = 0; j < d.length; j++) {
    corner[j] = d[j] > 0 ? lp.lower[j] : d[j] < 0 ? lp.upper[j] : 0;
    if (!Number.isFinite(corner[j])) return -Infinity;
  }
  return valueAt(D, corner).value;
}

/** The least that D can be, going by the constraints too. Undefined if it has no least. */
export function floorByConstraints({ D, lp }: Problem, solver: Solver): number | undefined {
  const least = solver.maximise(lp, objectiveOf(D.coefficients, -1));
  return least.status === "optimal" ? valueAt(D, least.vertex.x).value : undefined;
}

/** Whether some plan has D of this sign. */
function reaches(sign: 1 | -1, problem: Problem, run: Run): boolean | "Infeasible" {
  const { D } = problem;
  const request = { objective: objectiveOf(D.coefficients, sign), enough: -sign * D.constant };
  // Where fractions cannot reach that sign neither can whole numbers, and the LP is far cheaper.
  for (const each of problem.whole ? [{ ...problem, whole: undefined }, problem] : [problem]) {
    const found = run.maximise(`sign ${sign}`, each, request);
    if (found.status === "infeasible") return "Infeasible";
    if (found.status === "optimal" && sign * valueAt(D, found.x).value <= 0) return false;
  }
  return true;
}

/** The problem with D at least 0 on every plan, or the reason why there is none such. */
export function settleSign(problem: Problem, run: Run): Problem | Reason {
  if (hasEmptyBounds(problem.lp)) return { status: "Infeasible" };
  if (floorByBounds(problem) >= 0) return problem;
  const negated = withBothNegated(problem);
  if (floorByBounds(negated) >= 0) return negated;

  const negative = reaches(-1, problem, run);
  if (negative === false) return problem;
  const positive = negative === true ? reaches(1, problem, run) : negative;
  if (positive === "Infeasible") return { status: "Infeasible" };
  return positive ? { status: "Denominator changes sign" } : negated;
}

/** x = 0, or as near as the bounds allow, if that meets the constraints. */
export function feasibleOrigin({ lp, whole }: Problem): Float64Array | undefined {
  const [lower, upper] = [lp.lower.slice(), lp.upper.slice()];
  for (let j = 0; j < lp.matrix.n; j++) lower[j] = upper[j] = Math.min(upper[j], Math.max(lower[j], 0));
  const fixed = { ...lp, lower, upper };
  const vertex = vertexOf(whole ? withFixedInLimits(fixed, whole) : fixed, slackBasis(lp));
  return broken(vertex, true).length === 0 ? vertex.x : undefined;
}

/** A feasible plan with D above 0: x = 0 where that is one, as in the paper. */
export function findStart(problem: Problem, run: Run): Point | Reason {
  const { D, lp, whole } = problem;
  const origin = feasibleOrigin(problem);
  if (origin && valueAt(D, origin).value > 0) return pointAt(problem, origin);

  // Where any plan will do, look downwards in D, where the search cannot run away.
  const sign = floorByBounds(problem) > 0 ? -1 : 1;
  const enough = sign < 0 ? -Infinity : -D.constant;
  const found = run.maximise("start", problem, { objective: objectiveOf(D.coefficients, sign), enough });
  if (found.status === "infeasible") return { status: "Infeasible" };
  if (found.status === "optimal") {
    const point = pointAt(problem, run.planOf(problem, found));
    return point.D.value > 0 ? point : { status: "Denominator is zero" };
  }

  const above = withLevels(lp, D, modestDenominator(problem), Infinity);
  const least = bestPlan(
    { lp: above, whole, objective: objectiveOf(D.coefficients, -1), enough: -Infinity },
    run.solver,
  );
  if (least.status !== "optimal") throw new NumericalTrouble();
  return pointAt(problem, least.x);
}
