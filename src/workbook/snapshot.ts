// A workbook's cells as plain data, at one moment: what the tracer reads, whichever host they came from.
import type { Position } from "../model/formula-error";
import { addressOf, type Area, type Block, block } from "./area";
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

export interface NewValue {
  readonly cell: Area;
  /** Missing where a formula's value is not known. */
  readonly value?: Value;
  /** True if it takes the place of any formula. Otherwise it is what the cell's formula comes to. */
  readonly isTyped?: boolean;
}

export function withValues(snapshot: Snapshot, values: readonly NewValue[]): Snapshot {
  const keyOf = ({ row, column }: Position): string => addressOf(block(row, column));
  const sheets = snapshot.sheets.map((sheet) => {
    const own = values.filter(({ cell }) => cell.sheet === sheet.name);
    if (!sheet.cells || own.length === 0) return sheet;
    const cells = new Map(sheet.cells.map((cell) => [keyOf(cell), cell]));
    for (const { cell, value, isTyped } of own)
      cells.set(keyOf(cell), { ...(!isTyped && cells.get(keyOf(cell))), row: cell.row, column: cell.column, value });
    return { ...sheet, cells: [...cells.values()] };
  });
  return { ...snapshot, sheets };
}
