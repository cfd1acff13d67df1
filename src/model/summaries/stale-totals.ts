// Totals and averages that were pasted as values, and that an edit has since left out of date.
import { type Label, saysBundle, speaksOfAll } from "../cells/labels";
import { stepOf } from "../cells/totals";
import { isClose, isLikeRows, type NamedRows, shareAbove, shareOf, type SummaryRow, sumOf } from "./rows";

/** How far an edit may have moved a total. Among few rows, a real one is often about as large as the rest together. */
const driftOf = (parts: number): number => (parts > 3 ? 1.5 : 1.2);

/** Whether a row that does not add up these parts once did. */
export function judgeStale(
  rows: NamedRows,
  row: number,
  label: Label | undefined,
  parts: readonly number[],
): SummaryRow | undefined {
  const name = rows.names[row];
  if (name === undefined || parts.length < 2 || label?.meaning === "result") return undefined;
  const kind = label?.meaning ?? "total";
  const [described, isOfAll] = [rows.isDescribed?.(row), speaksOfAll(name, rows.headings)];
  const isLabelled = label !== undefined && !label.isHint;
  if ((described && !(isOfAll && label)) || isLikeRows(rows, row, parts)) return undefined;

  const due = (column: Float64Array): number => sumOf(column, parts) / (kind === "average" ? parts.length : 1);
  const drift = driftOf(parts.length);
  const isNear = shareOf(rows, row, (own, column) => own / due(column) > 1 / drift && own / due(column) < drift) > 0.5;
  // A figure that only one of the parts has is no sum: a long shift covers each period once.
  const isSum = (column: Float64Array): boolean => parts.filter((part) => column[part] !== 0).length > 1;
  const exact = shareOf(rows, row, (own, column) => isClose(own, due(column)) && isSum(column));
  const found = (evidence: SummaryRow["evidence"]): SummaryRow => ({ kind, evidence, agrees: exact === 1 });
  if (kind === "average") return isLabelled && isOfAll ? found(isNear && !described ? "sure" : "doubt") : undefined;

  const above = shareAbove(rows, row, parts);
  if (isLabelled && isOfAll) return found(above >= 0.5 && !described ? "sure" : "doubt");
  if (above < 0.5 && exact < 0.5) return undefined;
  // "All regions" may as well be a licence for all of them, at a discount.
  const isMarked = isOfAll || (label !== undefined && !/^all-\p{L}/iu.test(name));
  if (isMarked && described === false && isNear) return found(isLabelled ? "sure" : "doubt");
  if (isMarked) {
    const isLargest = isOfAll && label !== undefined && !described && above === 1 && parts.length > 2;
    return isLargest || ((exact > 0 || isNear) && (parts.length > 2 || (isOfAll && exact > 0)))
      ? found("doubt")
      : undefined;
  }
  // Under a name that says nothing, it takes empty columns of words, or a place at the foot and a figure that adds up.
  if (!isNear || saysBundle(name)) return undefined;
  if (described === false) return found("doubt");
  if (exact === 0 || row < parts[parts.length - 1] || parts.length < 3) return undefined;
  const hasDigits = (own: number): boolean => Math.abs(own) > 100 * stepOf(own);
  const isBeyondChance = parts.length > 3 || (exact === 1 && shareOf(rows, row, hasDigits) > 0);
  return isBeyondChance ? found("doubt") : exact === 1 ? found("slight") : undefined;
}
