// A grid as people keep one: names down its side and across its top, and a figure where they meet.
import { amountReader } from "../cells/amounts";
import { readName } from "../cells/cell-reader";
import { type Cell, describeNonText, isBlank, isEmpty, quote, unwrap } from "../cells/cells";
import { headsRemarks } from "../cells/labels";
import { cellAt, type Range, refuseCell } from "../cells/range";
import { nameKey } from "../cells/words";
import { type Position, refuse } from "../formula-error";
import { isLike } from "../summaries/rows";
import { findHeaderRow, findNameColumn, isFigure, isLabel } from "./grid-header";
import { summariesAmong } from "./grid-summaries";

/** A row or a column. */
export interface GridLine {
  readonly name: string;
  /** The name as its cell has it, so that a year stays a number. */
  readonly label: string | number;
  /** Its place in the range. */
  readonly index: number;
}

export interface GridSide {
  readonly lines: readonly GridLine[];
  /** The excepted ones, such as Demand. */
  readonly edges: readonly GridLine[];
}

export interface CrossTable {
  readonly range: Range;
  readonly headerRow: number;
  readonly nameColumn: number;
  /** What stands over the rows' names. */
  readonly heading: string;
  readonly rows: GridSide;
  readonly columns: GridSide;
}

export interface GridHints {
  /** The keys of the excepted names. */
  readonly except?: ReadonlySet<string>;
  /** What the columns and the figures are called. */
  readonly headings?: readonly string[];
  /** The keys of the names in the first table, where this is a further one. */
  readonly known?: ReadonlySet<string>;
}

/** One way through the grid. */
interface Direction {
  readonly word: "row" | "column";
  readonly indices: readonly number[];
  nameAt(index: number): Position;
  cellsOf(index: number): Cell[];
}

const keyOf = (cell: Cell): string => (describeNonText(cell) ? "" : nameKey(String(unwrap(cell) ?? "")));

/** The lines that have a name. One that has figures must. */
function namedLines(range: Range, { word, indices, nameAt, cellsOf }: Direction): GridLine[] {
  const labelAt = (index: number): Cell => unwrap(cellAt(range, nameAt(index)));
  return indices.flatMap((index) => {
    const [name, label] = [readName(range, nameAt(index)), labelAt(index)];
    if (name !== undefined && /[\p{L}\p{N}]/u.test(name))
      return [{ name, label: typeof label === "number" ? label : name, index }];
    if (!cellsOf(index).some(isFigure)) return [];
    if (name !== undefined) return [{ name, label: name, index }];
    // Periods may count from 0. Anywhere else, a 0 is an empty cell.
    if (label === 0 && typeof labelAt(index + 1) === "number" && labelAt(index + 1) !== 0)
      return [{ name: "0", label: 0, index }];
    return refuseCell(range, nameAt(index), `this ${word} has figures but no name. Name it, or take it out.`);
  });
}

const isRemark = (name: string): boolean => /^[*†(]|:/.test(name) || headsRemarks(name) || name.split(/\s+/).length > 5;

/** A name with nothing beside it is a title, unless it may be a row with no offer at all, which must not be forgotten. */
function withoutTitles(
  { grid }: Range,
  rows: readonly GridLine[],
  cellsOf: Direction["cellsOf"],
  hasEdgeColumns: boolean,
  { except, known }: GridHints,
): GridLine[] {
  const isUnfilled = grid.some((cells) => cells.some(isBlank)) ? isBlank : isEmpty;
  const bare = new Set(
    rows.filter(({ name, index }) => !except?.has(nameKey(name)) && cellsOf(index).every(isUnfilled)),
  );
  const names = rows.flatMap((row) => (bare.has(row) ? [] : [row.name])).slice(0, 100);
  const isSetOff = ({ index }: GridLine): boolean => grid[index - 1].every(isEmpty);
  const hasSections = [...bare].some((row) => isSetOff(row) && !isRemark(row.name));
  const isTitle = (row: GridLine): boolean =>
    known
      ? !known.has(nameKey(row.name))
      : !isLike(row.name, names) &&
        (hasEdgeColumns || isRemark(row.name) || isSetOff(row) || (hasSections && row === rows[0]));
  return rows.filter((row) => !bare.has(row) || !isTitle(row));
}

function refuseRepeats(range: Range, { word, nameAt }: Direction, lines: readonly GridLine[]): void {
  const seen = new Set<string>();
  for (const { name, index } of lines) {
    if (seen.has(nameKey(name))) refuseCell(range, nameAt(index), `${quote(name)} names two ${word}s. Rename one.`);
    seen.add(nameKey(name));
  }
}

export function readCrossTable(range: Range, hints: GridHints = {}): CrossTable {
  const { grid } = range;
  const isExcepted = (cell: Cell): boolean => hints.except?.has(keyOf(cell)) === true;
  const refuseShape = (): never =>
    refuse(`${range.name} is not a grid. Select it with the names down its side and across its top.`);
  const headerRow = findHeaderRow(grid, isExcepted);
  if (headerRow < 0) refuseShape();
  const header = grid[headerRow];
  const nameColumn = findNameColumn(grid, headerRow, isExcepted);
  const heading = readName(range, { row: headerRow, column: nameColumn }) ?? "Item";

  const repeatsHeader = (i: number): boolean => grid[i].every((cell, j) => keyOf(cell) === keyOf(header[j]));
  const down: Direction = {
    word: "row",
    indices: [...grid.keys()].filter((i) =>
      i > headerRow ? !repeatsHeader(i) : i < headerRow && isExcepted(grid[i][nameColumn]),
    ),
    nameAt: (row) => ({ row, column: nameColumn }),
    cellsOf: (row) => across.indices.map((j) => grid[row][j]),
  };
  const across: Direction = {
    word: "column",
    indices: [...header.keys()].filter((j) => j > nameColumn || (j < nameColumn && isExcepted(header[j]))),
    nameAt: (column) => ({ row: headerRow, column }),
    cellsOf: (column) => down.indices.map((i) => grid[i][column]),
  };
  const isEdge = ({ name }: GridLine): boolean => isExcepted(name);
  const columns = namedLines(range, across);
  const rows = withoutTitles(range, namedLines(range, down), down.cellsOf, columns.some(isEdge), hints);

  const numbers = amountReader("point");
  const figureOf = (cell: Cell, value = unwrap(cell)): number =>
    typeof value === "string" ? (numbers.inText(value) ?? NaN) : Number(value ?? NaN);
  const sideOf = (way: Direction, own: GridLine[], crossing: GridLine[]): GridSide => {
    const inner = crossing.filter((line) => !isEdge(line));
    const cellsOf = ({ index }: GridLine): Cell[] =>
      inner.map((other) => (way === down ? grid[index][other.index] : grid[other.index][index]));
    const figured = own
      .filter((line) => !isEdge(line))
      .map((line) => ({ line, name: line.name, figures: cellsOf(line).map((cell) => figureOf(cell)) }));
    const summaries = summariesAmong(figured, [heading, ...(hints.headings ?? [])]);
    const lines = figured.filter((each) => !summaries.has(each)).map(({ line }) => line);
    if (lines.length === 0) refuseShape();
    refuseRepeats(range, way, [...lines, ...own.filter(isEdge)]);
    return { lines, edges: own.filter(isEdge) };
  };
  const sides = { rows: sideOf(down, rows, columns), columns: sideOf(across, columns, rows) };
  return { range, headerRow, nameColumn, heading, ...sides };
}

/** The rows and columns that hold words alone, in a grid of numbers. They are no part of it. */
export function linesOfWords({ range: { grid }, rows, columns }: CrossTable): GridLine[] {
  const cells = rows.lines.map((row) => columns.lines.map((column) => grid[row.index][column.index]));
  if (!cells.some((row) => row.some(isFigure))) return [];
  const isWords = (line: Cell[]): boolean => line.filter(isLabel).length > 1 && !line.some(isFigure);
  return [
    ...columns.lines.filter((_, j) => isWords(cells.map((row) => row[j]))),
    ...rows.lines.filter((_, i) => isWords(cells[i])),
  ];
}
