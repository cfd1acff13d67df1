// Totals and averages that were pasted as values, and that an edit has since left out of date.
import { type Label, speaksOfAll } from "../cells/labels";
import { isClose, isLikeRows, type Rows, shareAbove, shareOf, type Summary, sumOf } from "./rows";

/** How far an edit may have moved a total. Among few rows, a real one is often about as large as the rest together. */
const driftOf = (parts: number): number => (parts > 3 ? 1.5 : 1.2);

/** Whether a row that does not add up these parts once did. */
export function judgeStale(
  rows: Rows,
  row: number,
  label: Label | undefined,
  parts: readonly number[],
): Summary | undefined {
  const name = rows.names[row];
  if (name === undefined || parts.length < 2 || label?.meaning === "result") return undefined;
  const kind = label?.meaning ?? "total";
  const [described, isOfAll] = [rows.isDescribed?.(row), speaksOfAll(name, rows.headings)];
  const isLabelled = label !== undefined && !label.isHint;
  if ((described && !(isOfAll && label)) || isLikeRows(rows, row, parts)) return undefined;

  const due = (column: Float64Array): number => sumOf(column, parts) / (kind === "average" ? parts.length : 1);
  const drift = driftOf(parts.length);
  const isNear = shareOf(rows, row, (own, column) => own / due(column) > 1 / drift && own / due(column) < drift) > 0.5;
  const exact = shareOf(rows, row, (own, column) => isClose(own, due(column)));
  const found = (evidence: Summary["evidence"]): Summary => ({ kind, evidence, agrees: exact === 1 });
  if (kind === "average") return isLabelled && isOfAll ? found(isNear && !described ? "sure" : "doubt") : undefined;

  const above = shareAbove(rows, row, parts);
  if (isLabelled && isOfAll) return found(above >= 0.5 && !described ? "sure" : "doubt");
  if (above < 0.5 && exact < 0.5) return undefined;
  // "All regions" may as well be a licence for all of them, at a discount.
  const isMarked = isOfAll || (label !== undefined && !/^all-\p{L}/iu.test(name));
  if (isMarked && described === false && isNear) return found(isLabelled ? "sure" : "doubt");
  const mayBe = isMarked
    ? (isOfAll && label !== undefined) || ((exact > 0 || isNear) && (isOfAll || parts.length > 2))
    : isNear && (described === false || (exact > 0 && exact < 1 && parts.length > 3));
  return mayBe ? found("doubt") : undefined;
}
