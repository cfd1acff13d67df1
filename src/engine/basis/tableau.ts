// Columns and rows of the simplex tableau, kept up through a run of pivots without factorising again
// (the product form of the inverse). Quick and unchecked: only the basis that it leads to is ever used.
import { addLine, dotLine, placesIn } from "../../sparse";
import { BASIC } from "../port";
import { solve, solveTransposed } from "./lu";
import type { System } from "./system";

/** How every quantity moves with one that is not basic. `moving` lists the rates that are not 0, in order. */
export interface Edge {
  readonly rates: Float64Array;
  readonly moving: readonly number[];
}

/** The entering edge's variables alone, which fix its rows, per unit of the leaving quantity. */
interface Pivot {
  readonly leaving: number;
  readonly variables: readonly number[];
  readonly rates: readonly number[];
}

const NEGLIGIBLE = 1e-14;

export class Tableau {
  private readonly pivots: Pivot[] = [];
  private readonly rowPlaces: Int32Array;
  private readonly right: Float64Array;
  private readonly solved: Float64Array;
  private readonly rates: Float64Array;

  constructor(private readonly system: System) {
    const { matrix, bindingRows } = system;
    this.rowPlaces = placesIn(bindingRows, matrix.m);
    this.right = new Float64Array(bindingRows.length);
    this.solved = new Float64Array(bindingRows.length);
    this.rates = new Float64Array(matrix.n + matrix.m);
  }

  /** `edge` is the entering quantity's own. */
  pivot(leaving: number, { moving, rates }: Edge): void {
    const variables = moving.filter((k) => k < this.system.matrix.n);
    this.pivots.push({ leaving, variables, rates: variables.map((j) => rates[j] / rates[leaving]) });
  }

  /** Good until the next call. */
  column(quantity: number): Edge {
    const { n, columns } = this.system.matrix;
    const rates = this.rates.fill(0);
    if (this.system.basis[quantity] !== BASIC) this.firstColumn(quantity, rates);
    // Each pivot holds its leaving quantity still, unless that is the one being moved.
    for (const { leaving, variables, rates: theirs } of this.pivots) {
      const factor = this.rateOf(leaving, rates) - (leaving === quantity ? 1 : 0);
      if (Math.abs(factor) <= NEGLIGIBLE) continue;
      for (let k = 0; k < variables.length; k++) rates[variables[k]] -= factor * theirs[k];
    }
    const moving: number[] = [];
    for (let k = 0; k < rates.length; k++) {
      if (Math.abs(rates[k]) <= NEGLIGIBLE) continue;
      moving.push(k);
      if (k < n) addLine(columns, k, rates[k], rates, n);
    }
    return { rates, moving };
  }

  /** Writes how a basic quantity moves with each that is not basic. The entries of basic ones mean nothing. */
  row(quantity: number, into: Float64Array): void {
    this.addQuantity(quantity, 1, into.fill(0));
    this.price(into);
  }

  /** Writes each edge's dot product with this one, over the quantities that are `counted`. */
  products({ rates, moving }: Edge, counted: Uint8Array, into: Float64Array): void {
    into.fill(0);
    for (let k = 0; k < moving.length; k++) if (counted[moving[k]]) this.addQuantity(moving[k], rates[moving[k]], into);
    this.price(into);
  }

  /** What a cost gains per unit of each quantity that is not basic. */
  gains(cost: Float64Array): Float64Array {
    const gains = new Float64Array(this.rates.length);
    gains.set(cost);
    this.price(gains);
    for (const j of this.system.basicVariables) gains[j] = 0;
    return gains;
  }

  private rateOf(quantity: number, rates: Float64Array): number {
    const { n, rows } = this.system.matrix;
    return quantity < n ? rates[quantity] : dotLine(rows, quantity - n, rates);
  }

  /** Adds a multiple of a quantity, as a sum of variables, to a cost. */
  private addQuantity(quantity: number, factor: number, cost: Float64Array): void {
    const { n, rows } = this.system.matrix;
    if (quantity < n) cost[quantity] += factor;
    else addLine(rows, quantity - n, factor, cost);
  }

  /** The variables' rates before any pivot. */
  private firstColumn(quantity: number, rates: Float64Array): void {
    const { matrix, basicVariables, lu } = this.system;
    const { starts, indices, values } = matrix.columns;
    const { right, solved, rowPlaces } = this;
    right.fill(0);
    if (quantity >= matrix.n) {
      right[rowPlaces[quantity - matrix.n]] = 1;
    } else {
      rates[quantity] = 1;
      for (let k = starts[quantity]; k < starts[quantity + 1]; k++) {
        if (rowPlaces[indices[k]] >= 0) right[rowPlaces[indices[k]]] = -values[k];
      }
    }
    solve(lu, right, solved);
    for (let u = 0; u < solved.length; u++) rates[basicVariables[u]] = solved[u];
  }

  /** Turns a cost on the variables, in place, into its gain along each edge: `column` backwards. */
  private price(cost: Float64Array): void {
    const { matrix, basicVariables, bindingRows, lu } = this.system;
    const { right, solved, pivots } = this;
    const shares: number[] = [];
    for (let step = pivots.length - 1; step >= 0; step--) {
      const { leaving, variables, rates } = pivots[step];
      let share = 0;
      for (let k = 0; k < variables.length; k++) share += cost[variables[k]] * rates[k];
      if (share !== 0) this.addQuantity(leaving, -share, cost);
      shares.push(share);
    }
    for (let u = 0; u < right.length; u++) right[u] = cost[basicVariables[u]];
    solveTransposed(lu, right, solved);
    for (let e = 0; e < solved.length; e++) {
      cost[matrix.n + bindingRows[e]] = solved[e];
      addLine(matrix.rows, bindingRows[e], -solved[e], cost);
    }
    for (let k = 0; k < shares.length; k++) cost[pivots[pivots.length - 1 - k].leaving] += shares[k];
  }
}
