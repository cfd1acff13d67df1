import { nameOf } from "../../workbook/area";
import { type Entry, type SheetDraft, STYLES } from "../../workbook/draft";
import { Page, TOP } from "../../workbook/page";
import { type Result, shownPlan } from "../result/result";
import { goalOf } from "../result/words";

/** The answer with no formulas in it, which opens the same for a colleague without the add-in. It must have a plan. */
export function valuesSheet({ subject, report, sensitivity }: Result, when: Date): SheetDraft {
  const { names, relations } = subject.table.model;
  const plan = shownPlan(report)!;
  const stamp = when.toLocaleString("en-GB", { dateStyle: "medium", timeStyle: "short" });
  const page = new Page(
    "Result values",
    goalOf(subject.table.model),
    `Copied from ${nameOf(subject.area)} on ${stamp}. These values do not follow later changes.`,
  );
  const summary = page.put(TOP, 0, [
    ["Status", report.status],
    ["Message", report.message],
    ["Ratio", plan.ratio],
    [names.numerator, plan.numerator],
    [names.denominator, plan.denominator],
  ]);
  page.style({ ...summary, row: TOP + 2, rows: 1 }, STYLES.answer);

  const putList = (row: number, lines: Entry[][]): number => {
    const list = page.put(row, 0, lines);
    page.style({ ...list, column: 1, columns: list.columns - 1 }, STYLES.figure);
    page.heading(row, 0, list.columns);
    return row + list.rows + 1;
  };
  const next = putList(TOP + 6, [["Choice", "Amount"], ...names.variables.map((name, at) => [name, plan.x[at]])]);
  if (sensitivity?.constraints.length) {
    putList(next, [
      ["Constraint", "Used", "Relation", "Limit", "Binding"],
      ...sensitivity.constraints.map(({ name, used, limit, isBinding }, at) => [
        name,
        used ?? "n/a",
        relations[at],
        limit,
        isBinding ? "Yes" : "No",
      ]),
    ]);
  }
  page.fit(0, [...names.variables, ...names.constraints]);
  return page.draft();
}
