// 2x + 2y can only be even, so "= 3" is impossible. A search over unbounded x and y would never find that out.
import { matrixOf } from "../../engine/lp";
import type { Lp } from "../../engine/port";
import type { Sparse } from "../../sparse";
import { denominatorOf } from "../whole-numbers/integer-ray";

/** A row is worth counting in steps only if its smallest coefficient is no more than this many of them. */
const MOST_STEPS = 1e6;

/** The amount of which each of a row's coefficients is a whole multiple, as 0.1 is for 2.4 and 0.3. Else 0. */
export function stepOf({ starts, values }: Sparse, i: number): number {
  let smallest = Infinity;
  for (let k = starts[i]; k < starts[i + 1]; k++) smallest = Math.min(smallest, Math.abs(values[k]));
  let steps = 1;
  for (let k = starts[i]; k < starts[i + 1]; k++) {
    const multiple = (Math.abs(values[k]) / smallest) * steps;
    steps *= denominatorOf(multiple);
    if (steps > MOST_STEPS || multiple > 1e9) return 0;
  }
  return smallest < Infinity ? smallest / steps : 0;
}

/** The same whole-number plans. Each row of whole numbers alone is made exact, and its limits values that it can take. */
export function withReachableLimits(lp: Lp, whole: Uint8Array): Lp {
  const { n, m, rows } = lp.matrix;
  const [lower, upper, values] = [lp.lower.slice(), lp.upper.slice(), rows.values.slice()];
  const stepsWithin = (steps: number): number =>
    Math.floor(steps + Math.min(1e-3, 1e-12 * Math.abs(steps)) + 4e-16 * Math.abs(steps));
  let changed = false;
  for (let i = 0; i < m; i++) {
    const [from, to] = [rows.starts[i], rows.starts[i + 1]];
    const step = rows.indices.subarray(from, to).every((j) => whole[j]) ? stepOf(rows, i) : 0;
    if (step === 0) continue;
    // In steps of a power of two, sums are exact however large the plan.
    const exact = 2 ** Math.round(Math.log2(step));
    for (let k = from; k < to; k++) values[k] = exact * Math.round(values[k] / step);
    changed ||= exact !== step;
    if (lower[n + i] > -Infinity) lower[n + i] = 0 - exact * stepsWithin(-lower[n + i] / step);
    if (upper[n + i] < Infinity) upper[n + i] = exact * stepsWithin(upper[n + i] / step);
  }
  return { matrix: changed ? matrixOf({ ...rows, values }, n) : lp.matrix, lower, upper };
}
