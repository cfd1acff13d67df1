// Univer's workbook as one to write, with a list of what a file cannot hold.
import type { ISheetDataValidationRule, IWorkbookData, IWorksheetData } from "@univerjs/presets";
import type { ColumnDef } from "hucre/xlsx";
import { nameOf } from "../../workbook/area";
import type { AddIn } from "../xlsx/add-in-part";
import { takesName } from "../xlsx/excel-takes";
import { storedFormula } from "../xlsx/stored-formula";
import { POINTS_A_CHARACTER } from "../xlsx/units";
import type { BookToWrite, SheetToWrite } from "../xlsx/write-xlsx";
import { cellsToWrite, type SavingContext, stylesOf } from "./cells-to-file";
import {
  blockOf,
  FILTERS,
  type GridState,
  NAMES,
  PIXELS_A_POINT,
  PROTECTIONS,
  resourceOf,
  SOURCE_KEY,
  type SourceFile,
  USUAL_COLUMN_PIXELS,
  VALIDATIONS,
  WHOLE_WORKBOOK,
} from "./grid-data";
import { Losses, lossesOnOpening } from "./losses";
import { fileValidationOf } from "./xlsx-drop-downs";
import { fileColourOf } from "./xlsx-styles";
import { placeNameOf, withTables } from "./xlsx-tables";

export interface FileToSave {
  readonly book: BookToWrite;
  /** A sentence for each kind of thing that the saved file will lack. */
  readonly losses: readonly string[];
}

interface GridName {
  readonly name: string;
  readonly formulaOrRefString: string;
  readonly localSheetId?: string;
  readonly hidden?: boolean;
}

const GRID_FONT = { name: "Arial", size: 11 };
const MOST_HEIGHT = 409;
const MOST_WIDTH = 255;

const pointsOf = (pixels: number): number => Math.round(pixels / PIXELS_A_POINT);
const charactersOf = (pixels: number): number =>
  Math.min(MOST_WIDTH, Math.ceil((pointsOf(pixels) / POINTS_A_CHARACTER) * 256) / 256);

function columnsOf({ columnData = {} }: IWorksheetData, usual: number): ColumnDef[] {
  const count = Object.keys(columnData).reduce((most, key) => Math.max(most, Number(key) + 1), 0);
  return Array.from({ length: count }, (_, at) => {
    const { w, hd } = columnData[at] ?? {};
    return w || hd ? { width: w ? charactersOf(w) : usual, hidden: Boolean(hd) } : {};
  });
}

function sheetOf(sheet: IWorksheetData, context: SavingContext): SheetToWrite {
  const { id, name, freeze } = sheet;
  const inSheet = <Entry>(resource: string): Entry | undefined =>
    resourceOf<Entry>(context.grid.workbook, resource)[id];
  const filter = inSheet<{ cachedFilteredOut?: number[] }>(FILTERS);
  if (filter) context.losses.add("filter", name);
  if (PROTECTIONS.some((resource) => inSheet<unknown[]>(resource)?.length)) context.losses.add("protection", name);
  const rules = (inSheet<ISheetDataValidationRule[]>(VALIDATIONS) ?? []).filter(({ ranges }) => ranges.length > 0);
  const dataValidations = rules.flatMap((rule) => {
    const validation = fileValidationOf(rule, context);
    if (!validation) context.losses.add("validation", nameOf({ sheet: name, ...blockOf(rule.ranges[0]) }));
    return validation ?? [];
  });

  const rowDefs: NonNullable<SheetToWrite["rowDefs"]> = new Map();
  for (const [row, data] of Object.entries(sheet.rowData ?? {})) {
    // A row that fits itself to its text is left for Excel to fit.
    const height = data?.h && !data.ia ? Math.min(MOST_HEIGHT, pointsOf(data.h)) : undefined;
    if (height || data?.hd) rowDefs.set(Number(row), { height, hidden: Boolean(data?.hd) });
  }
  for (const row of filter?.cachedFilteredOut ?? []) rowDefs.set(row, { ...rowDefs.get(row), hidden: true });
  const cells = cellsToWrite(sheet, context);
  // hucre writes no row below the last cell.
  const lastRow = [...rowDefs.keys()].reduce((last, row) => Math.max(last, row), -1);
  const columnWidth = charactersOf(sheet.defaultColumnWidth ?? USUAL_COLUMN_PIXELS);
  return {
    name,
    cells,
    rows: Array.from({ length: lastRow + 1 }, () => []),
    rowDefs,
    columnWidth,
    columns: columnsOf(sheet, columnWidth),
    dataValidations,
    hidden: Boolean(sheet.hidden),
    merges: (sheet.mergeData ?? []).map(blockOf),
    freezePane:
      freeze?.xSplit || freeze?.ySplit
        ? { rows: freeze.ySplit && freeze.startRow, columns: freeze.xSplit && freeze.startColumn }
        : undefined,
    view: { showGridLines: sheet.showGridlines !== 0, tabColor: fileColourOf(sheet.tabColor) },
  };
}

function namesIn(workbook: IWorkbookData): BookToWrite["names"] {
  return (
    Object.values(resourceOf<GridName>(workbook, NAMES))
      // The names of a deleted sheet stay behind.
      .filter(({ localSheetId: id }) => !id || id === WHOLE_WORKBOOK || workbook.sheetOrder.includes(id))
      .map(({ name, formulaOrRefString, localSheetId = "", hidden = false }) => ({
        name,
        sheet: workbook.sheets[localSheetId]?.name,
        formula: formulaOrRefString.replace(/^=?/, "="),
        isHidden: hidden,
      }))
  );
}

function namesToWrite(names: BookToWrite["names"], context: SavingContext): BookToWrite["names"] {
  const taken = new Set<string>();
  return names.flatMap((each) => {
    const key = `${each.sheet ?? ""}!${each.name}`.toLowerCase();
    if (taken.has(key) || !takesName(each.name)) {
      context.losses.add("ownName", each.name);
      return [];
    }
    taken.add(key);
    const formula = storedFormula(each.formula, context);
    if (formula === undefined) context.losses.add("name", each.name);
    return { ...each, formula: formula ?? "#REF!" };
  });
}

/** Throws if a formula has not finished. */
export function fileToSave(grid: GridState, addIn: AddIn): FileToSave {
  const { workbook, activeSheet, argumentCounts } = grid;
  const sheets = workbook.sheetOrder.map((id) => workbook.sheets[id] as IWorksheetData);
  const source: SourceFile | undefined = workbook.custom?.[SOURCE_KEY];
  const font = source?.font ?? GRID_FONT;
  const [all, tables] = [namesIn(workbook), source?.tables ?? []];
  const names = all.filter(({ name }) => !tables.some((table) => placeNameOf(table) === name));
  const context: SavingContext = {
    ...{ grid, argumentCounts, names, tables: [] },
    sheets: sheets.map(({ name }) => name),
    styleOf: stylesOf(workbook, font),
    losses: new Losses(),
  };
  const book: BookToWrite = {
    sheets: sheets.map((sheet) => withTables(sheetOf(sheet, context), tables, all, context.losses)),
    names: namesToWrite(names, context),
    activeSheet,
    font,
    date1904: workbook.dateSystem === "date1904",
    addIn: { ...addIn, stored: workbook.custom ?? {} },
  };

  return { book, losses: [...lossesOnOpening(workbook.name, source), ...context.losses.inWords()] };
}
