// The best plans in order. Each is ruled out, by its yes/no choices, before the next is looked for.
import { choicesOf } from "../../model/choices";
import type { Model } from "../../model/model";
import { isAnswer, type Plan, type Status } from "../../solve/outcome";
import type { Context } from "../../solve/state";
import { withLine } from "../../solve/variants";
import { inquiryFrom, NO_SWAP, solveOther, type Swap, swapBetween } from "./other-plans";

export interface RankedPlan extends Swap {
  /** Where there is no plan, its status. */
  readonly ratio: number | Status;
  readonly plan?: Plan;
}

export function nextBest(
  model: Model,
  best: Plan,
  count: number,
  context: Context,
): { plans: RankedPlan[]; isUnfinished: boolean } {
  const choices = choicesOf(model);
  const plans: RankedPlan[] = [{ ratio: best.ratio!, plan: best, ...NO_SWAP }];
  let [rest, last] = [model, best];
  while (plans.length < count) {
    const values = choices.map((j) => (last.x[j] ? -1 : 1));
    rest = withLine(rest, { indices: choices, values, constant: values.filter((value) => value < 0).length - 1 }, ">=");
    const outcome = solveOther(rest, inquiryFrom(context, best));
    const { status } = outcome;
    if (status === "Time limit") return { plans, isUnfinished: true };
    if (status === "Infeasible" || status === "Denominator is zero") break;
    if (isAnswer(outcome)) {
      last = outcome.plan;
      plans.push({ ratio: outcome.plan.ratio!, plan: last, ...swapBetween(model, best, last) });
      continue;
    }
    const { step, nearPlan } = "step" in outcome ? outcome : { step: undefined, nearPlan: undefined };
    // Opening a group for a mere trace is not another plan.
    if (step === undefined || rest.b[step] !== 0) plans.push({ ratio: status, ...NO_SWAP });
    if (!nearPlan) break;
    last = nearPlan;
  }
  return { plans, isUnfinished: false };
}
