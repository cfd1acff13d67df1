// What a history's figures look like, and what is wrong with them for the answers given in the form.
import { describeNonText, isBlank, quote } from "../../model/cells/cells";
import { labelOf } from "../../model/cells/labels";
import { type Area, block } from "../../workbook/area";
import type { Value } from "../../workbook/workbook";
import { median } from "../selection/median";
import { daysIn, leapsIn, orderOf } from "./dates";
import type { HistoryColumn, History } from "./history";

export type HistoryKind = "prices" | "returns" | "points";

export interface Remark {
  readonly text: string;
  readonly cell?: Area;
}

/** The periods from one place to another, both included. */
export type Stretch = readonly [number, number];

const numbersIn = ({ cells }: HistoryColumn): number[] => cells.filter((cell) => typeof cell === "number");

/** Prices are positive and stay near the one before. Returns of a quarter or more each period are in points. */
export function kindOf(funds: readonly HistoryColumn[]): HistoryKind {
  const series = funds.map(numbersIn);
  const moves = series.flatMap((values) => values.slice(1).map((value, at) => Math.abs(value / values[at] - 1) || 0));
  const all = series.flat();
  if (all.every((value) => value >= 0) && (median(moves) < 0.1 || median(all) > 20)) return "prices";
  return median(all.map(Math.abs)) > 0.25 || all.some((value) => value < -1) ? "points" : "returns";
}

/** No fund earns 100% or swings by 150% in a usual year. Figures that say so are likelier percentage points. */
export function areTooLarge(funds: readonly HistoryColumn[], periodsInYear: number): boolean {
  const yearly = funds.map(numbersIn).map((returns) => {
    const mean = returns.reduce((sum, each) => sum + each, 0) / returns.length;
    const variance = returns.reduce((sum, each) => sum + (each - mean) ** 2, 0) / returns.length;
    return Math.max(Math.abs(mean) * periodsInYear, Math.sqrt(variance * periodsInYear) / 1.5);
  });
  return median(yearly) > 1;
}

/** Columns that often stand beside the funds, and are not for sale. */
export const isAside = ({ name }: HistoryColumn): boolean =>
  labelOf(name)?.isPlain === true || /^(?:volume|portfolio(?: returns?)?|rf)$|\b(?:benchmark|risk.?free)\b/i.test(name);

const cellAt = ({ area }: History, { column }: HistoryColumn, period: number): Area => ({
  sheet: area.sheet,
  ...block(area.row + period, column),
});

/** From the first period in which every fund has a figure to the last. */
export function sharedStretch(funds: readonly HistoryColumn[]): Stretch {
  const filled = funds.map(({ cells }) => cells.map((cell) => typeof cell === "number"));
  return [
    Math.max(...filled.map((each) => each.indexOf(true))),
    Math.min(...filled.map((each) => each.lastIndexOf(true))),
  ];
}

function faultIn(cell: Value, kind: HistoryKind): string | undefined {
  if (isBlank(cell)) return "has a gap";
  if (typeof cell !== "number") return describeNonText(cell) ?? `holds the text ${quote(cell)}, not a number,`;
  if (kind === "prices") return cell > 0 ? undefined : `has a price of ${cell}`;
  return cell < (kind === "points" ? -100 : -1) ? "loses more than 100%" : undefined;
}

/** The first cell of each fund that cannot be used, with how many more there are. */
export function gapsIn(
  history: History,
  funds: readonly HistoryColumn[],
  kind: HistoryKind,
  [from, to]: Stretch,
): Remark[] {
  return funds.flatMap((fund) => {
    const faults = fund.cells.map((cell, period) => (period < from || period > to ? undefined : faultIn(cell, kind)));
    const [first, more] = [faults.findIndex(Boolean), faults.filter(Boolean).length - 1];
    if (first < 0) return [];
    const others = more > 0 ? `, and ${more} more ${more === 1 ? "row" : "rows"} cannot be used` : "";
    const text = `${fund.name} ${faults[first]} in row ${history.area.row + first + 1}${others}.`;
    return [{ text, cell: cellAt(history, fund, first) }];
  });
}

/** Numbers that each stand for one day, by which formulas can put the periods in order. */
export function sortingDates({ dates }: History): HistoryColumn | undefined {
  const isSortable =
    dates?.cells.every((cell) => typeof cell === "number") && new Set(dates.days).size === dates.days.length;
  return isSortable && !dates?.isCorrected ? dates : undefined;
}

/** What is wrong with the dates, and what is only odd. */
export function checkDates(history: History, kind: HistoryKind): { faults: Remark[]; doubts: Remark[] } {
  const { dates, labels, area } = history;
  const [faults, doubts]: Remark[][] = [[], []];
  if (!dates) return { faults, doubts };
  const { days } = dates;
  const remark = (period: number, text: (row: number) => string, column: HistoryColumn = dates): Remark => ({
    text: text(area.row + period + 1),
    cell: cellAt(history, column, period),
  });
  const seen = new Set<number>();
  const twice = days.findIndex((day) => seen.size === seen.add(day).size);
  // Years repeat beside a column of months.
  if (twice >= 0 && labels.length > 1 && new Set(days).size < days.length / 2) return { faults, doubts };
  if (twice >= 0) faults.push(remark(twice, (row) => `The date in row ${row} appears twice.`));
  else if (kind === "prices" && !sortingDates(history) && !orderOf(days))
    faults.push({ text: "The dates are text, and not in order. Sort the history by date." });

  // Each fund may have come with dates of its own.
  const isAlike = ({ cells }: HistoryColumn): boolean => String(cells[0]).length === String(dates.cells[0]).length;
  const isSame = ({ cells }: HistoryColumn): boolean => cells.every((cell, period) => cell === dates.cells[period]);
  for (const other of labels) {
    const own = !isAlike(other) || isSame(other) ? undefined : daysIn(other.cells);
    const at = own?.findIndex((day, period) => Math.abs(day - days[period]) > 3) ?? -1;
    if (at >= 0) faults.push(remark(at, (row) => `The columns of dates part ways in row ${row}.`, other));
  }
  const leaps = leapsIn(days);
  const more = leaps.length > 1 ? `, and in ${leaps.length - 1} more` : "";
  if (leaps.length > 0) {
    const effect = kind === "prices" ? " The change over such a gap counts as one period's return." : "";
    doubts.push(remark(leaps[0], (row) => `The dates skip some periods before the one in row ${row}${more}.${effect}`));
  }
  return { faults, doubts };
}
