import type { Question, QuestionName } from "../../answer/answers";
import { nameOf } from "../../workbook/area";
import type { ModelSubject } from "./subject";

/** A question on the model, with the options of the sheet's formula. `rest` go between the two. */
export function questionOn<Name extends QuestionName>(
  subject: ModelSubject,
  name: Name,
  ...rest: unknown[]
): Question<Name> {
  // The address sends it to the worker that has already solved this table for the sheet.
  return { name, args: [subject.grid, ...rest, subject.options], addresses: [nameOf(subject.area)] };
}
