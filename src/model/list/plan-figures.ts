// What a plan comes to, worked out from the list's own figures.
import type { Amount } from "../lines";
import type { ListSum } from "./list-problem";

export class PlanFigures {
  /** Thousands of shares may divide by one total. */
  private readonly amounts = new Map<ListSum, Amount>();

  /** `x` has each row's Units. */
  constructor(readonly x: Float64Array) {}

  amountOf(sum: ListSum): Amount {
    const known = this.amounts.get(sum);
    if (known) return known;
    let [value, size] = [0, 0];
    for (const j of sum.rows) {
      value += sum.figures[j] * this.x[j];
      size += Math.abs(sum.figures[j] * this.x[j]);
    }
    const amount = { value: Math.abs(value) <= 1e-14 * size ? 0 : value, size };
    this.amounts.set(sum, amount);
    return amount;
  }
}
