// The words that go with the answer's one figure.
import type { Summary } from "../../answer/report";
import { FeeIndex } from "../../model/list/fee-index";
import type { ListSum } from "../../model/list/list-problem";
import { PlanFigures } from "../../model/list/plan-figures";
import { isPlainTotal } from "../../model/model";
import type { Format } from "../figures";
import { modelOf, type Solvable } from "../selection/subject";
import { measureOfTotal } from "./list/list-measures";
import { nameOfTotal } from "./list/rule-words";
import { sharpeWorking } from "./portfolio";
import type { PaneResult } from "./result";

/** The sum behind a ratio, with what is fixed in it. A plain total has only that. */
export function workingOf(subject: Solvable, plan: NonNullable<Summary["plan"]>, format: Format): string {
  const model = modelOf(subject);
  const { names } = model;
  if (subject.kind === "model") {
    if (model.risk) return sharpeWorking(subject, plan, format);
    return isPlainTotal(model)
      ? ""
      : `${names.numerator} ${format(plan.numerator)} ÷ ${names.denominator} ${format(plan.denominator)}`;
  }
  const { total, per, cases, plus } = subject.problem.goal;
  const amount = (value: number, sum: ListSum): string => format(value, undefined, measureOfTotal(subject, sum));
  const fixed = [total, per].flatMap((sum, side) =>
    sum && plus[side] ? [`${nameOfTotal(sum)} includes a fixed ${amount(plus[side], sum)}.`] : [],
  );
  const [figures, index] = [new PlanFigures(subject.problem, plan.x), new FeeIndex(subject.problem.fees)];
  const fees = [cases ? undefined : total, per].flatMap((sum) => {
    const paid = sum ? index.within(sum).filter(({ rows }) => figures.isUsed(rows)) : [];
    const all = paid.reduce((others, fee) => others + fee.amount, 0);
    return sum && all ? [`${nameOfTotal(sum)} includes ${amount(all, sum)} in fees.`] : [];
  });
  const division =
    per &&
    `${nameOfTotal(total)} ${amount(plan.numerator, total)} ÷ ${nameOfTotal(per)} ${amount(plan.denominator, per)} = ${format(plan.ratio!)}.`;
  return [division ?? [], fixed, fees].flat().join(" ");
}

export function reasonOf({ subject, report: { status, reason, step } }: PaneResult): string {
  if (step !== undefined) return `No plan is quite the best, since a hair closer always does better: ${step}.`;
  if (status === "Infeasible" && subject.kind === "list") return "No plan meets all the rules.";
  if (status === "Denominator is zero" && subject.kind === "list" && subject.model.d.every(Boolean))
    return "Only choosing nothing meets all the rules, and that has no ratio.";
  return reason;
}
