// Finds a snapshot's cells by their place.
import { type Area, positionsIn, sizeOf } from "../workbook/area";
import type { SheetSnapshot, Snapshot, SnapshotCell } from "../workbook/snapshot";
import { enforceTraceLimit, SheetNeeded } from "./limits";

export interface IndexedCell extends SnapshotCell {
  readonly area: Area;
  /** The cell whose formula fills this one, if that is another. */
  readonly filledBy?: IndexedCell;
}

interface IndexedSheet {
  readonly name: string;
  readonly cells: Map<number, IndexedCell>;
  readonly rows: number;
  readonly columns: number;
}

const keyOf = (row: number, column: number): number => row * 16_384 + column;

function indexSheet({ name, cells: given }: SheetSnapshot): IndexedSheet {
  if (!given) throw new SheetNeeded(name);
  const cells = new Map<number, IndexedCell>();
  let [rows, columns] = [0, 0];
  const put = (cell: SnapshotCell, filledBy?: IndexedCell): void => {
    const { row, column } = cell;
    cells.set(keyOf(row, column), { ...cell, filledBy, area: { sheet: name, row, column, rows: 1, columns: 1 } });
    [rows, columns] = [Math.max(rows, row + 1), Math.max(columns, column + 1)];
  };
  for (const cell of given) put(cell);
  let filled = 0;
  for (const { row, column, fills } of given) {
    if (!fills) continue;
    const first = cells.get(keyOf(row, column))!;
    enforceTraceLimit(10 * (filled += sizeOf(fills)), "cells in the ranges that its formulas read", first.area);
    for (const place of positionsIn(fills).slice(1))
      put({ ...place, value: cells.get(keyOf(place.row, place.column))?.value }, first);
  }
  return { name, cells, rows, columns };
}

export class CellIndex {
  private readonly sheets = new Map<string, IndexedSheet | undefined>();

  constructor(readonly snapshot: Snapshot) {}

  private sheet(name: string): IndexedSheet | undefined {
    if (!this.sheets.has(name)) {
      const found = this.snapshot.sheets.find((sheet) => sheet.name.toLowerCase() === name.toLowerCase());
      if (!this.sheets.has(found?.name ?? name)) this.sheets.set(found?.name ?? name, found && indexSheet(found));
      this.sheets.set(name, this.sheets.get(found?.name ?? name));
    }
    return this.sheets.get(name);
  }

  at(sheet: string, row: number, column: number): IndexedCell | undefined {
    return this.sheet(sheet)?.cells.get(keyOf(row, column));
  }

  /** The area with its sheet's name as the workbook spells it. Undefined if there is no such sheet. */
  locate(area: Area): Area | undefined {
    const sheet = this.sheet(area.sheet);
    return sheet && { ...area, sheet: sheet.name };
  }

  hides(sheet: string, row: number): boolean {
    const { hiddenRows = [] } = this.snapshot.sheets.find(({ name }) => name === sheet) ?? {};
    return hiddenRows.some(([first, last]) => first <= row && row <= last);
  }

  /** The rows and columns beyond which the sheet is empty. */
  extent(sheet: string): { rows: number; columns: number } {
    return this.sheet(sheet) ?? { rows: 0, columns: 0 };
  }

  /** Makes a place for a changing cell, which may be empty. */
  reserve(area: Area): IndexedCell {
    const sheet = this.sheet(area.sheet)!;
    const key = keyOf(area.row, area.column);
    if (!sheet.cells.has(key)) sheet.cells.set(key, { row: area.row, column: area.column, area });
    Object.assign(sheet, {
      rows: Math.max(sheet.rows, area.row + 1),
      columns: Math.max(sheet.columns, area.column + 1),
    });
    return sheet.cells.get(key)!;
  }
}
