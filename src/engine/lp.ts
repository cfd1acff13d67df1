import { type Sparse, transpose } from "../sparse";
import { AT_LOWER, BASIC, type Basis, type Lp, type Matrix } from "./port";
import { spend } from "./stops";

/** Making a term takes about as long as this many multiplications. */
export const TERM_STEPS = 20;

export function matrixOf(rows: Sparse, n: number): Matrix {
  return { n, m: rows.starts.length - 1, rows, columns: transpose(rows, n) };
}

/** A column's number and its coefficient. */
export type LpTerm = readonly [number, number];

export interface LpRow {
  readonly terms: readonly LpTerm[];
  readonly lower: number;
  readonly upper: number;
}

export function termsOf(coefficients: Float64Array): LpTerm[] {
  const terms: LpTerm[] = [];
  coefficients.forEach((value, j) => value !== 0 && terms.push([j, value]));
  return terms;
}

export function rowOf({ matrix: { n, rows }, lower, upper }: Lp, i: number): LpRow {
  spend(TERM_STEPS * (rows.starts[i + 1] - rows.starts[i]));
  const terms: LpTerm[] = [];
  for (let k = rows.starts[i]; k < rows.starts[i + 1]; k++) terms.push([rows.indices[k], rows.values[k]]);
  return { terms, lower: lower[n + i], upper: upper[n + i] };
}

/** An LP with these bounds on its variables, and these rows. */
export function buildLp(lower: ArrayLike<number>, upper: ArrayLike<number>, rows: readonly LpRow[]): Lp {
  const none = { starts: new Int32Array(1), indices: new Int32Array(0), values: new Float64Array(0) };
  const matrix = matrixOf(none, lower.length);
  return withRows({ matrix, lower: new Float64Array(lower), upper: new Float64Array(upper) }, rows);
}

export function withRows({ matrix: { n, m, rows }, lower, upper }: Lp, added: readonly LpRow[]): Lp {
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

/** True if some variable's bounds leave it no value, as 0.2 to 0.8 do for a whole number. */
export function hasEmptyBounds({ lower, upper }: Pick<Lp, "lower" | "upper">): boolean {
  for (let k = 0; k < lower.length; k++) if (lower[k] > upper[k]) return true;
  return false;
}
