// Makes the change that spends more of a budget, and says what it was.
import { unwrap } from "../../../model/cells/cells";
import { listOf } from "../../../model/model";
import { addressOf, cellOf } from "../../../workbook/area";
import { type Entry, formula } from "../../../workbook/draft";
import type { Workbook } from "../../../workbook/workbook";
import { writeAmount } from "../../rules/amounts";
import { type FormRule, formRule } from "../../rules/form-rule";
import { openRules } from "../../rules/open-list";
import { rulesInForm, saveRules } from "../../rules/sheet-rules";
import type { ListSubject } from "../../selection/list-subject";
import type { ModelSubject, Solvable } from "../../selection/subject";
import type { Services } from "../../services";
import type { MoneyBeside } from "./money";
import type { WayOut } from "./spend-more";

type Sources = Pick<Services, "workbook" | "store" | "solve">;

const FLOOR_NAME = "Spend at least";

/** Saves the change as the form would. */
async function changeRules(
  sources: Sources,
  { listArea, grid, rulesArea, missing }: ListSubject,
  { floor, budget, gain }: MoneyBeside,
  way: WayOut,
): Promise<string> {
  const { list, sheetRules } = await openRules(sources, {
    list: (listArea ?? grid?.area)!,
    rules: rulesArea!,
    missing,
  });
  const rules = rulesInForm(sheetRules!, list).filter(({ row }) => row !== undefined);
  const save = (changed: FormRule[]): Promise<void> => saveRules(sources.workbook, sheetRules!, changed, list);
  if (way === "floor") {
    const { Total } = budget.listLimit!.rule.text;
    const Name = sheetRules!.rules.some(({ text }) => text.Name) ? FLOOR_NAME : "";
    await save([
      ...rules,
      formRule("limit", { Name, Total, Is: ">=", Value: writeAmount(floor!.value, list.decimal) }),
    ]);
    return `Added a rule: ${Total} is at least ${floor!.text}. Change it with Edit rules.`;
  }
  const asTotal = (rule: FormRule): FormRule => ({
    ...rule,
    Is: "max",
    Total: rule.Is === "max" ? rule.Total : rule.Per,
    Per: "",
  });
  await save(rules.map((rule) => (rule.shape === "goal" ? asTotal(rule) : rule)));
  return `The goal is now the highest ${gain}. Change it back with Edit rules.`;
}

/** The new line goes above the budget's, so that the table's range grows, and follows that line's figures. */
async function addFloorLine(
  workbook: Workbook,
  { table, area }: ModelSubject,
  { floor, budget }: MoneyBeside,
): Promise<string> {
  const { layout, constraintLines } = table;
  const { line, label } = constraintLines[budget.index!];
  const { roleField, constantField, span } = layout;
  const row = { ...area, row: area.row + line, rows: 1 };
  const [now] = (await workbook.read(row)).values;
  if (now.some((cell, field) => (cell || "") !== (unwrap(layout.cell(line, field)) || "")))
    throw new Error("The table has just changed. Try again.");
  if (await workbook.isSpilled(cellOf(row, { row: 0, column: roleField })))
    throw new Error("This table is the result of a formula. Add the limit where it comes from.");
  const labelField = Math.max(
    0,
    now.slice(0, span[0]).findIndex((cell) => String(cell).trim() === label),
  );
  const entries: (readonly [number, Entry])[] = [
    [labelField, FLOOR_NAME],
    ...listOf(roleField, (field) => field)
      .filter(
        (field) => field > labelField && (layout.variableFields.includes(field) || typeof now[field] === "number"),
      )
      .map((column) => [column, formula(addressOf(cellOf(area, { row: line + 1, column })))] as const),
    [roleField, ">="],
    [constantField, floor!.value],
  ];
  await workbook.insertRows(row);
  await workbook.writeCells(
    area.sheet,
    entries.map(([field, entry]) => ({ row: row.row, column: area.column + field, entry })),
  );
  return `Added the line “${FLOOR_NAME}” in row ${row.row + 1}. Change its constant, or delete the row.`;
}

/** `way` is one of those offered. */
export const takeWayOut = (sources: Sources, subject: Solvable, money: MoneyBeside, way: WayOut): Promise<string> =>
  subject.kind === "list" ? changeRules(sources, subject, money, way) : addFloorLine(sources.workbook, subject, money);
