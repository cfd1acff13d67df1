// The grid has no tables. A file's become cells and addresses, and are made tables again when it is saved.
import type { Workbook as Converted } from "@borgar/xlsx-convert";
import type { TableDefinition } from "hucre/xlsx";
import {
  addressOf,
  type Area,
  type Block,
  block,
  overlap,
  referenceTo,
  sheetPrefix,
  sizeOf,
} from "../../workbook/area";
import { areaIn, withReferences } from "../../workbook/formula";
import { type Named, tablePart } from "../../workbook/references";
import type { DefinedName } from "../../workbook/workbook";
import { takesName } from "../xlsx/excel-takes";
import type { SheetToWrite } from "../xlsx/write-xlsx";
import type { SourceTable } from "./grid-data";
import type { Losses } from "./losses";

const THIS_ROW = /\[@|\[#This Row\]/i;
const MOST_IN_HEADING = 255;

/** A formula of `cell` with addresses for its table references. [@Cost] follows its row when that is sorted or copied. */
export function withoutTables(formula: string, cell: Area, tables: Named["tables"]): string {
  if (tables.length === 0) return formula;
  return withReferences(formula, (reference, isName) => {
    const area = (isName || reference.endsWith("]")) && tablePart(reference, cell, tables);
    if (!area) return reference;
    const address = addressOf(area, "$");
    const prefix = area.sheet === cell.sheet ? "" : sheetPrefix(area.sheet);
    return prefix + (THIS_ROW.test(reference) ? address.replace(/\$(?=\d)/g, "") : address);
  });
}

/** The grid moves a name as rows come and go, so this hidden one keeps the place of a table's headings and data. */
export const placeNameOf = ({ name }: { name: string }): string => `_table_${name}`;

/** A table without headings cannot be written, and a row of totals may be gone by then. Their cells stay. */
export const placesOfTables = (tables: Named["tables"]): DefinedName[] =>
  tables
    .filter(({ headerRows }) => headerRows === 1)
    .map(({ name, area, totalsRows }) => ({
      name: placeNameOf({ name }),
      formula: `=${referenceTo({ ...area, rows: area.rows - totalsRows })}`,
    }));

export const sourceTablesOf = ({ tables = [] }: Converted): SourceTable[] =>
  tables
    .filter(({ headerRowCount = 1 }) => headerRowCount === 1)
    // The converter leaves out the usual style.
    .map(({ name, style = { name: "TableStyleMedium2" } }) => ({
      name,
      style: style.name ?? undefined,
      showRowStripes: style.showRowStripes ?? true,
      showColumnStripes: style.showColumnStripes ?? false,
    }));

/** Undefined if Excel would not take it: a table needs a row of data under headings that are typed and differ, and has no merged cell or array. */
function fileTableOf(table: SourceTable, area: Area, sheet: SheetToWrite): TableDefinition | undefined {
  const isInside = (other: Block): boolean => !!overlap(area, { ...other, sheet: area.sheet });
  const headings = sheet.cells
    .filter(({ row, column }) => row === area.row && isInside(block(row, column)))
    .sort((a, b) => a.column - b.column)
    .flatMap(({ value, formula }) => (typeof value === "string" && !formula ? value : []))
    .filter(({ length }) => length > 0 && length <= MOST_IN_HEADING);
  const isSound =
    area.rows > 1 &&
    new Set(headings.map((heading) => heading.toLowerCase())).size === area.columns &&
    !sheet.cells.some(({ fills }) => fills && sizeOf(fills) > 1 && isInside(fills)) &&
    !sheet.merges.some(isInside);
  return isSound ? { ...table, range: addressOf(area), columns: headings.map((name) => ({ name })) } : undefined;
}

/** The sheet with those of the tables that are on it. `names` are all of the grid's. */
export function withTables(
  sheet: SheetToWrite,
  tables: readonly SourceTable[],
  names: readonly DefinedName[],
  losses: Losses,
): SheetToWrite {
  const formulaOf = (wanted: string): string | undefined =>
    names.find(({ name }) => name.toLowerCase() === wanted.toLowerCase())?.formula;
  const placed: Area[] = [];
  const own = tables.flatMap((table) => {
    const area = areaIn(formulaOf(placeNameOf(table))?.slice(1) ?? "", "");
    if (area?.sheet !== sheet.name) return [];
    const isFree = takesName(table.name) && !formulaOf(table.name) && !placed.some((other) => overlap(other, area));
    const written = isFree ? fileTableOf(table, area, sheet) : undefined;
    if (written) placed.push(area);
    else losses.add("table", table.name);
    return written ?? [];
  });
  return { ...sheet, tables: own };
}
