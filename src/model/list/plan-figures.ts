// What a plan comes to, worked out from the list's own figures and rules, with no helper in sight.
import { type Amount, totalOf } from "../lines";
import { FeeIndex } from "./fee-index";
import type { ListProblem, ListSum } from "./list-problem";
import { showsUse } from "./usedness";

function termsAt({ rows, figures }: ListSum, x: Float64Array): number[] {
  const terms: number[] = [];
  for (let k = 0; k < rows.length; k++) if (x[rows[k]] !== 0) terms.push(figures[rows[k]] * x[rows[k]]);
  return terms;
}

export class PlanFigures {
  /** Thousands of shares may divide by one total. */
  private readonly amounts = new Map<ListSum, Amount>();
  private readonly fees: FeeIndex;

  /** `x` starts with each row's Units, or its weight on a curve. */
  constructor(
    readonly problem: ListProblem,
    readonly x: Float64Array,
  ) {
    this.fees = new FeeIndex(problem.fees);
  }

  isUsed(rows: readonly number[]): boolean {
    return rows.some((j) => this.x[j] !== 0 && showsUse(this.problem.choices, j));
  }

  /** With the fees that count in it. */
  amountOf(sum: ListSum): Amount {
    const known = this.amounts.get(sum);
    if (known) return known;
    const terms = sum.counted?.map(({ rows }) => Number(this.isUsed(rows))) ?? termsAt(sum, this.x);
    for (const { rows, amount } of this.fees.within(sum)) if (this.isUsed(rows)) terms.push(amount);
    const amount = totalOf(terms);
    this.amounts.set(sum, amount);
    return amount;
  }

  /** The top and bottom of the goal, with their fixed amounts. */
  goal(): { numerator: Amount; denominator: Amount } {
    const { sense, total, per, cases, plus } = this.problem.goal;
    const withFixed = (sum: ListSum, fixed: number): Amount => {
      const { value, size } = this.amountOf(sum);
      return { value: value + fixed, size: size + Math.abs(fixed) };
    };
    const tops = cases?.map((sum, k) => withFixed(sum, plus[2 + k])) ?? [withFixed(total, plus[0])];
    const [numerator] = tops.sort((a, b) => (sense === "max" ? a.value - b.value : b.value - a.value));
    return { numerator, denominator: per ? withFixed(per, plus[1]) : { value: 1, size: 1 } };
  }
}
