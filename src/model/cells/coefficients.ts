import { type Sparse, sparseOf, transpose } from "../../sparse";
import type { NumberReader } from "./cell-reader";
import type { Range } from "./range";

/** Where a constraint matrix lies in a range. Both lists of lines are rising. */
export interface MatrixLayout {
  readonly constraintLines: readonly number[];
  readonly variableLines: readonly number[];
  /** True if each constraint is a column. */
  readonly sideways: boolean;
}

const isVoid = (cell: unknown): boolean => (typeof cell === "number" ? cell === 0 : cell === null || cell === "");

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

function readRows(range: Range, rows: readonly number[], columns: readonly number[], numbers: NumberReader): Sparse {
  const starts = new Int32Array(rows.length + 1);
  const [first, end] = columns.length > 0 ? [columns[0], columns[columns.length - 1] + 1] : [0, 0];
  const places = new Int32Array(end).fill(-1);
  for (let j = 0; j < columns.length; j++) places[columns[j]] = j;
  let count = 0;
  for (let i = 0; i < rows.length; i++) {
    const cells = range.grid[rows[i]];
    reserve(count + columns.length);
    const { indices, values } = space;
    for (let at = nextFilled(cells, first, end); at < end; at = nextFilled(cells, at + 1, end)) {
      if (places[at] < 0) continue;
      const cell = cells[at];
      const value = Number.isFinite(cell) ? (cell as number) : numbers.coefficient(range, { row: rows[i], column: at });
      if (value === 0) continue;
      indices[count] = places[at];
      values[count++] = value;
    }
    starts[i + 1] = count;
  }
  return { starts, indices: space.indices.slice(0, count), values: space.values.slice(0, count) };
}

export function readCoefficients(range: Range, block: MatrixLayout, numbers: NumberReader): Sparse {
  const { constraintLines, variableLines, sideways } = block;
  if (constraintLines.length === 0) return sparseOf([]);
  if (!sideways) return readRows(range, constraintLines, variableLines, numbers);
  return transpose(readRows(range, variableLines, constraintLines, numbers), constraintLines.length);
}
