import type { Workbook } from "../../workbook/workbook";
import { addChart } from "./add-chart";
import { addSheet } from "./add-sheet";
import { names, tables } from "./named";
import { numberFormats } from "./number-formats";
import { read, readDecimal, selection, spillAreas, usedArea } from "./read";
import { rangeOf, run } from "./run";
import { watch } from "./watch";
import { writeCells } from "./write-cells";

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

  writeCell: (cell, content) => writeCells(cell.sheet, [{ ...cell, entry: content }]),

  insertRows: (area) =>
    run(async (context) => {
      rangeOf(context, area).getEntireRow().insert("Down");
      await context.sync();
    }),

  checkTools: async () => (await import(/* webpackChunkName: "check-tools" */ "./check-tools")).checkTools,

  readDecimal,
  numberFormats,
  writeCells,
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
