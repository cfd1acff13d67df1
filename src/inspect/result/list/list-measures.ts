// What a list's totals and ratios are measured in, given its columns.
import type { ListLimit, ListSum } from "../../../model/list/list-problem";
import type { Rule } from "../../../model/list/rule";
import { type Measure, PLAIN } from "../../figures";
import type { ListSubject } from "../../selection/list-subject";

const PERCENT: Measure = { kind: "percent" };

const ofColumn = ({ measures }: ListSubject, { column }: Pick<ListSum, "column">): Measure =>
  (column && measures.columns[column.index]) ?? PLAIN;

/** 18% of 100 tonnes is 18 tonnes, so a total of percentages is a plain figure. */
export function measureOfTotal(subject: ListSubject, sum: Pick<ListSum, "column">): Measure {
  const measure = ofColumn(subject, sum);
  return measure.kind === "money" ? measure : PLAIN;
}

/** Money over the same money is 84% below 1 and 1.63× above, so it takes a `typical` value to say which. */
function measureOf(subject: ListSubject, total: ListSum, per: ListSum | undefined, typical: number): Measure {
  if (!per) return measureOfTotal(subject, total);
  const [top, bottom] = [ofColumn(subject, total), ofColumn(subject, per)];
  if (total.column === per.column) return total.countedBy === per.countedBy ? PERCENT : PLAIN;
  if (top.kind !== "money") return per.column ? PLAIN : top;
  if (bottom.kind !== "money") return top;
  const isAlike = top.scale === bottom.scale && (!top.sign || !bottom.sign || top.sign === bottom.sign);
  return !isAlike ? PLAIN : Math.abs(typical) < 1 ? PERCENT : { kind: "times" };
}

export function measureOfGoal(subject: ListSubject, ratio: number): Measure {
  const { total, per } = subject.problem.goal;
  return measureOf(subject, total, per, ratio);
}

export const measureOfFee = (subject: ListSubject, rule: Rule): Measure =>
  measureOfTotal(subject, { column: subject.problem.fees.find((fee) => fee.rule === rule)?.column });

/** The way that the rule's own Value is written comes first. */
export function measureOfLimit(subject: ListSubject, { rule, total, per, limit }: ListLimit): Measure {
  const implied = measureOf(subject, total, per, limit);
  const own = subject.measures.values[rule.row];
  if (own?.kind === "percent") return per || !total.column ? own : implied;
  const lacksSign = implied.kind === "money" ? !implied.sign && !implied.scale : implied.kind === "plain";
  return own && total.column && lacksSign ? own : implied;
}
