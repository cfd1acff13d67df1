// Where a whole-number model starts: at the best ratio that fractions can reach.
import { NumericalTrouble } from "../../engine/stops";
import type { Root } from "../methods/dinkelbach";
import { feasibleOrigin, findStart } from "../methods/first-plan";
import { rootFrom } from "../methods/subproblem";
import type { Reason } from "../outcome";
import { objectiveAt, type Point, pointAt } from "../point";
import type { Problem } from "../problem";
import { progressWatchers } from "../proof/upper-bound";
import { withPositiveDenominator } from "../rewrites/denominator-sign";
import type { SolveState } from "../state";
import { firstGuess } from "../warm-start/crash-basis";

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

/** At a poor lambda the search is a hard knapsack. At the fractional optimum's, few choices are open. */
export function startFromRelaxation(problem: Problem, state: SolveState): Point | Reason {
  const origin = feasibleOrigin(problem);
  if (origin) state.consider(pointAt(problem, origin));
  const lambda = fractionalOptimum(problem, state)?.lambda;
  // Any plan first, so that there is one to show if time runs out.
  const first = state.best ?? findStart(problem, state);
  if (!lambda || "status" in first) return first;
  state.consider(first);
  const request = { objective: objectiveAt(problem, lambda), inHand: first.x };
  state.maximise(undefined, problem, { ...request, ...progressWatchers(problem, lambda, state) });
  return state.best ?? first;
}
