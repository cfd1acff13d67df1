// Bitran and Novaes (1973): LPs over the model's own constraints, until two in a row give the same plan.
import type { Basis } from "../../engine/port";
import { NumericalTrouble } from "../../engine/stops";
import { accurateDot, type Sum } from "../../engine/sums";
import { sameNumbers } from "../../sparse";
import type { Reason } from "../outcome";
import { objectiveAt, type Point, pointAt, ratioAt, valueOfF } from "../point";
import { type Problem, ratioUnit } from "../problem";
import type { SolveState } from "../state";

/** The first cost, c − d·(c·d)/(d·d), is the part of c at right angles to d. Angles are in the user's units. */
function firstMultiplier(problem: Problem): Sum {
  const { c, d } = problem.model;
  const value = accurateDot(0, c, d) / accurateDot(0, d, d) / ratioUnit(problem);
  return Number.isFinite(value) ? { value, size: Math.abs(value) } : { value: 0, size: 0 };
}

export function bitranNovaes(problem: Problem, state: SolveState): Point | Reason {
  let multiplier = firstMultiplier(problem);
  let previous: Point | undefined;
  let near: Basis | undefined;
  for (let k = 1; k <= state.options.iterations; k++) {
    const best = state.solver.maximise(problem.lp, objectiveAt(problem, multiplier), near);
    if (best.status !== "optimal") throw new NumericalTrouble();
    const point = pointAt(problem, state.choose(problem, problem.lp, best).x);
    state.consider(point);
    state.record(problem, multiplier, valueOfF(point, multiplier), point);
    if (previous && sameNumbers(point.x, previous.x)) return point;
    [previous, multiplier, near] = [point, ratioAt(point), best.vertex.system.basis];
  }
  return { status: "Iteration limit" };
}
