// One pass through the stages: the rewrites, a start, the chosen method, the final check.
import { NumericalTrouble, OutOfTime } from "../engine/stops";
import { tidy } from "../model/tidy";
import { runMethod } from "./methods";
import { findStart } from "./methods/first-plan";
import { rootFrom } from "./methods/subproblem";
import type { Outcome, Reason } from "./outcome";
import { type Point, ratioAt, toPlan } from "./point";
import { type Problem, ratioUnit } from "./problem";
import { hasItsRatio, isFeasible } from "./proof/final-check";
import { optimalPlan } from "./proof/optimal-plan";
import { withTightM } from "./rewrites/big-m";
import { floorByConstraints, withPositiveDenominator } from "./rewrites/denominator-sign";
import { CloseEnough, type SolveState } from "./state";
import type { Guess } from "./warm-start/climb";
import { firstGuess } from "./warm-start/crash-basis";
import type { Hints } from "./warm-start/memory";
import { wholeRoot } from "./whole-numbers/ratio-search";

/** Another method's plan goes through Dinkelbach's test and the same final check, and must have been the best. */
function confirm(problem: Problem, claimed: Point, state: SolveState): Outcome {
  const [side, { value, size }] = [state.aside(), ratioAt(claimed)];
  const end = rootFrom(problem, { lambda: value - 1e-9 * size, kind: "rough" }, side);
  if (end.status !== "F = 0" || !(Math.abs(end.lambda.value - value) <= 1e-8 * (size + end.lambda.size))) {
    throw new NumericalTrouble();
  }
  return { ...optimalPlan(problem, end, side), steps: state.steps };
}

function withoutOptimum(problem: Problem, reason: Reason, state: SolveState): Outcome {
  const { steps, best } = state;
  const stopped = reason.status === "Iteration limit" || reason.status === "Time limit";
  if (!stopped && reason.status !== "Not attained") return { ...reason, steps };
  const plan = stopped && best ? toPlan(problem, best) : undefined;
  const bound = Math.max(state.bound, best ? ratioAt(best).value : -Infinity);
  return {
    ...reason,
    steps,
    plan: plan && isFeasible(problem.model, plan.x) ? plan : undefined,
    bound: Number.isFinite(bound) ? tidy(bound * ratioUnit(problem)) : undefined,
  };
}

function withinGap(problem: Problem, state: SolveState): Outcome {
  const { plan, bound, steps } = withoutOptimum(problem, { status: "Time limit" }, state);
  if (!plan || !state.best || !hasItsRatio(problem.model, plan)) throw new NumericalTrouble();
  return { status: "Within gap", tied: false, solved: { problem, x: state.best.x }, plan, bound, steps };
}

function optimise(problem: Problem, state: SolveState, last: Hints["last"]): Outcome {
  const { method, iterations } = state.options;
  if (method !== "dinkelbach") {
    const start = findStart(problem, state);
    const end = "status" in start ? start : runMethod(method, problem, state);
    return "status" in end ? withoutOptimum(problem, end, state) : confirm(problem, end, state);
  }

  // With the least D of any plan, each F gives a bound. Worth an LP only where the limit is low enough to be met.
  if (iterations < 10) state.leastDenominator = floorByConstraints(problem, state.solver);
  const recent: Guess | undefined = last && {
    lambda: last.ratio / ratioUnit(problem),
    basis: last.basis,
    kind: "recent",
  };
  const { whole } = problem;
  if (whole) {
    const end = wholeRoot({ ...problem, whole }, recent, state);
    return end.status === "F = 0" ? optimalPlan(problem, end, state) : withoutOptimum(problem, end, state);
  }

  const guess = state.route.listed
    ? undefined
    : (recent ?? (state.solver.choice === "auto" ? firstGuess(problem) : undefined));
  const end = rootFrom(problem, guess, state);
  if (end.status !== "F = 0") return withoutOptimum(problem, end, state);
  const outcome = optimalPlan(problem, end, state);
  // Among ties the last LP may have ended at 0/0, which is no place to start from.
  const vertex = outcome.tied && outcome.solved.vertex?.lp === problem.lp ? outcome.solved.vertex : end.optimum?.vertex;
  state.last = vertex && { ratio: end.lambda.value * ratioUnit(problem), basis: vertex.system.basis };
  return outcome;
}

/** Throws NumericalTrouble or ShortcutFailed where another attempt might do better. */
export function solveInStages(given: Problem, state: SolveState, last: Hints["last"]): Outcome {
  let problem = given.whole ? { ...given, lp: withTightM(given.lp, given.whole) } : given;
  try {
    const signed = withPositiveDenominator(problem, state);
    if ("status" in signed) return { ...signed, steps: [] };
    problem = signed;
    return optimise(problem, state, last);
  } catch (error) {
    if (error instanceof OutOfTime) return withoutOptimum(problem, { status: "Time limit" }, state);
    if (error instanceof CloseEnough) return withinGap(problem, state);
    throw error;
  }
}
