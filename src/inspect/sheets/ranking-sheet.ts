// The sheet that ranks a list. It finds the list's columns by their headings, and takes in rows added under it.
import type { Cell } from "../../model/cells/cells";
import { addressOf, block, referenceTo } from "../../workbook/area";
import { formula, type SheetDraft, STYLES } from "../../workbook/draft";
import { Page, TOP } from "../../workbook/page";
import { type Found, putLookup } from "./by-heading";
import { placeOf, referenceFor, ROOM_TO_GROW, type SourceList } from "./plan-sheet";

export interface RankedList extends SourceList {
  readonly headings: readonly Cell[];
  /** True if the row under it is empty. Otherwise the user has left that row out, and the ranking stops short of it. */
  readonly isOpenEnded: boolean;
}

export interface RankingColumns {
  /** Places in the list's range, from left to right. */
  readonly inputs: readonly number[];
  readonly outputs: readonly number[];
  readonly names: number;
}

/** How far under a plain range new rows are looked for. */
const ROWS_WATCHED = 500;

export const RANKING_NOTE =
  "100% means no mix of other rows does better. Peers are the ones to learn from; targets would match them.";

/** A unit has at most as many peers as measures, each written as "Harbour (0.4321), ". */
function peersWidth(names: readonly string[], measures: number): number {
  const longest = names.map(({ length }) => length + 11).sort((a, b) => b - a);
  return Math.min(900, Math.max(120, 5 * longest.slice(0, measures).reduce((sum, each) => sum + each, 0)));
}

/** Styles the cells that LFP.DEA fills from this row. */
export function styleRanking(page: Page, row: number, units: number, names: readonly string[], measures: number): void {
  page.style(block(row, 0, 1, 4 + measures), STYLES.heading);
  page.style(block(row + 1, 1, units), STYLES.percent, { bold: true });
  page.style(block(row, 1, units + 1, 2), STYLES.figure);
  // The space after each rank keeps it clear of the peers, which read from the left.
  page.style(block(row, 2, units + 1), { numberFormat: "0_W;-0_W;0_W;@_W" });
  page.style(block(row, 4, units + 1, measures), STYLES.figure);
  page.style(block(row + 1, 4, units, measures), STYLES.amount);
  const widths = [60, 48, peersWidth(names, measures), ...Array<number>(measures).fill(112)];
  widths.forEach((points, at) => page.width(at + 1, points));
}

export function rankingSheet(
  list: RankedList,
  { inputs, outputs, names }: RankingColumns,
  options: string,
): SheetDraft {
  const page = new Page("Ranking", `How efficient is each row of ${placeOf(list)}?`, RANKING_NOTE);
  const { area, headings } = list;
  const measures = inputs.length + outputs.length;
  const left = 5 + measures;
  const own = referenceFor(list);
  const grows = list.isOpenEnded && !list.table;
  const cells = grows ? referenceTo({ ...area, rows: area.rows + ROWS_WATCHED }) : own;
  const headed = { cells, headings: { cells: `INDEX(${own},1,0)`, values: headings } };

  page.put(TOP, left, [["From the list"], ["Heading"], ["Column"], ["Rows"]]);
  page.put(TOP, left + 1, [["Names", ...inputs.map(() => "Input"), ...outputs.map(() => "Output")]]);
  page.heading(TOP, left, 2 + measures);
  const found = [names, ...inputs, ...outputs].map((index, at) => {
    const name = `Column ${index + 1}`;
    return putLookup(page, TOP + 1, left + 1 + at, headed, { name, index, cells: referenceFor(list, index, 1) });
  });
  const columnOf = ({ place }: Found): string => `INDEX(${cells},0,${place})`;
  const rowNumbers = `SEQUENCE(ROWS(${cells}))`;

  // The list ends at the first row under it that has none of the figures.
  const areEmpty = found.slice(1).map((each) => `IF(ISNUMBER(${each.place}),${columnOf(each)}="",1)`);
  const count = grows ? `MATCH(1,(${rowNumbers}>ROWS(${own}))*${areEmpty.join("*")},0)-1` : `ROWS(${own})`;
  const rows = addressOf(page.put(TOP + 3, left + 1, [[formula(count)]], STYLES.figure), "$");

  /** A plain reference would turn an empty cell into 0. A column that is not found says so in every row. */
  function figuresOf(each: Found): string {
    const column = `FILTER(IF(${columnOf(each)}="","",${columnOf(each)}),${rowNumbers}<=${rows})`;
    return `IF(ISNUMBER(${each.place}),${column},IF(SEQUENCE(${rows})=1,${each.heading},${each.place}))`;
  }

  /** DEA takes one range for each side. */
  function gathered(from: number, size: number): string {
    const columns = found.slice(from, from + size).map(figuresOf);
    const joined = size === 1 ? columns[0] : `CHOOSE({${columns.map((_, at) => at + 1)}},${columns})`;
    return `${addressOf(page.put(TOP + 4, left + 1 + from, [[formula(joined)]]), "$")}#`;
  }

  const args = [gathered(1, inputs.length), gathered(1 + inputs.length, outputs.length), gathered(0, 1)];
  page.style(block(TOP + 4, left + 1, area.rows + ROOM_TO_GROW, 1 + measures), STYLES.note, STYLES.figure);
  page.put(TOP, 0, [[formula(`LFP.DEA(${args}${options && `,"${options}"`})`)]]);
  styleRanking(page, TOP, area.rows + ROOM_TO_GROW, list.names, measures);
  page.fit(0, list.names);
  page.fit(left + 1, list.names);
  return page.draft();
}
