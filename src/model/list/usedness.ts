// What it takes for rows to be used, and whether a mere trace could do it.
import type { Choices } from "./choices";
import { FeeIndex } from "./fee-index";
import type { Fee, ListLimit } from "./list-problem";
import type { Kind } from "../cells/words";

export const keyOfRows = (rows: readonly number[]): string => rows.join();

/** False for a curve's point at 0, whose weight is what the curve has when it is not used. */
export function showsUse(choices: Choices, j: number): boolean {
  const bundle = choices.bundleOf(j);
  return bundle?.shape !== "curve" || choices.figures(bundle.column)[j] > 0;
}

interface Source {
  readonly choices: Choices;
  readonly kinds: readonly (Kind | undefined)[];
  readonly limits: readonly ListLimit[];
  readonly fees: readonly Fee[];
  readonly notOffered: ReadonlySet<number>;
}

export class Usedness {
  private readonly withMinimum = new Set<string>();

  constructor(private readonly list: Source) {
    const fees = new FeeIndex(list.fees);
    for (const { total, per, limit, isIfUsed } of list.limits) {
      if (!isIfUsed) continue;
      // What the total would be with the group's switch on and no Units.
      const paid = fees.within(total).reduce((sum, { amount }) => sum + Math.max(0, amount), 0);
      const atRest = total.rows.reduce((sum, j) => (showsUse(list.choices, j) ? sum : sum + total.figures[j]), 0);
      if (!per && limit > paid + atRest) this.withMinimum.add(keyOfRows(total.rows));
    }
  }

  /** Those of the rows whose variables are not 0 just when they are used. */
  activeAmong(rows: readonly number[]): number[] {
    return rows.filter((j) => !this.list.notOffered.has(j) && showsUse(this.list.choices, j));
  }

  hasMinimum(rows: readonly number[]): boolean {
    return this.withMinimum.has(keyOfRows(rows));
  }

  isWhole(rows: readonly number[]): boolean {
    return rows.every((j) => this.list.kinds[j] === "binary" || this.list.kinds[j] === "integer");
  }

  /** The fewest Units with which these rows are used. 0 if there is no fewest. */
  leastUnits(rows: readonly number[]): number {
    const { choices } = this.list;
    const bundle = choices.bundleOf(rows[0]);
    const isOrder = bundle?.shape === "all units" && bundle.rows.length === rows.length;
    return Math.max(Number(this.isWhole(rows)), isOrder ? choices.figures(bundle.column)[bundle.order[0]] : 0);
  }

  /** True if no mere trace counts as using these rows. */
  isFirm(rows: readonly number[]): boolean {
    const isFirmChoice = ({ rows: own }: { rows: readonly number[] }): boolean =>
      this.activeAmong(own).length === 0 || this.leastUnits(own) > 0 || this.hasMinimum(own);
    return this.hasMinimum(rows) || this.list.choices.among(rows).every(isFirmChoice);
  }
}
