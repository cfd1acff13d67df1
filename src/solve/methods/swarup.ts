// Swarup (1965): the simplex method on the ratio itself, from one vertex to a better neighbour.
import { broken, improving, primalPivot } from "../../engine/basis/pivot";
import { gainsOf, type Vertex, vertexOf } from "../../engine/basis/vertex";
import { slackBasis } from "../../engine/lp";
import { NumericalTrouble } from "../../engine/stops";
import { objectiveOf } from "../../engine/sums";
import type { Reason } from "../outcome";
import { objectiveAt, type Point, pointAt, ratioAt, valueOfF } from "../point";
import type { Problem } from "../problem";
import type { Run } from "../run";

/** Every variable at a bound, or else any feasible vertex. */
function firstVertex({ lp, N }: Problem, run: Run): Vertex {
  const corner = vertexOf(lp, slackBasis(lp));
  if (broken(corner, true).length === 0) return corner;
  const any = run.solver.maximise(lp, objectiveOf(N.coefficients, 0));
  if (any.status !== "optimal") throw new NumericalTrouble();
  return any.vertex;
}

export function swarup(problem: Problem, run: Run): Point | Reason {
  let vertex = firstVertex(problem, run);
  let point = pointAt(problem, vertex.x);
  run.record(problem, undefined, undefined, point);
  // A cycle is made of pivots that go nowhere. After one such, Bland's rule holds until the plan moves.
  let stalled = false;

  for (;;) {
    run.consider(point);
    run.solver.clock.check();
    // D·(reduced c) − N·(reduced d) > 0, divided by D, is the reduced cost of c − ratio·d.
    const ratio = ratioAt(point);
    const gains = gainsOf(vertex.system, objectiveAt(problem, ratio));
    const [entering] = improving(vertex, gains, stalled);
    if (entering === undefined) return point;

    const pivot = primalPivot(vertex, entering, Math.sign(gains[entering]), stalled);
    if ("ray" in pivot) throw new NumericalTrouble();
    vertex = vertexOf(problem.lp, pivot.basis);
    stalled = pivot.step <= 0;
    if (stalled) continue;
    if (run.steps.length >= run.options.iterations) return { status: "Iteration limit" };
    point = pointAt(problem, vertex.x);
    run.record(problem, ratio, valueOfF(point, ratio), point);
  }
}
