// Which variable to split on. The choice decides how long a search takes, and nothing about what it proves.
import type { DenseDual } from "../../engine/basis/dense-dual";
import type { Lp } from "../../engine/port";
import { accurateDot } from "../../engine/sums";

export const LOOKS_WHOLE = 1e-6;
/** Added to each loss, so that a way that costs nothing does not hide what the other costs. */
const LEAST_SCORE = 1e-9;

/** Pseudocosts: what moving each variable down or up has cost so far, per unit. */
export class Pseudocosts {
  private readonly sums: Float64Array;
  private readonly counts: Int32Array;

  constructor(private readonly whole: Uint8Array) {
    [this.sums, this.counts] = [new Float64Array(2 * whole.length), new Int32Array(2 * whole.length)];
  }

  learn(variable: number, move: number, loss: number): void {
    if (move === 0 || !Number.isFinite(loss)) return;
    const at = 2 * variable + Number(move > 0);
    this.sums[at] += Math.max(0, loss / Math.abs(move));
    this.counts[at]++;
  }

  /** The fraction whose rounding costs most both ways, or −1 if the plan looks whole. No loss counts beyond `lead`. */
  choose(dual: DenseDual, lead: number): number {
    const { whole, sums, counts } = this;
    const lossOf = (at: number, move: number, least: number): number =>
      LEAST_SCORE + Math.min(lead, 1 / LEAST_SCORE, move * Math.max(least, counts[at] && sums[at] / counts[at]));
    let [chosen, highest] = [-1, 0];
    dual.forEachBasic((j, line) => {
      const fraction = dual.x[j] - Math.floor(dual.x[j]);
      if (!whole[j] || !(fraction > LOOKS_WHOLE && fraction < 1 - LOOKS_WHOLE)) return;
      const down = lossOf(2 * j, fraction, dual.leastLoss(line, -1));
      const score = down * lossOf(2 * j + 1, 1 - fraction, dual.leastLoss(line, 1));
      if (score > highest) [chosen, highest] = [j, score];
    });
    return chosen;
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
