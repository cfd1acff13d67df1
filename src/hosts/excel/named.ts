// The workbook's defined names and tables.
import type { DefinedName, TableInfo } from "../../workbook/workbook";
import { englishFormula } from "./english-formula";
import { areaOf } from "./read";
import { run } from "./run";

export function names(): Promise<DefinedName[]> {
  return run(async (context) => {
    const { worksheets } = context.workbook;
    worksheets.load("items/name");
    await context.sync();
    const scopes = [undefined, ...worksheets.items].map((sheet) => ({
      sheet: sheet?.name,
      list: (sheet ?? context.workbook).names.load("items/name, items/formula, items/scope"),
    }));
    await context.sync();
    return scopes.flatMap(({ sheet, list }) =>
      list.items
        // Some versions list a sheet's names among the workbook's too.
        .filter(({ scope }) => (scope === "Workbook") === (sheet === undefined))
        .map(({ name, formula }) => ({ name, sheet, formula: englishFormula(String(formula)) })),
    );
  });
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
