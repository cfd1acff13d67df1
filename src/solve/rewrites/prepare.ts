// The one chain of rewrites between a model as it was read and the plain linear one that is solved or analysed.
import type { Model } from "../../model/model";
import { withoutLeftovers } from "../../model/rewrites/leftovers";
import { withWholeStepsClosed } from "../open-sides";
import type { Outcome, Reason } from "../outcome";
import type { Context } from "../state";
import { withoutConditions } from "./conditions";
import { multipliedOut } from "./ratio-limits";

/** The same plans in a plainer form, or why there is none. Variables and constraints keep their places, and more may follow. */
type Rewrite = (model: Model, context: Context) => Model | Reason;

const REWRITES: readonly Rewrite[] = [withWholeStepsClosed, multipliedOut, withoutConditions];

export interface Prepared {
  /** As results speak of it: with formulas' rounding leftovers as 0, and a note on those. */
  readonly model: Model;
  readonly linear: Model;
  /** An outcome of `linear`, in the variables of `model`. */
  restore(outcome: Outcome): Outcome;
}

/** One model comes back for each method, and once HiGHS has loaded, and is known again by being the same object. */
const cleaned = new WeakMap<Model, Model>();

export function asShown(given: Model): Model {
  const model = cleaned.get(given) ?? withoutLeftovers(given);
  cleaned.set(given, model).set(model, model);
  return model;
}

function inFirstVariables(outcome: Outcome, n: number): Outcome {
  const { plan, steps } = outcome;
  return {
    ...outcome,
    ...("variables" in outcome && { variables: outcome.variables.filter((j) => j < n) }),
    plan: plan && { ...plan, x: plan.x.slice(0, n) },
    steps: steps.map((step) => ({ ...step, x: step.x?.slice(0, n) })),
  };
}

export function prepare(given: Model, context: Context): Prepared | Reason {
  const model = asShown(given);
  let linear = model;
  for (const rewrite of REWRITES) {
    const next = rewrite(linear, context);
    if ("status" in next) return next;
    linear = next;
  }
  const n = model.c.length;
  return { model, linear, restore: (outcome) => (linear.c.length > n ? inFirstVariables(outcome, n) : outcome) };
}
