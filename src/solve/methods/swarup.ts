// Swarup (1965): the simplex method on the ratio itself, from one vertex to a better neighbour.
import { infeasibleQuantities, improving, primalPivot } from "../../engine/basis/pivot";
import { gainsOf, type Vertex, vertexOf } from "../../engine/basis/vertex";
import { slackBasis } from "../../engine/lp";
import { NumericalTrouble } from "../../engine/stops";
import { objectiveOf } from "../../engine/sums";
import type { Reason } from "../outcome";
import { objectiveAt, type Point, pointAt, ratioAt, valueOfF } from "../point";
import type { Problem } from "../problem";
import type { SolveState } from "../state";

/** Every variable at a bound, or else any feasible vertex. */
function firstVertex({ lp, N }: Problem, state: SolveState): Vertex {
  const corner = vertexOf(lp, slackBasis(lp));
  if (infeasibleQuantities(corner, true).length === 0) return corner;
  const any = state.solver.maximise(lp, objectiveOf(N.coefficients, 0));
  if (any.status !== "optimal") throw new NumericalTrouble();
  return any.vertex;
}

/** Moves to a better corner. Undefined at the best one. */
function nextCorner(problem: Problem, from: Vertex, state: SolveState): Vertex | undefined {
  // D·(reduced c) − N·(reduced d) > 0, divided by D, is the reduced cost of c − ratio·d.
  const objective = objectiveAt(problem, ratioAt(pointAt(problem, from.x)));
  // A cycle is made of pivots that go nowhere. After one such, Bland's rule holds until the plan moves.
  for (let [vertex, stalled] = [from, false]; ; stalled = true) {
    state.solver.clock.check();
    const gains = gainsOf(vertex.system, objective);
    const [entering] = improving(vertex, gains, stalled);
    if (entering === undefined) return undefined;
    const pivot = primalPivot(vertex, entering, Math.sign(gains[entering]), stalled);
    if ("ray" in pivot) throw new NumericalTrouble();
    vertex = vertexOf(problem.lp, pivot.basis);
    if (pivot.step > 0) return vertex;
  }
}

/** A large model passes hundreds of corners, so there an iteration takes one for each this many variables and rows. */
const SIZE_PER_CORNER = 30;

export function swarup(problem: Problem, state: SolveState): Point | Reason {
  const cornersPerIteration = Math.ceil(problem.lp.lower.length / SIZE_PER_CORNER);
  let vertex = firstVertex(problem, state);
  let point = pointAt(problem, vertex.x);
  state.record(problem, undefined, undefined, point);
  state.consider(point);

  let next = nextCorner(problem, vertex, state);
  while (next) {
    if (state.steps.length >= state.options.iterations) return { status: "Iteration limit" };
    for (let k = 0; next && k < cornersPerIteration; k++) {
      vertex = next;
      next = nextCorner(problem, vertex, state);
    }
    const before = ratioAt(point);
    point = pointAt(problem, vertex.x);
    state.record(problem, before, valueOfF(point, before), point);
    state.consider(point);
  }
  return point;
}
