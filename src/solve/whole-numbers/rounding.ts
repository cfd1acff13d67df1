// A good plan early shortens a search. Often a fraction can simply be rounded: down under budgets, up under needs.
import type { Lp } from "../../engine/port";
import { LOOKS_WHOLE } from "./branching";
import type { QuickLp } from "./quick-lp";

const [DOWN, UP] = [1, 2];

export class Rounding {
  /** For each variable, the ways in which moving it could break a row. */
  private readonly locks: Uint8Array;

  constructor({ matrix: { n, columns }, lower, upper }: Lp) {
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
  of({ dual, core, cost }: QuickLp, lead: number): Float64Array | undefined {
    const { x, inverse } = dual;
    const { whole, variables } = core;
    let loss = 0;
    for (let line = 0; line < inverse.height; line++) {
      const j = inverse.basics[line];
      if (j >= x.length || !whole[j]) continue;
      const move = x[j] - this.rounded(variables[j], x[j]);
      if (this.locks[variables[j]] === DOWN + UP && Math.abs(move) > LOOKS_WHOLE) return undefined;
      loss += cost[j] * move;
    }
    if (!(loss < (1 - 1e-6) * lead)) return undefined;
    return x.map((value, j) => (whole[j] ? this.rounded(variables[j], value) : value));
  }

  private rounded(variable: number, value: number): number {
    return this.locks[variable] & DOWN ? Math.ceil(value - LOOKS_WHOLE) : Math.floor(value + LOOKS_WHOLE);
  }
}
