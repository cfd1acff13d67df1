// Gaussian elimination that keeps a sparse matrix sparse (Markowitz's rule with threshold pivoting).
// It is written here because it must take rectangular and singular matrices, and give the same bits every time.
import { addLine, dotLine, type Sparse } from "../../sparse";
import { spend } from "../stops";

/** Step k eliminates column pivotColumns[k] with row pivotRows[k]. Line k of L and of U belong to that step. */
export interface Lu {
  readonly pivotRows: readonly number[];
  readonly pivotColumns: readonly number[];
  readonly pivots: readonly number[];
  readonly L: Sparse;
  readonly U: Sparse;
}

/** A pivot is at least this share of the largest entry in its column. */
const THRESHOLD = 0.1;
/** What is left when an entry cancels to this share of itself is rounding error. */
const CANCELLED = 1e-13;
const DONE = 0x3fffffff;

class SparseBuffer {
  readonly starts = [0];
  indices: Int32Array;
  values: Float64Array;
  count = 0;

  constructor(room: number) {
    this.indices = new Int32Array(room);
    this.values = new Float64Array(room);
  }

  reserve(more: number): void {
    if (this.count + more <= this.values.length) return;
    const [indices, values] = [this.indices, this.values];
    this.indices = new Int32Array(2 * (this.count + more));
    this.values = new Float64Array(2 * (this.count + more));
    this.indices.set(indices);
    this.values.set(values);
  }

  add(index: number, value: number): void {
    this.indices[this.count] = index;
    this.values[this.count++] = value;
  }

  toSparse(): Sparse {
    return { starts: new Int32Array(this.starts), indices: this.indices, values: this.values };
  }
}

function sparsestColumn(counts: Int32Array): number {
  let best = 0;
  for (let j = 1; j < counts.length && counts[best] > 1; j++) if (counts[j] < counts[best]) best = j;
  return best;
}

/** Rows and columns that depend on others get no step. */
export function factorise(rows: Sparse, width: number): Lu {
  const height = rows.starts.length - 1;
  // By columns: entry (i, j) is at j * height + i.
  const a = new Float64Array(height * width);
  const rowCounts = new Int32Array(height);
  const columnCounts = new Int32Array(width);
  const columnsOfRow: number[][] = [];
  for (let i = 0; i < height; i++) {
    const own: number[] = [];
    for (let k = rows.starts[i]; k < rows.starts[i + 1]; k++) {
      a[rows.indices[k] * height + i] = rows.values[k];
      columnCounts[rows.indices[k]]++;
      own.push(rows.indices[k]);
    }
    spend(own.length);
    rowCounts[i] = own.length;
    columnsOfRow.push(own);
  }

  const [L, U] = [new SparseBuffer(rows.values.length + height), new SparseBuffer(rows.values.length + width)];
  const [pivotRows, pivotColumns, pivots]: number[][] = [[], [], []];
  const live = new Int32Array(height);
  for (let step = 0; step < width; step++) {
    const column = sparsestColumn(columnCounts);
    const base = column * height;
    columnCounts[column] = DONE;
    let [liveCount, largest, row] = [0, 0, -1];
    for (let i = 0; i < height; i++) {
      if (a[base + i] === 0) continue;
      live[liveCount++] = i;
      largest = Math.max(largest, Math.abs(a[base + i]));
    }
    for (let k = 0; k < liveCount; k++) {
      const i = live[k];
      if (Math.abs(a[base + i]) >= THRESHOLD * largest && (row < 0 || rowCounts[i] < rowCounts[row])) row = i;
    }
    if (row < 0) continue;

    spend(height + liveCount * rowCounts[row]);
    const pivot = a[base + row];
    const from = L.count;
    L.reserve(liveCount);
    for (let k = 0; k < liveCount; k++) {
      rowCounts[live[k]]--;
      if (live[k] !== row) L.add(live[k], a[base + live[k]] / pivot);
      a[base + live[k]] = 0;
    }
    const { indices, values, count } = L;
    U.reserve(width);
    for (const j of columnsOfRow[row]) {
      const offset = j * height;
      const above = a[offset + row];
      if (above === 0) continue;
      a[offset + row] = 0;
      columnCounts[j]--;
      U.add(j, above);
      for (let k = from; k < count; k++) {
        const i = indices[k];
        const old = a[offset + i];
        const value = old - values[k] * above;
        a[offset + i] = Math.abs(value) > CANCELLED * Math.abs(old) ? value : 0;
        if (old !== 0) continue;
        rowCounts[i]++;
        columnCounts[j]++;
        columnsOfRow[i].push(j);
      }
    }
    L.starts.push(L.count);
    U.starts.push(U.count);
    pivotRows.push(row);
    pivotColumns.push(column);
    pivots.push(pivot);
  }
  return { pivotRows, pivotColumns, pivots, L: L.toSparse(), U: U.toSparse() };
}

/** Solves B·x = right for a square B of full rank. It overwrites `right`. */
export function solve({ pivotRows, pivotColumns, pivots, L, U }: Lu, right: Float64Array, x: Float64Array): void {
  for (let k = 0; k < pivots.length; k++) addLine(L, k, -right[pivotRows[k]], right);
  for (let k = pivots.length - 1; k >= 0; k--)
    x[pivotColumns[k]] = (right[pivotRows[k]] - dotLine(U, k, x)) / pivots[k];
}

/** Solves y·B = right for a square B of full rank. It overwrites `right`. */
export function solveTransposed(lu: Lu, right: Float64Array, y: Float64Array): void {
  const { pivotRows, pivotColumns, pivots, L, U } = lu;
  for (let k = 0; k < pivots.length; k++) {
    y[pivotRows[k]] = right[pivotColumns[k]] / pivots[k];
    addLine(U, k, -y[pivotRows[k]], right);
  }
  for (let k = pivots.length - 1; k >= 0; k--) y[pivotRows[k]] -= dotLine(L, k, y);
}
