import { block } from "../../workbook/area";
import type { Workbook } from "../../workbook/workbook";
import { addChart } from "./add-chart";
import { addSheet, typed } from "./add-sheet";
import { names, tables } from "./named";
import { read, selection, spillAreas, usedArea } from "./read";
import { rangeOf, run } from "./run";
import { watch } from "./watch";

export const excelWorkbook: Workbook = {
  readStored: (key) =>
    run(async (context) => {
      const setting = context.workbook.settings.getItemOrNullObject(key);
      setting.load("value");
      await context.sync();
      return setting.isNullObject ? undefined : String(setting.value);
    }),

  writeStored: (key, text) =>
    run(async (context) => {
      context.workbook.settings.add(key, text);
      await context.sync();
    }),

  watchStored: (listener) =>
    run(async (context) => {
      context.workbook.settings.onSettingsChanged.add(async () => listener());
      await context.sync();
    }),

  readDecimal: () =>
    run(async (context) => {
      const { application } = context.workbook;
      const system = application.cultureInfo.numberFormat;
      application.load("useSystemSeparators, decimalSeparator");
      system.load("numberDecimalSeparator");
      await context.sync();
      // decimalSeparator is the box in Excel's options, which keeps its value while it is switched off.
      const mark = application.useSystemSeparators ? system.numberDecimalSeparator : application.decimalSeparator;
      return mark === "," ? "comma" : "point";
    }),

  recalculate: () =>
    run(async (context) => {
      const sheets = context.workbook.worksheets;
      sheets.load("items/id");
      await context.sync();
      // Settings are not inputs of a formula, so every cell has to be marked dirty.
      for (const sheet of sheets.items) sheet.calculate(true);
      await context.sync();
    }),

  isCalculationManual: () =>
    run(async (context) => {
      const { application } = context.workbook;
      application.load("calculationMode");
      await context.sync();
      return application.calculationMode === "Manual";
    }),

  // Office.js has no property for it, but its functions count as the workbook does.
  isDate1904: () =>
    run(async (context) => {
      const day = context.workbook.functions.date(1904, 1, 2).load("value");
      await context.sync();
      return day.value === 1;
    }),

  sheetNames: () =>
    run(async (context) => {
      const sheets = context.workbook.worksheets;
      sheets.load("items/name");
      await context.sync();
      return sheets.items.map(({ name }) => name);
    }),

  select: (area) =>
    run(async (context) => {
      context.workbook.worksheets.getItem(area.sheet).activate();
      rangeOf(context, area).select();
      await context.sync();
    }),

  numberFormats: (area) =>
    run(async (context) => {
      const range = rangeOf(context, area);
      range.load("numberFormatLocal");
      await context.sync();
      return range.numberFormatLocal;
    }),

  isSpilled: (cell) =>
    run(async (context) => {
      const range = rangeOf(context, cell);
      const [parent, spill] = [range.getSpillParentOrNullObject(), range.getSpillingToRangeOrNullObject()];
      parent.load("rowIndex, columnIndex");
      spill.load("rowCount, columnCount");
      await context.sync();
      if (!spill.isNullObject && spill.rowCount * spill.columnCount > 1) return true;
      return !parent.isNullObject && (parent.rowIndex !== cell.row || parent.columnIndex !== cell.column);
    }),

  isLocked: (area) =>
    run(async (context) => {
      const sheet = context.workbook.worksheets.getItem(area.sheet).protection.load("protected");
      const cells = rangeOf(context, area).format.protection.load("locked");
      await context.sync();
      // It is null where only some of the cells are locked.
      return sheet.protected && cells.locked !== false;
    }),

  writeCell: (cell, content) => excelWorkbook.writeCells(cell.sheet, [{ ...cell, entry: content }]),

  writeCells: (sheet, edits) =>
    run(async (context) => {
      for (const { row, column, entry, numberFormat } of edits) {
        const range = rangeOf(context, { sheet, ...block(row, column) });
        if (numberFormat) range.numberFormat = [[numberFormat]];
        range.formulas = [[typeof entry === "boolean" ? entry : typed(entry)]];
      }
      await context.sync();
    }),

  insertRows: (area) =>
    run(async (context) => {
      rangeOf(context, area).getEntireRow().insert("Down");
      await context.sync();
    }),

  spillAreas,
  names,
  tables,
  usedArea,
  selection,
  read,
  watch,
  addSheet,
  addChart,
};
