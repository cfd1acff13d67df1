// Big M: in x − M·y ≤ 0 the whole number y switches x on. With M = 1E+9, a y of 1E-9 passes for 0 in any engine
// and lets x state free. So M is cut to the least that switches the row off, which leaves the same plans.
import { hasEmptyBounds, matrixOf } from "../../engine/lp";
import type { Lp } from "../../engine/port";
import { accurateDot } from "../../engine/sums";
import { type Sparse, withoutZeros } from "../../sparse";
import { shortestDecimal } from "./decimals";
import { type Box, impliedBounds } from "./implied-bounds";

/** A whole number's coefficient is a big M if it is this many times every other term of its row. */
const GAP = 1e6;

/** Coefficients of whole numbers above this are row i's big Ms. `sizes` are the variables' usual sizes, else 1. */
function bigMFloor({ starts, indices, values }: Sparse, i: number, whole: Uint8Array, sizes?: Float64Array): number {
  const termAt = (k: number): number => Math.abs(values[k]) * (sizes?.[indices[k]] ?? 1);
  let [rest, least] = [0, Infinity];
  for (let k = starts[i]; k < starts[i + 1]; k++) {
    if (whole[indices[k]]) least = Math.min(least, termAt(k));
    else rest = Math.max(rest, termAt(k));
  }
  rest ||= least;
  for (let before = 0; rest > before;) {
    before = rest;
    for (let k = starts[i]; k < starts[i + 1]; k++) {
      if (whole[indices[k]] && Math.abs(values[k]) < GAP * rest) rest = Math.max(rest, termAt(k));
    }
  }
  return GAP * rest;
}

/** The places in `rows` of the big Ms, by row. Rows without one are left out. */
export function findBigMs(rows: Sparse, whole: Uint8Array, sizes?: Float64Array): Map<number, number[]> {
  const found = new Map<number, number[]>();
  for (let i = 0; i + 1 < rows.starts.length; i++) {
    const floor = bigMFloor(rows, i, whole, sizes);
    for (let k = rows.starts[i]; k < rows.starts[i + 1]; k++) {
      if (!whole[rows.indices[k]] || Math.abs(rows.values[k]) < floor) continue;
      found
        .set(i, found.get(i) ?? [])
        .get(i)
        ?.push(k);
    }
  }
  return found;
}

/** What is `left` of a limit once terms of this `size` are taken out, without their rounding. */
function asTyped(left: number, size: number, smallest: number): number {
  // Beside a really big M the rounding is so coarse that an exact limit would pass for some other decimal.
  if (size > 1e10 * smallest) return left;
  const error = Number.EPSILON * (2 * size + Math.abs(left));
  return 4 * size <= Math.abs(left) ? left : Math.abs(left) <= error ? 0 : shortestDecimal(left, error);
}

/**
 * The same plans, with each whole number that can have only one value taken out of its rows and into their limits.
 * What is left of a row is then judged by its own size, and not by that of M.
 */
export function withFixedInLimits(lp: Lp, whole: Uint8Array): Lp {
  const { n, m, rows } = lp.matrix;
  const isFixed = (j: number): boolean => whole[j] === 1 && lp.lower[j] === lp.upper[j];
  if (!whole.some((_, j) => isFixed(j))) return lp;
  const fixed = lp.lower.slice(0, n).map((value, j) => (isFixed(j) ? value : 0));
  const [lower, upper] = [lp.lower.slice(), lp.upper.slice()];
  const values = rows.values.slice();
  for (let i = 0; i < m; i++) {
    const [from, to] = [rows.starts[i], rows.starts[i + 1]];
    let [size, smallest] = [0, Infinity];
    for (let k = from; k < to; k++) {
      size += Math.abs(values[k] * fixed[rows.indices[k]]);
      smallest = Math.min(smallest, Math.abs(values[k]));
      if (isFixed(rows.indices[k])) values[k] = 0;
    }
    for (const limits of [lower, upper]) {
      if (size === 0 || !Number.isFinite(limits[n + i])) continue;
      const left = 0 - accurateDot(-limits[n + i], rows.values, fixed, rows.indices, from, to);
      // 0.1 + 0.2 fills 0.3 exactly.
      const isFull = Math.abs(left) <= Math.min(2e-12 * size, 1e-3 * smallest);
      limits[n + i] = isFull ? 0 : asTyped(left, size, smallest);
    }
  }
  return { matrix: matrixOf(withoutZeros({ ...rows, values }), n), lower, upper };
}

/** Cuts each M to what `box` leaves it to do. It keeps every plan within the box, and adds none. */
export function tightenWithin(given: Lp, whole: Uint8Array, box: Box): Lp {
  const { n, m } = given.matrix;
  const settled = (bounds: Float64Array): Float64Array =>
    bounds.map((bound, j) => (whole[j] && box.lower[j] === box.upper[j] ? box.lower[j] : bound));
  const lp = withFixedInLimits({ ...given, lower: settled(given.lower), upper: settled(given.upper) }, whole);
  const { lower, upper } = lp;
  const { rows } = lp.matrix;
  const { starts, indices } = rows;
  const values = rows.values.slice();
  const [corner, switches] = [new Float64Array(n), new Float64Array(n)];
  let changed = false;
  for (let i = 0; i < m; i++) {
    const side = Number(upper[n + i] < Infinity) - Number(lower[n + i] > -Infinity);
    if (side === 0) continue;
    const [from, to, limits] = [starts[i], starts[i + 1], side > 0 ? upper : lower];
    let [smallest, largestWhole, size, allWhole] = [Infinity, 0, 0, true];
    for (let k = from; k < to; k++) {
      corner[indices[k]] = (side * values[k] > 0 ? box.upper : box.lower)[indices[k]];
      smallest = Math.min(smallest, Math.abs(values[k]));
      if (whole[indices[k]]) largestWhole = Math.max(largestWhole, Math.abs(values[k]));
      size += Math.abs(values[k] * corner[indices[k]]);
      allWhole &&= whole[indices[k]] === 1;
    }
    // The most by which the row could be broken. One step of a whole number need ease it by no more.
    const excess = side * accurateDot(-limits[n + i], values, corner, indices, from, to);
    if (!Number.isFinite(excess) || largestWhole <= Math.max(smallest, excess)) continue;
    const typed = asTyped(excess, size, smallest);
    // A round figure gives round plans, but one that is too small would cut off the plan at the corner.
    const round = Number(typed.toPrecision(14));
    const needed = Math.max(smallest, round >= typed * (1 - Number.EPSILON) ? round : typed);
    let [kept, dropped] = [0, 0];
    for (let k = from; k < to; k++) {
      const j = indices[k];
      const cut = whole[j] === 1 && Math.abs(values[k]) > 1.001 * needed;
      switches[j] = cut ? corner[j] : 0;
      if (!cut) continue;
      (side * values[k] > 0 ? upper : lower)[j] = corner[j];
      dropped += Math.abs(values[k] * corner[j]);
      values[k] = Math.sign(values[k]) * needed;
      kept += values[k] * corner[j];
      changed = true;
    }
    // Whole numbers that fill a limit exactly must still fit, whatever the rounding in the terms that were cut.
    const rounding = allWhole ? side * Math.min(1e-15 * dropped, 1e-4 * smallest) : 0;
    const left = 0 - accurateDot(-limits[n + i], rows.values, switches, indices, from, to);
    limits[n + i] = kept + side * Math.max(side * left, side * asTyped(left, dropped, smallest)) + rounding;
  }
  return changed ? { matrix: matrixOf({ starts, indices, values }, n), lower, upper } : lp;
}

/** The same whole-number plans, with each M as small as the bounds and the other rows allow. */
export function withTightM(lp: Lp, whole: Uint8Array): Lp {
  const box = impliedBounds(lp, whole);
  return hasEmptyBounds(box)
    ? { ...lp, lower: lp.upper.map(() => 1), upper: lp.upper.map(() => 0) }
    : tightenWithin(lp, whole, box);
}
