// Whole numbers in the billions defeat an engine's tolerances, and a search cannot visit them all. Neither is needed:
// some best whole plan lies within n·Δ of the best fractional one, where Δ is the largest determinant in the rows
// (Cook, Gerards, Schrijver and Tardos, 1986). So the search is held to that box, and counts from its centre.
import type { Lp } from "../../engine/port";
import { accurateDot } from "../../engine/sums";
import { type Box, impliedBounds } from "../rewrites/implied-bounds";
import { stepOf } from "../rewrites/integer-rows";

/** Whole numbers up to this size are no trouble as they are. */
export const LARGE = 1e5;

/** HiGHS counts through a whole number's range in 32 bits, and past them loops for ever, deaf to its time limit. */
const MOST_FOR_HIGHS = 1e9;

/** With at least the same plans, and no range too long for HiGHS. None if the rows themselves may give one. */
export function withoutFarBounds(lp: Lp, whole: Uint8Array): Lp | undefined {
  const isFar = (bound: number): boolean => Math.abs(bound) >= MOST_FOR_HIGHS && Number.isFinite(bound);
  const hasFar = ({ lower, upper }: Box): boolean =>
    whole.some((isWhole, j) => isWhole && (isFar(lower[j]) || isFar(upper[j])));
  const withFarAs = (least: (j: number) => number, most: (j: number) => number): Lp => ({
    matrix: lp.matrix,
    lower: lp.lower.map((bound, k) => (k < whole.length && isFar(bound) ? least(k) : bound)),
    upper: lp.upper.map((bound, k) => (k < whole.length && isFar(bound) ? most(k) : bound)),
  });
  const box = impliedBounds(lp, whole);
  if (!hasFar(box))
    return withFarAs(
      (j) => box.lower[j],
      (j) => box.upper[j],
    );
  const open = withFarAs(
    () => -Infinity,
    () => Infinity,
  );
  return open.lower.some(isFar) || open.upper.some(isFar) || hasFar(impliedBounds(open, whole)) ? undefined : open;
}

/** n·Δ, by Hadamard's bound on a determinant. It holds for rows in whole steps, so is infinite for any others. */
function proximityBound({ matrix: { n, m, rows } }: Lp): number {
  const lengths: number[] = [];
  for (let i = 0; i < m; i++) {
    const values = rows.values.subarray(rows.starts[i], rows.starts[i + 1]);
    if (values.length === 0) continue;
    const step = stepOf(rows, i);
    if (step === 0) return Infinity;
    lengths.push(Math.sqrt(values.reduce((sum, value) => sum + (value / step) ** 2, 0)));
  }
  const longest = lengths.sort((a, b) => b - a).slice(0, n);
  return Math.ceil(longest.reduce((product, length) => product * length, n)) + 1;
}

export interface Neighbourhood {
  /** In it, each variable counts from the centre. */
  readonly lp: Lp;
  readonly centre: Float64Array;
}

/** Undefined where the whole numbers are small enough to search as they are. `x` is the best fractional plan. */
export function neighbourhoodOf(lp: Lp, whole: Uint8Array, x: Float64Array): Neighbourhood | undefined {
  const { n, m, rows } = lp.matrix;
  if (!whole.some((isWhole, j) => isWhole && Math.max(-lp.lower[j], lp.upper[j]) > LARGE)) return undefined;
  const reach = proximityBound(lp);
  const centre = x.map((value, j) => (whole[j] && Math.abs(value) > LARGE ? Math.round(value) : 0));
  if (reach > 100 * LARGE && !centre.some(Boolean)) return undefined;
  const [lower, upper] = [lp.lower.slice(), lp.upper.slice()];
  for (let j = 0; j < n; j++) {
    if (!whole[j]) continue;
    const own = reach > 100 * LARGE ? Infinity : reach;
    lower[j] = Math.max(lower[j], Math.round(x[j]) - own) - centre[j];
    upper[j] = Math.min(upper[j], Math.round(x[j]) + own) - centre[j];
  }
  for (const limits of [lower, upper]) {
    for (let i = 0; i < m; i++) {
      const limit = limits[n + i];
      if (Number.isFinite(limit))
        limits[n + i] = 0 - accurateDot(-limit, rows.values, centre, rows.indices, rows.starts[i], rows.starts[i + 1]);
    }
  }
  return { lp: { matrix: lp.matrix, lower, upper }, centre };
}
