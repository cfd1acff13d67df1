// An unbounded LP does not mean an unbounded ratio: along an endless direction r the ratio tends to c·r / d·r.
import { NumericalTrouble } from "../../engine/stops";
import { objectiveOf, type Sum } from "../../engine/sums";
import type { Reason } from "../outcome";
import { type Point, ratioAt, valueAt } from "../point";
import { type Problem, withLevels } from "../problem";
import type { SolveState } from "../state";

export interface Ray {
  readonly direction: Float64Array;
  /** Undefined where N grows and D does not. */
  readonly limit: Sum | undefined;
}

export function movingVariables(direction: Float64Array): number[] {
  return [...direction.keys()].filter((j) => direction[j] !== 0);
}

function along({ N, D }: Problem, x: Float64Array): Point {
  return { x, N: valueAt({ ...N, constant: 0 }, x), D: valueAt({ ...D, constant: 0 }, x) };
}

/** The endless direction with the best limit. `known` is one along which F grows. */
export function steepestRay(problem: Problem, known: Float64Array, state: SolveState): Ray {
  const { lp, N, D } = problem;
  if (along(problem, known).D.value <= 0) return { direction: known, limit: undefined };

  const atZero = (bounds: Float64Array): Float64Array => bounds.map((bound) => (Number.isFinite(bound) ? 0 : bound));
  const directions = withLevels(
    { ...lp, lower: atZero(lp.lower), upper: atZero(lp.upper) },
    { ...D, constant: 0 },
    1,
    1,
  );
  const best = state.solver.maximise(directions, objectiveOf(N.coefficients));
  if (best.status === "infeasible") throw new NumericalTrouble();
  if (best.status === "unbounded") return { direction: best.ray, limit: undefined };
  return { direction: best.vertex.x, limit: ratioAt(along(problem, best.vertex.x)) };
}

/** Some plan has D = 0 and N above 0, so plans beside it have any ratio at all. */
export function unboundedAsDFalls({ D }: Problem): Reason {
  return { status: "Unbounded", as: "D falls to 0", variables: movingVariables(D.coefficients) };
}
