import type { Area } from "../../workbook/area";
import type { Cells, Value, Workbook } from "../../workbook/workbook";
import { bandsOf, rangeOf, run } from "./run";

function readBand(band: Area): Promise<Cells> {
  return run(async (context) => {
    const range = rangeOf(context, band);
    range.load("values, valueTypes, formulas");
    await context.sync();
    const values: Value[][] = range.values;
    const formulas: unknown[][] = range.formulas;
    const types = range.valueTypes;
    return {
      values: values.map((row, i) =>
        row.map((value, j) => (types[i][j] === "Error" ? { code: String(value) } : value)),
      ),
      // A cell without a formula gives its value here, and that may be text such as "=1+1".
      formulas: formulas.map((row, i) =>
        row.map((text, j) => (typeof text === "string" && text.startsWith("=") && text !== values[i][j] ? text : "")),
      ),
    };
  });
}

export async function read(area: Area): Promise<Cells> {
  const bands: Cells[] = [];
  for (const band of bandsOf(area)) bands.push(await readBand(band));
  return { values: bands.flatMap(({ values }) => values), formulas: bands.flatMap(({ formulas }) => formulas) };
}

export const areaOf = (sheet: string, range: Excel.Range): Area => ({
  sheet,
  row: range.rowIndex,
  column: range.columnIndex,
  rows: range.rowCount,
  columns: range.columnCount,
});

export function usedArea(sheet: string): Promise<Area> {
  return run(async (context) => {
    // On an empty sheet this is A1.
    const range = context.workbook.worksheets.getItem(sheet).getUsedRange(true);
    range.load("rowIndex, columnIndex, rowCount, columnCount");
    await context.sync();
    return areaOf(sheet, range);
  });
}

function rangeFrom(find: (workbook: Excel.Workbook) => Excel.Range): Promise<Area> {
  return run(async (context) => {
    const range = find(context.workbook).load("rowIndex, columnIndex, rowCount, columnCount");
    const sheet = range.worksheet.load("name");
    await context.sync();
    return areaOf(sheet.name, range);
  });
}

export function selection(): Promise<Area> {
  // While a chart or a picture is selected there are no selected ranges, and the sheet's first cell stands in.
  return rangeFrom((workbook) => workbook.getSelectedRanges().areas.getItemAt(0))
    .catch(() => rangeFrom((workbook) => workbook.worksheets.getActiveWorksheet().getRangeByIndexes(0, 0, 1, 1)))
    .catch(() => {
      throw new Error("Excel shows no cells just now, as on a chart's own sheet. Select a cell on a worksheet.");
    });
}

export const readDecimal: Workbook["readDecimal"] = () =>
  run(async (context) => {
    const { application } = context.workbook;
    const system = application.cultureInfo.numberFormat;
    application.load("useSystemSeparators, decimalSeparator");
    system.load("numberDecimalSeparator");
    await context.sync();
    // decimalSeparator is the box in Excel's options, which keeps its value while it is switched off.
    const mark = application.useSystemSeparators ? system.numberDecimalSeparator : application.decimalSeparator;
    return mark === "," ? "comma" : "point";
  });

/** Each cell takes several lines of a request, which the web caps at 5 MB. */
const SPILLS_A_BATCH = 2_000;

export async function spillAreas(cells: readonly Area[]): Promise<(Area | undefined)[]> {
  const some = cells.slice(0, SPILLS_A_BATCH);
  if (some.length === 0) return [];
  const found = await run(async (context) => {
    const spills = some.map((cell) =>
      rangeOf(context, cell).getSpillingToRangeOrNullObject().load("rowIndex, columnIndex, rowCount, columnCount"),
    );
    await context.sync();
    return spills.map((spill, k) => (spill.isNullObject ? undefined : areaOf(some[k].sheet, spill)));
  });
  return [...found, ...(await spillAreas(cells.slice(SPILLS_A_BATCH)))];
}
