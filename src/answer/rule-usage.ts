// What a plan makes of each of a list's limits, in the limit's own terms.
import { type Amount, amountAt, type Usage, usageAgainst } from "../model/lines";
import { lineOfLimit, lineOfSum } from "../model/list/list-model";
import type { ListProblem, ListSum } from "../model/list/list-problem";

/** One for each of the problem's limits. */
export function usageOfLimits({ limits }: ListProblem, x: Float64Array): Usage[] {
  // Thousands of shares may divide by one total.
  const divisors = new Map<ListSum, Amount>();
  const divisorOf = (per: ListSum): Amount => {
    if (!divisors.has(per)) divisors.set(per, amountAt(lineOfSum(per), x));
    return divisors.get(per)!;
  };
  return limits.map((each) =>
    usageAgainst(each.limit, amountAt(lineOfLimit(each), x), each.per && divisorOf(each.per)),
  );
}
