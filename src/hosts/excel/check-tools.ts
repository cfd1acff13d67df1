import { listOf } from "../../model/model";
import type { CheckTools } from "../../workbook/check-tools";
import { rangeOf, run } from "./run";

const REQUIREMENT_SETS = ["ExcelApi", "CustomFunctionsRuntime", "SharedRuntime"];
/** Well beyond the latest of any set. */
const VERSIONS = listOf(40, (k) => `1.${40 - k}`);

const latestOf = (set: string): string =>
  VERSIONS.find((version) => Office.context.requirements.isSetSupported(set, version)) ?? "none";

const change = (queue: (context: Excel.RequestContext) => unknown): Promise<void> =>
  run(async (context) => {
    queue(context);
    await context.sync();
  });

export const checkTools: CheckTools = {
  async facts() {
    await Office.onReady();
    const { diagnostics, displayLanguage } = Office.context;
    return {
      isExcel: true,
      details: {
        Platform: String(diagnostics.platform),
        "Office version": diagnostics.version,
        "Office language": displayLanguage,
        "Requirement sets": REQUIREMENT_SETS.map((set) => `${set} ${latestOf(set)}`).join(", "),
        Browser: navigator.userAgent,
      },
    };
  },

  restriction: () =>
    run(async (context) => {
      const { workbook } = context;
      const { protection } = workbook;
      workbook.load("readOnly");
      protection.load("protected");
      await context.sync();
      return workbook.readOnly ? "read-only" : protection.protected ? "protected structure" : undefined;
    }),

  removeSheet: (sheet) => change(({ workbook }) => workbook.worksheets.getItem(sheet).delete()),
  removeStored: (key) => change(({ workbook }) => workbook.settings.getItem(key).delete()),

  addNames: (sheet, names) =>
    change(({ workbook }) => {
      const own = workbook.worksheets.getItem(sheet).names;
      for (const { name, formula } of names) own.add(name, formula).visible = false;
    }),

  calculate: (sheet, cells) => change(({ workbook }) => workbook.worksheets.getItem(sheet).calculate(cells === "all")),

  localFormat: (cell) =>
    run(async (context) => {
      const range = rangeOf(context, cell).load("numberFormatLocal");
      await context.sync();
      return String(range.numberFormatLocal[0][0]);
    }),

  localName: (sheet, name) =>
    run(async (context) => {
      const item = context.workbook.worksheets.getItem(sheet).names.getItem(name);
      item.load("formula");
      await context.sync();
      return String(item.formula);
    }),

  addTable: (area, name) =>
    change((context) => (context.workbook.tables.add(rangeOf(context, area), true).name = name)),
  addTableRow: (name, values) => change(({ workbook }) => workbook.tables.getItem(name).rows.add(-1, [[...values]])),

  fill: (area, typed) =>
    change((context) => (rangeOf(context, area).formulas = listOf(area.rows, () => Array(area.columns).fill(typed)))),

  firstChart: (sheet) =>
    run(async (context) => {
      const { title, series } = context.workbook.worksheets.getItem(sheet).charts.getItemAt(0);
      const line = series.getItemAt(0);
      const [x, y] = [line.getDimensionValues("XValues"), line.getDimensionValues("YValues")];
      title.load("text");
      await context.sync();
      return { title: title.text, x: x.value, y: y.value };
    }),
};
