// Finds a snapshot's cells by their place.
import type { AstExpression } from "@borgar/fx";
import { type Area, positionsIn, sizeOf } from "../workbook/area";
import { parseFormula, withBareErrors } from "../workbook/formula";
import type { SheetSnapshot, Snapshot, SnapshotCell } from "../workbook/snapshot";
import { enforceTraceLimit, SheetNeeded } from "./limits";

export interface IndexedCell extends SnapshotCell {
  readonly area: Area;
  /** The cell whose formula fills this one, if that is another. */
  readonly filledBy?: IndexedCell;
}

export type RowBand = Pick<Area, "row" | "rows">;

interface IndexedSheet {
  readonly name: string;
  readonly cells: Map<number, IndexedCell>;
  /** The rows and columns beyond which the sheet is empty. */
  rows: number;
  columns: number;
  /** The same for each column. */
  readonly columnEnds: number[];
  /** Which pages of rows hold anything. */
  readonly pagesInUse: boolean[];
}

const PAGE = 1024;
const MANY_ROWS = 60_000;

/** Or so nearly whole that it is meant as that. */
export const isWholeColumn = ({ rows }: RowBand): boolean => rows > MANY_ROWS;

const keyOf = (row: number, column: number): number => row * 16_384 + column;

function place(sheet: IndexedSheet, cell: IndexedCell): void {
  const { row, column } = cell;
  sheet.cells.set(keyOf(row, column), cell);
  sheet.rows = Math.max(sheet.rows, row + 1);
  sheet.columns = Math.max(sheet.columns, column + 1);
  sheet.columnEnds[column] = Math.max(sheet.columnEnds[column] ?? 0, row + 1);
  sheet.pagesInUse[Math.floor(row / PAGE)] = true;
}

function indexSheet({ name, cells: given }: SheetSnapshot): IndexedSheet {
  if (!given) throw new SheetNeeded(name);
  const cells = new Map<number, IndexedCell>();
  const sheet: IndexedSheet = { name, cells, rows: 0, columns: 0, columnEnds: [], pagesInUse: [] };
  const put = (cell: SnapshotCell, filledBy?: IndexedCell): void =>
    place(sheet, { ...cell, filledBy, area: { sheet: name, row: cell.row, column: cell.column, rows: 1, columns: 1 } });
  for (const cell of given) put(cell);
  let filled = 0;
  for (const { row, column, fills } of given) {
    if (!fills) continue;
    const first = cells.get(keyOf(row, column))!;
    enforceTraceLimit(10 * (filled += sizeOf(fills)), "cells in the ranges that its formulas read", first.area);
    for (const place of positionsIn(fills).slice(1))
      put({ ...place, value: cells.get(keyOf(place.row, place.column))?.value }, first);
  }
  return sheet;
}

export class CellIndex {
  private readonly sheets = new Map<string, IndexedSheet | undefined>();
  private readonly trees = new Map<string, AstExpression | undefined>();
  /** True once a sheet has been seen with a formula whose value is more than the 0 or "" that a script would save. */
  showsCalculation = false;

  constructor(readonly snapshot: Snapshot) {}

  treeOf(formula: string): AstExpression | undefined {
    if (!this.trees.has(formula)) {
      // The parser does not take a file's mark on these two functions.
      this.trees.set(formula, parseFormula(withBareErrors(formula.replace(/_xlfn\.(?=LAMBDA\(|LET\()/g, ""))));
    }
    return this.trees.get(formula);
  }

  private sheet(name: string): IndexedSheet | undefined {
    if (!this.sheets.has(name)) {
      const found = this.snapshot.sheets.find((sheet) => sheet.name.toLowerCase() === name.toLowerCase());
      if (!this.sheets.has(found?.name ?? name)) this.sheets.set(found?.name ?? name, found && indexSheet(found));
      this.showsCalculation ||= found?.cells?.some(({ formula, value }) => formula && value) ?? false;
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

  /** Whole columns and rows end where the sheet does. On a very long sheet, columns end where they themselves do. */
  cutToSheet(area: Area): Area {
    const sheet = this.sheet(area.sheet)!;
    const columns = area.columns > 16_000 ? Math.max(1, sheet.columns - area.column) : area.columns;
    if (!isWholeColumn(area)) return { ...area, columns };
    const ends = isWholeColumn({ row: 0, rows: sheet.rows })
      ? sheet.columnEnds.slice(area.column, area.column + columns)
      : [sheet.rows];
    const end = ends.reduce((a, b) => Math.max(a, b), 0);
    return { ...area, columns, rows: Math.max(1, Math.min(area.rows, end - area.row)) };
  }

  /** The runs of rows outside which these areas are empty. They must all have the same rows. */
  bandsIn(areas: readonly Area[]): RowBand[] {
    const sheets = areas.map(({ sheet }) => this.sheet(sheet)!);
    const { row: top, rows: height } = areas[0];
    const end = Math.min(top + height, Math.max(top + 2, ...sheets.map(({ rows }) => rows)));
    const bands: { row: number; rows: number }[] = [];
    for (let page = Math.floor(top / PAGE); page * PAGE < end; page++) {
      if (!sheets.some(({ pagesInUse }) => pagesInUse[page])) continue;
      const [row, last] = [Math.max(top, page * PAGE), bands.at(-1)];
      const rows = Math.min(end, (page + 1) * PAGE) - row;
      if (last && last.row + last.rows === row) last.rows += rows;
      else bands.push({ row, rows });
    }
    return bands;
  }

  /** Makes a place for a changing cell, which may be empty. */
  reserve(area: Area): IndexedCell {
    const sheet = this.sheet(area.sheet)!;
    const key = keyOf(area.row, area.column);
    if (!sheet.cells.has(key)) place(sheet, { row: area.row, column: area.column, area });
    return sheet.cells.get(key)!;
  }
}
