// The primal and dual simplex, for a run of quick pivots from a basis that is nearly right. After an edit, handing the model to an engine costs
// more than the pivots themselves. Like an engine it has absolute tolerances, and only proposes a basis.
import { AT_LOWER, AT_UPPER, BASIC, type Basis, type Lp } from "../port";
import { spend } from "../stops";
import { SteepestEdge } from "./steepest-edge";
import { type Edge, Tableau } from "./tableau";
import type { Vertex } from "./vertex";

/** For an objective N − lambda·D whose lambda is to follow the plan's own ratio, pivot by pivot. */
export interface Tracking {
  readonly denominatorGains: Float64Array;
  /** True if lambda starts at a ratio that some plan has, so that it need never fall. */
  readonly onlyUp: boolean;
  F: number;
  D: number;
}

/** After this many, a fresh factorisation is cheaper and safer. */
export const REFACTOR_AFTER = 40;

const FEASIBLE = 1e-9;
const SMALLEST_PIVOT = 1e-8;

/** The candidate with the largest pivot, or −1. */
function largestPivot(candidates: readonly number[], rates: Float64Array): number {
  return candidates.reduce((best, k) => (best < 0 || Math.abs(rates[k]) > Math.abs(rates[best]) ? k : best), -1);
}

class Simplex {
  readonly basis: Basis;
  private readonly lp: Lp;
  private readonly values: Float64Array;
  private readonly gains: Float64Array;
  /** The direction in which each quantity may leave its bound: 1, −1, or 0 if it is basic, fixed or free. */
  private readonly directions: Int8Array;
  private readonly tableau: Tableau;
  private readonly row: Float64Array;
  private readonly dualTolerance: number;
  private feasible = false;
  /** The gains, shifted so that none can be had. The dual simplex needs that. */
  private shifted: Float64Array | undefined;

  constructor(
    { lp, system, values }: Vertex,
    gains: Float64Array,
    public pricing: SteepestEdge | undefined,
    private readonly tracking?: Tracking,
  ) {
    [this.lp, this.basis, this.values, this.gains] = [lp, system.basis.slice(), values.slice(), gains.slice()];
    this.tableau = new Tableau(system);
    this.row = new Float64Array(values.length);
    this.directions = new Int8Array(values.length);
    let largest = 0;
    for (let k = 0; k < values.length; k++) {
      this.directions[k] = this.directionOf(k);
      largest = Math.max(largest, Math.abs(gains[k]));
    }
    this.dualTolerance = 1e-10 * largest;
  }

  /** False when there is nothing more that it can do. */
  step(): boolean {
    spend(this.lp.matrix.rows.values.length);
    // Primal steps keep the plan feasible.
    if (this.feasible) return this.primalStep();
    const { lower, upper } = this.lp;
    const { values } = this;
    let [leaving, worst] = [-1, FEASIBLE];
    for (let k = 0; k < values.length; k++) {
      if (values[k] >= lower[k] && values[k] <= upper[k]) continue;
      const outside = Math.max(lower[k] - values[k], values[k] - upper[k]);
      if (outside > worst) [leaving, worst] = [k, outside];
    }
    this.feasible = leaving < 0;
    return leaving >= 0 ? this.dualStep(leaving) : this.primalStep();
  }

  private directionOf(k: number): number {
    if (this.lp.lower[k] === this.lp.upper[k]) return 0;
    return this.basis[k] === AT_LOWER ? 1 : this.basis[k] === AT_UPPER ? -1 : 0;
  }

  private shift(): Float64Array {
    const { gains, directions } = this;
    let most = 0;
    for (let k = 0; k < gains.length; k++) most = Math.max(most, directions[k] * gains[k]);
    const shifted = gains.slice();
    for (let k = 0; k < gains.length; k++) shifted[k] -= directions[k] * most;
    return shifted;
  }

  private dualStep(leaving: number): boolean {
    const { row, directions, values, lp } = this;
    const shifted = (this.shifted ??= this.shift());
    this.pricing = undefined;
    const direction = values[leaving] < lp.lower[leaving] ? 1 : -1;
    this.tableau.row(leaving, row);
    // Harris's two passes: the least loss, give or take the tolerance, then the largest pivot within it.
    const candidates: number[] = [];
    let least = Infinity;
    for (let k = 0; k < row.length; k++) {
      const rate = direction * directions[k] * row[k];
      if (rate <= SMALLEST_PIVOT) continue;
      candidates.push(k);
      least = Math.min(least, (Math.max(0, -directions[k] * shifted[k]) + this.dualTolerance) / rate);
    }
    const entering = largestPivot(
      candidates.filter((k) => -directions[k] * shifted[k] <= least * Math.abs(row[k])),
      row,
    );
    if (entering < 0) return false;
    const edge = this.tableau.column(entering);
    if (Math.abs(edge.rates[leaving]) < SMALLEST_PIVOT / 2) return false;
    this.move(entering, edge, leaving, direction > 0 ? AT_LOWER : AT_UPPER);
    this.exchange(entering, edge, leaving);
    return true;
  }

  private primalStep(): boolean {
    const { gains, directions, row } = this;
    this.shifted = undefined;
    this.followRatio();
    const pricing = (this.pricing ??= new SteepestEdge(this.basis));
    const entering = pricing.choose(gains, directions, this.dualTolerance);
    if (entering < 0) return false;

    const edge = this.tableau.column(entering);
    const direction = directions[entering];
    const leaving = this.ratioTest(edge, direction);
    if (leaving < 0) return false;
    this.move(entering, edge, leaving, direction * edge.rates[leaving] > 0 ? AT_UPPER : AT_LOWER);
    if (leaving === entering) return true;

    this.tableau.row(leaving, row);
    pricing.update(this.tableau, entering, edge, leaving, row);
    this.exchange(entering, edge, leaving);
    return true;
  }

  /** Harris's two passes again: the longest step within the tolerance, then the largest pivot. −1 if endless. */
  private ratioTest({ rates, moving }: Edge, direction: number): number {
    const { values } = this;
    const { lower, upper } = this.lp;
    const near: number[] = [];
    let furthest = Infinity;
    for (let at = 0; at < moving.length; at++) {
      const k = moving[at];
      const rate = Math.abs(rates[k]);
      const room = direction * rates[k] > 0 ? upper[k] - values[k] : values[k] - lower[k];
      if (rate <= SMALLEST_PIVOT || room > furthest * rate || room === Infinity) continue;
      furthest = Math.min(furthest, (room + FEASIBLE / 2) / rate);
      near.push(k);
    }
    const roomFor = (k: number): number => (direction * rates[k] > 0 ? upper[k] - values[k] : values[k] - lower[k]);
    return largestPivot(
      near.filter((k) => roomFor(k) <= furthest * Math.abs(rates[k])),
      rates,
    );
  }

  private followRatio(): void {
    const { tracking, gains } = this;
    if (!tracking || (tracking.F <= 0 && tracking.onlyUp) || tracking.D <= FEASIBLE) return;
    const { denominatorGains } = tracking;
    const rise = tracking.F / tracking.D;
    for (let k = 0; k < gains.length; k++) gains[k] -= rise * denominatorGains[k];
    tracking.F = 0;
  }

  /** Goes along the edge until `leaving` is at a bound. */
  private move(entering: number, { rates, moving }: Edge, leaving: number, status: number): void {
    const { values, basis, tracking } = this;
    const bound = status === AT_LOWER ? this.lp.lower[leaving] : this.lp.upper[leaving];
    const step = (bound - values[leaving]) / rates[leaving];
    for (let k = 0; k < moving.length; k++) values[moving[k]] += step * rates[moving[k]];
    values[leaving] = bound;
    if (tracking) {
      tracking.F += step * this.gains[entering];
      tracking.D += step * tracking.denominatorGains[entering];
    }
    [basis[entering], this.directions[entering]] = [BASIC, 0];
    basis[leaving] = status;
    this.directions[leaving] = this.directionOf(leaving);
  }

  /** `this.row` is the leaving quantity's. */
  private exchange(entering: number, edge: Edge, leaving: number): void {
    const { row } = this;
    for (const gains of [this.gains, this.shifted, this.tracking?.denominatorGains]) {
      if (!gains) continue;
      const factor = gains[entering] / edge.rates[leaving];
      for (let k = 0; k < row.length; k++) gains[k] -= factor * row[k];
      gains[leaving] = factor;
    }
    this.tableau.pivot(leaving, edge);
  }
}

export interface Pivots {
  readonly basis: Basis;
  readonly pivots: number;
  /** For pivots that go on from this basis. */
  readonly pricing: SteepestEdge | undefined;
}

/** Up to REFACTOR_AFTER pivots. It changes `pricing` and `tracking`. */
export function simplexPivots(
  vertex: Vertex,
  gains: Float64Array,
  pricing?: SteepestEdge,
  tracking?: Tracking,
): Pivots {
  const simplex = new Simplex(vertex, gains, pricing, tracking);
  let pivots = 0;
  while (pivots < REFACTOR_AFTER && simplex.step()) pivots++;
  return { basis: simplex.basis, pivots, pricing: simplex.pricing };
}
