// Hasan and Acharjee (2011): one LP in y = x/D, in which 1/D is (1 − d·y)/beta and needs no variable of its own.
import { buildLp, termsOf } from "../../engine/lp";
import { NumericalTrouble } from "../../engine/stops";
import { type Point, objectiveAt, pointAt } from "../point";
import type { Problem } from "../problem";
import type { SolveState } from "../state";
import { sidesOf, signBounds } from "./sides";

export function hasanAcharjee(problem: Problem, state: SolveState): Point {
  const { N, D } = problem;
  const beta = D.constant;

  // (A + b·d/beta)·y ≤ b/beta. The sum d·y is in every row, so it is named once, as s, and A stays sparse.
  const s = problem.lp.matrix.n;
  const rows = sidesOf(problem.lp).map(({ terms, limit, against }) =>
    against([...terms, [s, limit / beta]], limit / beta),
  );
  rows.push({ terms: [...termsOf(D.coefficients), [s, -1]], lower: 0, upper: 0 });
  const { lower, upper } = signBounds(problem.lp);
  const lp = buildLp([...lower, beta > 0 ? -Infinity : 1], [...upper, beta > 0 ? 1 : Infinity], rows);

  // Maximise (c − d·alpha/beta)·y + alpha/beta.
  const { cost, sizes } = objectiveAt(problem, { value: N.constant / beta, size: Math.abs(N.constant / beta) });
  const best = state.solver.maximise(lp, { cost: Float64Array.of(...cost, 0), sizes: Float64Array.of(...sizes, 0) });
  if (best.status !== "optimal" || best.vertex.x[s] === 1) throw new NumericalTrouble();

  const y = best.vertex.x;
  const point = pointAt(
    problem,
    y.subarray(0, s).map((value) => (beta * value) / (1 - y[s])),
  );
  state.record(problem, undefined, undefined, point);
  return point;
}
