import { AT_LOWER, BASIC, type Basis, type Lp, type Matrix, type Sparse } from "./port";
import { spend } from "./stops";

/** Making a term takes about as long as this many multiplications. */
export const TERM_STEPS = 20;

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

export function matrixOf(rows: Sparse, n: number): Matrix {
  return { n, m: rows.starts.length - 1, rows, columns: transpose(rows, n) };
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

/** A column's number and its coefficient. */
export type Term = readonly [number, number];

export interface Row {
  readonly terms: readonly Term[];
  readonly lower: number;
  readonly upper: number;
}

export function termsOf(coefficients: Float64Array): Term[] {
  const terms: Term[] = [];
  coefficients.forEach((value, j) => value !== 0 && terms.push([j, value]));
  return terms;
}

export function rowOf({ matrix: { n, rows }, lower, upper }: Lp, i: number): Row {
  spend(TERM_STEPS * (rows.starts[i + 1] - rows.starts[i]));
  const terms: Term[] = [];
  for (let k = rows.starts[i]; k < rows.starts[i + 1]; k++) terms.push([rows.indices[k], rows.values[k]]);
  return { terms, lower: lower[n + i], upper: upper[n + i] };
}

/** An LP with these bounds on its variables, and these rows. */
export function buildLp(lower: ArrayLike<number>, upper: ArrayLike<number>, rows: readonly Row[]): Lp {
  const none = { starts: new Int32Array(1), indices: new Int32Array(0), values: new Float64Array(0) };
  const matrix = matrixOf(none, lower.length);
  return withRows({ matrix, lower: new Float64Array(lower), upper: new Float64Array(upper) }, rows);
}

export function withRows({ matrix: { n, m, rows }, lower, upper }: Lp, added: readonly Row[]): Lp {
  const most = added.reduce((sum, { terms }) => sum + terms.length, rows.values.length);
  const [starts, indices, values] = [
    new Int32Array(m + added.length + 1),
    new Int32Array(most),
    new Float64Array(most),
  ];
  const bounds = { lower: new Float64Array(n + m + added.length), upper: new Float64Array(n + m + added.length) };
  starts.set(rows.starts);
  indices.set(rows.indices);
  values.set(rows.values);
  bounds.lower.set(lower);
  bounds.upper.set(upper);
  let count = rows.values.length;
  added.forEach((row, i) => {
    spend(TERM_STEPS * row.terms.length);
    for (const [j, value] of row.terms) {
      if (value === 0) continue;
      indices[count] = j;
      values[count++] = value;
    }
    starts[m + i + 1] = count;
    bounds.lower[n + m + i] = row.lower;
    bounds.upper[n + m + i] = row.upper;
  });
  const all = { starts, indices: indices.subarray(0, count), values: values.subarray(0, count) };
  return { matrix: matrixOf(all, n), ...bounds };
}

/** The same LP with new bounds on one variable or row. */
export function withBounds(lp: Lp, quantity: number, lower: number, upper: number): Lp {
  const copy = { matrix: lp.matrix, lower: lp.lower.slice(), upper: lp.upper.slice() };
  copy.lower[quantity] = lower;
  copy.upper[quantity] = upper;
  return copy;
}

/** Every variable at a bound and every row loose. */
export function slackBasis({ matrix: { n, m } }: Lp): Basis {
  return new Uint8Array(n + m).fill(AT_LOWER).fill(BASIC, n);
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

/** True if some variable's bounds leave it no value, as 0.2 to 0.8 do for a whole number. */
export function hasEmptyBounds({ lower, upper }: Pick<Lp, "lower" | "upper">): boolean {
  for (let k = 0; k < lower.length; k++) if (lower[k] > upper[k]) return true;
  return false;
}

export function withoutZeros({ starts, indices, values }: Sparse): Sparse {
  let [count, k] = [0, 0];
  const kept = starts.map((start) => {
    for (; k < start; k++) if (values[k] !== 0) count++;
    return count;
  });
  return { starts: kept, indices: indices.filter((_, at) => values[at] !== 0), values: values.filter(Boolean) };
}
