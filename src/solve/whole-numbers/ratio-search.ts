// Dinkelbach's algorithm inside one search. Lambda rises with each better plan, and a branch in which F cannot be
// above 0 stays so at any higher lambda. So no work is done twice, and only the last lambda gets a whole proof.
import { hasEmptyBounds } from "../../engine/lp";
import type { Basis } from "../../engine/port";
import { boundsOf } from "../../model/model";
import { dot } from "../../sparse";
import { dinkelbach, type Root } from "../methods/dinkelbach";
import { feasibleOrigin, findStart } from "../methods/first-plan";
import { subproblemOf } from "../methods/subproblem";
import type { Reason } from "../outcome";
import { objectiveAt, type Point, pointAt, ratioAt, toPlan, valueOfF } from "../point";
import type { Problem } from "../problem";
import { isFeasible } from "../proof/final-check";
import { hasHugeDenominator } from "../proof/perturbation";
import { progressWatchers } from "../proof/upper-bound";
import { withReachableLimits } from "../rewrites/integer-rows";
import type { SolveState } from "../state";
import type { Guess, Start } from "../warm-start/climb";
import { BranchAndBound, type Goal } from "./branch-and-bound";
import { isHighsFirst } from "./integer-optimum";
import { LARGE } from "./proximity";
import { fractionalOptimum } from "./relaxation";

type WholeProblem = Problem & { readonly whole: Uint8Array };

/** The most F, at this plan's ratio. */
function goalAt(problem: Problem, point: Point, state: SolveState): Goal {
  const lambda = ratioAt(point);
  return { objective: objectiveAt(problem, lambda), ...progressWatchers(problem, lambda, state) };
}

/** Rounds the fractional optimum, a variable at a time, and tells `state` of the plan. False if that is not soon done. */
function dive(problem: WholeProblem, { point, basis }: Start, state: SolveState): boolean {
  const request = { lp: problem.lp, whole: problem.whole, ...goalAt(problem, point, state), enough: -Infinity };
  return new BranchAndBound(request, basis, state.solver).runWhilePromising();
}

/** The best plan, or none if the proof is not soon done. */
function searchFrom(problem: WholeProblem, first: Point, basis: Basis, state: SolveState): Point | undefined {
  const { lp, whole } = problem;
  const goalAfter = (x: Float64Array): Goal | undefined => {
    const point = pointAt(problem, x);
    return point.D.value > 0 ? goalAt(problem, point, state) : undefined;
  };
  const request = { lp, whole, ...goalAt(problem, first, state), inHand: first.x, goalAfter };
  const search = new BranchAndBound(request, basis, state.solver);
  const isProved = state.solver.choice === "lp-solver" ? search.run(Infinity) : search.runWhilePromising();
  return isProved && search.best ? pointAt(problem, search.best.x) : undefined;
}

/** The one row of the iteration table: at this plan's ratio, F has been shown to be at most 0. */
function provedAt(problem: Problem, point: Point, state: SolveState): Root {
  const lambda = ratioAt(point);
  state.record(problem, lambda, valueOfF(point, lambda), point);
  return { status: "F = 0", lambda, F: 0, point };
}

const isWholePlan = (problem: WholeProblem, point: Point): boolean =>
  point.x.every((value, j) => !problem.whole[j] || Number.isInteger(value)) &&
  isFeasible(problem.model, toPlan(problem, point).x);

/** True if a plan that is known already meets this model. */
function startFromKnown(problem: WholeProblem, state: SolveState): boolean {
  const { model, units } = problem;
  const { lower, upper } = boundsOf(model);
  const isWithin = (x: Float64Array): boolean =>
    x.length === lower.length && x.every((value, j) => value >= lower[j] && value <= upper[j]);
  const worthOf = (x: Float64Array): number =>
    ((dot(model.c, x) + model.alpha) / (dot(model.d, x) + model.beta)) * (model.sense === "max" ? 1 : -1);
  const ranked = state.knownPlans
    .filter(isWithin)
    .map((x) => ({ x, worth: worthOf(x) }))
    .filter(({ worth }) => Number.isFinite(worth));
  const best = ranked.sort((a, b) => b.worth - a.worth).find(({ x }) => isFeasible(model, x));
  if (best)
    state.consider(
      pointAt(
        problem,
        best.x.map((value, j) => value / units[j]),
      ),
    );
  return best !== undefined && state.best !== undefined;
}

/** Where the one search will not do, the paper's loop goes on from its best plan, with a search for each LP. */
export function wholeRoot(problem: WholeProblem, recent: Guess | undefined, state: SolveState): Root | Reason {
  const { whole } = problem;
  const tight = { ...problem, lp: withReachableLimits(problem.lp, whole) };
  if (hasEmptyBounds(tight.lp)) return { status: "Infeasible" };
  const origin = feasibleOrigin(problem);
  if (origin) state.consider(pointAt(problem, origin));
  const top = fractionalOptimum(tight, recent, state);
  if (top && isWholePlan(problem, top.point)) return provedAt(problem, top.point, state);

  const isOurs = top && !isHighsFirst(state.solver) && top.point.x.every((x, j) => !whole[j] || Math.abs(x) <= LARGE);
  if (isOurs && !startFromKnown(problem, state)) state.isHard = !dive(tight, top, state);
  // Any plan first, so that there is one to show if time runs out.
  const first = state.best ?? findStart(problem, state);
  if ("status" in first) return first;
  state.consider(first);
  if (isOurs && !state.isHard) {
    const best = searchFrom(tight, first, top.basis, state);
    if (best && !hasHugeDenominator(problem, best)) return provedAt(problem, best, state);
    state.isHard = !best;
  } else if (top) {
    // At a poor lambda the search is a hard knapsack. At the fractional optimum's, few choices are open.
    state.maximise(undefined, problem, { ...goalAt(problem, top.point, state), inHand: first.x, near: top.basis });
  }
  return dinkelbach(problem, state.best ?? first, subproblemOf(problem, state, top?.basis));
}
