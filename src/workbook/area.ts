import { columnLetters } from "../model/cells/address";
import type { Position } from "../model/formula-error";
import { listOf } from "../model/model";

/** A rectangle of cells, counted from 0. */
export interface Block extends Position {
  readonly rows: number;
  readonly columns: number;
}

/** A block on a named sheet. */
export interface Area extends Block {
  readonly sheet: string;
}

export const block = (row: number, column: number, rows = 1, columns = 1): Block => ({ row, column, rows, columns });

export const sizeOf = ({ rows, columns }: Block): number => rows * columns;

/** One cell of an area, by its place within it. */
export function cellOf(area: Area, { row, column }: Position = { row: 0, column: 0 }): Area {
  return { sheet: area.sheet, ...block(area.row + row, area.column + column) };
}

export function overlap(a: Area, b: Area): Area | undefined {
  const [row, column] = [Math.max(a.row, b.row), Math.max(a.column, b.column)];
  const rows = Math.min(a.row + a.rows, b.row + b.rows) - row;
  const columns = Math.min(a.column + a.columns, b.column + b.columns) - column;
  const isOneSheet = a.sheet.toLowerCase() === b.sheet.toLowerCase();
  return isOneSheet && rows > 0 && columns > 0 ? { sheet: a.sheet, row, column, rows, columns } : undefined;
}

export function contains(outer: Area, inner: Area): boolean {
  const shared = overlap(outer, inner);
  return !!shared && sizeOf(shared) === sizeOf(inner);
}

/** For example B2:D9, or $B$2:$D$9. */
export function addressOf({ row, column, rows, columns }: Block, anchor: "" | "$" = ""): string {
  const corner = (down: number, across: number): string => `${anchor}${columnLetters(across)}${anchor}${down + 1}`;
  const first = corner(row, column);
  return rows * columns === 1 ? first : `${first}:${corner(row + rows - 1, column + columns - 1)}`;
}

export const sheetPrefix = (sheet: string): string => `'${sheet.replaceAll("'", "''")}'!`;

/** How a formula on any sheet refers to the area. */
export function referenceTo(area: Area): string {
  return sheetPrefix(area.sheet) + addressOf(area, "$");
}

/** How a sentence names the area. */
export const nameOf = (area: Area): string => `${area.sheet}!${addressOf(area)}`;

/** Row by row. */
export function positionsIn({ row, column, rows, columns }: Block): Position[] {
  return listOf(rows * columns, (k) => ({ row: row + Math.floor(k / columns), column: column + (k % columns) }));
}

/** For what was stored in a workbook's file, which anyone can edit. */
export function isOneCell(cell: Area | undefined): cell is Area {
  const isPlace = (at: number): boolean => Number.isInteger(at) && at >= 0;
  return (
    typeof cell?.sheet === "string" &&
    cell.rows === 1 &&
    cell.columns === 1 &&
    isPlace(cell.row) &&
    isPlace(cell.column)
  );
}

/** The smallest area that holds both. */
export function spanning(a: Area, b: Area): Area {
  const [row, column] = [Math.min(a.row, b.row), Math.min(a.column, b.column)];
  const [bottom, right] = [
    Math.max(a.row + a.rows, b.row + b.rows),
    Math.max(a.column + a.columns, b.column + b.columns),
  ];
  return { sheet: a.sheet, row, column, rows: bottom - row, columns: right - column };
}
