// Why one choice is in the plan or out of it. A curve, or a set of tiers, is one choice of several variables.
import type { Model } from "../../model/model";
import { isAnswer, type Plan } from "../../solve/outcome";
import { withLine } from "../../solve/variants";
import { type Inquiry, NO_SWAP, ratioOf, solveOther, swapBetween } from "./other-plans";
import { explainVariable, type VariableReason } from "./variables";

export type ChoiceReason = Omit<VariableReason, "variable" | "name" | "value">;

/** A group is brought in with a total of 1: a unit of the tiers, or the curve's first point. */
export function explainChoice(
  model: Model,
  best: Plan,
  variables: readonly number[],
  isGroup: boolean,
  context: Inquiry,
): ChoiceReason {
  if (!isGroup) return explainVariable(model, best, variables[0], context);
  const isIn = variables.some((j) => best.x[j] !== 0);
  const total = { indices: variables, values: variables.map(() => 1), constant: isIn ? 0 : -1 };
  const outcome = solveOther(withLine(model, total, isIn ? "<=" : ">="), context);
  const { adds, drops } = isAnswer(outcome) ? swapBetween(model, best, outcome.plan) : NO_SWAP;
  const isOther = (name: string): boolean => variables.every((j) => model.names.variables[j] !== name);
  const ratioOtherwise = ratioOf(outcome);
  return {
    ratioOtherwise,
    adds: adds.filter(isOther),
    drops: drops.filter(isOther),
    isUnfinished: ratioOtherwise === undefined,
  };
}
