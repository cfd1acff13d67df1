// One pass through the stages: the sign of D, a start, the chosen method, the final check.
import { NumericalTrouble, OutOfTime } from "../engine/stops";
import { withTightM } from "./big-m";
import { progressWatchers } from "./bound";
import { isFeasible } from "./check";
import { dinkelbach, type Root } from "./dinkelbach";
import { finish } from "./finish";
import { firstGuess, type Guess, startAt } from "./guess";
import type { Hints } from "./memory";
import { runMethod } from "./methods";
import type { Outcome, Reason } from "./outcome";
import { objectiveAt, type Point, pointAt, ratioAt, tidy, toPlan } from "./point";
import { type Problem, ratioUnit } from "./problem";
import { Run } from "./run";
import { feasibleOrigin, findStart, floorByConstraints, settleSign } from "./start";

function fromGuess(problem: Problem, guess: Guess | undefined, run: Run): Root | Reason {
  const guessed = guess && startAt(problem, guess, run);
  const start = guessed?.point ?? findStart(problem, run);
  return "status" in start ? start : dinkelbach(problem, start, run, guessed?.basis);
}

/** A run beside the main one, whose iterations are neither shown nor limited by the user. */
function sideRun({ solver, options }: Run): Run {
  return new Run(
    { solver, options: { ...options, iterations: 1000, tolerance: 0 } },
    { listed: false, shortcut: false },
  );
}

/** The best plan with fractions allowed, whose ratio no whole-number plan can beat. */
function fractionalOptimum(problem: Problem, run: Run): Root | undefined {
  const [relaxed, side] = [{ ...problem, whole: undefined }, sideRun(run)];
  try {
    if (settleSign(relaxed, side) !== relaxed) return undefined;
    const end = fromGuess(relaxed, firstGuess(relaxed), side);
    run.bound = end.status === "F = 0" ? end.lambda.value : side.bound;
    return end.status === "F = 0" ? end : undefined;
  } catch (error) {
    if (!(error instanceof NumericalTrouble)) throw error;
    return undefined;
  }
}

/** At a poor lambda the search is a hard knapsack. At the fractional optimum's, few choices are open. */
function wholeStart(problem: Problem, run: Run): Point | Reason {
  const origin = feasibleOrigin(problem);
  if (origin) run.consider(pointAt(problem, origin));
  const lambda = fractionalOptimum(problem, run)?.lambda;
  // Any plan first, so that there is one to show if time runs out.
  const first = run.best ?? findStart(problem, run);
  if (!lambda || "status" in first) return first;
  run.consider(first);
  const request = { objective: objectiveAt(problem, lambda), inHand: first.x };
  run.maximise(undefined, problem, { ...request, ...progressWatchers(problem, lambda, run) });
  return run.best ?? first;
}

/** Another method's plan goes through Dinkelbach's test and the same final check, and must have been the best. */
function confirm(problem: Problem, claimed: Point, run: Run): Outcome {
  const [side, { value, size }] = [sideRun(run), ratioAt(claimed)];
  const end = fromGuess(problem, { lambda: value - 1e-9 * size, kind: "rough" }, side);
  if (end.status !== "F = 0" || !(Math.abs(end.lambda.value - value) <= 1e-8 * (size + end.lambda.size))) {
    throw new NumericalTrouble();
  }
  return { ...finish(problem, end, side), steps: run.steps };
}

function withoutOptimum(problem: Problem, reason: Reason, run: Run): Outcome {
  const { steps, best } = run;
  const stopped = reason.status === "Iteration limit" || reason.status === "Time limit";
  if (!stopped && reason.status !== "Not attained") return { ...reason, steps };
  const plan = stopped && best ? toPlan(problem, best) : undefined;
  const bound = Math.max(run.bound, best ? ratioAt(best).value : -Infinity);
  return {
    ...reason,
    steps,
    plan: plan && isFeasible(problem.model, plan.x) ? plan : undefined,
    bound: Number.isFinite(bound) ? tidy(bound * ratioUnit(problem)) : undefined,
  };
}

function optimise(problem: Problem, run: Run, last: Hints["last"]): Outcome {
  const { method, iterations } = run.options;
  if (method !== "dinkelbach") {
    const start = findStart(problem, run);
    const end = "status" in start ? start : runMethod(method, problem, run);
    return "status" in end ? withoutOptimum(problem, end, run) : confirm(problem, end, run);
  }

  // With the least D of any plan, each F gives a bound. Worth an LP only where the limit is low enough to be met.
  if (iterations < 10) run.leastDenominator = floorByConstraints(problem, run.solver);
  let guess: Guess | undefined;
  if (!run.route.listed && last) guess = { lambda: last.ratio / ratioUnit(problem), basis: last.basis, kind: "recent" };
  else if (!run.route.listed && run.solver.choice === "auto") guess = firstGuess(problem);

  const start = problem.whole && wholeStart(problem, run);
  const end = !start ? fromGuess(problem, guess, run) : "status" in start ? start : dinkelbach(problem, start, run);
  if (end.status !== "F = 0") return withoutOptimum(problem, end, run);
  const outcome = finish(problem, end, run);
  // Among ties the last LP may have ended at 0/0, which is no place to start from.
  const vertex = outcome.tied && outcome.solved.vertex?.lp === problem.lp ? outcome.solved.vertex : end.optimum?.vertex;
  run.last = vertex && { ratio: end.lambda.value * ratioUnit(problem), basis: vertex.system.basis };
  return outcome;
}

/** Throws NumericalTrouble or ShortcutFailed where another attempt might do better. */
export function attempt(given: Problem, run: Run, last: Hints["last"]): Outcome {
  let problem = given.whole ? { ...given, lp: withTightM(given.lp, given.whole) } : given;
  try {
    const signed = settleSign(problem, run);
    if ("status" in signed) return { ...signed, steps: [] };
    problem = signed;
    return optimise(problem, run, last);
  } catch (error) {
    if (error instanceof OutOfTime) return withoutOptimum(problem, { status: "Time limit" }, run);
    throw error;
  }
}
