import { type Position, refuse } from "../formula-error";
import { cellAddress } from "./address";
import { type Cell, type Grid, isBlank, isEmpty, toGrid } from "./cells";

/** One argument of a formula: its cells, and how to name any of them in a message. */
export interface Range {
  readonly name: string;
  readonly grid: Grid;
  readonly height: number;
  readonly width: number;
  readonly address?: string | null;
  /** Names a cell by the user's own labels, where the range has them. */
  readonly describe?: (position: Position) => string;
}

export function toRange(name: string, argument: unknown, address?: string | null): Range {
  const grid = toGrid(argument, name);
  return { name, grid, height: grid.length, width: grid[0]?.length ?? 0, address, describe: undefined };
}

/** Field by field, so that all ranges have one shape, which keeps the code that reads them fast. */
export const describedBy = ({ name, grid, height, width, address }: Range, describe: Range["describe"]): Range => ({
  name,
  grid,
  height,
  width,
  address,
  describe,
});

/** A row's number on its sheet, where the host says where the range is, and otherwise in the range. */
export const rowNumber = ({ address }: Range, row: number): number =>
  Number(/\d+$/.exec(cellAddress(address, { row, column: 0 }) ?? "")?.[0] ?? row + 1);

/** For example `b, row 2 (Sheet1!E5)`. */
export function placeOf(range: Range, position: Position): string {
  const numbered = [
    ...(range.height > 1 ? [`row ${position.row + 1}`] : []),
    ...(range.width > 1 ? [`column ${position.column + 1}`] : []),
  ];
  const place = [range.name, ...(range.describe ? [range.describe(position)] : numbered)].join(", ");
  const address = cellAddress(range.address, position);
  return address ? `${place} (${address})` : place;
}

export function refuseCell(range: Range, position: Position, cause: string): never {
  const place = placeOf(range, position);
  const where = place.slice(range.name.length).replace(/^,? /, "");
  refuse(`${place}: ${cause}`, { argument: range.name, position, cell: cellAt(range, position), where, cause });
}

/** How far a line of cells reaches: in all, to its last cell that is not blank, and to its last that is not 0. */
export interface Extent {
  readonly selected: number;
  readonly typed: number;
  readonly needed: number;
}

type Test = (cell: Cell) => boolean;

function extentOf(selected: number, allPass: (index: number, test: Test) => boolean): Extent {
  let typed = selected;
  while (typed > 0 && allPass(typed - 1, isBlank)) typed--;
  let needed = typed;
  while (needed > 0 && allPass(needed - 1, isEmpty)) needed--;
  return { selected, typed, needed };
}

export function rowExtent({ grid, height }: Range): Extent {
  return extentOf(height, (i, test) => grid[i].every(test));
}

export function columnExtent({ grid, width }: Range): Extent {
  return extentOf(width, (j, test) => grid.every((row) => test(row[j])));
}

/** An argument that is one row or one column. */
export interface List {
  readonly range: Range;
  readonly runsDown: boolean;
  readonly extent: Extent;
  position(index: number): Position;
}

export function toList(range: Range): List {
  const [rows, columns] = [rowExtent(range), columnExtent(range)];
  if (rows.needed > 1 && columns.needed > 1) {
    refuse(`${range.name} must be one row or one column, but has ${rows.needed} rows and ${columns.needed} columns.`);
  }
  const reach = (["needed", "typed", "selected"] as const).find((key) => Math.max(rows[key], columns[key]) > 1);
  const runsDown = reach !== undefined && rows[reach] > columns[reach];
  return {
    range,
    runsDown,
    extent: runsDown ? rows : columns,
    position: (index) => (runsDown ? { row: index, column: 0 } : { row: 0, column: index }),
  };
}

export const FIRST_CELL: Position = { row: 0, column: 0 };

export function cellAt(range: Range, { row, column }: Position): Cell {
  return range.grid[row]?.[column];
}

/** The place of an argument that is one value. */
export function onlyCell(range: Range): Position {
  if (rowExtent(range).needed > 1 || columnExtent(range).needed > 1) refuse(`${range.name} must be a single value.`);
  return FIRST_CELL;
}
