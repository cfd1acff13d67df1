// A workbook's cells as plain data, at one moment: what the tracer reads, whichever host they came from.
import type { Position } from "../model/formula-error";
import type { Block } from "./area";
import type { DefinedName, TableInfo, Value } from "./workbook";

export interface SnapshotCell extends Position {
  /** Missing where the cell is empty, or its formula has never been worked out. */
  readonly value?: Value;
  /** In English syntax, with its "=". */
  readonly formula?: string;
  /** The cells that this formula fills, if it is an array formula or spills. Only their first cell has it. */
  readonly fills?: Block;
  /** True if a file says that its formula is no array. Arithmetic on a range then takes the cell in its own row or column. */
  readonly isPlain?: boolean;
}

export interface SheetSnapshot {
  readonly name: string;
  /** Missing until the sheet has been read. The tracer asks for the sheets that it needs. */
  readonly cells?: readonly SnapshotCell[];
  /** The first and last of each run of hidden rows, where the host says. */
  readonly hiddenRows?: readonly (readonly [number, number])[];
}

export interface Snapshot {
  readonly sheets: readonly SheetSnapshot[];
  readonly names: readonly DefinedName[];
  readonly tables: readonly TableInfo[];
  /** True if dates count from 1 January 1904, and so are 1,462 less than usual. */
  readonly date1904?: boolean;
  /** True if the formulas' values may be dummies or stale: they are to be worked out on opening, or only on request. */
  readonly savedValuesInDoubt?: boolean;
}
