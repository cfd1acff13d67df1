// An .xlsx file as a workbook that Univer can open: values, formulas, formats, names and LFP's stored settings.
import type { Workbook as Converted } from "@borgar/xlsx-convert";
import type { IWorkbookData, IWorksheetData } from "@univerjs/presets";
import { block } from "../../workbook/area";
import { areaIn } from "../../workbook/formula";
import type { Snapshot, SnapshotCell } from "../../workbook/snapshot";
import { savedSetupOf } from "../../workbook/solver-setup";
import { type BeyondCells, readBeyondCells } from "../xlsx/beyond-cells";
import { openXlsx, snapshotOfXlsx } from "../xlsx/read-xlsx";
import { checkDates } from "./dates-from-1904";
import { cellsFor, gridFormula } from "./file-to-cells";
import {
  NAMES,
  PIXELS_A_POINT,
  rangeFor,
  SOURCE_KEY,
  type SourceFile,
  USUAL_COLUMN_PIXELS,
  VALIDATIONS,
  WHOLE_WORKBOOK,
} from "./grid-data";
import { checkCellCount, SPARE_COLUMNS, SPARE_ROWS } from "./opened-cells";
import { SavedResults } from "./saved-results";
import { univerRuleOf } from "./xlsx-drop-downs";
import { fontNameOf, univerStyleOf } from "./xlsx-styles";
import { placesOfTables, sourceTablesOf } from "./xlsx-tables";

export interface OpenedFile {
  readonly workbook: IWorkbookData;
  /** The id of the sheet to show: one with a saved Solver model, if there is one. */
  readonly first?: string;
  /** What the user should know about how it was opened. */
  readonly note?: string;
}

function sheetFor(
  sheet: Converted["sheets"][number],
  id: string,
  snapshot: Snapshot,
  own: readonly SnapshotCell[],
  tabColour: string | undefined,
): Partial<IWorksheetData> {
  const cellData = cellsFor(sheet, snapshot, own);
  const beyond = (places: object, most = 0): number =>
    Object.keys(places).reduce((all, key) => Math.max(all, Number(key) + 1), most);
  const rowCount = beyond(cellData) + SPARE_ROWS;
  const columnCount = Object.values(cellData).reduce<number>((most, row) => beyond(row, most), 0) + SPARE_COLUMNS;
  const sizes = (runs: typeof sheet.rows, count: number, key: "w" | "h"): Record<number, object> => {
    const all: Record<number, object> = {};
    for (const { start, end, size } of runs ?? []) {
      for (let at = start - 1; size !== undefined && at < Math.min(end, count); at++)
        all[at] = size === 0 ? { hd: 1 } : { [key]: Math.round(size * PIXELS_A_POINT) };
    }
    return all;
  };
  const mergeData = (sheet.merges ?? []).flatMap((address) => areaIn(address, "") ?? []).map(rangeFor);
  const { panes, showGridLines = true } = sheet.views?.[0] ?? {};
  const { rows = 0, columns = 0 } = panes ?? {};
  return {
    id,
    name: sheet.name,
    hidden: sheet.hidden ? 1 : 0,
    showGridlines: showGridLines ? 1 : 0,
    ...(tabColour && { tabColor: `#${tabColour}` }),
    ...(panes && { freeze: { ySplit: rows, xSplit: columns, startRow: rows || -1, startColumn: columns || -1 } }),
    defaultColumnWidth: Math.max(USUAL_COLUMN_PIXELS, Math.round((sheet.defaults?.colWidth ?? 0) * PIXELS_A_POINT)),
    rowCount,
    columnCount,
    cellData,
    mergeData,
    columnData: sizes(sheet.columns, columnCount, "w"),
    rowData: sizes(sheet.rows, rowCount, "h"),
  };
}

function rulesFor(sheets: readonly Partial<IWorksheetData>[], beyond: BeyondCells, snapshot: Snapshot): object {
  const rules = sheets.map(({ id, name = "", rowCount, columnCount }, k) => {
    const grid = { sheet: name, ...block(0, 0, rowCount, columnCount) };
    const inGrid = (formula: string): string => gridFormula(formula, grid, snapshot);
    return [id, beyond.sheets[k].dropDowns.map((each, at) => univerRuleOf(each, `list-${k}-${at}`, grid, inGrid))];
  });
  return Object.fromEntries(rules);
}

function sourceOf(file: Converted, { unread }: BeyondCells, { functions }: SavedResults): SourceFile {
  const [usual = {}] = file.styles ?? [];
  const [name, size] = [fontNameOf(usual, file), usual.fontSize];
  const notKept = [...unread, ...[...functions].map((each) => `formulas with ${each} (their results stay)`)];
  return { version: 1, notKept, font: name && size ? { name, size } : undefined, tables: sourceTablesOf(file) };
}

function noteOn({ unshown }: BeyondCells, { functions }: SavedResults): string | undefined {
  const notes = [
    unshown.length > 0 && `The playground does not show or save this file's ${unshown.join(", ")}.`,
    functions.size > 0 &&
      `The playground lacks ${[...functions].join(", ")}. Those cells keep the values saved in the file, and show #N/A if a cell that they read is changed.`,
  ];
  return notes.filter(Boolean).join(" ") || undefined;
}

export async function univerWorkbookOf(bytes: Uint8Array, name: string): Promise<OpenedFile> {
  const file = await openXlsx(bytes);
  checkCellCount(file.sheets.reduce((all, { cells }) => all + Object.keys(cells).length, 0));
  const snapshot = snapshotOfXlsx(file);
  checkDates(snapshot);
  const beyond = await readBeyondCells(bytes);
  const saved = new SavedResults(snapshot);
  const cells = snapshot.sheets.map((sheet) =>
    sheet.cells!.map((cell) =>
      cell.formula ? { ...cell, formula: saved.formulaFor(sheet.name, cell) ?? cell.formula } : cell,
    ),
  );
  const ids = new Map(file.sheets.map((sheet, k) => [sheet.name, `sheet-${k}`]));
  const sheets = file.sheets.map((sheet, k) =>
    sheetFor(sheet, `sheet-${k}`, snapshot, cells[k], beyond.sheets[k].tabColour),
  );
  const names = [...snapshot.names, ...placesOfTables(snapshot.tables)]
    .map((each, k) => ({ ...each, isHidden: k >= snapshot.names.length || file.names![k].hidden }))
    .filter((each) => !each.name.startsWith("_xl"))
    .map(({ name: own, sheet, formula, isHidden }, k) => ({
      id: `name-${k}`,
      name: own,
      formulaOrRefString: gridFormula(formula, { sheet: "", ...block(0, 0) }, snapshot).replace(
        /^=(?=[^()]*![^()]*$)/,
        "",
      ),
      localSheetId: ids.get(sheet ?? "") ?? WHOLE_WORKBOOK,
      hidden: isHidden || /^(?:solver|opensolver)_/i.test(own),
    }));
  const custom: IWorkbookData["custom"] = { ...beyond.stored, [SOURCE_KEY]: sourceOf(file, beyond, saved) };
  const shown = file.sheets.filter(({ hidden }) => !hidden).map((sheet) => sheet.name);
  const lastOpen = file.sheets[file.views?.[0]?.activeSheet ?? 0]?.name;
  const inOrder = shown.includes(lastOpen) ? [lastOpen, ...shown] : shown;
  return {
    first: ids.get(inOrder.find((sheet) => savedSetupOf(sheet, snapshot.names)) ?? inOrder[0]),
    note: noteOn(beyond, saved),
    workbook: {
      id: "playground",
      name,
      ...(snapshot.date1904 && { dateSystem: "date1904" }),
      sheetOrder: [...ids.values()],
      sheets: Object.fromEntries(sheets.map((sheet) => [sheet.id!, sheet])),
      styles: Object.fromEntries(
        (file.styles ?? []).map((style, k) => [`style-${k}`, univerStyleOf(style, file, beyond.formats[k])]),
      ),
      custom,
      resources: [
        { name: NAMES, data: JSON.stringify(Object.fromEntries(names.map((each) => [each.id, each]))) },
        { name: VALIDATIONS, data: JSON.stringify(rulesFor(sheets, beyond, snapshot)) },
      ],
    } as IWorkbookData,
  };
}
