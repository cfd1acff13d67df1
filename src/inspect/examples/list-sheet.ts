// An example on one sheet: a list, its rules under it, and the plan beside both.
import { listOf } from "../../model/model";
import { addressOf, block } from "../../workbook/area";
import { type Entry, type SheetDraft, STYLES } from "../../workbook/draft";
import { Page, TOP } from "../../workbook/page";
import { putPlan, putRules, type RuleCells } from "../sheets/rules-block";
import { EDIT_NOTE } from "../sheets/table-sheet";

export interface ListSheet {
  readonly name: string;
  readonly title: string;
  readonly note: string;
  readonly list: readonly (readonly Entry[])[];
  /** The headings of the columns that hold percentages. */
  readonly percents?: readonly string[];
  readonly rules: readonly Partial<RuleCells>[];
}

export function listSheet({ name, title, note, list, percents = [], rules }: ListSheet): SheetDraft {
  const page = new Page(name, title, `${note} ${EDIT_NOTE}`);
  const cells = page.put(TOP, 0, list);
  page.heading(TOP, 0, cells.columns);
  for (const column of listOf(cells.columns - 1, (at) => at + 1)) {
    const format = percents.includes(String(list[0][column])) ? STYLES.percent : STYLES.grouped;
    page.style(block(TOP + 1, column, cells.rows - 1), STYLES.input, format);
  }
  const ruleCells = putRules(page, TOP + cells.rows + 2, rules, false);
  const totalled = list[0].filter((heading) => rules.some(({ Total, Per }) => heading === Total || heading === Per));
  const plan = ruleCells.columns + 1;
  putPlan(page, block(TOP, plan, 2 * cells.rows, totalled.length), addressOf(cells), addressOf(ruleCells));
  const widths = [68, 48, 48, 56, 56, 46, 58, 8, 68, ...listOf(cells.columns, () => 50)];
  widths.forEach((points, column) => page.width(column, points));
  return page.draft();
}
