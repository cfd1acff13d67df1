// Dinkelbach's algorithm inside one search. Lambda rises with each better plan, and a branch in which F cannot be
// above 0 stays so at any higher lambda. So no work is done twice, and only the last lambda gets a whole proof.
import { hasEmptyBounds } from "../../engine/lp";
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
import type { Guess } from "../warm-start/climb";
import { BranchAndBound, type Goal, type SearchRequest } from "./branch-and-bound";
import { looksWhole } from "./branching";
import { exactPlan } from "./exact-plan";
import { isHighsFirst } from "./integer-optimum";
import { LARGE } from "./proximity";
import { type Top, topOf, type WholeProblem } from "./relaxation";

type GoalOf = (point: Point) => Goal;

/** The work that a search among the likeliest gets. It only has to find a good plan. */
const GUESS_WORK = 3e7;

/** The most F, at this plan's ratio. */
function goalAt(problem: Problem, point: Point, state: SolveState): Goal {
  const lambda = ratioAt(point);
  return { objective: objectiveAt(problem, lambda), ...progressWatchers(problem, lambda, state) };
}

/** Lambda starts at the ratio of `from`, and rises with each better plan. */
function risingFrom(problem: WholeProblem, from: Point, goalOf: GoalOf): SearchRequest {
  const goalAfter = (x: Float64Array): Goal | undefined => {
    const point = pointAt(problem, x);
    return point.D.value > 0 ? goalOf(point) : undefined;
  };
  return { lp: problem.lp, whole: problem.whole, ...goalOf(from), inHand: from.x, goalAfter };
}

/** Rounds the fractional optimum, a variable at a time, and ends at the first plan. */
const diveFrom = ({ lp, whole }: WholeProblem, top: Top, goalOf: GoalOf, state: SolveState): BranchAndBound =>
  new BranchAndBound({ lp, whole, ...goalOf(top.point), enough: -Infinity }, state.solver, top.quick, top.basis);

/** In a long list a good plan settles nearly every row, so one is first sought among the few that are in doubt. */
function searchLikeliest(
  problem: WholeProblem,
  top: Top,
  known: Point | undefined,
  state: SolveState,
): Point | undefined {
  let quick = top.quick?.likeliest();
  if (!quick) return known;
  // Its bounds hold for those plans alone.
  const goalOf: GoalOf = (point) => ({ ...goalAt(problem, point, state), onBound: undefined });
  if (!known) {
    const dive = diveFrom(problem, { ...top, quick }, goalOf, state);
    dive.run(GUESS_WORK);
    if (!dive.best) return undefined;
    quick = dive.quick;
  }
  if (state.best) new BranchAndBound(risingFrom(problem, state.best, goalOf), state.solver, quick).run(GUESS_WORK);
  return state.best;
}

/** Searches from the fractional optimum for a good plan, and from that for the best. None if the proof is not soon done. */
function searchFrom(problem: WholeProblem, top: Top, state: SolveState): Point | Reason | undefined {
  const { lp, whole } = problem;
  const goalOf: GoalOf = (point) => goalAt(problem, point, state);
  const exact = looksWhole(whole, top.point.x) ? exactPlan(top.point.x, lp, whole) : undefined;
  const known = exact ? pointAt(problem, exact) : bestKnownPlan(problem, state.knownPlans);
  if (known) state.consider(known);
  let { quick } = top;
  if (!exact && !searchLikeliest(problem, top, known, state)) {
    const dive = diveFrom(problem, top, goalOf, state);
    state.isHard = !dive.runWhilePromising();
    quick = dive.quick;
  }
  const first = state.best ?? findStart(problem, state);
  if ("status" in first) return first;
  state.consider(first);
  if (state.isHard) return undefined;

  const search = new BranchAndBound(risingFrom(problem, first, goalOf), state.solver, quick, top.basis);
  state.isHard = !(state.solver.choice === "lp-solver" ? search.run(Infinity) : search.runWhilePromising());
  return state.isHard ? undefined : pointAt(problem, search.best!.x);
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

/** The best of these that meets this model, and has a ratio. */
function bestKnownPlan(problem: WholeProblem, plans: readonly Float64Array[]): Point | undefined {
  if (plans.length === 0) return undefined;
  const { model, units } = problem;
  const { lower, upper } = boundsOf(model);
  const isWithin = (x: Float64Array): boolean =>
    x.length === lower.length && x.every((value, j) => value >= lower[j] && value <= upper[j]);
  const worthOf = (x: Float64Array): number =>
    ((dot(model.c, x) + model.alpha) / (dot(model.d, x) + model.beta)) * (model.sense === "max" ? 1 : -1);
  const ranked = plans
    .filter(isWithin)
    .map((x) => ({ x, worth: worthOf(x) }))
    .filter(({ worth }) => Number.isFinite(worth));
  const best = ranked.sort((a, b) => b.worth - a.worth).find(({ x }) => isFeasible(model, x));
  const x = best?.x.map((value, j) => value / units[j]);
  return x && pointAt(problem, x);
}

/** Where the one search will not do, the paper's loop goes on from its best plan, with a search for each LP. */
export function wholeRoot(problem: WholeProblem, recent: Guess | undefined, state: SolveState): Root | Reason {
  const { whole } = problem;
  const tight = { ...problem, lp: withReachableLimits(problem.lp, whole) };
  if (hasEmptyBounds(tight.lp)) return { status: "Infeasible" };
  const origin = feasibleOrigin(problem);
  if (origin) state.consider(pointAt(problem, origin));
  const top = topOf(tight, recent, state);
  if (top?.isProved && isWholePlan(problem, top.point)) return provedAt(problem, top.point, state);

  const isOurs = top && !isHighsFirst(state.solver) && top.point.x.every((x, j) => !whole[j] || Math.abs(x) <= LARGE);
  const best = isOurs ? searchFrom(tight, top, state) : undefined;
  if (best && "status" in best) return best;
  if (best && !hasHugeDenominator(problem, best)) return provedAt(problem, best, state);
  // Any plan first, so that there is one to show if time runs out.
  const first = state.best ?? findStart(problem, state);
  if ("status" in first) return first;
  state.consider(first);
  // At a poor lambda the search is a hard knapsack. At the fractional optimum's, few choices are open.
  if (top && !isOurs)
    state.maximise(undefined, problem, { ...goalAt(problem, top.point, state), inHand: first.x, near: top.basis });
  return dinkelbach(problem, state.best ?? first, subproblemOf(problem, state, top?.basis));
}
