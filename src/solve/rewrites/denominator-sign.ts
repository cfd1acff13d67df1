// The paper takes D to be positive. Where it never is, −N over −D is the same ratio.
import { hasEmptyBounds, slackBasis } from "../../engine/lp";
import type { Solver } from "../../engine/solver";
import { objectiveOf } from "../../engine/sums";
import type { Reason } from "../outcome";
import { valueAt } from "../point";
import type { AffineFunction, Problem } from "../problem";
import type { SolveState } from "../state";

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
  const least = solver.maximise(lp, objectiveOf(D.coefficients, -1), slackBasis(lp));
  return least.status === "optimal" ? valueAt(D, least.vertex.x).value : undefined;
}

/** Whether some plan has D of this sign. */
function reaches(sign: 1 | -1, problem: Problem, state: SolveState): boolean | "Infeasible" {
  const { D } = problem;
  const request = { objective: objectiveOf(D.coefficients, sign), enough: -sign * D.constant };
  // Where fractions cannot reach that sign neither can whole numbers, and the LP is far cheaper.
  for (const each of problem.whole ? [{ ...problem, whole: undefined }, problem] : [problem]) {
    const found = state.maximise(`sign ${sign}`, each, request);
    if (found.status === "infeasible") return "Infeasible";
    if (found.status === "optimal" && sign * valueAt(D, found.x).value <= 0) return false;
  }
  return true;
}

/** The problem with D at least 0 on every plan, or the reason why there is none such. */
export function withPositiveDenominator(problem: Problem, state: SolveState): Problem | Reason {
  if (hasEmptyBounds(problem.lp)) return { status: "Infeasible" };
  if (floorByBounds(problem) >= 0) return problem;
  const negated = withBothNegated(problem);
  if (floorByBounds(negated) >= 0) return negated;

  const negative = reaches(-1, problem, state);
  if (negative === false) return problem;
  const positive = negative === true ? reaches(1, problem, state) : negative;
  if (positive === "Infeasible") return { status: "Infeasible" };
  return positive ? { status: "Denominator changes sign" } : negated;
}

function negated({ coefficients, constant, unit }: AffineFunction): AffineFunction {
  return { coefficients: coefficients.map((value) => -value), constant: -constant, unit: -unit };
}

/** The same ratio, as −N over −D. */
function withBothNegated(problem: Problem): Problem {
  return { ...problem, N: negated(problem.N), D: negated(problem.D) };
}
