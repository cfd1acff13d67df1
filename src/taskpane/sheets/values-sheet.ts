import { nameOf } from "../../workbook/area";
import { type Entry, type SheetDraft, STYLES } from "../../workbook/draft";
import { Page, TOP } from "../../workbook/page";
import type { Result } from "../result/read-result";
import { goalOf } from "../result/words";

/** The answer with no formulas in it, which opens the same for a colleague without the add-in. */
export function valuesSheet({ subject, report, sensitivity }: Result, when: Date): SheetDraft {
  const { names, relations } = subject.table.model;
  const stamp = when.toLocaleString("en-GB", { dateStyle: "medium", timeStyle: "short" });
  const page = new Page(
    "Result values",
    goalOf(subject.table.model),
    `Copied from ${nameOf(subject.area)} on ${stamp}. These values do not follow later changes.`,
  );
  const summary = page.put(TOP, 0, [
    ["Status", report.status],
    ["Message", report.message],
    ["Ratio", report.ratio],
    [names.numerator, report.numerator],
    [names.denominator, report.denominator],
  ]);
  page.style({ ...summary, row: TOP + 2, rows: 1 }, STYLES.answer);

  const putList = (row: number, lines: Entry[][]): number => {
    const list = page.put(row, 0, lines);
    page.style({ ...list, column: 1, columns: list.columns - 1 }, STYLES.figure);
    page.heading(row, 0, list.columns);
    return row + list.rows + 1;
  };
  const next = putList(TOP + 6, [["Choice", "Amount"], ...names.variables.map((name, at) => [name, report.plan[at]])]);
  if (sensitivity?.limits.length) {
    putList(next, [
      ["Constraint", "Used", "Relation", "Limit", "Binding"],
      ...sensitivity.limits.map(({ name, used, limit, isBinding }, at) => [
        name,
        used,
        relations[at],
        limit,
        isBinding ? "Yes" : "No",
      ]),
    ]);
  }
  page.fit(0, [...names.variables, ...names.constraints]);
  return page.draft();
}
