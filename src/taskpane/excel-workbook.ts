import type { Workbook } from "./workbook";

/** Excel refuses a batch while a cell is being edited, unless told to wait. */
async function run<Result>(batch: (context: Excel.RequestContext) => Promise<Result>): Promise<Result> {
  await Office.onReady();
  return Excel.run({ delayForCellEdit: true }, batch);
}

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
};
