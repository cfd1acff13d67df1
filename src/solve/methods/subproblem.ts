// Step 2 of Dinkelbach's algorithm, with all that goes on around it: warm starts, progress, the table and its limit.
import type { Basis } from "../../engine/port";
import { NumericalTrouble } from "../../engine/stops";
import type { Reason } from "../outcome";
import { objectiveAt, type Point, pointAt, valueOfF } from "../point";
import type { Problem } from "../problem";
import { betterAtRaisedLambda } from "../proof/perturbation";
import { progressWatchers } from "../proof/upper-bound";
import type { SolveState } from "../state";
import type { Guess } from "../warm-start/climb";
import { startAt } from "../warm-start/crash-basis";
import { dinkelbach, type MaximiseF, type Root } from "./dinkelbach";
import { findStart } from "./first-plan";
import { steepestRay } from "./rays";

/** `start` is a basis thought to be near the first LP's optimum. */
export function subproblemOf(problem: Problem, state: SolveState, start?: Basis): MaximiseF {
  const { iterations, tolerance } = state.options;
  let [k, near] = [0, start];
  // An F within the tolerance ends the table. One more LP then checks it, and is listed only if it finds better.
  let checking = false;

  return (lambda, inHand) => {
    state.consider(inHand);
    if (++k > iterations + Number(checking)) return undefined;
    const watch = progressWatchers(problem, lambda, state);
    const request = { objective: objectiveAt(problem, lambda), near, inHand: inHand.x, ...watch };
    const found = state.maximise(state.route.listed ? `iteration ${k}` : undefined, problem, request);
    if (found.status === "infeasible") throw new NumericalTrouble();
    if (found.status === "unbounded") {
      const ray = steepestRay(problem, found.ray, state);
      state.record(problem, lambda, undefined, ray.limit);
      if (ray.limit && ray.limit.value <= lambda.value) throw new NumericalTrouble();
      checking = false;
      return ray;
    }

    const own = pointAt(problem, found.x);
    const point =
      valueOfF(own, lambda).value === 0
        ? (betterAtRaisedLambda(problem, lambda, found, state) ?? own)
        : pointAt(problem, state.planOf(problem, found));
    const F = valueOfF(point, lambda);
    if (k <= iterations && !(checking && F.value === 0)) state.record(problem, lambda, F, point);
    if (F.value !== 0) watch.onF(F.value);
    [near, checking] = [found.basis, F.value <= tolerance * F.size];
    return { F: F.value, point, optimum: found.optimum };
  };
}

/** Dinkelbach's algorithm from a plan, from a guess at the best ratio, or from wherever there is a plan. */
export function rootFrom(problem: Problem, from: Point | Guess | undefined, state: SolveState): Root | Reason {
  const guessed = from && "kind" in from ? startAt(problem, from, state) : undefined;
  const start = from && "x" in from ? from : (guessed?.point ?? findStart(problem, state));
  return "status" in start ? start : dinkelbach(problem, start, subproblemOf(problem, state, guessed?.basis));
}
