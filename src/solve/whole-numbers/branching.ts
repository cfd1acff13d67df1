// Which variable to split on. The choice decides how long a search takes, and nothing about what it proves.
import type { Lp } from "../../engine/port";
import { accurateDot } from "../../engine/sums";
import type { QuickLp } from "./quick-lp";

export const LOOKS_WHOLE = 1e-6;

export const looksWhole = (whole: Uint8Array, x: Float64Array): boolean =>
  x.every((value, j) => !whole[j] || Math.abs(value - Math.round(value)) <= LOOKS_WHOLE);

/** Added to each loss, so that a way that costs nothing does not hide what the other costs. */
const LEAST_SCORE = 1e-9;

/** Pseudocosts: what moving each variable down or up has cost so far, per unit. */
export class Pseudocosts {
  private readonly sums: Float64Array;
  private readonly counts: Int32Array;

  constructor(n: number) {
    [this.sums, this.counts] = [new Float64Array(2 * n), new Int32Array(2 * n)];
  }

  learn(variable: number, move: number, loss: number): void {
    if (move === 0 || !Number.isFinite(loss)) return;
    const at = 2 * variable + Number(move > 0);
    this.sums[at] += Math.max(0, loss / Math.abs(move));
    this.counts[at]++;
  }

  /** The core's fraction whose rounding costs most both ways, or −1 if none is over `least`. No loss counts beyond `lead`. */
  choose({ dual, core, region }: QuickLp, lead: number, least: number): number {
    const { basics, height } = dual.inverse;
    let chosen = -1;
    for (let line = 0, highest = 0; line < height; line++) {
      const j = basics[line];
      if (j >= core.whole.length || !core.whole[j]) continue;
      const fraction = dual.x[j] - Math.floor(dual.x[j]);
      if (!(fraction > least && fraction < 1 - least)) continue;
      // Quick pivots let a value stand a hair past its bound, and no split would move it.
      if (dual.x[j] < region.lower[j] || dual.x[j] > region.upper[j]) continue;
      const at = 2 * core.variables[j];
      const losses = dual.leastLosses(line);
      const score = this.lossOf(at, fraction, losses[0], lead) * this.lossOf(at + 1, 1 - fraction, losses[1], lead);
      if (score <= highest) continue;
      chosen = j;
      highest = score;
    }
    return chosen;
  }

  private lossOf(at: number, move: number, least: number, lead: number): number {
    const usual = this.counts[at] && this.sums[at] / this.counts[at];
    return LEAST_SCORE + Math.min(lead, 1 / LEAST_SCORE, move * Math.max(least, usual));
  }
}

/** For a plan that only looks whole: the open whole number with the largest coefficient in the most broken row. */
export function branchForViolatedRow(
  { matrix: { n, m, rows }, lower, upper }: Lp,
  whole: Uint8Array,
  x: Float64Array,
): number {
  let [variable, worst, largest] = [-1, -Infinity, 0];
  for (let i = 0; i < m; i++) {
    const used = (limit: number): number =>
      accurateDot(-limit, rows.values, x, rows.indices, rows.starts[i], rows.starts[i + 1]);
    const broken = Math.max(0, used(upper[n + i]), -used(lower[n + i]));
    for (let k = rows.starts[i]; k < rows.starts[i + 1] && broken >= worst; k++) {
      const [j, size] = [rows.indices[k], Math.abs(rows.values[k])];
      if (whole[j] && lower[j] < upper[j] && (broken > worst || size > largest))
        [variable, worst, largest] = [j, broken, size];
    }
  }
  return variable;
}
