// Sparse matrices, for the model and the engine alike.

/** Non-zeros line by line. Line i is entries starts[i] up to starts[i + 1], by rising index. */
export interface Sparse {
  readonly starts: Int32Array;
  readonly indices: Int32Array;
  readonly values: Float64Array;
}

export function transpose({ starts, indices, values }: Sparse, width: number): Sparse {
  const turned = {
    starts: new Int32Array(width + 1),
    indices: new Int32Array(indices.length),
    values: new Float64Array(indices.length),
  };
  for (let k = 0; k < indices.length; k++) turned.starts[indices[k] + 1]++;
  for (let j = 0; j < width; j++) turned.starts[j + 1] += turned.starts[j];
  const next = turned.starts.slice();
  for (let i = 0; i + 1 < starts.length; i++) {
    for (let k = starts[i]; k < starts[i + 1]; k++) {
      const at = next[indices[k]]++;
      turned.indices[at] = i;
      turned.values[at] = values[k];
    }
  }
  return turned;
}

/** Adds `factor` times a line to `into`, from `offset` on. */
export function addLine(
  { starts, indices, values }: Sparse,
  line: number,
  factor: number,
  into: Float64Array,
  offset = 0,
): void {
  if (factor === 0) return;
  for (let k = starts[line], end = starts[line + 1]; k < end; k++) into[offset + indices[k]] += values[k] * factor;
}

export function dotLine({ starts, indices, values }: Sparse, line: number, vector: Float64Array): number {
  let sum = 0;
  for (let k = starts[line], end = starts[line + 1]; k < end; k++) sum += values[k] * vector[indices[k]];
  return sum;
}

/** The chosen lines, keeping each entry whose index has a new number (0 or more) in `renumber`. */
export function select(lines: Sparse, chosen: ArrayLike<number>, renumber: Int32Array): Sparse {
  let most = 0;
  for (let i = 0; i < chosen.length; i++) most += lines.starts[chosen[i] + 1] - lines.starts[chosen[i]];
  const starts = new Int32Array(chosen.length + 1);
  const indices = new Int32Array(most);
  const values = new Float64Array(most);
  let count = 0;
  for (let i = 0; i < chosen.length; i++) {
    for (let k = lines.starts[chosen[i]]; k < lines.starts[chosen[i] + 1]; k++) {
      const index = renumber[lines.indices[k]];
      if (index < 0) continue;
      indices[count] = index;
      values[count++] = lines.values[k];
    }
    starts[i + 1] = count;
  }
  return { starts, indices: indices.subarray(0, count), values: values.subarray(0, count) };
}

/** The place of each of `count` indices in `chosen`, or −1. */
export function placesIn(chosen: ArrayLike<number>, count: number): Int32Array {
  const places = new Int32Array(count).fill(-1);
  for (let k = 0; k < chosen.length; k++) places[chosen[k]] = k;
  return places;
}

export function sameNumbers(a: Int32Array | Float64Array | Uint8Array, b: typeof a): boolean {
  if (a === b) return true;
  if (a.length !== b.length) return false;
  for (let k = 0; k < a.length; k++) if (a[k] !== b[k]) return false;
  return true;
}

export function sameSparse(a: Sparse, b: Sparse): boolean {
  return sameNumbers(a.values, b.values) && sameNumbers(a.indices, b.indices) && sameNumbers(a.starts, b.starts);
}

export function withoutZeros({ starts, indices, values }: Sparse): Sparse {
  const kept = { starts: starts.slice(), indices: indices.slice(), values: values.slice() };
  let count = 0;
  for (let i = 1, k = 0; i < starts.length; i++) {
    for (; k < starts[i]; k++) {
      kept.indices[count] = indices[k];
      kept.values[count] = values[k];
      if (values[k] !== 0) count++;
    }
    kept.starts[i] = count;
  }
  return { starts: kept.starts, indices: kept.indices.subarray(0, count), values: kept.values.subarray(0, count) };
}

export function entryAt({ starts, indices, values }: Sparse, line: number, index: number): number {
  let [from, to] = [starts[line], starts[line + 1]];
  while (from < to) {
    const middle = (from + to) >>> 1;
    if (indices[middle] === index) return values[middle];
    if (indices[middle] < index) from = middle + 1;
    else to = middle;
  }
  return 0;
}

/** One line's non-zeros, by rising index. */
export interface SparseLine {
  readonly indices: ArrayLike<number>;
  readonly values: ArrayLike<number>;
}

export function lineOf({ starts, indices, values }: Sparse, line: number): SparseLine {
  return {
    indices: indices.subarray(starts[line], starts[line + 1]),
    values: values.subarray(starts[line], starts[line + 1]),
  };
}

export function nonZerosOf(dense: Float64Array): { indices: number[]; values: number[] } {
  const [indices, values]: number[][] = [[], []];
  for (let j = 0; j < dense.length; j++) {
    if (dense[j] === 0) continue;
    indices.push(j);
    values.push(dense[j]);
  }
  return { indices, values };
}

export function denseOf({ indices, values }: SparseLine, width: number): Float64Array {
  const dense = new Float64Array(width);
  for (let k = 0; k < indices.length; k++) dense[indices[k]] = values[k];
  return dense;
}

export function sparseOf(lines: readonly SparseLine[]): Sparse {
  const starts = new Int32Array(lines.length + 1);
  lines.forEach((line, i) => (starts[i + 1] = starts[i] + line.indices.length));
  const [indices, values] = [new Int32Array(starts[lines.length]), new Float64Array(starts[lines.length])];
  lines.forEach((line, i) => {
    indices.set(line.indices, starts[i]);
    values.set(line.values, starts[i]);
  });
  return { starts, indices, values };
}

/** Of two dense lines, over the length of the first. */
export function dot(a: Float64Array, b: Float64Array): number {
  // Four sums at a time, since each must wait for the addition before it.
  let first = 0;
  let second = 0;
  let third = 0;
  let fourth = 0;
  let k = 0;
  for (const end = a.length - 3; k < end; k += 4) {
    first += a[k] * b[k];
    second += a[k + 1] * b[k + 1];
    third += a[k + 2] * b[k + 2];
    fourth += a[k + 3] * b[k + 3];
  }
  for (; k < a.length; k++) first += a[k] * b[k];
  return first + second + third + fourth;
}
