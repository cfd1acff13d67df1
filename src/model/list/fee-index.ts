import { groupBy } from "../model";
import type { Fee, ListSum } from "./list-problem";

/** Finds the fees that count in a total: those of its column whose whole group is among its rows. */
export class FeeIndex {
  private readonly byFirstRow: ReadonlyMap<number, readonly Fee[]>;

  constructor(fees: readonly Fee[]) {
    this.byFirstRow = groupBy(fees, ({ rows, amount }) => (amount === 0 ? undefined : rows[0]));
  }

  within({ column, rows, countedBy }: Pick<ListSum, "column" | "rows" | "countedBy">): Fee[] {
    if (this.byFirstRow.size === 0 || countedBy !== undefined) return [];
    const among = new Set(rows);
    return rows
      .flatMap((j) => this.byFirstRow.get(j) ?? [])
      .filter((fee) => fee.column === column && fee.rows.every((j) => among.has(j)));
  }
}
