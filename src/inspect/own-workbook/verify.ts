// Whether a model sheet still says what the user's formulas say. It traces them again, and compares every figure.
import { tableCells } from "../../model/build/table-cells";
import type { Position } from "../../model/formula-error";
import { isAddedRole } from "../../model/table/added-lines";
import { Untraceable } from "../../trace/limits";
import { type Obstacle, obstaclesOf } from "../../trace/obstacles";
import { changingCellsOf } from "../../trace/sheet/helpers";
import { UNCONFIRMED } from "../../trace/sheet/layout";
import type { ModelSheet } from "../../trace/sheet/read-model-sheet";
import { TRACED_LABELS, valueOf } from "../../trace/traced-model";
import { type Area, cellOf, nameOf } from "../../workbook/area";
import type { Cells, Workbook } from "../../workbook/workbook";
import type { Trace } from "../../worker/tracing";
import { setupNow, type TracedWorkbook, traceWorkbook } from "./read-workbook";

export type Verdict =
  | (TracedWorkbook & { readonly isCurrent: true; readonly isRelabelled: boolean })
  | {
      readonly isCurrent: false;
      readonly reason: string;
      readonly cell?: Area;
      readonly obstacles?: readonly Obstacle[];
    };

const CHANGED = "Your formulas, rows, labels or set-up have changed since this table was made.";

/** A role may end with the label of a line, which is left out, or of a variable, which gives way to its place. */
function unlabelled(role: string, header: readonly unknown[]): string {
  const [, start, variable] = /^(\S+ (?:if|unless)) (.*)$/s.exec(role) ?? [];
  return start ? `${start} ${header.indexOf(variable)}` : role.split(" per ")[0];
}

/** The first cell in which the two differ, labels aside. */
function firstDifference(
  wanted: readonly (readonly (string | number)[])[],
  found: Cells["values"],
): Position | undefined {
  for (let row = 1; row < wanted.length; row++) {
    const largest = wanted[row].reduce<number>((most, each) => Math.max(most, Math.abs(Number(each)) || 0), 0);
    const hasTerms = wanted[row].slice(1, -2).some((each) => each !== 0);
    const column = wanted[row].findIndex((ours, at) => {
      const theirs = found[row][at];
      if (typeof ours === "string")
        return at > 0 && unlabelled(ours, wanted[0]) !== unlabelled(String(theirs), found[0]);
      const allowed = 1e-9 * Math.abs(ours) + (hasTerms ? 1e-14 * largest : 1e-6);
      return !(typeof theirs === "number" && Math.abs(theirs - ours) <= allowed);
    });
    if (column >= 0) return { row, column };
  }
  return undefined;
}

export async function verify(workbook: Workbook, sheet: ModelSheet, trace: Trace): Promise<Verdict> {
  if (sheet.isReplaced)
    return {
      isCurrent: false,
      reason: "A newer model sheet has replaced this one. Insert any report again from there.",
    };
  if (sheet.isUnconfirmed) return { isCurrent: false, reason: UNCONFIRMED, cell: sheet.check };
  try {
    const { traced, breachAt } = await traceWorkbook(
      workbook,
      { ...(await setupNow(workbook, sheet)), hasFixedColumn: sheet.hasFixedColumn },
      trace,
      !sheet.agrees,
    );
    const [wanted, { values }] = [tableCells(traced, valueOf, TRACED_LABELS), await workbook.read(sheet.table)];
    // Its notes come after the model's lines, and are no part of the model.
    const found = values.filter((row) => !isAddedRole(row[row.length - 2]));
    const namesOf = (cells: readonly (Area | undefined)[]): string =>
      cells.flatMap((cell) => (cell ? nameOf(cell) : [])).join();
    const isSameCells = namesOf(changingCellsOf(traced)) === namesOf(sheet.cells);
    if (!sheet.agrees || !isSameCells || wanted.length + 1 !== found.length || wanted[0].length !== found[0].length) {
      return { isCurrent: false, reason: CHANGED };
    }
    const place = firstDifference(wanted, found);
    if (place) {
      const cell = cellOf(sheet.table, place);
      return { isCurrent: false, reason: `${nameOf(cell)} no longer agrees with your formulas and set-up.`, cell };
    }
    const isRelabelled =
      wanted[0].some((name, j) => name !== found[0][j] && !traced.variables[j - 1]?.isHelper) ||
      wanted.some(([label], i) => label !== found[i][0] && !traced.lines[i - 1]?.isHelper);
    return { isCurrent: true, traced, breachAt, isRelabelled };
  } catch (error) {
    if (error instanceof Untraceable)
      return { isCurrent: false, reason: error.message, cell: error.cell, obstacles: obstaclesOf(error) };
    throw error;
  }
}
