import { type Sparse, sparseOf, transpose } from "../../sparse";
import type { Position } from "../formula-error";
import type { NumberReader } from "./cell-reader";
import type { Grid } from "./cells";
import type { Range } from "./range";

/** Where a constraint matrix lies in a range. Both lists of lines are rising. */
export interface MatrixLayout {
  readonly constraintLines: readonly number[];
  readonly variableLines: readonly number[];
  /** True if each constraint is a column. */
  readonly sideways: boolean;
}

const isVoid = (cell: unknown): boolean =>
  typeof cell === "number" ? cell === 0 : cell === null || cell === "" || cell === undefined;

/**
 * The next cell from `from` that is not plainly empty. Nearly all of a large model's cells stop here, so this
 * loop sets the speed of an edit.
 */
function nextFilled(cells: readonly unknown[], from: number, end: number): number {
  let at = from;
  // Four at a time is a quarter faster.
  while (at + 3 < end && isVoid(cells[at]) && isVoid(cells[at + 1]) && isVoid(cells[at + 2]) && isVoid(cells[at + 3]))
    at += 4;
  while (at < end && isVoid(cells[at])) at++;
  return at;
}

/** Grows to the largest model read, so that reading makes no garbage. */
let space = { indices: new Int32Array(0), values: new Float64Array(0) };

function reserve(count: number): void {
  if (count <= space.values.length) return;
  const { indices, values } = space;
  space = { indices: new Int32Array(2 * count), values: new Float64Array(2 * count) };
  space.indices.set(indices);
  space.values.set(values);
}

/** Reads a cell that is neither a plain number nor plainly empty. */
type ReadOther = (position: Position) => number;

function readRows(grid: Grid, rows: readonly number[], columns: readonly number[], readOther: ReadOther): Sparse {
  const starts = new Int32Array(rows.length + 1);
  const [first, end] = columns.length > 0 ? [columns[0], columns[columns.length - 1] + 1] : [0, 0];
  const places = new Int32Array(end).fill(-1);
  for (let j = 0; j < columns.length; j++) places[columns[j]] = j;
  let count = 0;
  for (let i = 0; i < rows.length; i++) {
    const cells = grid[rows[i]];
    reserve(count + columns.length);
    const { indices, values } = space;
    for (let at = nextFilled(cells, first, end); at < end; at = nextFilled(cells, at + 1, end)) {
      if (places[at] < 0) continue;
      const cell = cells[at];
      const value = Number.isFinite(cell) ? (cell as number) : readOther({ row: rows[i], column: at });
      if (value === 0) continue;
      indices[count] = places[at];
      values[count++] = value;
    }
    starts[i + 1] = count;
  }
  return { starts, indices: space.indices.slice(0, count), values: space.values.slice(0, count) };
}

function readBlock({ grid }: Range, block: MatrixLayout, readOther: ReadOther): Sparse {
  const { constraintLines, variableLines, sideways } = block;
  if (constraintLines.length === 0) return sparseOf([]);
  if (!sideways) return readRows(grid, constraintLines, variableLines, readOther);
  return transpose(readRows(grid, variableLines, constraintLines, readOther), constraintLines.length);
}

export const readCoefficients = (range: Range, block: MatrixLayout, numbers: NumberReader): Sparse =>
  readBlock(range, block, (position) => numbers.coefficient(range, position));

/** Undefined if any cell holds something else than a number. Nothing is refused. */
export function readPlainCoefficients(range: Range, block: MatrixLayout): Sparse | undefined {
  let isPlain = true;
  const A = readBlock(range, block, () => {
    isPlain = false;
    return 0;
  });
  return isPlain ? A : undefined;
}
