// Charnes and Cooper (1962): with t = 1/D and y = t·x the ratio is linear, and one LP solves it.
// A negative D has been negated along with N by now, which is their second LP.
import { buildLp, termsOf } from "../../engine/lp";
import type { Lp } from "../../engine/port";
import { NumericalTrouble } from "../../engine/stops";
import { type Objective, objectiveOf, worthOf } from "../../engine/sums";
import type { Reason } from "../outcome";
import { type Point, pointAt } from "../point";
import type { Problem } from "../problem";
import { optimalFace } from "../proof/ties";
import type { SolveState } from "../state";
import { movingVariables, unboundedAsDFalls } from "./rays";
import { sidesOf, signBounds } from "./sides";

/** Maximise c·y + alpha·t, subject to A·y ≤ b·t and d·y + beta·t = 1. The last variable is t. */
export function charnesCooperLp({ lp, N, D }: Problem): [Lp, Objective] {
  const t = lp.matrix.n;
  const { lower, upper } = signBounds(lp);
  const rows = sidesOf(lp).map(({ terms, limit, against }) => against([...terms, [t, -limit]], 0));
  rows.push({ terms: [...termsOf(D.coefficients), [t, D.constant]], lower: 1, upper: 1 });
  return [
    buildLp([...lower, 0], [...upper, Infinity], rows),
    objectiveOf(Float64Array.of(...N.coefficients, N.constant)),
  ];
}

export function charnesCooper(problem: Problem, state: SolveState): Point | Reason {
  const t = problem.lp.matrix.n;
  const [lp, objective] = charnesCooperLp(problem);
  const best = state.solver.maximise(lp, objective);
  if (best.status === "infeasible") throw new NumericalTrouble();
  if (best.status === "unbounded") {
    state.record(problem, undefined, undefined);
    const variables = movingVariables(best.ray.subarray(0, t));
    return best.ray[t] > 0 ? unboundedAsDFalls(problem) : { status: "Unbounded", as: "x grows", variables };
  }

  // t = 0 is an endless direction and not a plan, but an optimum with t > 0 may tie with it.
  let y = best.vertex.x;
  if (y[t] === 0) {
    const raiseT = objectiveOf(new Float64Array(t + 1).fill(1, t));
    const tied = state.solver.maximise(optimalFace(best), raiseT, best.vertex.system.basis);
    if (tied.status === "infeasible") throw new NumericalTrouble();
    y = tied.status === "optimal" ? tied.vertex.x : tied.vertex.x.map((value, j) => value + tied.ray[j]);
  }
  if (y[t] === 0) {
    const limit = worthOf(objective, y);
    state.record(problem, undefined, undefined, limit);
    state.bound = Math.abs(limit.value) <= 1e-14 * limit.size ? 0 : limit.value;
    return { status: "Not attained", variables: movingVariables(y.subarray(0, t)) };
  }

  const point = pointAt(
    problem,
    y.subarray(0, t).map((value) => value / y[t]),
  );
  state.record(problem, undefined, undefined, point);
  return point;
}
