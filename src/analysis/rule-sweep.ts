// A list solved again at each Value of one rule.
import { listModelOf } from "../model/list/list-model";
import type { ListProblem } from "../model/list/list-problem";
import { withValue } from "../model/list/rule-values";
import type { Context } from "../solve/state";
import { solvePoint, type SweepPoint } from "./sweep";

/** `row` is that rule's row in the rules. */
export function sweepRule(
  problem: ListProblem,
  row: number,
  values: readonly number[],
  context: Context,
): SweepPoint[] {
  const rule = problem.rules.rules.find((each) => each.row === row)!;
  return values.map((value) => {
    const { status, plan } = solvePoint(() => listModelOf(withValue(problem, rule, value)).model, context);
    return { status, plan };
  });
}
