// Which rows are about the other rows: totals, subtotals, averages and footers.
//
// Adding up is not enough, and not adding up clears nothing. A row is sure only when its name, its place or the
// list's whole layout bears out its figures.
import {
  type Label,
  labelledAmong,
  labelOf,
  labelsOf,
  saysBundle,
  saysPart,
  saysSubtotal,
  speaksOfAll,
  wordsIn,
} from "../cells/labels";
import { findTotals, type Total } from "../cells/totals";
import { interned, memoized, placesOf } from "../recall";
import { addFooters } from "./footers";
import { findSubtotals } from "./outline";
import { isClose, isLikeRows, type NamedRows, shareAbove, shareOf, type SummaryRow, sumOf } from "./rows";
import { judgeStale } from "./stale-totals";

/** "Total North" is the total of a group even if its figures are out of date. "Total rebuild" names no group. */
function totalsGroup(rows: NamedRows, row: number): boolean {
  const name = rows.names[row]!;
  const words = name.split(/[\s:,()\u2013\u2014]+|\s-\s/).filter((word) => /[^-]/.test(word));
  const rest = words.filter((word) => !labelOf(word)?.isPlain);
  return rest.length < words.length && (saysSubtotal(name) || rows.isGroup?.(rest.join(" "), row) === true);
}

/** At one price per unit, as with sizes of a pack, all columns add up as soon as one does. */
const isOneSize = ({ columns: [first, ...others] }: NamedRows, { entry, parts }: Total): boolean =>
  others.every((column) => parts.every((part) => isClose(column[part] * first[entry], column[entry] * first[part])));

const partsAmong = memoized((names: NamedRows["names"]) => placesOf(names).filter((row) => saysPart(names[row] ?? "")));

class SummarySearch {
  readonly found = new Map<number, SummaryRow>();
  private readonly labels: readonly (Label | undefined)[];
  private readonly all: readonly number[];
  /** The rows with a word for a total or an average in their names. */
  private readonly labelled: readonly number[];

  constructor(private readonly rows: NamedRows) {
    this.labels = labelsOf(rows.names);
    this.all = placesOf(rows.names);
    this.labelled = labelledAmong(rows.names).filter((row) => this.labels[row]!.meaning !== "result");
  }

  private readonly isSure = (row: number): boolean => this.found.get(row)?.evidence === "sure";

  private body(): readonly number[] {
    return this.without([...this.found.keys()].filter(this.isSure));
  }

  private without(rows: readonly number[]): readonly number[] {
    if (rows.length === 0) return this.all;
    const isOut = new Uint8Array(this.all.length);
    for (const row of rows) isOut[row] = 1;
    return this.all.filter((row) => !isOut[row]);
  }

  private add(row: number, summary: SummaryRow | undefined): void {
    if (!summary || this.rows.isNamed?.(row)) return;
    const known = this.found.get(row);
    const rank = ({ evidence }: SummaryRow): number => ["slight", "doubt", "sure"].indexOf(evidence);
    if (!known || rank(summary) > rank(known)) this.found.set(row, summary);
    else if (summary.agrees && summary.kind === known.kind) this.found.set(row, { ...known, agrees: true });
  }

  byLabel(): void {
    for (const row of this.labelled) {
      const { meaning, isPlain } = this.labels[row]!;
      if (isPlain || totalsGroup(this.rows, row))
        this.add(row, { kind: meaning === "average" ? meaning : "total", evidence: "sure", agrees: false });
    }
  }

  /** A row that is named after a group and is in none may be its subtotal, even if it does not add up. */
  byGroup(): void {
    const { rows } = this;
    for (const row of rows.ungrouped ?? []) {
      if (this.isSure(row) || !rows.isGroup?.(rows.names[row] ?? "", row)) continue;
      // It may also be what the others belong to, such as a project that they need.
      const isTotal = [this.runFrom(row, -1), this.runFrom(row, 1)].some(
        (run) => run.length > 1 && shareAbove(rows, row, run.slice(0, 2)) >= 0.5,
      );
      if (isTotal) this.add(row, { kind: "total", evidence: "doubt", agrees: false });
    }
  }

  /** What stands under the grand total, such as "Last year", or is a part of another row, may only be for comparison. */
  byPlace(): void {
    const { rows, labels, found } = this;
    const remark: SummaryRow = { kind: "remark", evidence: "doubt", agrees: false };
    if (!rows.mayHoldBundles) return;
    for (const row of partsAmong(rows.names)) this.add(row, remark);
    const totals = this.labelled.filter((row) => this.isSure(row) && found.get(row)!.kind === "total");
    const grand = totals.filter((row) => labels[row]!.isPlain && !saysSubtotal(rows.names[row]!)).at(-1);
    if (grand === undefined || grand !== totals.at(-1) || 2 * grand < this.all.length - 1) return;
    // A total on top of each group is no grand total.
    if (totals[0] === 0) return;
    const body = this.body();
    const over = body.filter((row) => row < grand);
    // Nor does one end the list if it counts the rows under it too, as after a sort.
    const isOfOver = (own: number, column: Float64Array): boolean =>
      Math.abs(own - sumOf(column, over)) < Math.abs(own - sumOf(column, body));
    if (shareOf(rows, grand, isOfOver) <= 0.5) return;
    for (const row of this.all.slice(grand + 1))
      if (!rows.isDescribed?.(row) && !isLikeRows(rows, row, over)) this.add(row, remark);
  }

  byOutline(): void {
    const { rows, labels } = this;
    const body = this.body();
    const isGrand = (row: number): boolean =>
      (labels[row]?.meaning === "total" || rows.names[row] === undefined) &&
      shareAbove(rows, row, body.slice(1, -1)) > 0.5;
    const grand = [body[0], body[body.length - 1]].filter(isGrand);
    const totals = [...this.found].flatMap(([row, { kind }]) => (kind === "total" && this.isSure(row) ? [row] : []));
    const inner = grand.length > 0 ? body.filter((row) => !grand.includes(row)) : body;
    for (const [row, summary] of findSubtotals(rows, inner, [...totals, ...grand])) this.add(row, summary);
  }

  /** `widths` are how many of the columns to add up, at each try. */
  bySums(widths: readonly number[], marks: NamedRows["names"]): void {
    const { rows, labels } = this;
    // Labelled totals stay in, as they show where each run of rows ends.
    const kept = this.without([...this.found.keys()].filter((row) => !labels[row] && this.isSure(row)));
    const inList = (places: readonly number[]): number[] => places.map((k) => kept[k]);
    const columns =
      kept === this.all ? rows.columns : rows.columns.map((all) => Float64Array.from(kept, (k) => all[k]));
    for (const measures of widths) {
      const totals = findTotals({
        names: kept.length === marks.length ? marks : interned(kept.map((row) => marks[row])),
        measures,
        figure: (k, measure) => columns[measure][k],
        leading: columns.slice(0, Math.min(2, measures)),
        gaps: kept === this.all ? rows.gaps : new Set(placesOf(kept).filter((k) => rows.gaps.has(kept[k]))),
        expectsTotals: rows.mayHoldBundles,
        isReal: (k, parts) =>
          rows.isNamed?.(kept[k]) === true ||
          (marks[kept[k]] === rows.names[kept[k]] && isLikeRows(rows, kept[k], inList(parts))),
      }).map((total) => ({ ...total, entry: kept[total.entry], parts: inList(total.parts) }));
      for (const total of totals) {
        const evidence = this.weigh(total, totals);
        if (evidence !== "slight" || (measures === widths[0] && (total.isSure || total.mark === "label")))
          this.add(total.entry, { kind: total.kind, evidence, agrees: true });
      }
    }
  }

  private weigh(total: Total, totals: readonly Total[]): SummaryRow["evidence"] {
    const { rows } = this;
    const { entry, mark, isSure, needsNoMark, parts } = total;
    if (mark === "no name" || (mark === "label" && isSure)) return "sure";
    // However round the figures, no branch is by chance as large as four others together in every column.
    if (!rows.mayHoldBundles) return isSure || mark === "label" || parts.length > 3 ? "sure" : "slight";
    const [name, described] = [rows.names[entry] ?? "", rows.isDescribed?.(entry)];
    if (saysBundle(name)) return "slight";
    if (rows.isGroup?.(name, entry) || (described === false && isSure)) return "sure";
    if (parts.length < 3) return "slight";
    const others = new Set([...this.found.keys(), ...totals.map((each) => each.entry)]);
    const isOfAll = parts.length + others.size >= rows.names.length;
    const isBeyondChance = needsNoMark || (parts.length > 3 && isSure);
    const standsOut = speaksOfAll(name, rows.headings) || rows.gaps.has(entry) || isBeyondChance;
    const breaksSeries = isSure && isLikeRows(rows, parts[0], parts.slice(1)) && !/complete|full/i.test(name);
    if (((isOfAll && standsOut) || breaksSeries) && !described && !isOneSize(rows, total)) return "sure";
    return isSure ? "doubt" : "slight";
  }

  /** The open rows next to this one, as far as a total or a gap. */
  private runFrom(row: number, step: 1 | -1): number[] {
    const run: number[] = [];
    for (let at = row + step; at >= 0 && at < this.all.length && !this.isSure(at); at += step) {
      if (run.length > 0 && (this.rows.gaps.has(step > 0 ? at : at + 1) || this.isTotalLike(at, row))) break;
      run.push(at);
    }
    return run;
  }

  /** "East total" ends the run of "West total", even if both are out of date. */
  private isTotalLike(other: number, row: number): boolean {
    const [a, b] = [this.labels[other], this.labels[row]];
    return a !== undefined && a.meaning === b?.meaning && a.isHint === b.isHint;
  }

  byStaleness(): void {
    const { rows, labels } = this;
    const body = this.body();
    const ends = [body[body.length - 1], body[0]];
    const inner = body.slice(1, -1);
    const suspects = new Set([...ends, ...this.labelled.slice(-MOST_SUSPECTS)]);
    for (const row of suspects) {
      if (row === undefined || this.isSure(row)) continue;
      // Most lists end in a row that is smaller than another in every column.
      if (!labels[row] && shareAbove(rows, row, inner) === 0) continue;
      const others = [...this.found].flatMap(([k, { evidence }]) => (evidence === "slight" ? [] : [k]));
      // Sorting moves a total anywhere, so a labelled one is also held against the whole list.
      const runs = [
        this.without([row, ...others]),
        ...(labels[row] ? [this.runFrom(row, -1), this.runFrom(row, 1)] : []),
      ];
      for (const parts of runs) {
        const summary = judgeStale(rows, row, labels[row], parts);
        if (parts === runs[0] || !summary || this.endsRun(row, parts, summary)) this.add(row, summary);
      }
    }
  }

  /** Any row is near the sum of some run. A subtotal also has others of its kind, or a figure that still adds up. */
  private endsRun(row: number, parts: readonly number[], { evidence }: SummaryRow): boolean {
    const { rows } = this;
    return (
      evidence === "sure" ||
      rows.isDescribed?.(row) === false ||
      this.labelled.some((other) => other !== row && !this.labels[other]!.isPlain && this.isTotalLike(other, row)) ||
      (parts.length > 2 && shareOf(rows, row, (own, column) => isClose(own, sumOf(column, parts))) > 0)
    );
  }

  /** Total is also an oil company and Average a grade. Amid the rows, and with figures like theirs, they may be real. */
  doubtNamesakes(): void {
    const { rows, found } = this;
    if (this.labelled.every((row) => found.get(row)?.agrees !== false)) return;
    const body = this.body();
    const namesakes = this.labelled.filter(
      (row) => this.labels[row]!.isPlain && wordsIn(rows.names[row]!).length === 1,
    );
    for (const row of namesakes) {
      const summary = found.get(row);
      if (!summary || summary.agrees || saysSubtotal(rows.names[row]!)) continue;
      const isAmid = row > body[0] && row < body[body.length - 1] && !rows.gaps.has(row + 1);
      const isAlone = !namesakes.some((other) => other !== row && rows.names[other] === rows.names[row]);
      const above = this.runFrom(row, -1);
      const isOrdinary =
        summary.kind === "total"
          ? shareAbove(rows, row, above.length > 0 ? above : body) < 1 && shareAbove(rows, row, body) <= 0.5
          : true;
      const hasFigures = shareOf(rows, row, () => true) > 0;
      if (hasFigures && isOrdinary && isAlone && (rows.isDescribed?.(row) ?? isAmid))
        found.set(row, { ...summary, evidence: "doubt" });
    }
  }
}

/** Each is held against the whole list, and a list with more of them than this has them in its names. */
const MOST_SUSPECTS = 30;

/**
 * `widths` are how many of the columns to add up, at each try. `marks` are the names, or a label from the next column,
 * which counts only if the figures add up.
 */
export function findSummaries(
  rows: NamedRows,
  widths = [rows.columns.length],
  marks = rows.names,
): Map<number, SummaryRow> {
  const search = new SummarySearch(rows);
  search.byLabel();
  search.byOutline();
  search.bySums(widths, marks);
  addFooters(rows, search.found);
  search.byStaleness();
  search.doubtNamesakes();
  search.byGroup();
  search.byPlace();
  return search.found;
}
