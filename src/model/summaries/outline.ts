// Subtotals that bear only their group's name, as a pivot table lays them out: each over its rows, at any depth.
//
// One such sum may be chance. A list that falls into them from end to end is not.
import { headsPivot, saysBundle } from "../cells/labels";
import { stepOf } from "../cells/totals";
import { listOf } from "../model";
import { memoized } from "../recall";
import { isClose, isLikeRows, type NamedRows, shareOf, type SummaryRow, sumOf } from "./rows";

interface OutlineGroup {
  readonly head: number;
  /** The rows or subtotals one level down. */
  readonly parts: readonly number[];
}

interface SubtotalOutline {
  readonly groups: readonly OutlineGroup[];
  readonly tops: readonly number[];
  /** The first of each run of rows that are in no group. It may be a subtotal that is out of date. */
  readonly strays: readonly number[];
}

const DEEPEST = 4;
const MOST_COLUMNS_TRIED = 3;
const MOST_STRAYS = 60;
/** Figures below 0 can bring a sum back down, so a group this short is tried to its end. */
const MOST_AFTER_OVERSHOOT = 30;

const mayGoOn = (sum: number, due: number, parts: number): boolean =>
  parts < MOST_AFTER_OVERSHOOT || Math.abs(sum) < Math.abs(due);

/** Where the single rows that add up to the one at `start` end, with any zeros after them, or 0 if they never do. */
function endOfRun(order: readonly number[], column: Float64Array, start: number): number {
  const due = column[order[start]];
  for (let at = start + 1, sum = 0; at < order.length && mayGoOn(sum, due, at - start - 1);) {
    sum += column[order[at++]];
    if (!isClose(sum, due)) continue;
    while (at < order.length && column[order[at]] === 0) at++;
    return at;
  }
  return 0;
}

/** Splits the rows into groups, this many levels deep, by the figures of one column. */
function outlineOf(order: readonly number[], column: Float64Array, depth: number): SubtotalOutline | undefined {
  const groups: OutlineGroup[] = [];
  /** Where the group that starts here ends, or 0 if none does. */
  function endOf(start: number, level: number): number {
    const head = order[start];
    if (level === 1) {
      const end = endOfRun(order, column, start);
      if (end > 0) groups.push({ head, parts: order.slice(start + 1, end) });
      return end;
    }
    const parts: number[] = [];
    for (let at = start + 1, sum = 0; at < order.length && mayGoOn(sum, column[head], parts.length);) {
      parts.push(order[at]);
      sum += column[order[at]];
      at = endOf(at, level - 1);
      if (at === 0) break;
      if (!isClose(sum, column[head])) continue;
      groups.push({ head, parts });
      return at;
    }
    return 0;
  }
  const [tops, strays]: number[][] = [[], []];
  let [loose, lastLoose] = [0, -2];
  for (let at = 0; at < order.length;) {
    const end = endOf(at, depth);
    if (end > 0) tops.push(order[at]);
    else {
      if (depth > 1 || ++loose > Math.min(MOST_STRAYS, (2 * order.length) / 3)) return undefined;
      if (lastLoose !== at - 1) strays.push(order[at]);
      lastLoose = at;
    }
    at = end || at + 1;
  }
  return { groups, tops, strays };
}

/** The deepest first. */
const outlinesOf = memoized((order: readonly number[], column: Float64Array) =>
  listOf(DEEPEST, (k) => outlineOf(order, column, DEEPEST - k)).filter((outline) => outline !== undefined),
);

const reversed = memoized((rows: readonly number[]): readonly number[] => rows.slice().reverse());

/** About how many digits agree in the outline's sums of several rows, beyond the one sum that each was found by. */
function proofOf({ columns }: NamedRows, { groups }: SubtotalOutline): number {
  let proof = 0;
  for (const { head, parts } of groups) {
    if (parts.length < 2) continue;
    const digits = columns
      .filter((column) => column[head] !== 0 && isClose(sumOf(column, parts), column[head]))
      .map((column) => {
        const step = parts.reduce((least, k) => (column[k] ? Math.min(least, stepOf(column[k])) : least), Infinity);
        return Math.log10(1 + Math.abs(column[head]) / step);
      });
    if (digits.length > 1) proof += digits.reduce((sum, each) => sum + each) - Math.min(...digits);
  }
  return proof;
}

function evidenceFor(
  rows: NamedRows,
  outline: SubtotalOutline,
  proof: number,
  body: readonly number[],
  totals: readonly number[],
): SummaryRow["evidence"] | undefined {
  const { groups, tops, strays } = outline;
  const several = groups.filter(({ parts }) => parts.length > 1);
  const isTotalled = (parts: readonly number[]): boolean =>
    totals.some((total) => shareOf(rows, total, (own, column) => isClose(sumOf(column, parts), own)) >= 0.5);
  const [isWhole, hasPivotHeadings] = [strays.length === 0, rows.headings.some(headsPivot)];
  // A grand total tells which rows count.
  const isBorneOut = hasPivotHeadings || proof > 0 || (several.length > 0 && rows.columns.length === 1);
  if (isWhole && isBorneOut && isTotalled(tops)) return "sure";
  if (several.length === 0) return undefined;
  const isProved = proof >= Math.max(isWhole ? 1.8 : 3.2, several.length / 2);
  const isPivot = hasPivotHeadings && !isTotalled(body);
  const isReal = ({ head, parts }: OutlineGroup): boolean =>
    isLikeRows(rows, head, parts) || saysBundle(rows.names[head] ?? "");
  if (2 * several.filter(isReal).length > several.length) return undefined;
  if (!isWhole) return isProved || (isPivot && (proof > 0 || several.length > 1)) ? "doubt" : undefined;
  // With one figure a row, a short list falls into sums by chance.
  const isLong = several.length > 1 && several.some(({ parts }) => parts.length > 2);
  if (groups.length > 1 && (isProved ? isPivot || isLong : isPivot && (proof > 0 || several.length > 1))) return "sure";
  const isMostlySums = rows.columns.length === 1 && isLong && 3 * several.length > 2 * groups.length;
  return isPivot || (groups.length > 1 && isProved) || isMostlySums ? "doubt" : undefined;
}

/** The subtotals among the `body`, over or under their rows. `totals` are the grand totals known by their labels. */
export function findSubtotals(
  rows: NamedRows,
  body: readonly number[],
  totals: readonly number[],
): Map<number, SummaryRow> {
  let best: { outline: SubtotalOutline; evidence: SummaryRow["evidence"]; score: number } | undefined;
  for (const order of [body, reversed(body)]) {
    for (const column of rows.columns.slice(0, MOST_COLUMNS_TRIED)) {
      for (const outline of outlinesOf(order, column)) {
        const score = proofOf(rows, outline);
        const evidence = evidenceFor(rows, outline, score, body, totals);
        if (!evidence) continue;
        if (!best || (evidence === best.evidence ? score > best.score : evidence === "sure"))
          best = { outline, evidence, score };
      }
    }
  }
  const found = new Map<number, SummaryRow>();
  if (!best) return found;
  for (const { head } of best.outline.groups) found.set(head, { kind: "total", evidence: best.evidence, agrees: true });
  for (const row of best.outline.strays) found.set(row, { kind: "total", evidence: "doubt", agrees: false });
  return found;
}
