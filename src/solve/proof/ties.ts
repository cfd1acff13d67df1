// Where an LP has many optimal plans, a fixed rule picks one, so that the answer never depends on the route to it.
import type { Optimum } from "../../engine/basis/certify";
import { canMove } from "../../engine/basis/pivot";
import { canonicalVertex, type Vertex } from "../../engine/basis/vertex";
import type { Lp } from "../../engine/port";
import type { Solver } from "../../engine/solver";
import { NumericalTrouble } from "../../engine/stops";
import { objectiveOf, worthOf } from "../../engine/sums";
import type { Problem } from "../problem";

/** False proves the optimum unique. True may only mean that its vertex is degenerate. */
export function mayTie({ vertex, gains }: Optimum): boolean {
  for (let k = 0; k < gains.length; k++)
    if (gains[k] === 0 && (canMove(vertex, k, 1) || canMove(vertex, k, -1))) return true;
  return false;
}

/** All the optimal plans: whatever would cost something to move is held where it is. */
export function optimalFace({ vertex: { lp, values }, gains }: Optimum): Lp {
  const held = (bounds: Float64Array): Float64Array => bounds.map((bound, k) => (gains[k] === 0 ? bound : values[k]));
  return { matrix: lp.matrix, lower: held(lp.lower), upper: held(lp.upper) };
}

/** Rising with j, so that the first of two like variables is used, and in no simple proportion to one another. */
function weightsOf({ D }: Problem): Float64Array {
  const n = D.coefficients.length;
  return D.coefficients.map(
    (d, j) => (1 + (j + 0.9 * ((Math.sqrt(j + 2) * 1e3 * Math.PI) % 1)) / n) * (Math.abs(d) || 1),
  );
}

export interface ChosenVertex {
  readonly vertex: Vertex;
  /** False if free variables left the rule more than one plan to choose from. */
  readonly decisive: boolean;
}

/** Of the optimal plans, the one nearest its bounds by the fixed weights. `lp` is the LP that the face is part of. */
export function chooseAmongTies(problem: Problem, lp: Lp, optimum: Optimum, solver: Solver): ChosenVertex {
  if (!mayTie(optimum)) return { vertex: canonicalVertex(lp, optimum.vertex), decisive: true };
  const pull = weightsOf(problem).map((weight, j) =>
    lp.lower[j] > -Infinity ? -weight : lp.upper[j] < Infinity ? weight : 0,
  );
  const chosen = solver.maximise(optimalFace(optimum), objectiveOf(pull), optimum.vertex.system.basis);
  if (chosen.status !== "optimal") throw new NumericalTrouble();
  return { vertex: canonicalVertex(lp, chosen.vertex), decisive: !mayTie(chosen) };
}

/** True if there is a second optimal plan. */
export function isTied(problem: Problem, optimum: Optimum, solver: Solver): boolean {
  if (!mayTie(optimum)) return false;
  const face = optimalFace(optimum);
  return [1, -1].some((sign) => {
    const objective = objectiveOf(weightsOf(problem), sign);
    const far = solver.maximise(face, objective, optimum.vertex.system.basis);
    if (far.status !== "optimal") return far.status === "unbounded";
    const [there, here] = [worthOf(objective, far.vertex.x), worthOf(objective, optimum.vertex.x)];
    return there.value - here.value > 1e-12 * (there.size + here.size);
  });
}
