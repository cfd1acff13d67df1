// The number in a rule's Value cell, and the same list under another.
import type { Relation } from "../model";
import { tidy } from "../tidy";
import type { ListLimit, ListProblem } from "./list-problem";
import type { Rule } from "./rule";

export const limitsOf = ({ limits }: ListProblem, rule: Rule): ListLimit[] =>
  limits.filter((limit) => limit.rule === rule);

/** True if the limit counts rows that come only in whole Units, so that a fraction in it would mean nothing. */
export function isCount({ total, per }: ListLimit, { kinds }: ListProblem): boolean {
  if (total.counted) return !per;
  return !total.column && !per && total.rows.every((j) => kinds[j] === "binary" || kinds[j] === "integer");
}

/** A limit on one row's own total, as a limit on its Units. */
export function boundOf({ total, relation, limit }: ListLimit): { bound: number; relation: Relation } {
  const figure = total.figures[total.rows[0]];
  const turned = relation === "<=" ? ">=" : "<=";
  return { bound: tidy(limit / figure), relation: figure > 0 || relation === "=" ? relation : turned };
}

/** For a rule that is in `values`. With an Each, every group gets the new limit. */
export function withValue(problem: ListProblem, rule: Rule, value: number): ListProblem {
  const { goal, limits, fees } = problem;
  const values = new Map(problem.values).set(rule, value);
  return {
    ...problem,
    values,
    limits: limits.map((each) => (each.rule === rule ? { ...each, limit: value } : each)),
    fees: fees.map((each) => (each.rule === rule ? { ...each, amount: value } : each)),
    goal: { ...goal, plus: goal.plusRules.map((rules) => rules.reduce((sum, each) => sum + values.get(each)!, 0)) },
  };
}
