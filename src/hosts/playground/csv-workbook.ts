// A .csv file as a workbook that Univer can open.
import type { ICellData, IWorkbookData } from "@univerjs/presets";
import type { CsvCell } from "./csv-values";
import { USUAL_COLUMN_PIXELS } from "./grid-data";
import { cellDataOf, checkCellCount, SPARE_COLUMNS, SPARE_ROWS } from "./opened-cells";
import { readCsv } from "./read-csv";
import type { OpenedFile } from "./xlsx-workbook";

const [PIXELS_A_CHARACTER, WIDEST_PIXELS] = [8, 280];

/** As Excel names it: after the file, within what a sheet's name may be. */
function sheetNameFor(file: string): string {
  const name = file.replace(/\.[^.]*$/, "").replace(/[[\]:*?/\\']/g, " ");
  // Excel keeps the name History for itself.
  return (
    name
      .slice(0, 31)
      .trim()
      .replace(/^history$/i, "$& 1") || "Sheet1"
  );
}

/** A title that is alone in its row may run over the columns beside it. */
function widthsFor(cells: readonly CsvCell[]): number[] {
  const widths: number[] = [];
  cells.forEach(({ row, column, value, pattern = "" }, at) => {
    if (column === 0 && typeof value === "string" && cells[at + 1]?.row !== row) return;
    // A format adds marks to a number, and a date is about as long as its format.
    const length = Math.max(String(value).length + (pattern ? 4 : 0), pattern.length + 1);
    widths[column] = Math.max(widths[column] ?? 0, Math.min(WIDEST_PIXELS, PIXELS_A_CHARACTER * length));
  });
  return widths.map((width) => Math.max(width, USUAL_COLUMN_PIXELS));
}

export function csvWorkbookOf(bytes: Uint8Array, name: string): OpenedFile {
  const { cells, notes } = readCsv(bytes, checkCellCount);
  const cellData: Record<number, Record<number, ICellData>> = {};
  for (const { row, column, value, pattern } of cells)
    (cellData[row] ??= {})[column] = { ...cellDataOf(value), ...(pattern && { s: { n: { pattern } } }) };
  const [id, widths] = ["sheet-0", widthsFor(cells)];
  const sheet = {
    id,
    name: sheetNameFor(name),
    rowCount: cells.at(-1)!.row + 1 + SPARE_ROWS,
    columnCount: widths.length + SPARE_COLUMNS,
    cellData,
    columnData: { ...widths.map((w) => ({ w })) },
  };
  const workbook: Partial<IWorkbookData> = { id: "playground", name, sheetOrder: [id], sheets: { [id]: sheet } };
  return { workbook: workbook as IWorkbookData, first: id, note: notes.join(" ") || undefined };
}
