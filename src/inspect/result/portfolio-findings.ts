// What holds a portfolio back, by the percentage point where its weights are shares of the whole.
import type { Answers } from "../../answer/answers";
import { boundsOf } from "../../model/model";
import { lineOf } from "../../sparse";
import { type Format, PLAIN, TYPED } from "../figures";
import { type Finding, findingsOf, rateInWords } from "./findings";
import type { ModelSubject } from "../selection/subject";
import { isWhole, PERCENT } from "./portfolio";

export function portfolioFindings(subject: ModelSubject, found: Answers["SENSITIVITY"], format: Format): Finding[] {
  const { model } = subject.table;
  const { variables } = found;
  if (!isWhole(variables.map(({ value }) => value))) return findingsOf(subject, found, format);
  const { upper } = boundsOf(model);
  const bounds = variables.flatMap(({ name, value: limit, reducedCost: slope }, j) => {
    if (!slope) return [];
    const state = `is at its ${limit === upper[j] ? "most" : "least"} weight of ${format(limit, TYPED, PERCENT)}.`;
    return [{ name, state, worth: rateInWords(slope, model, PLAIN, { limit, measure: PERCENT }, format) }];
  });
  // That the weights add up to 1 is no choice. Its slope is that of investing money on which no interest is charged.
  const budgets = model.names.constraints.filter((_, i) => {
    const values = Array.from(lineOf(model.A, i).values);
    return model.relations[i] === "=" && values.filter((value) => value === 1).length === variables.length;
  });
  const limits = findingsOf(subject, { ...found, variables: [] }, format);
  return [...bounds, ...limits.filter(({ name }) => !budgets.includes(name))];
}
