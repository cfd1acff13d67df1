// A plan may come as near as it likes to the open side of a step, but not stand on it. A solver knows only closed
// sides, so a best plan that stands on one is set against the best that keeps clear.
import { usageOf } from "../model/lines";
import type { Model } from "../model/model";
import { tidy } from "../model/tidy";
import { lineOf } from "../sparse";
import { isAnswer, type Outcome } from "./outcome";
import { stepOf } from "./rewrites/integer-rows";

/** Of a step's own size. Far above the solver's tolerances, and far below any gap that a user means. */
const MARGIN = 1e-5;

const isWholeRow = ({ A, types }: Model, i: number): boolean =>
  Array.from(lineOf(A, i).indices).every((j) => types[j] !== "continuous");

function moved(model: Model, limitOf: (i: number, side: number) => number): Model {
  const b = model.b.slice();
  for (const i of model.openRows) b[i] = limitOf(i, model.relations[i] === "<=" ? 1 : -1);
  return { ...model, b };
}

/** In whole numbers, "below 100" is simply "at most 99". */
export function withWholeStepsClosed(model: Model): Model {
  if (model.openRows.length === 0) return model;
  return moved(model, (i, side) => {
    const step = isWholeRow(model, i) ? stepOf(model.A, i) : 0;
    return step === 0 ? model.b[i] : tidy(side * step * (Math.ceil(tidy((side * model.b[i]) / step)) - 1)) + 0;
  });
}

/** The model with each open side moved in a little. `x` is any plan, which shows how large amounts are. */
export function clearOfSteps(model: Model, x: Float64Array): Model {
  const usual =
    x.reduce((most, value, j) => (model.types[j] === "binary" ? most : Math.max(most, Math.abs(value))), 0) || 1;
  return moved(model, (i, side) => {
    if (isWholeRow(model, i) && stepOf(model.A, i) > 0) return model.b[i];
    const { indices, values } = lineOf(model.A, i);
    const sizes = Array.from(
      indices,
      (j, k) => Math.abs(values[k]) * Math.min(usual, model.upper[j] > 0 ? model.upper[j] : usual),
    );
    const size = Math.abs(model.b[i]) || Math.max(0, ...sizes) || 1;
    return tidy(model.b[i] - side * MARGIN * 10 ** Math.floor(Math.log10(size)));
  });
}

/** The first open row that is in force and that the plan stands on. */
function stepUnder(model: Model, x: Float64Array): number | undefined {
  return model.openRows.find((i) => {
    const condition = model.conditions.get(i);
    return (!condition || x[condition.variable] === condition.when) && usageOf(model, x, i).slack === 0;
  });
}

/** `solveClosed` takes each open side as closed. */
export function solveOpen(model: Model, solveClosed: (model: Model) => Outcome): Outcome {
  const closed = solveClosed(model);
  if (!closed.plan || stepUnder(model, closed.plan.x) === undefined) return closed;
  if (!isAnswer(closed)) return { ...closed, plan: undefined };

  const cleared = clearOfSteps(model, closed.plan.x);
  const clear = solveClosed(cleared);
  if (!isAnswer(clear)) return { ...clear, bound: clear.status === "Infeasible" ? undefined : closed.bound };
  if (clear.status === "Within gap" || closed.status === "Within gap")
    return { ...clear, status: "Within gap", bound: closed.bound };
  const { x, ratio } = clear.plan;
  if (stepUnder(cleared, x) === undefined) return clear;

  // The first plan may have stood where no other comes near, so the bound is that of this plan's own side of each step.
  const fixed = (bounds: Float64Array): Float64Array =>
    bounds.map((bound, j) => (model.types[j] === "continuous" ? bound : x[j]));
  const limit = solveClosed({ ...model, lower: fixed(model.lower), upper: fixed(model.upper) });
  if (!isAnswer(limit)) return { ...limit, plan: undefined };
  const [bound, step] = [limit.plan.ratio!, stepUnder(model, limit.plan.x)];
  if (step === undefined) return { ...limit, steps: clear.steps };
  if (Math.abs(bound - ratio!) <= 1e-13 * Math.abs(bound)) return clear;
  return { status: "Not attained", variables: [], step, nearPlan: clear.plan, bound, steps: clear.steps };
}
