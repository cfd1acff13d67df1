// A model table with a row for each variable, as lists of projects are kept, and the plan beside it.
import type { VariableType } from "../../model/model";
import { addressOf, block } from "../../workbook/area";
import { type Entry, formula, isFormula, type SheetDraft, STYLES } from "../../workbook/draft";
import { Page, TOP } from "../../workbook/page";
import { ROLE_CHOICES, TYPE_CHOICES } from "./table-sheet";

/** The row of the table's headings, under the ratio and the status. */
export const LIST_TOP = TOP + 3;

export interface ListColumn {
  readonly label: string;
  readonly cells: readonly Entry[];
  readonly role: string;
  readonly constant?: number;
}

export interface ListSheet {
  readonly name: string;
  readonly title: string;
  readonly note: string;
  readonly corner: string;
  readonly names: readonly Entry[];
  readonly columns: readonly ListColumn[];
  readonly type: VariableType;
}

export function listSheet({ name, title, note, corner, names, columns: given, type }: ListSheet): SheetDraft {
  const page = new Page(name, title, note);
  const columns: ListColumn[] = [...given, { label: "Kind", cells: names.map(() => type), role: "type" }];
  const top = LIST_TOP;
  const table = page.put(top, 0, [
    [corner, ...columns.map(({ label }) => label)],
    ...names.map((each, at) => [each, ...columns.map(({ cells }) => cells[at])]),
    ["Role", ...columns.map(({ role }) => role)],
    ["Constant", ...columns.map(({ constant }) => constant ?? null)],
  ]);
  const roles = top + 1 + names.length;
  page.heading(top, 0, table.columns);
  columns.forEach(({ cells }, at) =>
    page.style(block(top + 1, at + 1, names.length), isFormula(cells[0]) ? STYLES.figure : STYLES.input),
  );
  // The first column of figures also holds the ratio and the status.
  columns.slice(1).forEach(({ label }, at) => page.width(at + 2, Math.min(120, Math.max(68, 6.5 * label.length))));
  page.style(block(roles, 0, 2), STYLES.heading);
  page.style(block(roles, 1, 2, columns.length), STYLES.input, { bold: true });
  page.dropDown(block(roles, 1, 1, columns.length), ROLE_CHOICES);
  page.dropDown(block(top + 1, columns.length, names.length), TYPE_CHOICES);

  const call = (lfp: string): Entry => formula(`LFP.${lfp}(${addressOf(table)})`);
  page.put(TOP, 0, [["Best ratio", call("RATIO")]], STYLES.answer);
  page.put(TOP + 1, 0, [["Status", call("STATUS")]]);

  const plan = table.columns + 1;
  page.width(plan - 1, 12);
  page.put(top, plan, [[type === "binary" ? "Pick (1 = yes)" : "Amount"]], STYLES.heading, STYLES.figure);
  page.put(top + 1, plan, [[call("SOLUTION")]]);
  page.style(block(top + 1, plan, names.length), STYLES.answer);
  return page.draft();
}
