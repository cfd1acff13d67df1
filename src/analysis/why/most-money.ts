// The plan that gets the most, whatever its ratio.
import { amountAt, sumOf } from "../../model/lines";
import type { Model } from "../../model/model";
import { tidy } from "../../model/tidy";
import { isAnswer, type Plan } from "../../solve/outcome";
import { withGoal } from "../../solve/variants";
import { type Inquiry, solveOther, type Swap, swapBetween } from "./other-plans";

export type MostMoney = Swap & Pick<Plan, "x" | "numerator" | "denominator">;

/** What is got is the top of a highest ratio, or the bottom of a lowest. Undefined if no plan is proved to get most. */
export function mostMoney(model: Model, best: Plan, context: Inquiry): MostMoney | undefined {
  const [top, bottom] = [sumOf(model, { of: "numerator" }), sumOf(model, { of: "denominator" })];
  const outcome = solveOther(withGoal(model, "max", model.sense === "max" ? top : bottom), context);
  if (!isAnswer(outcome)) return undefined;
  const { x } = outcome.plan;
  const [numerator, denominator] = [top, bottom].map((sum) => tidy(amountAt(sum, x, sum.constant).value));
  return { x, numerator, denominator, ...swapBetween(model, best, outcome.plan) };
}
