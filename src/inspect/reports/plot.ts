// The cells that a native chart plots. They stand between it and the spill because Excel draws text, such as the
// n/a of an infeasible point, as 0, and leaves out only #N/A.
import type { Position } from "../../model/formula-error";
import { addressOf, block } from "../../workbook/area";
import { type ChartDraft, type Entry, formula, STYLES } from "../../workbook/draft";
import { type Page, TOP } from "../../workbook/page";

/** The rows kept free for a chart, with a gap under it. */
export const CHART_ROWS = 17;

export interface Plot extends Omit<ChartDraft, "data" | "place"> {
  /** Places within the spill. A point is marked if its note holds the mark's name. */
  readonly points: readonly { readonly x: Position; readonly y: Position; readonly note?: Position }[];
}

export function putChart(page: Page, { points, ...chart }: Plot, at: Position, spill: Position): ChartDraft {
  const cell = ({ row, column }: Position): string => addressOf(block(spill.row + row, spill.column + column));
  const only = (test: string, place: Position): Entry => formula(`IF(${test},${cell(place)},NA())`);
  const number = (place: Position): Entry => only(`ISNUMBER(${cell(place)})`, place);
  const rows = points.map(({ x, y, note }) => [
    chart.kind === "line" ? number(x) : formula(`${cell(x)}&""`),
    number(y),
    ...(note ? [only(`ISNUMBER(SEARCH("${chart.markName}",${cell(note)}))`, y)] : []),
  ]);
  const headings = [chart.xTitle, chart.yTitle, ...(chart.markName ? [chart.markName] : [])];
  page.put(at.row - 1, at.column, [["For the chart; it skips #N/A."]], STYLES.note);
  const data = page.put(at.row, at.column, [headings, ...rows], STYLES.note, STYLES.figure);
  page.width(at.column + 3, 12);
  return { ...chart, data, place: block(TOP, 0, CHART_ROWS - 2, at.column + 7) };
}
