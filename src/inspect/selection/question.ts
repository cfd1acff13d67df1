import type { Question, QuestionName } from "../../answer/answers";
import { nameOf } from "../../workbook/area";
import type { ListSubject } from "./list-subject";
import type { Solvable } from "./subject";

/** A question on the model, with the options of the sheet's formula. `rest` go between the two. */
export function questionOn<Name extends QuestionName>(
  subject: Solvable,
  name: Name,
  ...rest: unknown[]
): Question<Name> {
  // The address sends it to the worker that has already solved this model for the sheet.
  if (subject.kind === "model") {
    return { name, args: [subject.grid, ...rest, subject.options], addresses: [nameOf(subject.area)] };
  }
  const { list, rules, options, listArea, rulesArea } = subject;
  return {
    name,
    args: [list, rules, ...rest, options],
    addresses: [listArea, rulesArea].map((area) => area && nameOf(area)),
    ofList: true,
  };
}

/** The details of a question of the pane's own come after the options, as JSON, since only cells reach a worker. */
export const withDetails = <Name extends QuestionName>(
  question: Question<Name>,
  details: unknown[],
): Question<Name> => ({
  ...question,
  args: [...question.args, JSON.stringify(details)],
});

/** A question that only a list can be asked. */
export function questionOnRules<Name extends "RULE_CONFLICT" | "RULE_SWEEP">(
  subject: ListSubject,
  name: Name,
  ...details: unknown[]
): Question<Name> {
  const { args, addresses } = questionOn(subject, name);
  return withDetails({ name, args, addresses }, details);
}
