import { FormulaDataModel, type FRange, type FWorksheet } from "@univerjs/preset-sheets-core";
import { CommandType, DateSystem, type FUniver, type ICellData, type Univer } from "@univerjs/presets";
import { listOf } from "../../model/model";
import { type Area, block, sizeOf } from "../../workbook/area";
import type { Workbook } from "../../workbook/workbook";
import type { CellCalls } from "./cell-calls";
import { keepingSelection } from "./keep-selection";
import { followCalculations, readCells } from "./univer-cells";
import { undoByAction } from "./undo-steps";
import { univerCheckTools } from "./univer-check-tools";
import { cellFor, emptySheetFor, fillSheet } from "./univer-sheet";

/** How many rows and columns are left in view before a cell that is scrolled to. */
const CELLS_AROUND = 3;

/** `onStored` is told of the one kind of change for which Univer runs no command. */
export function univerWorkbook(univer: Univer, api: FUniver, calls: CellCalls, onStored: () => void): Workbook {
  const workbook = api.getActiveWorkbook()!;
  const formulas = univer.__getInjector().get(FormulaDataModel);
  const untilCalculated = followCalculations(api);
  // A workbook opens with its formulas' saved values but without what they spill, which would be read as blanks.
  const calculated = untilCalculated();
  const inAction = undoByAction(univer, workbook.getId());
  const write = (change: () => unknown): void => inAction(() => keepingSelection(univer, change));

  function sheetNamed(name: string): FWorksheet {
    const sheet = workbook.getSheets().find((each) => each.getSheetName().toLowerCase() === name.toLowerCase());
    if (!sheet) throw new Error(`There is no sheet named ${name}.`);
    return sheet;
  }

  const rangeOf = ({ sheet, row, column, rows, columns }: Area): FRange =>
    sheetNamed(sheet).getRange(row, column, rows, columns);

  /** Univer's sheets are smaller than Excel's, and a formula may name cells beyond the edge. */
  function formatsOf(area: Area): string[][] {
    const sheet = sheetNamed(area.sheet);
    const rows = Math.min(area.rows, sheet.getMaxRows() - area.row);
    const columns = Math.min(area.columns, sheet.getMaxColumns() - area.column);
    const formats = rows > 0 && columns > 0 ? rangeOf({ ...area, rows, columns }).getNumberFormats() : [];
    return listOf(area.rows, (i) => listOf(area.columns, (j) => formats[i]?.[j] || "General"));
  }

  function spillFrom(cell: Area): Area | undefined {
    const range = rangeOf(cell);
    const spill = formulas.getArrayFormulaRange()[workbook.getId()]?.[range.getSheetId()]?.[cell.row]?.[cell.column];
    if (!spill || !range.getFormula()) return undefined;
    return { ...cell, rows: spill.endRow - spill.startRow + 1, columns: spill.endColumn - spill.startColumn + 1 };
  }

  return {
    readStored: async (key) => workbook.getCustomMetadata()?.[key],
    async writeStored(key, text) {
      workbook.setCustomMetadata({ ...workbook.getCustomMetadata(), [key]: text });
      onStored();
    },
    // The grid follows the mark in Settings, and has none of its own.
    readDecimal: async () => "point",
    async recalculate() {
      calls.dropAll();
      api.getFormula().executeCalculation();
    },
    isCalculationManual: async () => false,
    untilCalculated,
    isDate1904: async () => workbook.getWorkbook().getDateSystem() === DateSystem.Date1904,

    sheetNames: async () => workbook.getSheets().map((sheet) => sheet.getSheetName()),
    async usedArea(name) {
      const sheet = sheetNamed(name);
      return { sheet: name, ...block(0, 0, sheet.getLastRow() + 1, sheet.getLastColumn() + 1) };
    },
    async selection() {
      const sheet = workbook.getActiveSheet();
      const range = sheet.getSelection()?.getActiveRangeList()[0];
      const cells = range ? block(range.getRow(), range.getColumn(), range.getHeight(), range.getWidth()) : block(0, 0);
      return { sheet: sheet.getSheetName(), ...cells };
    },
    async select(area) {
      const sheet = sheetNamed(area.sheet).activate();
      rangeOf(area).activate();
      const { row, column } = area;
      const seen = sheet.getVisibleRange();
      const isInView =
        seen && row >= seen.startRow && row < seen.endRow && column >= seen.startColumn && column < seen.endColumn;
      if (!isInView) sheet.scrollToCell(Math.max(0, row - CELLS_AROUND), Math.max(0, column - CELLS_AROUND));
    },
    read: (area) => calculated.then(() => readCells(formulas, sheetNamed(area.sheet).getSheet(), area)),
    numberFormats: async (area) => formatsOf(area),
    async isSpilled(cell) {
      await calculated;
      const range = rangeOf(cell);
      const spill = spillFrom(cell);
      if (spill) return sizeOf(spill) > 1;
      const own = range.getCellDataGrid()[0][0];
      return (range.getValue() ?? null) !== null && (own?.v ?? own?.p ?? null) === null && !range.getFormula();
    },
    spillAreas: (cells) => calculated.then(() => cells.map(spillFrom)),
    isLocked: async (area) => !sheetNamed(area.sheet).getWorksheetPermission().canEditCell(area.row, area.column),
    names: async () =>
      workbook.getDefinedNames().map((name) => ({
        name: name.getName(),
        sheet: workbook.getSheetBySheetId(name.getLocalSheetId() ?? "")?.getSheetName(),
        formula: name.getFormulaOrRefString().replace(/^=?/, "="),
      })),
    // The playground has no tables.
    tables: async () => [],
    async watch(listener) {
      const watcher = api.addEvent(api.Event.CommandExecuted, ({ id, type }) => {
        if (type === CommandType.MUTATION && /^sheet\.|defined-name|calculation-result$/.test(id)) listener("cells");
        else if (/^sheet\.operation\.set-(selections|worksheet-active)$/.test(id)) listener("selection");
      });
      return () => watcher.dispose();
    },

    async addSheet(draft) {
      if (workbook.getSheetByName(draft.name)) throw new Error(`There is already a sheet named ${draft.name}.`);
      const sheet = emptySheetFor(draft);
      (draft.isInBackground ? write : inAction)(() => {
        workbook.create(draft.name, sheet.rowCount, sheet.columnCount, { sheet });
        fillSheet(api, workbook, draft);
      });
    },
    async writeCell(cell, content) {
      write(() => rangeOf(cell).setValue(cellFor(content)));
    },
    async writeCells(sheet, edits) {
      const cells: Record<number, Record<number, ICellData>> = {};
      for (const { row, column, entry, numberFormat: pattern } of edits) {
        (cells[row] ??= {})[column] = { ...cellFor(entry), ...(pattern && { s: { n: { pattern } } }) };
      }
      write(() => sheetNamed(sheet).getRange(0, 0).setValues(cells));
    },
    async insertRows({ sheet, row, rows }) {
      const target = sheetNamed(sheet);
      const before = target.getMaxRows();
      write(() => target.insertRowsBefore(row, rows));
      // Univer declines a command without an error.
      if (target.getMaxRows() === before) throw new Error(`No row could be inserted at row ${row + 1}.`);
    },

    checkTools: async () => univerCheckTools(univer, workbook, onStored),
  };
}
