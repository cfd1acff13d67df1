// How Univer's saved workbook keeps things, for the code that reads and writes it without loading Univer.
import type { ICellData, IRange, IWorkbookData } from "@univerjs/presets";
import { type Block, block } from "../../workbook/area";
import type { ArgumentCounts } from "../xlsx/excel-takes";

/** The types of cell. */
export const [TEXT, NUMBER, BOOLEAN, FORCED_TEXT] = [1, 2, 3, 4];
/** The style of text that wraps. */
export const WRAP = 3;
/** A file gives sizes in points, and its usual font is narrower than the grid's. */
export const PIXELS_A_POINT = 4 / 3;
export const USUAL_COLUMN_PIXELS = 88;

/** The scope of a name that belongs to no sheet. */
export const WHOLE_WORKBOOK = "AllDefaultWorkbook";

/** The resources that plugins keep beside the cells. */
export const NAMES = "SHEET_DEFINED_NAME_PLUGIN";
export const VALIDATIONS = "SHEET_DATA_VALIDATION_PLUGIN";
export const FILTERS = "SHEET_FILTER_PLUGIN";
export const PROTECTIONS = ["SHEET_RANGE_PROTECTION_PLUGIN", "SHEET_WORKSHEET_PROTECTION_PLUGIN"];

/** By the id of a name or a sheet. */
export function resourceOf<Entry>({ resources }: IWorkbookData, name: string): Record<string, Entry> {
  return JSON.parse(resources?.find((each) => each.name === name)?.data || "{}");
}

export const rangeFor = ({ row, column, rows, columns }: Block): IRange => ({
  startRow: row,
  startColumn: column,
  endRow: row + rows - 1,
  endColumn: column + columns - 1,
});

export const blockOf = ({ startRow, startColumn, endRow, endColumn }: IRange): Block =>
  block(startRow, startColumn, endRow - startRow + 1, endColumn - startColumn + 1);

export type ByCell<Entry> = Record<number, Record<number, Entry | null | void>>;

/** The grid at one moment. Univer keeps what is spilled apart from the workbook, by the id of its sheet. */
export interface GridState {
  readonly workbook: IWorkbookData;
  readonly activeSheet: string;
  readonly spills: Record<string, ByCell<IRange> | undefined>;
  readonly spilled: Record<string, ByCell<ICellData> | undefined>;
  readonly argumentCounts: ArgumentCounts;
}

/** What is remembered of the file that a workbook came from. It stays in the browser, under this key of its `custom`. */
export const SOURCE_KEY = "source";

export interface SourceFile {
  readonly version: 1;
  /** The kinds of thing that it held and the grid does not, such as "charts". */
  readonly notKept: readonly string[];
  /** Its usual one, which the grid shows as its own. */
  readonly font?: { readonly name: string; readonly size: number };
  readonly tables?: readonly SourceTable[];
}

/** How a table of the file looked. A hidden name keeps track of where it is. */
export interface SourceTable {
  readonly name: string;
  readonly style?: string;
  readonly showRowStripes: boolean;
  readonly showColumnStripes: boolean;
}
