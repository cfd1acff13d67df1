// A model table with a column for each variable, and its report underneath.
import { listOf } from "../../model/model";
import { addressOf, block } from "../../workbook/area";
import { type Entry, formula, type SheetDraft, STYLES } from "../../workbook/draft";
import { Page, TOP } from "../../workbook/page";

export const ROLE_CHOICES = ["max", "min", "per", "<=", ">=", "=", "lower", "upper", "type"];
const TYPE_CHOICES = ["continuous", "integer", "binary"];
export const EDIT_NOTE = "Change a blue cell and the answer follows.";

const ITERATION_ROWS = 12;

export interface TableSheet {
  readonly name: string;
  readonly title: string;
  readonly note?: string;
  /** The table's corner, then the variables' names. */
  readonly header: readonly string[];
  /** A label, a cell for each variable, a role and perhaps a constant. */
  readonly lines: readonly (readonly Entry[])[];
  /** True where the figures are known to read well to a fixed number of decimals. */
  readonly isRounded?: boolean;
}

/** Enters a formula that spills the layout of LFP.SOLVE, and styles the cells it will fill. */
export function putReport(page: Page, row: number, column: number, call: string, variables: number): void {
  page.put(row, column, [[formula(call)]]);
  page.style(block(row + 2, column + 1, 9 + ITERATION_ROWS, variables + 3), STYLES.figure);
  page.style(block(row + 2, column, 1, 2), STYLES.answer);
  page.heading(row + 7, column, variables + 1);
  page.style(block(row + 8, column, 1, variables + 1), STYLES.answer);
  page.heading(row + 10, column, variables + 4);
  page.style(block(row + 10, column), STYLES.figure);
}

export function tableSheet({ name, title, note = EDIT_NOTE, header, lines, isRounded }: TableSheet): SheetDraft {
  const page = new Page(name, title, note);
  const variables = header.length - 1;
  const table = page.put(TOP, 0, [[...header, "Role", "Constant"], ...lines]);
  page.heading(TOP, 0, table.columns);
  page.style(block(TOP + 1, 1, lines.length, variables + 2), STYLES.input);
  page.dropDown(block(TOP + 1, variables + 1, lines.length), ROLE_CHOICES);
  const types = lines.findIndex((line) => line[variables + 1] === "type");
  if (types >= 0) page.dropDown(block(TOP + 1 + types, 1, 1, variables), TYPE_CHOICES);
  page.fit(0, [header[0], ...lines.map(([label]) => String(label))]);

  const report = TOP + table.rows + 1;
  putReport(page, report, 0, `LFP.REPORT(${addressOf(table)})`, variables);
  if (isRounded) {
    page.style(block(report + 2, 1, 4), STYLES.ratio);
    page.style(block(report + 3, 1, 2), STYLES.amount);
    page.style(block(report + 11, 1, ITERATION_ROWS, 3), STYLES.ratio);
    page.style(block(report + 8, 1, 1, variables), STYLES.amount);
    page.style(block(report + 11, 2, ITERATION_ROWS), STYLES.amount);
    page.style(block(report + 11, 4, ITERATION_ROWS, variables), STYLES.amount);
  }
  return page.draft();
}

export function emptyTableSheet(variables: number, limits: number): SheetDraft {
  const line = (label: string, cell: Entry, role: string): Entry[] => [label, ...listOf(variables, () => cell), role];
  return tableSheet({
    name: "Model",
    title: "My model",
    note: "Type what one unit of each choice adds to each row. Limits and fixed amounts go under Constant.",
    header: ["Choices", ...listOf(variables, (at) => `Choice ${at + 1}`)],
    lines: [
      line("Return", 0, "max"),
      line("Cost", 0, "per"),
      ...listOf(limits, (at) => line(`Limit ${at + 1}`, 0, "<=")),
      line("At least", 0, "lower"),
      line("At most", "none", "upper"),
      line("Kind", "continuous", "type"),
    ],
  });
}
