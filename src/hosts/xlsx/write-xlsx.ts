// A new .xlsx file. hucre writes it, and what that has no option for is then changed in its XML.
import { escapeXML } from "@borgar/simple-xml";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { type Cell, type CellStyle, writeXlsx, type WriteSheet } from "hucre/xlsx";
import { addressOf, type Block, block } from "../../workbook/area";
import type { SnapshotCell } from "../../workbook/snapshot";
import type { DefinedName, Value } from "../../workbook/workbook";
import { type AddIn, insertAddIn, type StoredTexts } from "./add-in-part";
import { coded, codeOf } from "./coded-text";
import { FILE_ERRORS } from "./stored-formula";

/** Its formula is as `storedFormula` gives it, and is marked as an array if it has `fills`. */
export interface CellToWrite extends SnapshotCell {
  readonly style?: CellStyle;
  /** True for text such as =A1 or 007, which Excel then keeps as text when the cell is edited. */
  readonly isQuoted?: boolean;
  /** True for a Ctrl+Shift+Enter array, which keeps the size of `fills`. */
  readonly neverSpills?: boolean;
}

export interface SheetToWrite extends Omit<WriteSheet, "cells" | "merges" | "veryHidden"> {
  readonly cells: readonly CellToWrite[];
  readonly merges: readonly Block[];
  /** In characters, for the columns that have none of their own. */
  readonly columnWidth: number;
}

export interface BookToWrite {
  readonly sheets: readonly SheetToWrite[];
  readonly activeSheet?: string;
  /** Their formulas too are as `storedFormula` gives them. */
  readonly names: readonly (DefinedName & { readonly isHidden: boolean })[];
  readonly font: { readonly name: string; readonly size: number };
  readonly date1904: boolean;
  /** Missing for a file that has nothing to do with the add-in. */
  readonly addIn?: AddIn & { readonly stored: StoredTexts };
}

/** Excel 2019's and later. It works out a file from an earlier version afresh, which needs the add-in. */
const CALCULATION_VERSION = 191029;

function savedValue(value: Value | undefined): Cell["value"] | undefined {
  // Excel too saves its newer errors, such as #SPILL!, as #VALUE!.
  if (typeof value === "object") return FILE_ERRORS.has(value.code) ? value.code : "#VALUE!";
  return typeof value === "string" ? coded(value) : value;
}

/** hucre cannot write quotePrefix. Every cell is locked anyway, so saying so marks the styles that are to have it. */
const QUOTED: CellStyle = { protection: { locked: true } };
/** The formats that Excel shows in each country's own way, if they have these numbers. hucre numbers all formats itself. */
const LOCAL_DATES = { "m/d/yy": 14, "m/d/yy h:mm": 22 };

function patchedStyles(written: string): string {
  let xml = written;
  for (const [code, builtIn] of Object.entries(LOCAL_DATES)) {
    const own = new RegExp(`<numFmt numFmtId="(\\d+)" formatCode="${code}"`).exec(xml)?.[1];
    if (own) xml = xml.replaceAll(`<xf numFmtId="${own}"`, `<xf numFmtId="${builtIn}"`);
  }
  return xml.replace(/<xf (?=[^>]*applyProtection)/g, '$&quotePrefix="1" ');
}

function cellFor({ value, formula, fills, isQuoted, neverSpills, style: own }: CellToWrite): Partial<Cell> {
  const style = isQuoted ? { ...own, ...QUOTED } : own;
  const saved = savedValue(value);
  if (formula !== undefined) {
    const array =
      fills && ({ formulaType: "array", formulaRef: addressOf(fills), formulaDynamic: !neverSpills } as const);
    return { style, formula: coded(formula), formulaResult: saved, ...array };
  }
  // hucre would take the text #N/A for the error.
  return typeof value === "string" && value.startsWith("#")
    ? { style, richText: [{ text: coded(value) }] }
    : { style, value: saved };
}

function patchedSheet(xml: string, { cells, columnWidth }: SheetToWrite): string {
  const errors = new Set(
    cells.filter(({ value }) => typeof value === "object").map(({ row, column }) => addressOf(block(row, column))),
  );
  // hucre takes a formula's error for text. It may be the grid's alone, so Excel is asked to work the formula out again.
  const withError = (all: string, start: string, address: string): string =>
    errors.has(address) ? `${start} t="e"><f ca="1"` : all;
  return xml
    .replace("<sheetFormatPr ", `$&defaultColWidth="${columnWidth}" `)
    .replace(/(<c r="(\w+)"[^>]*) t="str"><f/g, withError)
    .replace(/<([vf])((?: [^>]*)?)>(?=\s|[^<]*\s<)/g, '<$1$2 xml:space="preserve">');
}

function patchedWorkbook(xml: string, { sheets, names }: BookToWrite): string {
  let [sheet, name] = [0, 0];
  return xml
    .replace(/<sheet name="[^"]*"/g, () => `<sheet name="${escapeXML(coded(sheets[sheet++].name))}"`)
    .replace(/(<definedName [^>]*)>/g, (all, start: string) => (names[name++].isHidden ? `${start} hidden="1">` : all))
    .replace(/<calcPr [^>]*>/, `<calcPr calcId="${CALCULATION_VERSION}"/>`);
}

/** hucre gives every table a style, so one without any is given an empty name. */
const patchedTable = (xml: string): string => xml.replace('<tableStyleInfo name=""', "<tableStyleInfo");

const sheetFor = (sheet: SheetToWrite): WriteSheet => ({
  ...sheet,
  cells: new Map(sheet.cells.map((cell) => [`${cell.row},${cell.column}`, cellFor(cell)])),
  merges: sheet.merges.map(({ row, column, rows, columns }) => ({
    startRow: row,
    startCol: column,
    endRow: row + rows - 1,
    endCol: column + columns - 1,
  })),
  dataValidations: sheet.dataValidations?.map((rule) => ({ ...rule, formula1: coded(rule.formula1 ?? "") })),
  tables: sheet.tables?.map(({ style = "", columns, ...table }) => ({
    ...table,
    style,
    columns: columns.map(({ name }) => ({ name: coded(name).replace(/[\t\n]/g, codeOf) })),
  })),
});

/** Rejects, and says why, if Excel does not allow a sheet's name. */
export async function xlsxOf(book: BookToWrite): Promise<Uint8Array<ArrayBuffer>> {
  const { sheets, names, addIn } = book;
  const active = sheets.findIndex(({ name }) => name === book.activeSheet);
  const zip = await writeXlsx({
    sheets: sheets.map(sheetFor),
    namedRanges: names.map(({ name, sheet, formula }) => ({ name, scope: sheet, range: coded(formula) })),
    activeSheet: Math.max(0, active),
    defaultFont: book.font,
    dateSystem: book.date1904 ? "1904" : "1900",
  });
  const parts = Object.fromEntries(Object.entries(unzipSync(zip)).map(([path, bytes]) => [path, strFromU8(bytes)]));
  parts["xl/workbook.xml"] = patchedWorkbook(parts["xl/workbook.xml"], book);
  parts["xl/styles.xml"] = patchedStyles(parts["xl/styles.xml"]);
  sheets.forEach((sheet, k) => {
    const path = `xl/worksheets/sheet${k + 1}.xml`;
    parts[path] = patchedSheet(parts[path], sheet);
  });
  for (const path of Object.keys(parts)) if (path.startsWith("xl/tables/")) parts[path] = patchedTable(parts[path]);
  if (addIn) insertAddIn(parts, addIn, addIn.stored);
  return zipSync(Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, strToU8(xml)]))).slice();
}
