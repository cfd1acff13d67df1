// A switch can be tied to its amounts one by one, or to their total. Either way has the same whole plans, but lets
// fractions pay a sliver of a fee. So whichever the model lacks is added.
import { type LpRow, type LpTerm, rowOf } from "../../engine/lp";
import type { Core } from "./core";

/** Amounts that start at 0, and that one row holds to a limit, or else to 0 while a switch is off. */
interface Total {
  readonly amounts: readonly LpTerm[];
  readonly most: number;
  readonly yesNo: number | undefined;
}

/** A switch may have a switch of its own, as a bid's has its supplier's. */
const MOST_LEVELS = 3;

/** `side` is 1 for the row's upper limit and −1 for its lower one. */
function totalOf({ lp, whole }: Core, i: number, side: number): Total | undefined {
  const { n, rows } = lp.matrix;
  const limit = side * (side > 0 ? lp.upper : lp.lower)[n + i];
  if (!(limit >= 0 && limit < Infinity)) return undefined;
  let [yesNo, most]: [number | undefined, number] = [undefined, limit];
  for (let k = rows.starts[i]; k < rows.starts[i + 1]; k++) {
    const j = rows.indices[k];
    if (lp.lower[j] !== 0) return undefined;
    if (side * rows.values[k] > 0) continue;
    if (most !== 0 || !whole[j] || lp.upper[j] !== 1) return undefined;
    [yesNo, most] = [j, -side * rows.values[k]];
  }
  const amounts = rowOf(lp, i).terms.filter(([j]) => j !== yesNo);
  return { amounts: side > 0 ? amounts : amounts.map(([j, value]) => [j, -value]), most, yesNo };
}

const linked = (amounts: readonly LpTerm[], most: number, yesNo: number): LpRow => ({
  terms: [...amounts, [yesNo, -most] as const].sort((a, b) => a[0] - b[0]),
  lower: -Infinity,
  upper: 0,
});

export function missingLinks(core: Core): LpRow[] {
  const { matrix, upper } = core.lp;
  const totals: Total[] = [];
  for (let i = 0; i < matrix.m; i++) {
    for (const total of [totalOf(core, i, 1), totalOf(core, i, -1)]) if (total?.amounts.length) totals.push(total);
  }

  const links: LpRow[] = [];
  const switchOf = new Int32Array(matrix.n).fill(-1);
  for (const { amounts, yesNo } of totals)
    if (yesNo !== undefined && amounts.length === 1) switchOf[amounts[0][0]] = yesNo;
  const isUnder = (j: number, yesNo: number, levels = MOST_LEVELS): boolean =>
    levels > 0 && switchOf[j] >= 0 && (switchOf[j] === yesNo || isUnder(switchOf[j], yesNo, levels - 1));
  for (const { amounts, most, yesNo } of totals) {
    for (const [j, value] of yesNo === undefined ? [] : amounts) {
      if (isUnder(j, yesNo!)) continue;
      if (value * upper[j] < 0.99 * most) links.push(linked([[j, 1]], upper[j], yesNo!));
      if (switchOf[j] < 0) switchOf[j] = yesNo!;
    }
  }
  for (const { amounts, most, yesNo } of totals) {
    if (yesNo !== undefined || amounts.length < 2) continue;
    for (let [shared, level] = [switchOf[amounts[0][0]], 0]; shared >= 0 && level < MOST_LEVELS; level++) {
      const isShared = amounts.every(([j]) => j !== shared && isUnder(j, shared));
      if (isShared) links.push(linked(amounts, most, shared));
      shared = isShared ? -1 : switchOf[shared];
    }
  }
  return links;
}
