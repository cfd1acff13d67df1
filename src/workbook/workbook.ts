import type { Settings } from "../model/call/options";
import type { Area } from "./area";
import type { CheckTools } from "./check-tools";
import type { CellEdit, ChartDraft, Formula, SheetDraft } from "./draft";

/** What a cell holds. An empty one holds "", and an error is an object such as { code: "#N/A" }. */
export type Value = string | number | boolean | { readonly code: string };

export interface Cells {
  readonly values: readonly (readonly Value[])[];
  /** In English syntax, with its "="; "" where a cell has none. */
  readonly formulas: readonly (readonly string[])[];
}

export interface DefinedName {
  readonly name: string;
  /** Its scope. Missing for a name of the whole workbook. */
  readonly sheet?: string;
  /** In English as far as the host can tell, with its "=". */
  readonly formula: string;
}

export interface TableInfo {
  readonly name: string;
  /** All of it, with its headers and totals. */
  readonly area: Area;
  readonly columns: readonly string[];
  readonly headerRows: number;
  readonly totalsRows: number;
}

/** "cells" covers edits, recalculation, and rows, columns or sheets that come and go. */
export type Change = "selection" | "cells";

/** A write failed part of the way, and not all that it had written could be put back. */
export class PartlyWritten extends Error {}

/** All that the pane may ask of a spreadsheet. Excel and the playground each implement it. */
export interface Workbook {
  /** The text kept in the workbook under this key, or undefined. */
  readStored(key: string): Promise<string | undefined>;
  /** Rejects if the workbook has no room: Excel may hold as little as 1 MB under all keys together. */
  writeStored(key: string, text: string): Promise<void>;
  /** Tells of each change to stored text, by anyone. Missing where the host has no co-authors. */
  watchStored?(listener: () => void): Promise<void>;
  /** How the spreadsheet itself writes decimals for this user. */
  readDecimal(): Promise<Settings["decimal"]>;
  /** Runs every formula again, including those whose inputs have not changed. */
  recalculate(): Promise<void>;
  /** True if formulas wait for the user before they follow an edit. */
  isCalculationManual(): Promise<boolean>;
  /** Settles once no calculation is under way. Missing where a read waits for that by itself. */
  untilCalculated?(): Promise<void>;
  /** True if dates count from 1904. Missing where they never do. */
  isDate1904?(): Promise<boolean>;

  sheetNames(): Promise<string[]>;
  /** An area outside which the sheet is empty. */
  usedArea(sheet: string): Promise<Area>;
  /** The first of the selected areas. */
  selection(): Promise<Area>;
  select(area: Area): Promise<void>;
  read(area: Area): Promise<Cells>;
  /** In English, but with the currency sign of the user's own country. Missing where the host has none. */
  numberFormats?(area: Area): Promise<readonly (readonly string[])[]>;
  /** True for every cell of a result that spills over several, including the one that holds its formula. */
  isSpilled(cell: Area): Promise<boolean>;
  /** For each of these cells, the area that its formula spills over, if it spills. */
  spillAreas(cells: readonly Area[]): Promise<(Area | undefined)[]>;
  /** True if the sheet's protection keeps any of these cells from being changed. */
  isLocked(area: Area): Promise<boolean>;
  /** Hidden names too. */
  names(): Promise<DefinedName[]>;
  tables(): Promise<TableInfo[]>;
  /** Resolves, once it is listening, to a function that stops it. */
  watch(listener: (change: Change) => void): Promise<() => void>;

  /** Adds a sheet and shows it. Rejects if the name is taken. A sheet that cannot be finished is removed. */
  addSheet(draft: SheetDraft): Promise<void>;
  /** This and `writeCells` are the only ways to change a cell that was there before. */
  writeCell(cell: Area, content: number | Formula): Promise<void>;
  /**
   * In one step where the host can, so that no formula sees some of the edits without the rest.
   * If it rejects, the cells are as they were, unless the error is a `PartlyWritten`.
   */
  writeCells(sheet: string, edits: readonly CellEdit[]): Promise<void>;
  /** Inserts whole rows where these are. References follow the cells that move down. */
  insertRows(area: Area): Promise<void>;
  /** Missing where the host has no charts. */
  addChart?(sheet: string, chart: ChartDraft): Promise<void>;

  /** Loads them, since only "Check this Excel" needs them. */
  checkTools(): Promise<CheckTools>;
}
