// What makes one plan another, and not just the same with other amounts.
import { CHOICE_MARK } from "./build/builder";
import type { Model } from "./model";

/** The variables in which two plans have to differ: the user's yes/no ones, and the switches of fees and minimums. */
export const choicesOf = ({ types, own, names }: Model): number[] =>
  [...types.keys()].filter(
    (j) => types[j] === "binary" && (j < own.variables || names.variables[j].startsWith(CHOICE_MARK)),
  );

/** True if there can be a second best plan. */
export const hasChoices = (model: Model): boolean => choicesOf(model).length > 0;
