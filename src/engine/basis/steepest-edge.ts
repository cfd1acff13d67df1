// Which quantity to move next: the one that gains most per length of its edge (Forrest and Goldfarb, 1992).
// On the benchmark this takes a third of the pivots that cheaper estimates of the lengths do.
import { BASIC, type Basis } from "../port";
import type { Edge, Tableau } from "./tableau";

/** Lengths are measured over the quantities that are not basic at the start, so that they all start at 1. */
export class SteepestEdge {
  private readonly counted: Uint8Array;
  private readonly squares: Float64Array;
  private readonly products: Float64Array;

  constructor(start: Basis) {
    this.counted = new Uint8Array(start.length);
    for (let k = 0; k < start.length; k++) this.counted[k] = start[k] === BASIC ? 0 : 1;
    this.squares = new Float64Array(start.length).fill(1);
    this.products = new Float64Array(start.length);
  }

  /** −1 if no gain is above `dualTolerance`. */
  choose(gains: Float64Array, directions: Int8Array, dualTolerance: number): number {
    const { squares } = this;
    let chosen = -1;
    let steepest = 0;
    for (let k = 0; k < gains.length; k++) {
      const gain = directions[k] * gains[k];
      if (gain <= dualTolerance || gain * gain <= steepest * squares[k]) continue;
      chosen = k;
      steepest = (gain * gain) / squares[k];
    }
    return chosen;
  }

  /** Before the tableau is told of the pivot. `row` is the leaving quantity's. */
  update(tableau: Tableau, entering: number, edge: Edge, leaving: number, row: Float64Array): void {
    const { counted, squares, products } = this;
    const { rates, moving } = edge;
    let square = 0;
    for (let k = 0; k < moving.length; k++) square += counted[moving[k]] * rates[moving[k]] * rates[moving[k]];
    tableau.products(edge, counted, products);
    const inverse = 1 / rates[leaving];
    const own = counted[entering];
    for (let k = 0; k < row.length; k++) {
      const share = row[k] * inverse;
      const next = squares[k] + share * (share * square - 2 * products[k]);
      const least = counted[k] + own * share * share + 1e-6;
      squares[k] = next > least ? next : least;
    }
    squares[leaving] = square * inverse * inverse + 1e-6;
  }
}
