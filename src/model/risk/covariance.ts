// A covariance matrix, and whether it is one: no mix of the variables may have a negative variance.
import { dot } from "../../sparse";
import { listOf, numbersOf } from "../model";

/** With this, a model's denominator is √(x·Σ·x), and its d and beta are 0. */
export interface Risk {
  readonly size: number;
  /** Σ, symmetric, row after row. */
  readonly covariance: Float64Array;
  /** A plan has no risk if its variance is under this share of what it would be with no correlations. */
  readonly rounding: number;
  /** The chief variables of a mix whose variance is negative beyond rounding, if there is one. */
  readonly negativeMix?: readonly number[];
}

/** From the last bits of a formula to figures that were pasted with about six digits. */
const ROUNDINGS = [1e-12, 1e-9, 1e-7, 1e-5];

/** True if the figures have too few digits to be a covariance matrix exactly. */
export const isCoarse = ({ rounding }: Risk): boolean => rounding > ROUNDINGS[1];

/** How far the two figures for one pair differ, against the most that its two variances allow: not at all but for a formula's last bits, as six digits do, or more. */
export function mismatchOf(one: number, other: number, ...variances: [number, number]): "none" | "rounding" | "real" {
  const [gap, most] = [Math.abs(one - other), Math.sqrt(Math.abs(variances[0] * variances[1]))];
  return gap <= 1e-8 * most ? "none" : gap <= 1e-5 * most ? "rounding" : "real";
}

export function volatilitiesOf({ size, covariance }: Pick<Risk, "size" | "covariance">): Float64Array {
  return numbersOf(size, (j) => Math.sqrt(covariance[j * size + j]));
}

function addRows(sums: Float64Array, matrix: Float64Array, a: number, fromA: number, b: number, fromB: number): void {
  for (let j = 0; j < sums.length; j++) sums[j] += a * matrix[fromA + j] + b * matrix[fromB + j];
}

/** Σ·x: each variable's covariance with the plan. Entries of x beyond the matrix carry no risk. */
export function covariancesWith({ size, covariance }: Risk, x: Float64Array): Float64Array {
  const sums = new Float64Array(size);
  // Two rows at a time, which halves the writing.
  let waiting = -1;
  for (let i = 0; i < size; i++) {
    if (x[i] === 0) continue;
    if (waiting < 0) waiting = i;
    else {
      addRows(sums, covariance, x[waiting], waiting * size, x[i], i * size);
      waiting = -1;
    }
  }
  if (waiting >= 0) addRows(sums, covariance, x[waiting], waiting * size, 0, 0);
  return sums;
}

/** A variance below 0, or a correlation beyond ±1. */
function impossiblePair(covariance: Float64Array, n: number, rounding: number): number[] | undefined {
  for (let i = 0; i < n; i++) {
    const own = covariance[i * n + i];
    if (own < 0) return [i];
    for (let j = 0; j < i; j++) {
      if (covariance[i * n + j] ** 2 > own * covariance[j * n + j] * (1 + 2 * rounding)) return [j, i];
    }
  }
  return undefined;
}

/** Cholesky's factorisation of the correlations, with `rounding` added to the diagonal, breaks down at such a mix. */
function negativeMixIn(covariance: Float64Array, n: number, rounding: number): number[] | undefined {
  const scales = volatilitiesOf({ size: n, covariance }).map((volatility) => (volatility > 0 ? 1 / volatility : 0));
  const factor: Float64Array[] = [];
  for (let i = 0; i < n; i++) {
    const row = new Float64Array(i + 1);
    let left = 1 + rounding;
    for (let j = 0; j < i; j++) {
      const earlier = factor[j];
      // The row's own entry for j is still 0, so the earlier row's last one adds nothing.
      row[j] = (covariance[i * n + j] * scales[i] * scales[j] - dot(earlier, row)) / earlier[j];
      left -= row[j] * row[j];
    }
    if (left > 0) {
      row[i] = Math.sqrt(left);
      factor.push(row);
      continue;
    }
    // The mix is variable i against its best hedge among those before it.
    row[i] = 1;
    for (let j = i - 1; j >= 0; j--) {
      row[j] /= factor[j][j];
      for (let k = 0; k < j; k++) row[k] -= row[j] * factor[j][k];
    }
    const byWeight = listOf(i + 1, (j) => j).sort((a, b) => Math.abs(row[b]) - Math.abs(row[a]));
    return byWeight.filter((j, rank) => rank < 3 || Math.abs(row[j]) > 0.05 * Math.abs(row[byWeight[0]]));
  }
  return undefined;
}

/** `covariance` is symmetric, row after row. */
export function riskOf(covariance: Float64Array): Risk {
  const size = Math.round(Math.sqrt(covariance.length));
  let negativeMix: number[] | undefined;
  for (const rounding of ROUNDINGS) {
    negativeMix = impossiblePair(covariance, size, rounding) ?? negativeMixIn(covariance, size, rounding);
    if (!negativeMix) return { size, covariance, rounding };
  }
  return { size, covariance, rounding: 0, negativeMix };
}

/** The same matrix with another figure for one pair, on both sides of the diagonal. */
export function withCovariance({ size, covariance }: Risk, i: number, j: number, value: number): Risk {
  const changed = covariance.slice();
  changed[i * size + j] = changed[j * size + i] = value;
  return riskOf(changed);
}
