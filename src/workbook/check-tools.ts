// What "Check this Excel" asks of a spreadsheet besides the `Workbook` port: to set its lines up, and to clear them away.
import type { Area } from "./area";
import type { DefinedName } from "./workbook";

export interface HostFacts {
  readonly isExcel: boolean;
  /** Each under its heading, for the report. None comes from the workbook. */
  readonly details: Readonly<Record<string, string>>;
}

export interface DrawnChart {
  readonly title: string;
  readonly x: readonly string[];
  readonly y: readonly string[];
}

/** An optional member is missing where the host has no such thing. */
export interface CheckTools {
  facts(): Promise<HostFacts>;
  /** What keeps a sheet from being added, if anything. */
  restriction(): Promise<"read-only" | "protected structure" | undefined>;
  /** With its names, tables and charts. */
  removeSheet(sheet: string): Promise<void>;
  removeStored(key: string): Promise<void>;
  /** Names of the sheet's own, hidden where the host can, as Solver's are. */
  addNames(sheet: string, names: readonly DefinedName[]): Promise<void>;
  /** Calculates one sheet: what is due, or "all" as `recalculate` does. */
  calculate?(sheet: string, cells: "due" | "all"): Promise<void>;
  /** As the host gives them, before the port puts them into English. */
  localFormat?(cell: Area): Promise<string>;
  localName?(sheet: string, name: string): Promise<string>;
  /** The area's first row is its headers. */
  addTable?(area: Area, name: string): Promise<void>;
  addTableRow?(name: string, values: readonly (string | number)[]): Promise<void>;
  /** Types the same into each cell, in one request and with none of the precautions of `writeCells`. */
  fill?(area: Area, typed: string): Promise<void>;
  firstChart?(sheet: string): Promise<DrawnChart>;
}
