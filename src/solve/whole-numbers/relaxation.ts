// Where a whole-number model starts: at the best ratio that fractions can reach.
import { hasEmptyBounds } from "../../engine/lp";
import { NumericalTrouble } from "../../engine/stops";
import type { Root } from "../methods/dinkelbach";
import { feasibleOrigin, findStart } from "../methods/first-plan";
import { rootFrom } from "../methods/subproblem";
import type { Reason } from "../outcome";
import { type Point, pointAt, ratioAt, toPlan, valueOfF } from "../point";
import type { Problem } from "../problem";
import { isFeasible } from "../proof/final-check";
import { dwarfsOthers } from "../proof/perturbation";
import { withPositiveDenominator } from "../rewrites/denominator-sign";
import { withReachableLimits } from "../rewrites/integer-rows";
import type { SolveState } from "../state";
import { firstGuess } from "../warm-start/crash-basis";
import { isHighsFirst } from "./integer-optimum";
import { LARGE } from "./proximity";
import { dive, goalAt, searchForRatio, type WholeProblem } from "./ratio-search";

/** The best plan with fractions allowed, whose ratio no whole-number plan can beat. */
function fractionalOptimum(problem: Problem, state: SolveState): Root | undefined {
  const [relaxed, side] = [{ ...problem, whole: undefined }, state.aside()];
  try {
    if (withPositiveDenominator(relaxed, side) !== relaxed) return undefined;
    const end = rootFrom(relaxed, firstGuess(relaxed), side);
    state.bound = end.status === "F = 0" ? end.lambda.value : side.bound;
    return end.status === "F = 0" ? end : undefined;
  } catch (error) {
    if (!(error instanceof NumericalTrouble)) throw error;
    return undefined;
  }
}

/** The one row of the iteration table: at this plan's ratio, the search has shown that F is at most 0. */
function provedAt(problem: Problem, point: Point, state: SolveState): Root {
  const lambda = ratioAt(point);
  state.record(problem, lambda, valueOfF(point, lambda), point);
  return { status: "F = 0", lambda, F: 0, point };
}

function isWholePlan(problem: WholeProblem, point: Point): boolean {
  const isWhole = point.x.every((value, j) => !problem.whole[j] || Number.isInteger(value));
  return isWhole && point.D.value > 0 && isFeasible(problem.model, toPlan(problem, point).x);
}

/** At a poor lambda the search is a hard knapsack. At the fractional optimum's, few choices are open. */
export function wholeRoot(problem: WholeProblem, state: SolveState): Root | Reason {
  const { whole } = problem;
  const tight = { ...problem, lp: withReachableLimits(problem.lp, whole) };
  if (hasEmptyBounds(tight.lp)) return { status: "Infeasible" };
  const origin = feasibleOrigin(problem);
  if (origin) state.consider(pointAt(problem, origin));
  const top = fractionalOptimum(tight, state);
  if (top && isWholePlan(problem, top.point)) return provedAt(problem, top.point, state);

  const isModest = top?.point.x.every((value, j) => !whole[j] || Math.abs(value) <= LARGE);
  const basis = isModest && !isHighsFirst(state.solver) ? top?.optimum?.vertex.system.basis : undefined;
  if (top && basis) state.isHard = !dive(tight, top.lambda, basis, state);
  // Any plan first, so that there is one to show if time runs out.
  const first = state.best ?? findStart(problem, state);
  if ("status" in first) return first;
  state.consider(first);
  if (basis && !state.isHard) {
    const best = searchForRatio(tight, first, basis, state);
    if (best && !dwarfsOthers(problem, best)) return provedAt(problem, best, state);
    state.isHard = !best;
  } else if (top) {
    state.maximise(undefined, problem, { ...goalAt(problem, top.lambda, state), inHand: first.x });
  }
  return rootFrom(problem, state.best ?? first, state);
}
