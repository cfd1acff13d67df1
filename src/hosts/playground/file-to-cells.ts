// The cells of one of a file's sheets as Univer's, with their formulas as the grid takes them.
import type { Workbook as Converted } from "@borgar/xlsx-convert";
import type { ICellData } from "@univerjs/presets";
import type { Position } from "../../model/formula-error";
import { addressOf, type Area, block, positionsIn, sizeOf } from "../../workbook/area";
import { areaIn } from "../../workbook/formula";
import type { Snapshot, SnapshotCell } from "../../workbook/snapshot";
import { withIntersections } from "../xlsx/intersections";
import { needsArrayMark } from "../xlsx/plain-or-array";
import { typedFormula } from "../xlsx/stored-formula";
import { cellDataOf, MOST_CELLS } from "./opened-cells";
import type { Unspilled } from "./unspilled";
import { withoutTables } from "./xlsx-tables";

export const gridFormula = (formula: string, cell: Area, { tables }: Snapshot): string =>
  withoutTables(typedFormula(formula), cell, tables);

/** A script may write these without the mark of an array, and means them to spill. */
const MEANT_TO_SPILL = /\bLFP\.|#(?![A-Z])|\b(?:FILTER|SORT|SORTBY|UNIQUE|SEQUENCE|[HV]STACK|TO(?:ROW|COL)|LET)\(/i;

/** With its mark, if it is from before spills and that can matter. */
function formulaCellFor(cell: SnapshotCell, area: Area, isOldArray: boolean, snapshot: Snapshot): ICellData {
  const typed = gridFormula(cell.formula!, area, snapshot);
  const marked = (unspilled: Unspilled): ICellData => ({ f: unspilled.formula, custom: { unspilled } });
  if (isOldArray)
    return marked({ formula: typed, size: { rows: cell.fills?.rows ?? 1, columns: cell.fills?.columns ?? 1 } });
  if (!cell.isPlain || MEANT_TO_SPILL.test(typed) || !needsArrayMark(typed, area, snapshot)) return { f: typed };
  return marked({ formula: withIntersections(typed, area, snapshot) });
}

export function cellsFor(
  sheet: Converted["sheets"][number],
  snapshot: Snapshot,
  own: readonly SnapshotCell[],
): Record<number, Record<number, ICellData>> {
  const cells: Record<number, Record<number, ICellData>> = {};
  const at = ({ row, column }: Position): ICellData => ((cells[row] ??= {})[column] ??= {});
  for (const [address, { s }] of Object.entries(sheet.cells)) if (s) at(areaIn(address, "")!).s = `style-${s}`;
  const isFormula = ({ formula }: SnapshotCell): boolean => formula !== undefined && !formula.startsWith("=TABLE(");
  for (const cell of own) {
    const area = { sheet: sheet.name, ...block(cell.row, cell.column) };
    if (isFormula(cell))
      Object.assign(at(cell), formulaCellFor(cell, area, !!sheet.cells[addressOf(area)].cse, snapshot));
    if (cell.value !== undefined) Object.assign(at(cell), cellDataOf(cell.value, isFormula(cell)));
  }
  // An array formula spills here, so the cells that it fills must be empty.
  for (const { fills } of own.filter(isFormula)) {
    if (fills && sizeOf(fills) <= MOST_CELLS)
      for (const place of positionsIn(fills).slice(1))
        cells[place.row] = Object.assign(cells[place.row] ?? {}, { [place.column]: { s: at(place).s } });
  }
  return cells;
}
