// The rows at either end of a list that describe it: Max, Min or Count, and the demands that its rows are to meet.
//
// Max is also a person and Budget a hotel, so the figures must agree, or the row must stand apart from the others.
import { demandIn, labelOf, saysSlack, type Statistic, statisticOf } from "../cells/labels";
import { listOf } from "../model";
import { placesOf } from "../recall";
import { isClose, isLikeRows, type NamedRows, shareAbove, shareOf, type SummaryRow } from "./rows";

function judgeExtreme(rows: NamedRows, row: number, body: readonly number[], kind: Statistic): SummaryRow | undefined {
  const pick = kind === "highest" ? Math.max : Math.min;
  const extremeOf = (column: Float64Array): number => body.reduce((most, k) => pick(most, column[k]), column[body[0]]);
  const ties = (own: number, column: Float64Array): number =>
    own === extremeOf(column) ? body.filter((k) => column[k] === own).length : 0;
  if (shareOf(rows, row, (own, column) => ties(own, column) > 0) === 1) {
    const isTelling = rows.columns.filter((column) => column[row] !== 0).length > 1;
    return { kind, evidence: isTelling ? "sure" : "doubt", agrees: true };
  }
  // An edit leaves the other columns as they were. Many rows share the top mark of a rating, so that shows nothing.
  const isFine = (column: Float64Array): boolean => new Set(body.map((k) => column[k])).size > 0.7 * body.length;
  const share = shareOf(rows, row, (own, column) => ties(own, column) > 0 && isFine(column));
  // No edit makes the lowest figure of a column higher than all the others.
  const isOpposite = (own: number, column: Float64Array): boolean => body.every((k) => pick(own, column[k]) !== own);
  if (shareOf(rows, row, isOpposite) > 0) return undefined;
  return share >= 0.5 && row > body[0] && /^(?:max|min|highest|lowest)/i.test(rows.names[row]!)
    ? { kind, evidence: "doubt", agrees: false }
    : undefined;
}

function judgeStatistic(
  rows: NamedRows,
  row: number,
  body: readonly number[],
  isApart: boolean,
): SummaryRow | undefined {
  const kind = statisticOf(rows.names[row] ?? "", rows.headings);
  if (!kind || isLikeRows(rows, row, body)) return undefined;
  const isCount = (own: number, column: Float64Array): boolean =>
    own === body.length || own === body.filter((k) => column[k] !== 0).length;
  if (kind === "count" && shareOf(rows, row, isCount) === 1) return { kind, evidence: "sure", agrees: true };
  const found = kind === "highest" || kind === "lowest" ? judgeExtreme(rows, row, body, kind) : undefined;
  if (found) return isApart ? { ...found, evidence: "sure" } : found;
  const isRareName = /^(?:count|number of|st\w*[ .]*dev|varian)/i.test(rows.names[row]!);
  if (!isRareName) return isApart ? { kind, evidence: "doubt", agrees: false } : undefined;
  return { kind, evidence: isApart ? "sure" : "doubt", agrees: false };
}

/** How many of the row's figures are the limits that rules put on their columns. */
const limitsMet = ({ columns, limits = [] }: NamedRows, row: number): number =>
  limits.filter((each, k) => each.some((limit) => limit !== 0 && isClose(columns[k][row], limit))).length;

function judgeLimits(rows: NamedRows, row: number, body: readonly number[], isApart: boolean): SummaryRow | undefined {
  if (!rows.limits) return undefined;
  const [word, met] = [demandIn(rows.names[row] ?? ""), limitsMet(rows, row)];
  if ((!word && met < 2) || isLikeRows(rows, row, body)) return undefined;
  const filled = rows.columns.filter((column) => column[row] !== 0).length;
  const agrees = met > 0 && met === filled;
  const isLarge = shareAbove(rows, row, body, word === "plain" || met > 0 ? 1 : 2) > 0.5;
  const found = (evidence: SummaryRow["evidence"]): SummaryRow => ({ kind: "limits", evidence, agrees });
  const leavesGaps = filled < rows.columns.length;
  // A row with a figure in every column, the goal's too, may be a choice, however large it is.
  const isUnlikeChoice = leavesGaps ? met > 0 || isLarge : agrees || met > 1;
  if (word === "plain") return found(isUnlikeChoice || isApart ? "sure" : "doubt");
  if (!word) return isLarge && (agrees || isApart || met > 2) ? found("doubt") : undefined;
  if ((agrees && (met > 1 || leavesGaps)) || (met > 0 && isApart)) return found("sure");
  return met > 1 || (isLarge && (met > 0 || isApart || filled > 1)) ? found("doubt") : undefined;
}

const MOST_FOOTERS = 12;

/** Adds the footers to the summaries that are known. */
export function addFooters(rows: NamedRows, found: Map<number, SummaryRow>): void {
  const { names, headings } = rows;
  const isSure = (row: number): boolean => found.get(row)?.evidence === "sure";
  const maySumUp = (row: number): boolean => {
    const name = names[row] ?? "";
    const hasWord = (labelOf(name) ?? statisticOf(name, headings) ?? demandIn(name)) !== undefined;
    return hasWord || found.has(row) || limitsMet(rows, row) > 1;
  };
  let [first, end] = [0, names.length];
  while (end > Math.max(2, names.length - MOST_FOOTERS) && maySumUp(end - 1)) end--;
  while (first < Math.min(end - 2, MOST_FOOTERS) && maySumUp(first)) first++;
  const ends = [...listOf(first, (k) => k), ...listOf(names.length - end, (k) => end + k)];
  if (ends.every((row) => found.get(row)?.agrees)) return;
  const all = placesOf(names);
  // A real row with such a word, as Total rebuild, is part of what the footers describe.
  const mayBeFooter = (row: number): boolean =>
    statisticOf(names[row] ?? "", headings) !== undefined ||
    demandIn(names[row] ?? "") === "plain" ||
    limitsMet(rows, row) > 0;
  const suspects = new Set(ends.filter(mayBeFooter));
  const middle = all.slice(first, end);
  const endsList = (row: number): boolean =>
    isSure(row) && (found.get(row)!.kind !== "total" || shareAbove(rows, row, middle) > 0);
  let isApart = false;
  for (const row of ends) {
    // Under a gap or another footer, the list is over.
    if (row >= end) isApart ||= rows.gaps.has(row) || (row > end && endsList(row - 1));
    if (found.get(row)?.agrees || isSure(row) || rows.isNamed?.(row)) continue;
    const body = all.filter((k) => k !== row && !suspects.has(k) && !isSure(k));
    if (body.length < 2) continue;
    const described = rows.isDescribed?.(row);
    const standsApart = described === undefined ? isApart : !described;
    const verdicts = [judgeStatistic, judgeLimits].flatMap((judge) => judge(rows, row, body, standsApart) ?? []);
    const verdict = verdicts.find(({ evidence }) => evidence === "sure") ?? verdicts[0];
    if (verdict && described) {
      if (verdict.agrees) found.set(row, { ...verdict, evidence: "doubt" });
    } else if (verdict) found.set(row, verdict);
    else if (isApart && !described && saysSlack(names[row] ?? ""))
      found.set(row, { kind: "total", evidence: "doubt", agrees: false });
  }
}
