import type { Workbook } from "../workbook";
import { addChart } from "./add-chart";
import { addSheet, typed } from "./add-sheet";
import { read, selection, usedArea } from "./read";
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

  readDecimal: () =>
    run(async (context) => {
      const { application } = context.workbook;
      application.load("decimalSeparator");
      await context.sync();
      return application.decimalSeparator === "," ? "comma" : "point";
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
      const parent = rangeOf(context, cell).getSpillParentOrNullObject();
      parent.load("rowIndex, columnIndex");
      await context.sync();
      return !parent.isNullObject && (parent.rowIndex !== cell.row || parent.columnIndex !== cell.column);
    }),

  writeCell: (cell, content) =>
    run(async (context) => {
      rangeOf(context, cell).formulas = [[typed(content)]];
      await context.sync();
    }),

  usedArea,
  selection,
  read,
  watch,
  addSheet,
  addChart,
};
