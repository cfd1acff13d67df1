// The workbook's defined names and tables.
import type { DefinedName, TableInfo } from "../../workbook/workbook";
import { inEnglish } from "./english-formula";
import { areaOf, readDecimal } from "./read";
import { run } from "./run";

function namesAsGiven(): Promise<DefinedName[]> {
  return run(async (context) => {
    const { worksheets } = context.workbook;
    worksheets.load("items/name");
    await context.sync();
    const scopes = [undefined, ...worksheets.items].map((sheet) => ({
      sheet: sheet?.name,
      list: (sheet ?? context.workbook).names.load("items/name, items/formula, items/scope"),
    }));
    // Going on without a sheet's names would lose its Solver model, or take the workbook's name for the sheet's own.
    await context.sync().catch((cause: unknown) => {
      throw new Error("Excel would not list this workbook's names. Click a cell in this workbook, and try again.", {
        cause,
      });
    });
    return scopes.flatMap(({ sheet, list }) =>
      list.items
        // Some versions list a sheet's names among the workbook's too.
        .filter(({ scope }) => (scope === "Workbook") === (sheet === undefined))
        .map(({ name, formula }) => ({ name, sheet, formula: String(formula) })),
    );
  });
}

export async function names(): Promise<DefinedName[]> {
  const [given, decimal] = await Promise.all([namesAsGiven(), readDecimal()]);
  const isDesktop = Office.context.platform !== Office.PlatformType.OfficeOnline;
  return inEnglish(given, { hasDecimalComma: decimal === "comma", isDesktop });
}

export function tables(): Promise<TableInfo[]> {
  return run(async (context) => {
    const list = context.workbook.tables.load("items/name, items/showHeaders, items/showTotals");
    await context.sync();
    const parts = list.items.map((table) => ({
      table,
      sheet: table.worksheet.load("name"),
      range: table.getRange().load("rowIndex, columnIndex, rowCount, columnCount"),
      columns: table.columns.load("items/name"),
    }));
    await context.sync();
    return parts.map(({ table, sheet, range, columns }) => ({
      name: table.name,
      area: areaOf(sheet.name, range),
      columns: columns.items.map(({ name }) => name),
      headerRows: Number(table.showHeaders),
      totalsRows: Number(table.showTotals),
    }));
  });
}
