// Engines' tolerances are absolute, so a model in yen and the same model in millions must look alike to them.
import type { Sparse } from "../sparse";

/** Multiply row i by rows[i], and measure variable j in units of columns[j]. Powers of two, so nothing is rounded. */
export interface Scaling {
  readonly rows: Float64Array;
  readonly columns: Float64Array;
}

const MOST_PASSES = 30;
/** A limit this large, about 1E+30, means "no limit" and says nothing about units. */
const NO_LIMIT = 2 ** 99;
const FURTHEST = 500;
const POWERS = Float64Array.from({ length: 2 * FURTHEST + 1 }, (_, k) => 2 ** (k - FURTHEST));

const powerOfTwo = (exponent: number): number =>
  POWERS[FURTHEST + Math.max(-FURTHEST, Math.min(FURTHEST, Math.round(exponent)))];

const HIGH_WORD = new Uint32Array(Float64Array.of(1).buffer)[0] === 0 ? 1 : 0;

/** Binary exponents, read from the bits because Math.log2 would be the slowest step of an edit. */
function exponentsOf(values: Float64Array): Int16Array {
  const words = new Int32Array(values.buffer, values.byteOffset, 2 * values.length);
  const exponents = new Int16Array(values.length);
  for (let k = 0; k < values.length; k++) exponents[k] = ((words[2 * k + HIGH_WORD] >>> 20) & 0x7ff) - 1023;
  return exponents;
}

/**
 * Moves each row and column of [rows constants] towards a geometric mean of 1. The constants and the
 * whole-number variables share one factor, which is then divided out, so whole numbers stay whole.
 */
export function findScaling(rows: Sparse, constants: Float64Array, n: number, whole?: Uint8Array): Scaling {
  const { starts } = rows;
  const m = constants.length;
  const exponents = exponentsOf(rows.values);
  const constantExponents = exponentsOf(constants);
  const groups = whole ? rows.indices.slice() : rows.indices;
  if (whole) for (let k = 0; k < groups.length; k++) if (whole[groups[k]]) groups[k] = n;
  const rowShift = new Float64Array(m);
  const shift = new Float64Array(n + 1);
  const sums = new Float64Array(n + 1);
  const counts = new Int32Array(n + 1);
  const hasConstant = (i: number): boolean => constants[i] !== 0 && Math.abs(constants[i]) < NO_LIMIT;
  for (let k = 0; k < groups.length; k++) counts[groups[k]]++;
  for (let i = 0; i < m; i++) if (hasConstant(i)) counts[n]++;

  for (let pass = 0, moved = Infinity; pass < MOST_PASSES && moved > 0.5; pass++) {
    sums.fill(0);
    for (let i = 0; i < m; i++) {
      const from = starts[i];
      const to = starts[i + 1];
      const constant = hasConstant(i);
      let sum = constant ? constantExponents[i] + shift[n] : 0;
      for (let k = from; k < to; k++) sum += exponents[k] + shift[groups[k]];
      const mean = sum / Math.max(1, to - from + Number(constant));
      rowShift[i] = -mean;
      for (let k = from; k < to; k++) sums[groups[k]] += exponents[k] - mean;
      if (constant) sums[n] += constantExponents[i] - mean;
    }
    moved = 0;
    for (let j = 0; j <= n; j++) {
      const next = counts[j] === 0 ? 0 : -sums[j] / counts[j];
      moved = Math.max(moved, Math.abs(next - shift[j]));
      shift[j] = next;
    }
  }
  const scaling = { rows: new Float64Array(m), columns: new Float64Array(n) };
  for (let i = 0; i < m; i++) scaling.rows[i] = powerOfTwo(rowShift[i] + shift[n]);
  for (let j = 0; j < n; j++) scaling.columns[j] = counts[j] === 0 ? 1 : powerOfTwo(shift[j] - shift[n]);
  return scaling;
}

/** The scaling depends on exponents alone, so it is the same after an edit for which this holds. */
export function sameExponents(a: Float64Array, b: Float64Array): boolean {
  if (a === b) return true;
  if (a.length !== b.length) return false;
  for (let k = 0; k < a.length; k++) {
    if (a[k] === b[k]) continue;
    const [before, after] = exponentsOf(Float64Array.of(a[k], b[k]));
    if (before !== after || a[k] === 0 || b[k] === 0) return false;
  }
  return true;
}
