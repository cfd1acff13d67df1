// How the cells of a file go into the grid, whatever kind of file it is.
import type { ICellData } from "@univerjs/presets";
import type { Value } from "../../workbook/workbook";
import { UnreadableFile } from "../xlsx/archive";
import { BOOLEAN, FORCED_TEXT, NUMBER, TEXT } from "./grid-data";

export const [SPARE_ROWS, SPARE_COLUMNS] = [500, 30];
export const MOST_CELLS = 500_000;

export function checkCellCount(count: number): void {
  if (count <= MOST_CELLS) return;
  throw new UnreadableFile(
    `It has ${count.toLocaleString("en-US")} cells, and the playground takes ${MOST_CELLS.toLocaleString("en-US")}.`,
  );
}

/** Text that the grid would take for something else is marked as text. */
export function cellDataOf(value: Value, isOfFormula = false): ICellData {
  if (typeof value === "object") return { v: value.code, t: TEXT };
  if (typeof value !== "string") return { v: Number(value), t: typeof value === "boolean" ? BOOLEAN : NUMBER };
  return { v: value, t: isOfFormula || !/^[=+\-@'#.\d]|^(?:true|false)$/i.test(value) ? TEXT : FORCED_TEXT };
}
