// Lengthens a range in every formula of ours that names it, so that a plan and the analyses of it still agree.
import { tokenize } from "@borgar/fx";
import { type Area, cellOf, contains, sizeOf } from "../../workbook/area";
import { areaIn } from "../../workbook/formula";
import type { Workbook } from "../../workbook/workbook";
import { areasOf } from "./choose";
import { callsOnEverySheet } from "./scan";

const isSame = (a: Area | undefined, b: Area): boolean => !!a && contains(a, b) && sizeOf(a) === sizeOf(b);

/** `sheet` is the formula's own. Dollar signs, and all else in it, stay as they were typed. */
export function withRangeExtended(formula: string, sheet: string, from: Area, to: Area): string {
  const longer = (reference: string): string => reference.replace(/\d+$/, String(to.row + to.rows));
  return tokenize(formula)
    .map(({ type, value }) => (type === "range" && isSame(areaIn(value, sheet), from) ? longer(value) : value))
    .join("");
}

/** Gives the cells whose formulas were changed. `near` is a formula that is known to name the range. */
export async function extendRange(workbook: Workbook, from: Area, to: Area, near: Area): Promise<Area[]> {
  const changed: Area[] = [];
  for (const { cell, args } of await callsOnEverySheet(workbook, near)) {
    if (!areasOf(args).some((area) => isSame(area, from))) continue;
    const [[formula]] = (await workbook.read(cellOf(cell))).formulas;
    const extended = withRangeExtended(formula, cell.sheet, from, to);
    if (extended === formula) continue;
    await workbook.writeCell(cell, { formula: extended });
    changed.push(cell);
  }
  return changed;
}
