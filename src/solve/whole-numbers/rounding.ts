// A good plan early shortens a search. Often a fraction can simply be rounded: down under budgets, up under needs.
import type { DenseDual } from "../../engine/basis/dense-dual";
import type { Lp } from "../../engine/port";
import { LOOKS_WHOLE } from "./branching";

const [DOWN, UP] = [1, 2];

export class Rounding {
  /** For each variable, the ways in which moving it could break a row. */
  private readonly locks: Uint8Array;

  constructor(
    { matrix: { n, columns }, lower, upper }: Lp,
    private readonly whole: Uint8Array,
  ) {
    this.locks = new Uint8Array(n);
    for (let j = 0; j < n; j++) {
      for (let k = columns.starts[j]; k < columns.starts[j + 1]; k++) {
        const [row, isRising] = [n + columns.indices[k], columns.values[k] > 0];
        if (upper[row] < Infinity) this.locks[j] |= isRising ? UP : DOWN;
        if (lower[row] > -Infinity) this.locks[j] |= isRising ? DOWN : UP;
      }
    }
  }

  /** The plan with each fraction rounded the way that breaks no row, if there is one and it loses less than `lead`. */
  of(dual: DenseDual, cost: Float64Array, lead: number): Float64Array | undefined {
    const { x } = dual;
    const rounded = (j: number): number =>
      this.locks[j] & DOWN ? Math.ceil(x[j] - LOOKS_WHOLE) : Math.floor(x[j] + LOOKS_WHOLE);
    let loss = 0;
    dual.forEachBasic((j) => {
      const move = this.whole[j] ? x[j] - rounded(j) : 0;
      loss += this.locks[j] === DOWN + UP && Math.abs(move) > LOOKS_WHOLE ? Infinity : cost[j] * move;
    });
    return loss < (1 - 1e-6) * lead ? x.map((value, j) => (this.whole[j] ? rounded(j) : value)) : undefined;
  }
}
