// 2x + 2y can only be even, so "= 3" is impossible. A search over unbounded x and y would never find that out.
import type { Lp } from "../engine/port";

function commonDivisor(a: number, b: number): number {
  while (b !== 0) [a, b] = [b, a % b];
  return a;
}

/** The step in which a row of whole-number variables moves, or 0 if it has none worth using. */
function stepOf({ matrix: { rows } }: Lp, whole: Uint8Array, i: number): number {
  let [step, largest] = [0, 0];
  for (let k = rows.starts[i]; k < rows.starts[i + 1]; k++) {
    largest = Math.max(largest, Math.abs(rows.values[k]));
    step = commonDivisor(Math.abs(rows.values[k]), step);
    if (!whole[rows.indices[k]] || step < 1e-9 * largest) return 0;
  }
  return step;
}

/** The same whole-number plans, with each limit moved in to a value that its row can take. */
export function withReachableLimits(lp: Lp, whole: Uint8Array): Lp {
  const { n, m } = lp.matrix;
  const [lower, upper] = [lp.lower.slice(), lp.upper.slice()];
  const stepsWithin = (steps: number): number => Math.floor(steps + Math.min(0.5, 1e-12 * Math.abs(steps)));
  for (let i = 0; i < m; i++) {
    const step = stepOf(lp, whole, i);
    if (step === 0) continue;
    lower[n + i] = -step * stepsWithin(-lower[n + i] / step);
    upper[n + i] = step * stepsWithin(upper[n + i] / step);
  }
  return { matrix: lp.matrix, lower, upper };
}
