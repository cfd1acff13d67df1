// The sheets that the form makes. They refer to the user's list, and hold no copy of it.
import { stringifyStructRef } from "@borgar/fx";
import { addressOf, type Area, block, referenceTo } from "../../workbook/area";
import { formula, quoted, type SheetDraft, STYLES } from "../../workbook/draft";
import { Page, TOP } from "../../workbook/page";
import type { TableInfo } from "../../workbook/workbook";
import { putPlan, putRules, type RuleCells } from "./rules-block";

export interface SourceList {
  /** From the row that the formula's range starts at. */
  readonly area: Area;
  readonly table?: TableInfo;
  readonly names: readonly string[];
  /** Where the cells are a grid: UNPIVOT's other arguments, and how many columns it will give. */
  readonly grid?: { readonly args: readonly string[]; readonly columns: number };
  /** True if a row with no figure is not on offer. */
  readonly skipsMissing?: boolean;
}

/** Rows that the list may gain, and still be styled in the result. */
export const ROOM_TO_GROW = 50;

/** The list, or some of its columns. A table goes by name, so that it takes in new rows. */
export function referenceFor({ area, table }: SourceList, from = 0, columns = area.columns): string {
  if (!table) return referenceTo({ ...area, column: area.column + from, columns });
  const first = area.column - table.area.column + from;
  return stringifyStructRef({
    table: table.name,
    sections: table.totalsRows > 0 ? ["headers", "data"] : ["all"],
    columns:
      columns === table.area.columns ? [] : [...new Set([first, first + columns - 1])].map((at) => table.columns[at]),
  });
}

export const placeOf = ({ area, table }: SourceList): string =>
  table ? `the table ${table.name}` : `the sheet ${area.sheet}`;

/** Beside the rules' header, so that it stays when a rule's row is deleted. Gives the reference to its spill. */
function putGridList(
  page: Page,
  column: number,
  list: SourceList,
  { args, columns }: NonNullable<SourceList["grid"]>,
): string {
  page.put(TOP - 1, column, [["The grid as a list. Make changes in the grid itself."]], STYLES.note);
  const cell = page.put(TOP, column, [
    [formula(`LFP.UNPIVOT(${[referenceFor(list), ...args.map(quoted)].join(",")})`)],
  ]);
  page.style(block(TOP, column, 1, columns), STYLES.heading);
  page.fit(column, list.names);
  return `${addressOf(cell, "$")}#`;
}

/** On a sheet of their own, the rules are safe from rows of the list that are sorted, filtered or deleted. */
export function planSheet(list: SourceList, rules: readonly RuleCells[]): SheetDraft {
  const note = `The ${list.grid ? "grid" : "list"} is in ${placeOf(list)}. Change a blue cell, or choose Edit rules in the pane, and the plan follows.`;
  const page = new Page("Plan", "The rules, and the best plan", note);
  const cells = putRules(page, TOP, rules);
  const columns = Math.max(cells.columns - 2, new Set(rules.flatMap(({ Total, Per }) => [Total, Per])).size);
  const place = block(TOP + cells.rows + 1, 0, list.names.length + ROOM_TO_GROW, columns);
  // The plan gains a column with each heading that a later rule totals.
  const source = list.grid
    ? putGridList(page, Math.max(cells.columns, list.grid.columns) + 2, list, list.grid)
    : referenceFor(list);
  putPlan(page, place, source, addressOf(cells, "$"), ...(list.skipsMissing ? [quoted("missing=skip")] : []));
  [78, 78, 110, 78, 78, 78, 90].forEach((points, at) => page.width(at + 1, points));
  page.fit(0, list.names);
  return page.draft();
}
