import type { NumberReader } from "./cell-reader";
import type { SparseRows } from "./model";
import type { Range } from "./range";

/** Where a constraint matrix lies in a range. Both lists of lines are rising. */
export interface Block {
  readonly constraintLines: readonly number[];
  readonly variableLines: readonly number[];
  /** True if each constraint is a column. */
  readonly sideways: boolean;
}

function readRows(
  range: Range,
  rows: readonly number[],
  columns: readonly number[],
  numbers: NumberReader,
): SparseRows {
  const starts = new Int32Array(rows.length + 1);
  const indices: number[] = [];
  const values: number[] = [];
  const count = columns.length;
  for (let i = 0; i < rows.length; i++) {
    const cells = range.grid[rows[i]];
    for (let j = 0; j < count; j++) {
      const cell = cells[columns[j]];
      // Nearly all of a large model's cells stop here, so this loop sets the speed of an edit.
      if (cell === 0 || cell === null || cell === "") continue;
      const value = numbers.coefficient(range, { row: rows[i], column: columns[j] });
      if (value === 0) continue;
      indices.push(j);
      values.push(value);
    }
    starts[i + 1] = indices.length;
  }
  return { starts, indices: new Int32Array(indices), values: new Float64Array(values) };
}

function turnOver(byVariable: SparseRows, constraints: number): SparseRows {
  const starts = new Int32Array(constraints + 1);
  for (const i of byVariable.indices) starts[i + 1]++;
  for (let i = 0; i < constraints; i++) starts[i + 1] += starts[i];
  const next = starts.slice();
  const indices = new Int32Array(byVariable.indices.length);
  const values = new Float64Array(indices.length);
  for (let j = 0; j + 1 < byVariable.starts.length; j++) {
    for (let k = byVariable.starts[j]; k < byVariable.starts[j + 1]; k++) {
      const at = next[byVariable.indices[k]]++;
      indices[at] = j;
      values[at] = byVariable.values[k];
    }
  }
  return { starts, indices, values };
}

export function readCoefficients(range: Range, block: Block, numbers: NumberReader): SparseRows {
  const { constraintLines, variableLines, sideways } = block;
  if (!sideways) return readRows(range, constraintLines, variableLines, numbers);
  return turnOver(readRows(range, variableLines, constraintLines, numbers), constraintLines.length);
}
