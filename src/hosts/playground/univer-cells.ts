// Cells as a formula sees them. Univer's own getValues is made for showing them: it is many times slower, and rounds
// spilled figures, so that the pane would solve another model than the sheet.
import { ERROR_TYPE_SET, type ErrorType, type FormulaDataModel, type FWorksheet } from "@univerjs/preset-sheets-core";
import {
  CellValueType,
  type FUniver,
  getOriginCellValue,
  type ICellData,
  isRealNum,
  type Nullable,
  type Worksheet,
} from "@univerjs/presets";
import { listOf } from "../../model/model";
import type { Block } from "../../workbook/area";
import type { Cells, Value } from "../../workbook/workbook";

function valueOf(cell: Nullable<ICellData>): Value {
  const value = getOriginCellValue(cell) ?? "";
  // Univer keeps TRUE as 1, and says what it is apart from that.
  if (cell?.t === CellValueType.BOOLEAN && typeof value === "number") return value === 1;
  if (typeof value !== "string") return value;
  if (cell?.t === CellValueType.NUMBER && isRealNum(value)) return Number(value);
  return ERROR_TYPE_SET.has(value as ErrorType) ? { code: value } : value;
}

export function readCells(formulas: FormulaDataModel, sheet: Worksheet, area: Block): Cells {
  const [unitId, sheetId] = [sheet.getUnitId(), sheet.getSheetId()];
  const own = sheet.getCellMatrix().getMatrix();
  const spills = formulas.getArrayFormulaCellData()[unitId]?.[sheetId];
  const each = <Cell>(read: (row: number, column: number) => Cell): Cell[][] =>
    listOf(area.rows, (i) => listOf(area.columns, (j) => read(area.row + i, area.column + j)));
  return {
    values: each((row, column) => {
      const spilled = spills?.[row]?.[column];
      // A blank spills as 0.
      return spilled ? valueOf({ v: spilled.v ?? (spilled.t ? "" : 0), t: spilled.t }) : valueOf(own[row]?.[column]);
    }),
    formulas: each((row, column) => {
      const cell = own[row]?.[column];
      return ((cell?.f || cell?.si) && formulas.getFormulaStringByCell(row, column, sheetId, unitId)) || "";
    }),
  };
}

function hasFormulas(sheet: FWorksheet): boolean {
  let isFound = false;
  sheet
    .getSheet()
    .getCellMatrix()
    .forValue((_row, _column, cell) => {
      isFound ||= !!cell?.f;
    });
  return isFound;
}

/** Gives a function that waits until no calculation is under way. The one on opening counts as begun. */
export function followCalculations(api: FUniver): () => Promise<void> {
  let ended = Promise.resolve();
  let end: (() => void) | undefined;
  function begin(): void {
    if (!end) ended = new Promise((resolve) => (end = resolve));
  }
  if (api.getActiveWorkbook()!.getSheets().some(hasFormulas)) begin();
  api.getFormula().calculationStart(begin);
  api.getFormula().calculationEnd(() => {
    end?.();
    end = undefined;
  });
  return () => ended;
}
