// Solves one model: by a shortcut where every route must agree, otherwise as the paper does, then with the other engine.
import { NumericalTrouble, OutOfTime } from "../engine/stops";
import { DEFAULT_SETTINGS } from "../model/call/options";
import { refuseDoubts } from "../model/cautions";
import { hasWholeVariables, type Model } from "../model/model";
import { solveOpen } from "./open-sides";
import { isAnswer, type Outcome, type Solved } from "./outcome";
import { type Problem, toProblem } from "./problem";
import { meetsConditions } from "./rewrites/conditions";
import { solveWithFewestSwitches } from "./rewrites/extremes";
import { asShown, prepare } from "./rewrites/prepare";
import { riskSolver } from "./risk/on-demand";
import { withSecondGoals } from "./second-goals";
import { solveInStages } from "./stages";
import { type Context, type Route, ShortcutFailed, SolveState } from "./state";
import { type Hints, recallHints, recallResult, rememberHints, rememberResult } from "./warm-start/memory";
import { acceptedOutcome, offeringPlans } from "./whole-numbers/best-so-far";

/** Under fewer iterations than this the limit may be reached, and whether it is must not depend on the start. */
const AMPLE_ITERATIONS = 50;

/** Outcomes with nothing in them that a shortcut could have changed. */
const ROUTE_FREE = new Set(["Optimal", "Infeasible", "Denominator changes sign", "Denominator is zero", "Time limit"]);

function* attemptsFor(
  context: Context,
  listed: boolean,
  hints?: Hints,
  shortcuts = false,
): Generator<[Context, Route]> {
  if (shortcuts && (!listed || hints)) yield [context, { listed, shortcut: true, hints: hints?.bases }];
  yield [context, { listed: true, shortcut: false }];
  const solver = context.solver.reversed();
  if (solver)
    yield [
      { ...context, solver },
      { listed: true, shortcut: false },
    ];
}

/** Scaling a large model takes a second, and the same one comes back for each method and once HiGHS has loaded. */
const problems = new WeakMap<Model, Problem>();

function solveAfresh(model: Model, context: Context, listed: boolean, shortcuts: boolean): Outcome {
  const isRemembered = context.options.method === "dinkelbach";
  const hints = isRemembered ? recallHints(model) : undefined;
  const problem = problems.get(model) ?? toProblem(model, hints?.problem);
  problems.set(model, problem);
  let cause: NumericalTrouble["reason"] = "no proof";
  for (const [each, route] of attemptsFor(context, listed, hints, shortcuts)) {
    const state = new SolveState(each, route);
    try {
      const outcome = solveInStages(problem, state, hints?.last);
      if (isRemembered) rememberHints(model, { problem, bases: state.bases, last: state.last }, hints);
      if (!route.shortcut || ROUTE_FREE.has(outcome.status)) return outcome;
    } catch (error) {
      if (error instanceof NumericalTrouble) cause = error.reason;
      else if (!(error instanceof ShortcutFailed)) throw error;
    }
  }
  return { status: "Numerical trouble", cause, steps: [] };
}

type Wanted = "plan" | "iterations" | "what-if";

function solveLinear(model: Model, context: Context, wanted: Wanted): Outcome {
  if (model.risk) return riskSolver().solveRisk(model, model.risk, context, wanted !== "what-if");
  const { options } = context;
  const shortcuts = options.method === "dinkelbach" && !hasWholeVariables(model);
  const mayStartAnywhere = options.iterations >= AMPLE_ITERATIONS && options.tolerance <= DEFAULT_SETTINGS.tolerance;
  const listed = wanted === "iterations" || !shortcuts || !mayStartAnywhere;
  const isOffered = hasWholeVariables(model) && wanted !== "what-if";
  const known = (isOffered ? acceptedOutcome(model, context) : undefined) ?? recallResult(model, options, listed);
  if (known) return known;
  const outcome = solveAfresh(model, isOffered ? offeringPlans(model, context) : context, listed, shortcuts);
  if (wanted !== "what-if") rememberResult(model, options, listed, outcome);
  return outcome;
}

function solvePrepared(model: Model, context: Context, wanted: Wanted): Outcome {
  try {
    const prepared = prepare(model, context);
    if ("status" in prepared) return { ...prepared, steps: [] };
    const outcome = prepared.restore(solveLinear(prepared.linear, context, wanted));
    if (outcome.plan && !meetsConditions(model, outcome.plan.x)) throw new NumericalTrouble();
    return outcome;
  } catch (error) {
    if (error instanceof OutOfTime) return { status: "Time limit", steps: [] };
    if (error instanceof NumericalTrouble) return { status: "Numerical trouble", cause: error.reason, steps: [] };
    throw error;
  }
}

/**
 * Unless "iterations" are wanted, `steps` may be empty. A "what-if" is a plan that is not worth remembering,
 * being one of many.
 */
export function solve(given: Model, context: Context, wanted: Wanted): Solved {
  const model = asShown(given);
  const solveAs = (each: Model, as: Wanted, within = context): Outcome =>
    solveOpen(each, (closed) => {
      const solveAll = (linear: Model): Outcome => solvePrepared(linear, within, as);
      return within.keepsSwitches ? solveAll(closed) : solveWithFewestSwitches(closed, solveAll);
    });
  let outcome = solveAs(model, wanted);
  if (model.secondGoals.length > 0 && isAnswer(outcome)) {
    const options = { ...context.options, method: "dinkelbach" as const, gap: 0 };
    outcome = withSecondGoals(model, outcome, (among) =>
      solveAs(among, "what-if", { solver: context.solver, options }),
    );
  }
  refuseDoubts(model, (j) => ("variables" in outcome && outcome.variables.includes(j)) || Boolean(outcome.plan?.x[j]));
  return { ...outcome, model };
}
