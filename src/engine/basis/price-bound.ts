// Any prices at all on the rows give a bound on the objective, by weak duality (Neumaier and Shcherbina, 2004).
// It is worked out from the LP's own numbers, so poor prices can make it weak but cannot make it wrong.
import type { Lp } from "../port";
import type { Objective } from "../sums";
import { ROUNDOFF } from "./refine";

/** Allowed for rounding in the sums, as a share of their terms. */
export const ROUNDING = 2e-15;
/** A contradiction must be plainer than the tolerance within which a plan meets a row. */
const CONTRADICTION_MARGIN = 1e-9;

export class PriceBound {
  /** After `most`: the objective gains at least this per unit of each variable, or loses if it is negative. */
  readonly gains: Float64Array;
  private readonly sizes: Float64Array;
  private readonly zeroObjective: Objective;

  constructor(n: number) {
    [this.gains, this.sizes] = [new Float64Array(n), new Float64Array(n)];
    this.zeroObjective = { cost: new Float64Array(n), sizes: new Float64Array(n) };
  }

  /** No plan in `lp` is worth more. `x` stands in where a variable has no bound, and a gain that is only roundoff. */
  most(lp: Lp, objective: Objective, prices: Float64Array, x: Float64Array, allowance = ROUNDING): number {
    const { lower, upper } = lp;
    const { n, m } = lp.matrix;
    const { starts, indices, values } = lp.matrix.rows;
    const { gains, sizes } = this;
    gains.set(objective.cost);
    sizes.set(objective.sizes);
    let most = 0;
    let size = 0;
    for (let i = 0; i < m; i++) {
      const price = prices[i];
      const limit = price > 0 ? upper[n + i] : lower[n + i];
      if (price === 0 || !Number.isFinite(limit)) continue;
      most += price * limit;
      size += Math.abs(price * limit);
      for (let k = starts[i], end = starts[i + 1]; k < end; k++) {
        const term = price * values[k];
        gains[indices[k]] -= term;
        sizes[indices[k]] += Math.abs(term);
      }
    }
    for (let j = 0; j < n; j++) {
      const gain = gains[j];
      let best = gain > 0 ? upper[j] : lower[j];
      if (Math.abs(gain) > ROUNDOFF * sizes[j]) {
        gains[j] -= (gain > 0 ? ROUNDING : -ROUNDING) * sizes[j];
      } else {
        gains[j] = 0;
        // Rounding may have given it the wrong sign.
        if (upper[j] - lower[j] < Infinity) size += sizes[j] * (upper[j] - lower[j]);
        else best = x[j];
      }
      most += gain * best;
      size += sizes[j] * Math.abs(best);
    }
    const bound = most + allowance * size;
    return Number.isFinite(bound) ? bound : Infinity;
  }

  /** True if these multiples of the rows add up to a limit that no plan can meet. */
  contradicts(lp: Lp, multiples: Float64Array, x: Float64Array): boolean {
    return this.most(lp, this.zeroObjective, multiples, x, CONTRADICTION_MARGIN) < 0;
  }
}
