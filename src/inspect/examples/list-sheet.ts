// An example on one sheet: a list, its rules under it, and the plan beside both.
import { listOf } from "../../model/model";
import { addressOf, type Block, block } from "../../workbook/area";
import { type Entry, formula, quoted, type SheetDraft, STYLES } from "../../workbook/draft";
import { Page, TOP } from "../../workbook/page";
import { putPlan, putRules, type RuleCells } from "../sheets/rules-block";
import { EDIT_NOTE } from "../sheets/table-sheet";

export interface ListSheet {
  readonly name: string;
  readonly title: string;
  readonly note: string;
  readonly list: readonly (readonly Entry[])[];
  /** Where `list` is a grid, what LFP.UNPIVOT needs to make a list of it. */
  readonly grid?: Readonly<Record<"across" | "figure" | "except", string>>;
  /** The headings of the columns that hold percentages. */
  readonly percents?: readonly string[];
  readonly rules: readonly Partial<RuleCells>[];
}

/** Spills the grid as a list, and gives the reference to that. */
function putUnpivot(page: Page, column: number, cells: Block, grid: NonNullable<ListSheet["grid"]>): string {
  const args = [addressOf(cells), ...[grid.across, grid.figure, grid.except].map(quoted)];
  const spill = page.put(TOP, column, [[formula(`LFP.UNPIVOT(${args.join(",")})`)]]);
  page.style({ ...spill, columns: 4 + grid.except.split(";").length }, STYLES.heading);
  return `${addressOf(spill)}#`;
}

export function listSheet({ name, title, note, list, grid, percents = [], rules }: ListSheet): SheetDraft {
  const page = new Page(name, title, `${note} ${EDIT_NOTE}`);
  const cells = page.put(TOP, 0, list);
  page.heading(TOP, 0, cells.columns);
  for (const column of listOf(cells.columns - 1, (at) => at + 1)) {
    const format = percents.includes(String(list[0][column])) ? STYLES.percent : STYLES.grouped;
    page.style(block(TOP + 1, column, cells.rows - 1), STYLES.input, format);
  }
  const ruleCells = putRules(page, TOP + cells.rows + 2, rules, false);
  const headings = grid ? [grid.figure] : list[0];
  const totalled = headings.filter((heading) => rules.some(({ Total, Per }) => heading === Total || heading === Per));
  const plan = Math.max(ruleCells.columns, cells.columns) + 1;
  const source = grid ? putUnpivot(page, plan + totalled.length + 3, cells, grid) : addressOf(cells);
  putPlan(page, block(TOP, plan, 2 * cells.rows, totalled.length), source, addressOf(ruleCells));
  const ruleWidths = grid ? [76, 72, 48, 48, 52, 64, 56, 52] : [68, 48, 48, 56, 56, 46, 58];
  const widths = [...ruleWidths, 8, ...(grid ? [96, 72] : [68]), ...listOf(grid ? 2 : cells.columns, () => 50)];
  widths.forEach((points, column) => page.width(column, points));
  return page.draft();
}
