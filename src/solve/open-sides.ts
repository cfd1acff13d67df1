// A plan may come as near as it likes to the open side of a step, but not stand on it. A solver knows only closed
// sides, so a best plan that stands on one is set against the best that keeps clear.
import { amountAt, usageOf } from "../model/lines";
import type { Model } from "../model/model";
import { tidy } from "../model/tidy";
import { lineOf } from "../sparse";
import { isAnswer, type OptimalOutcome, type Outcome } from "./outcome";
import { impliedBounds } from "./rewrites/implied-bounds";
import { stepOf } from "./rewrites/integer-rows";
import { withChoicesOf } from "./variants";

/** Of a step's own size. Far above the solver's tolerances, and below nearly any gap that a user means. */
const MARGIN = 1e-5;
/** For the gap that is narrower still. */
const FINE_MARGIN = 1e-8;
/** A trace may cost too little to show in the ratio, so a tie has to hold this far from the step. */
const TIE_MARGINS = [1e-1, 1e-3];

type SolveClosed = (model: Model) => Outcome;

const isWholeRow = ({ A, types }: Model, i: number): boolean =>
  Array.from(lineOf(A, i).indices).every((j) => types[j] !== "continuous");

/** Of a line's size: above a spreadsheet's rounding, and below any digit that a user reads. */
const HAIR = 1e-10;

function moved(model: Model, rows: readonly number[], limitOf: (i: number, side: number) => number): Model {
  const b = model.b.slice();
  for (const i of rows) b[i] = limitOf(i, model.relations[i] === "<=" ? 1 : -1);
  return { ...model, b };
}

/** In whole numbers, "below 100" is simply "at most 99". */
export function withWholeStepsClosed(model: Model): Model {
  if (model.openRows.length === 0) return model;
  return moved(model, model.openRows, (i, side) => {
    const step = isWholeRow(model, i) ? stepOf(model.A, i) : 0;
    return step === 0 ? model.b[i] : tidy(side * step * (Math.ceil(tidy((side * model.b[i]) / step)) - 1)) + 0;
  });
}

/** How large each variable's amounts are: as the plan's largest, unless the constraints keep it smaller. */
function sizesIn(model: Model, { plan, solved: { problem } }: OptimalOutcome): Float64Array {
  const usual =
    plan.x.reduce((most, value, j) => (model.types[j] === "binary" ? most : Math.max(most, Math.abs(value))), 0) || 1;
  const { lower, upper } = impliedBounds(problem.lp, problem.whole ?? new Uint8Array(problem.units.length));
  return plan.x.map((_, j) => Math.min(usual, Math.max(-lower[j], upper[j]) * problem.units[j] || usual));
}

function movedIn(model: Model, rows: readonly number[], sizes: Float64Array, margin: number): Model {
  return moved(model, rows, (i, side) => {
    if (isWholeRow(model, i) && stepOf(model.A, i) > 0) return model.b[i];
    const { indices, values } = lineOf(model.A, i);
    const terms = Array.from(indices, (j, k) => Math.abs(values[k]) * sizes[j]);
    const size = Math.abs(model.b[i]) || terms.reduce((a, b) => Math.max(a, b), 0) || 1;
    return tidy(model.b[i] - side * margin * 10 ** Math.floor(Math.log10(size)));
  });
}

/** The model with each open side moved in a little. */
export const clearOfSteps = (model: Model, best: OptimalOutcome): Model =>
  movedIn(model, model.openRows, sizesIn(model, best), MARGIN);

/**
 * The model for this plan's choices, just inside each closed side that the plan stands on. A spreadsheet adds in
 * another order than we do, and may find such a plan to be short of the step.
 */
export function insideSteps(model: Model, x: Float64Array): Model {
  // A step's closed side is the line before its open one.
  const rows = model.openRows
    .map((open) => open - 1)
    .filter((i) => {
      const { indices, values } = lineOf(model.A, i);
      const isExact = isWholeRow(model, i) || (indices.length === 1 && Math.abs(values[0]) === 1);
      return !isExact && usageOf(model, x, i).slack === 0;
    });
  const limitOf = (i: number, side: number): number => model.b[i] - side * HAIR * amountAt(lineOf(model.A, i), x).size;
  return moved(withChoicesOf(model, x), rows, limitOf);
}

/** The open rows that are in force and that the plan stands on. */
const stepsUnder = (model: Model, x: Float64Array): number[] =>
  model.openRows.filter((i) => {
    const condition = model.conditions.get(i);
    return (!condition || x[condition.variable] === condition.when) && usageOf(model, x, i).slack === 0;
  });

/** The best plan that keeps a margin: from the steps that `closed` stands on if that is enough, or else from all. */
function keepClear(
  model: Model,
  closed: OptimalOutcome,
  margin: number,
  solveClosed: SolveClosed,
): { cleared: Model; clear: Outcome } {
  const sizes = sizesIn(model, closed);
  for (const rows of [stepsUnder(model, closed.plan.x), model.openRows]) {
    const cleared = movedIn(model, rows, sizes, margin);
    const clear = solveClosed(cleared);
    if (!clear.plan || stepsUnder(model, clear.plan.x).length === 0) return { cleared, clear };
  }
  return { cleared: model, clear: { status: "Numerical trouble", cause: "no proof", steps: [] } };
}

const isTie = (ratio: number, best: number, share = 1e-13): boolean => Math.abs(ratio - best) <= share * Math.abs(best);

function solveClear(model: Model, closed: OptimalOutcome, margin: number, solveClosed: SolveClosed): Outcome {
  const { cleared, clear } = keepClear(model, closed, margin, solveClosed);
  if (!isAnswer(clear)) return { ...clear, bound: clear.status === "Infeasible" ? undefined : closed.bound };
  if (clear.status === "Within gap" || closed.status === "Within gap")
    return { ...clear, status: "Within gap", bound: closed.bound };
  const { steps, plan: nearPlan } = clear;
  if (stepsUnder(cleared, nearPlan.x).length === 0) return clear;

  // The first plan may have stood where no other comes near, so the bound is that of this plan's own side of each step.
  const side = withChoicesOf(model, nearPlan.x);
  const limit = solveClosed(side);
  if (!isAnswer(limit)) return { ...limit, plan: undefined };
  const [bound, step] = [limit.plan.ratio!, stepsUnder(model, limit.plan.x).at(0)];
  if (step === undefined) return { ...limit, steps };
  for (const wide of isTie(nearPlan.ratio!, bound) ? TIE_MARGINS : []) {
    const tie = keepClear(side, limit, wide, solveClosed).clear;
    if (isAnswer(tie) && isTie(tie.plan.ratio!, bound)) return { ...tie, steps };
  }
  return { status: "Not attained", variables: [], step, nearPlan, bound, steps };
}

/** The ratio that an outcome reaches or comes as near to as one likes. */
const reachOf = (outcome: Outcome): number | undefined =>
  outcome.status === "Optimal" ? outcome.plan?.ratio : outcome.status === "Not attained" ? outcome.bound : undefined;

/** `solveClosed` takes each open side as closed. */
export function solveOpen(model: Model, solveClosed: SolveClosed): Outcome {
  const closed = solveClosed(model);
  if (closed.status === "Denominator changes sign" && model.openRows.length > 0) {
    // The other sign may be on an open side alone, where there is no plan.
    const cleared = movedIn(model, model.openRows, new Float64Array(model.c.length).fill(1), MARGIN);
    const clear = solveClosed(cleared);
    if (isAnswer(clear) && stepsUnder(cleared, clear.plan.x).length === 0) return clear;
  }
  if (!closed.plan || stepsUnder(model, closed.plan.x).length === 0) return closed;
  if (!isAnswer(closed)) return { ...closed, plan: undefined };

  const found = solveClear(model, closed, MARGIN, solveClosed);
  const reach = reachOf(found);
  if (reach === undefined ? found.status !== "Infeasible" : isTie(reach, closed.plan.ratio!, 1e-11)) return found;

  // Either no plan comes near the first, or the margin shut out those that do.
  const finer = solveClear(model, closed, FINE_MARGIN, solveClosed);
  const further = reachOf(finer);
  if (further === undefined) return finer.status === "Time limit" ? finer : found;
  if (reach === undefined) return finer;
  return !isTie(further, reach, 1e-11) && further > reach === (model.sense === "max") ? finer : found;
}
