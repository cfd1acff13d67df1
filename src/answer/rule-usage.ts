// What a plan makes of each of a list's limits, in the limit's own terms.
import type { Usage } from "../model/lines";
import type { ListProblem } from "../model/list/list-problem";
import { PlanFigures } from "../model/list/plan-figures";
import { kindOf } from "../model/list/rules";

/** One for each of the problem's limits. */
export function usageOfLimits(problem: ListProblem, x: Float64Array): Usage[] {
  const plan = new PlanFigures(problem, x);
  return problem.limits.map((limit) => kindOf(limit.rule).limits!.usage(limit, plan));
}
