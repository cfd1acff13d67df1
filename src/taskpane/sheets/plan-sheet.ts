// The sheets that the form makes. They refer to the user's list, and hold no copy of it.
import { stringifyStructRef } from "@borgar/fx";
import { addressOf, type Area, block, referenceTo } from "../../workbook/area";
import { formula, type SheetDraft, STYLES } from "../../workbook/draft";
import { Page, TOP } from "../../workbook/page";
import type { TableInfo } from "../../workbook/workbook";
import { putPlan, putRules, type RuleCells } from "./rules-block";

export interface SourceList {
  /** From the row that the formula's range starts at. */
  readonly area: Area;
  readonly table?: TableInfo;
  readonly names: readonly string[];
}

/** Rows that the list may gain, and still be styled in the result. */
const ROOM_TO_GROW = 50;

/** The list, or some of its columns. A table goes by name, so that it takes in new rows. */
function referenceFor({ area, table }: SourceList, from = 0, columns = area.columns): string {
  if (!table) return referenceTo({ ...area, column: area.column + from, columns });
  const first = area.column - table.area.column + from;
  return stringifyStructRef({
    table: table.name,
    sections: table.totalsRows > 0 ? ["headers", "data"] : ["all"],
    columns:
      columns === table.area.columns ? [] : [...new Set([first, first + columns - 1])].map((at) => table.columns[at]),
  });
}

const placeOf = ({ area, table }: SourceList): string =>
  table ? `the table ${table.name}` : `the sheet ${area.sheet}`;

/** On a sheet of their own, the rules are safe from rows of the list that are sorted, filtered or deleted. */
export function planSheet(list: SourceList, rules: readonly RuleCells[]): SheetDraft {
  const note = `The list is in ${placeOf(list)}. Change a blue cell, or choose Edit rules in the pane, and the plan follows.`;
  const page = new Page("Plan", "The rules, and the best plan", note);
  const cells = putRules(page, TOP, rules);
  const columns = Math.max(cells.columns - 2, new Set(rules.flatMap(({ Total, Per }) => [Total, Per])).size);
  const place = block(TOP + cells.rows + 1, 0, list.names.length + ROOM_TO_GROW, columns);
  putPlan(page, place, referenceFor(list), addressOf(cells, "$"));
  [78, 78, 110, 78, 78, 78, 90].forEach((points, at) => page.width(at + 1, points));
  page.fit(0, list.names);
  return page.draft();
}

export interface RankingColumns {
  /** Places in the list's range, from left to right. */
  readonly inputs: readonly number[];
  readonly outputs: readonly number[];
  readonly names: number;
}

/** Styles the cells that LFP.DEA fills from this row. */
export function styleRanking(page: Page, row: number, units: number, measures: number): void {
  page.heading(row, 0, 4 + measures);
  page.style(block(row + 1, 1, units), STYLES.percent, { bold: true });
  page.style(block(row + 1, 1, units, 3 + measures), STYLES.figure);
  page.style(block(row + 1, 4, units, measures), STYLES.amount);
  [60, 68, 250, ...Array<number>(measures).fill(112)].forEach((points, at) => page.width(at + 1, points));
}

export const RANKING_NOTE =
  "100% means no mix of other rows does better. Peers are the ones to learn from; targets would match them.";

export function rankingSheet(
  list: SourceList,
  { inputs, outputs, names }: RankingColumns,
  options: string,
): SheetDraft {
  const page = new Page("Ranking", `How efficient is each row of ${placeOf(list)}?`, RANKING_NOTE);
  const measures = inputs.length + outputs.length;
  let free = 5 + measures;

  /** DEA takes one range for each side, so columns that stand apart are brought together beside the ranking. */
  function rangeOf(places: readonly number[], title: string): string {
    const [first, last] = [places[0], places[places.length - 1]];
    if (last - first + 1 === places.length) return referenceFor(list, first, places.length);
    // A plain reference would turn an empty cell into 0.
    const columns = places.map((at) => referenceFor(list, at, 1)).map((cells) => `IF(${cells}="","",${cells})`);
    page.put(TOP - 1, free, [[title]], STYLES.note);
    const cell = page.put(TOP, free, [[formula(`CHOOSE({${places.map((_, at) => at + 1)}},${columns})`)]]);
    page.style(block(TOP, free, list.area.rows + ROOM_TO_GROW, places.length), STYLES.note, STYLES.figure);
    free += places.length + 1;
    return `${addressOf(cell, "$")}#`;
  }

  const args = [rangeOf(inputs, "Inputs"), rangeOf(outputs, "Outputs"), referenceFor(list, names, 1)];
  page.put(TOP, 0, [[formula(`LFP.DEA(${args}${options && `,"${options}"`})`)]]);
  styleRanking(page, TOP, list.area.rows + ROOM_TO_GROW, measures);
  page.fit(0, list.names);
  return page.draft();
}
