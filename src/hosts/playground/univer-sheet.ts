// A sheet draft as Univer's cells.
import type { FWorkbook } from "@univerjs/preset-sheets-core";
import {
  CellValueType,
  type FUniver,
  HorizontalAlign,
  type ICellData,
  type IStyleData,
  type IWorksheetData,
  WrapStrategy,
} from "@univerjs/presets";
import { type Entry, isFormula, type SheetDraft, type Style, widthOf } from "../../workbook/draft";

/** A point is 4/3 of a pixel, and Univer's font is a little wider than Excel's. */
const PIXELS_A_POINT = 1.5;
/** Room for a result to spill, beyond the cells that are written. */
const [SPARE_ROWS, SPARE_COLUMNS] = [2500, 100];
const COLUMN_WIDTH = 132;

/** Null clears whichever of a value, a formula and rich text the cell had. */
export function cellFor(entry: Entry | boolean): ICellData {
  const cleared = { v: null, f: null, si: null, p: null };
  if (typeof entry === "boolean") return { ...cleared, v: Number(entry), t: CellValueType.BOOLEAN };
  if (isFormula(entry)) return { ...cleared, f: entry.formula };
  if (typeof entry === "number") return { ...cleared, v: entry, t: CellValueType.NUMBER };
  if (!entry) return cleared;
  const looksTyped = /^[=+\-@'.\d]|^(true|false)$/i.test(entry);
  return { ...cleared, v: entry, t: looksTyped ? CellValueType.FORCE_STRING : CellValueType.STRING };
}

function styleFor({ bold, size, colour, fill, right, indent, wrap, numberFormat }: Style): IStyleData {
  return {
    ...(bold && { bl: 1 }),
    ...(size && { fs: size }),
    ...(colour && { cl: { rgb: colour } }),
    ...(fill && { bg: { rgb: fill } }),
    ...(right && { ht: HorizontalAlign.RIGHT }),
    ...(indent && { pd: right ? { r: 12 } : { l: 12 } }),
    ...(wrap && { tb: WrapStrategy.WRAP }),
    ...(numberFormat && { n: { pattern: numberFormat } }),
  };
}

function cellsOf({ rows, styles }: SheetDraft): Record<number, Record<number, ICellData>> {
  const cells: Record<number, Record<number, ICellData>> = {};
  const addStyle = (row: number, column: number, style: Style): void => {
    const cell = ((cells[row] ??= {})[column] ??= {});
    cell.s = { ...(cell.s as IStyleData), ...styleFor(style) };
  };
  rows.forEach((entries, row) =>
    entries.forEach((entry, column) => {
      if (entry === null) return;
      (cells[row] ??= {})[column] = cellFor(entry);
    }),
  );
  for (const [{ row, column, rows: height, columns }, style] of styles) {
    for (let down = 0; down < height; down++) {
      for (let across = 0; across < columns; across++) addStyle(row + down, column + across, style);
    }
  }
  return cells;
}

export function emptySheetFor(
  draft: SheetDraft,
): Partial<IWorksheetData> & Pick<IWorksheetData, "rowCount" | "columnCount"> {
  return {
    name: draft.name,
    rowCount:
      Math.max(draft.rows.length, ...draft.styles.map(([{ row, rows }]) => row + rows)) +
      SPARE_ROWS +
      draft.widths.length,
    columnCount: Math.max(widthOf(draft), draft.widths.length) + SPARE_COLUMNS,
    defaultColumnWidth: COLUMN_WIDTH,
    columnData: Object.fromEntries(draft.widths.map((points, at) => [at, { w: Math.round(points * PIXELS_A_POINT) }])),
    ...(draft.print && { showGridlines: 0 }),
    rowData: { 0: { h: 32 } },
  };
}

export function fillSheet(api: FUniver, workbook: FWorkbook, draft: SheetDraft): void {
  const sheet = workbook.getSheetByName(draft.name)!;
  sheet.getRange(0, 0).setValues(cellsOf(draft));
  for (const [{ row, column, rows, columns }, choices] of draft.dropDowns ?? []) {
    const rule = api
      .newDataValidation()
      .requireValueInList([...choices])
      .setOptions({ renderMode: api.Enum.DataValidationRenderMode.ARROW });
    sheet
      .getRange(row, column, rows, columns)
      .setDataValidation(rule.setAllowBlank(true).setAllowInvalid(true).build());
  }
}
