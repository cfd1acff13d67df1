// The dual simplex on a dense inverse, for the thousands of small LPs of a whole-number search, which differ only in
// their bounds. It is quick and unchecked: its plan only guides the search, and price-bound.ts tests its prices.
import { addLine, dot, dotLine } from "../../sparse";
import { AT_LOWER, AT_UPPER, BASIC, type Basis, type Lp, type Matrix } from "../port";
import { DenseInverse, NEGLIGIBLE, NOWHERE } from "./dense-inverse";
import { KeyHeap } from "./key-heap";

/** "cut off" if it stopped early, as the objective had fallen below the cutoff. */
export type Ending = "optimal" | "cut off" | "infeasible" | "stalled";

export const FEASIBLE = 1e-10;
const SMALLEST_PIVOT = 1e-7;
/** Beyond either, an engine's sparse factors are the quicker way. */
const [MOST_CELLS, MOST_WORK_A_SOLVE] = [16_000_000, 3e8];
/** Stands in for a bound that is missing. */
const ARTIFICIAL_BOUND = 1e9;
/** A longer step leaves too much rounding in the basic values. */
const LONG_STEP = 1e4;
/** A loose row keeps its line for this many pivots. */
const IDLE_PIVOTS = 40;

export class DenseDual {
  /** After a solve: the plan, and the rows' prices or else the multiples of the rows that contradict each other. */
  readonly x: Float64Array;
  readonly prices: Float64Array;
  readonly inverse: DenseInverse;
  /** What the objective gains per unit of each quantity that is not basic. Those of fixed variables go stale. */
  readonly gains: Float64Array;
  /** The direction in which each quantity may leave its bound: 1, −1, or 0 if it is basic or fixed. */
  readonly directions: Int8Array;
  /** For each row, a size that it never reaches. */
  readonly reaches: Float64Array;
  pivots = 0;
  private readonly matrix: Matrix;
  /** Of each quantity but the loose rows without a line. */
  private readonly values: Float64Array;
  private worth = 0;
  /** The quantities that were not fixed when the solve began, and have not been basic throughout. Deep in a search they are few. */
  private readonly open: Int32Array;
  private readonly isOpen: Uint8Array;
  private openCount = 0;
  private openEntries = 0;
  /** After `findRates`: how a line's quantity moves per unit of each open one. */
  private readonly rates: Float64Array;
  private readonly rowGains: Float64Array;
  private readonly rowRates: Float64Array;
  /** What moves of nonbasic quantities have added to each row, until the basic ones follow. */
  private readonly excess: Float64Array;
  private readonly candidates: KeyHeap;
  /** The pivot at which each row was last in the way. */
  private readonly lastNeeded: Float64Array;
  private cost: Float64Array;
  private dualTolerance = 0;
  private rebuiltAt = 0;
  private refinedAt = 0;
  private areValuesStale = true;

  /** Every region that it is given lies within these bounds. */
  constructor({ matrix, lower, upper }: Lp, basis: Basis) {
    const { n, m, rows } = (this.matrix = matrix);
    this.inverse = new DenseInverse(matrix);
    [this.values, this.gains, this.rates] = [0, 0, 0].map(() => new Float64Array(n + m));
    [this.prices, this.excess, this.lastNeeded, this.reaches] = [0, 0, 0, 0].map(() => new Float64Array(m));
    [this.x, this.rowGains, this.rowRates] = [
      this.values.subarray(0, n),
      this.gains.subarray(n),
      this.rates.subarray(n),
    ];
    [this.directions, this.open, this.isOpen] = [new Int8Array(n + m), new Int32Array(n + m), new Uint8Array(n + m)];
    [this.candidates, this.cost] = [new KeyHeap(n), new Float64Array(n)];
    for (let i = 0; i < m; i++) {
      this.reaches[i] = 1;
      for (let k = rows.starts[i]; k < rows.starts[i + 1]; k++)
        this.reaches[i] += Math.abs(rows.values[k]) * Math.max(-lower[rows.indices[k]], upper[rows.indices[k]]);
    }
    this.rebuild(basis);
  }

  basis(): Basis {
    const { places } = this.inverse;
    const basis = new Uint8Array(places.length);
    for (let k = 0; k < basis.length; k++)
      basis[k] = !this.isNonbasic(k) ? BASIC : this.directions[k] < 0 ? AT_UPPER : AT_LOWER;
    return basis;
  }

  /** Clears the rounding that pivots have left in the plan and the prices. False if there have been none. */
  refine(): boolean {
    if (this.pivots === this.refinedAt) return false;
    this.refinedAt = this.pivots;
    this.setObjective(this.cost);
    return true;
  }

  /** Maximises `cost` within the bounds of `region`, from wherever the last solve ended. */
  solve(region: Lp, cost: Float64Array, cutoff: number): Ending {
    const { inverse, values } = this;
    if (this.pivots - this.rebuiltAt > 200 + 10 * inverse.height) this.rebuild(this.basis());
    if (cost !== this.cost) this.setObjective(cost);
    this.makeDualFeasible(region);
    const until = inverse.work + MOST_WORK_A_SOLVE;
    for (let left = 100 + 10 * this.matrix.m; left > 0 && inverse.work < until && inverse.cells < MOST_CELLS; left--) {
      if (this.areValuesStale) this.computeBasicValues();
      if (this.worth < cutoff) return this.end("cut off", this.rowGains, 1, this.dualTolerance);
      const line = this.steepestInfeasible(region);
      if (line < 0) {
        if (this.addBrokenRows(region)) continue;
        return this.end("optimal", this.rowGains, 1, this.dualTolerance);
      }
      const leaving = inverse.basics[line];
      const direction = values[leaving] < region.lower[leaving] ? 1 : -1;
      if (!this.boundFlippingStep(line, direction, region))
        return this.end("infeasible", this.rowRates, direction, NEGLIGIBLE);
    }
    return "stalled";
  }

  /** The least that the objective loses per unit, as a line's quantity starts to move down, and up. */
  leastLosses(line: number): [down: number, up: number] {
    const { directions, open, openCount, rates, gains } = this;
    this.findRates(line);
    let down = Infinity;
    let up = Infinity;
    for (let at = 0; at < openCount; at++) {
      const k = open[at];
      const rate = directions[k] * rates[k];
      if (rate > SMALLEST_PIVOT) up = Math.min(up, Math.abs(gains[k]) / rate);
      else if (rate < -SMALLEST_PIVOT) down = Math.min(down, Math.abs(gains[k]) / -rate);
    }
    return [down, up];
  }

  private isNonbasic(k: number): boolean {
    return this.inverse.places[k] < (k < this.matrix.n ? 0 : NOWHERE);
  }

  /** From the matrix itself, which clears the rounding that pivots leave. */
  private rebuild(basis: Basis): void {
    const { inverse, directions } = this;
    const { n, m, columns } = this.matrix;
    inverse.clear();
    for (let i = 0; i < m; i++) if (basis[n + i] !== BASIC) inverse.addLine(i);
    const entering: number[] = [];
    for (let j = 0; j < n; j++) if (basis[j] === BASIC) entering.push(j);
    // Short columns first, since they touch few lines.
    const lengthOf = (j: number): number => columns.starts[j + 1] - columns.starts[j];
    for (const j of entering.sort((a, b) => lengthOf(a) - lengthOf(b))) {
      this.findMoves(j);
      let line = -1;
      for (let i = 0, largest = SMALLEST_PIVOT; i < inverse.height; i++) {
        if (inverse.basics[i] < n || Math.abs(inverse.moves[i]) <= largest) continue;
        line = i;
        largest = Math.abs(inverse.moves[i]);
      }
      if (line >= 0) inverse.exchange(line, j);
    }
    for (let k = 0; k < n + m; k++) directions[k] = !this.isNonbasic(k) ? 0 : basis[k] === AT_UPPER ? -1 : 1;
    this.rebuiltAt = this.refinedAt = this.pivots;
    this.setObjective(this.cost);
  }

  /** The prices leave no gain in any basic variable. A second pass takes out what the inverse's rounding left. */
  private setObjective(cost: Float64Array): void {
    const { inverse, gains, rowGains } = this;
    const { basics, binding, height, width } = inverse;
    const { n, columns } = this.matrix;
    this.cost = cost;
    gains.fill(0);
    for (let pass = 0; pass < 2; pass++) {
      const change = new Float64Array(width);
      for (let i = 0; i < height; i++) if (basics[i] < n) inverse.addLineOf(basics[i], this.gainOf(basics[i]), change);
      for (let s = 0; s < width; s++) rowGains[binding[s]] += change[s];
    }
    let largest = 0;
    for (let j = 0; j < n; j++) {
      if (this.directions[j] !== 0) gains[j] = this.gainOf(j);
      largest = Math.max(largest, Math.abs(cost[j]));
    }
    inverse.work += n + columns.values.length;
    [this.dualTolerance, this.areValuesStale] = [NEGLIGIBLE * largest, true];
  }

  private gainOf(variable: number): number {
    return this.cost[variable] - dotLine(this.matrix.columns, variable, this.rowGains);
  }

  /** Puts each nonbasic quantity on the bound that its gain favours, which makes any basis a start for the dual simplex. */
  private makeDualFeasible({ lower, upper }: Lp): void {
    const { values, directions, inverse } = this;
    const { places, binding, width } = inverse;
    const { n } = this.matrix;
    this.isOpen.fill(0);
    this.openCount = this.openEntries = 0;
    for (let j = 0; j < n; j++) {
      if (lower[j] === upper[j] && values[j] === lower[j]) directions[j] = 0;
      else if (places[j] < 0) this.putOnBound(j, lower[j], upper[j]);
    }
    for (let s = 0; s < width; s++) this.putOnBound(n + binding[s], lower[n + binding[s]], upper[n + binding[s]]);
    inverse.work += n + 4 * this.openCount;
    this.follow();
  }

  private putOnBound(k: number, low: number, high: number): void {
    const { directions, gains } = this;
    const { n } = this.matrix;
    if (directions[k] === 0 && k < n) gains[k] = this.gainOf(k);
    let value = low;
    if (low === high) directions[k] = 0;
    else {
      this.addOpen(k);
      // A gain that pivots may have left is not worth a move.
      const tolerance = (this.pivots === this.refinedAt ? 1 : 1e3) * this.dualTolerance;
      const isUp =
        gains[k] > tolerance ||
        (gains[k] >= -tolerance && high < ARTIFICIAL_BOUND && (directions[k] < 0 || low <= -ARTIFICIAL_BOUND));
      directions[k] = isUp ? -1 : 1;
      if (isUp) value = high;
      if (!(Math.abs(value) < ARTIFICIAL_BOUND)) {
        const far = k < n ? ARTIFICIAL_BOUND : Math.min(ARTIFICIAL_BOUND, this.reaches[k - n]);
        value = isUp ? Math.min(high, Math.max(low, 0) + far) : Math.max(low, Math.min(high, 0) - far);
      }
    }
    if (value !== this.values[k]) this.shift(k, value);
  }

  private addOpen(k: number): void {
    if (this.isOpen[k]) return;
    const { n, columns } = this.matrix;
    this.isOpen[k] = 1;
    this.open[this.openCount++] = k;
    if (k < n) this.openEntries += columns.starts[k + 1] - columns.starts[k];
  }

  /** Moves a nonbasic quantity. The basic ones are yet to `follow`. */
  private shift(k: number, value: number): void {
    const step = value - this.values[k];
    this.values[k] = value;
    this.worth += step * this.gains[k];
    if (Math.abs(step) > LONG_STEP) this.areValuesStale = true;
    this.addToExcess(k, step);
  }

  private addToExcess(k: number, step: number): void {
    const { n, columns } = this.matrix;
    if (k < n) addLine(columns, k, step, this.excess);
    else this.excess[k - n] -= step;
  }

  private follow(): void {
    this.inverse.respond(this.excess);
    this.moveBasics(1);
  }

  private findMoves(k: number): void {
    this.addToExcess(k, 1);
    this.inverse.respond(this.excess);
  }

  private moveBasics(step: number): void {
    const { values } = this;
    const { basics, moves, height } = this.inverse;
    for (let i = 0; i < height; i++) values[basics[i]] += step * moves[i];
  }

  /** Twice, for the same reason as the prices. */
  private computeBasicValues(): void {
    const { values, excess, x, inverse } = this;
    const { n, m, rows } = this.matrix;
    for (let i = 0; i < inverse.height; i++) values[inverse.basics[i]] = 0;
    for (let pass = 0; pass < 2; pass++) {
      for (let i = 0; i < m; i++)
        if (inverse.places[n + i] !== NOWHERE) excess[i] = dotLine(rows, i, x) - values[n + i];
      this.follow();
    }
    this.worth = dot(this.cost, x);
    inverse.work += 2 * rows.values.length;
    this.areValuesStale = false;
  }

  /** The line that is furthest outside its bounds, for its length: the steepest edge. */
  private steepestInfeasible({ lower, upper }: Lp): number {
    const { values } = this;
    const { basics, weights, height } = this.inverse;
    let line = -1;
    let worst = 0;
    for (let i = 0; i < height; i++) {
      const k = basics[i];
      const below = lower[k] - values[k];
      const outside = below > 0 ? below : values[k] - upper[k];
      if (outside <= FEASIBLE * (1 + Math.abs(values[k])) || outside * outside <= worst * weights[i]) continue;
      line = i;
      worst = (outside * outside) / weights[i];
    }
    return line;
  }

  /** Gives a line to each row that the plan breaks, and takes those of rows that have long been loose. */
  private addBrokenRows({ lower, upper }: Lp): boolean {
    const { x, values, lastNeeded, pivots, inverse } = this;
    const { basics, places } = inverse;
    const { n, m, rows } = this.matrix;
    let isBroken = false;
    for (let i = 0; i < m && inverse.cells < MOST_CELLS; i++) {
      if (places[n + i] !== NOWHERE) continue;
      const value = (values[n + i] = dotLine(rows, i, x));
      inverse.work += 2 + rows.starts[i + 1] - rows.starts[i];
      const slack = FEASIBLE * (1 + Math.abs(value));
      if (value <= upper[n + i] + slack && value >= lower[n + i] - slack) continue;
      inverse.addLine(i);
      lastNeeded[i] = pivots;
      isBroken = true;
    }
    for (let i = inverse.height - 1; i >= 0; i--)
      if (basics[i] >= n && pivots - lastNeeded[basics[i] - n] > IDLE_PIVOTS) inverse.dropLine(i);
    return isBroken;
  }

  /** By the rows that the line has, or by the open columns, whichever have fewer entries. */
  private findRates(at: number): void {
    const { rates, rowRates, open, openCount, inverse } = this;
    const { basics, binding, width } = inverse;
    const { n, rows, columns } = this.matrix;
    const line = inverse.lines[at];
    rates.fill(0);
    let entries = 0;
    for (let s = 0; s < width; s++) {
      if (Math.abs(line[s]) <= NEGLIGIBLE) continue;
      const i = binding[s];
      rowRates[i] = line[s];
      entries += rows.starts[i + 1] - rows.starts[i];
    }
    const own = basics[at] - n;
    if (own >= 0) rowRates[own] = -1;
    if (entries < this.openEntries + 2 * openCount) {
      for (let s = 0; s < width; s++) addLine(rows, binding[s], -rowRates[binding[s]], rates);
      if (own >= 0) addLine(rows, own, 1, rates);
    } else for (let k = 0; k < openCount; k++) if (open[k] < n) rates[open[k]] = -dotLine(columns, open[k], rowRates);
    inverse.work += 2 * width + 2 * openCount + Math.min(entries, this.openEntries);
  }

  /**
   * Brings a line back to its bound by the cheapest moves. Those that go from bound to bound need no pivot.
   * False if all of them together fall short.
   */
  private boundFlippingStep(line: number, direction: number, { lower, upper }: Lp): boolean {
    const { directions, candidates, values, rates, gains, dualTolerance, open, openCount } = this;
    const leaving = this.inverse.basics[line];
    const bound = direction > 0 ? lower[leaving] : upper[leaving];
    this.findRates(line);
    candidates.clear();
    for (let at = 0; at < openCount; at++) {
      const k = open[at];
      const rate = direction * directions[k] * rates[k];
      // Among equal losses this favours the largest pivot.
      if (rate > SMALLEST_PIVOT) candidates.add(k, (Math.abs(gains[k]) + dualTolerance) / rate);
    }
    let k = candidates.takeLeast();
    let flips = 0;
    for (let short = Math.abs(bound - values[leaving]); k >= 0; k = candidates.takeLeast()) {
      const far = directions[k] > 0 ? upper[k] : lower[k];
      const rate = Math.abs(rates[k]);
      short -= rate * Math.abs(far - values[k]);
      if (short <= rate * FEASIBLE) break;
      this.shift(k, far);
      directions[k] = -directions[k];
      flips++;
    }
    if (flips > 0) this.follow();
    if (k < 0) return false;
    this.pivot(line, k, bound);
    directions[leaving] = lower[leaving] === upper[leaving] ? 0 : direction;
    if (directions[leaving] !== 0) this.addOpen(leaving);
    return true;
  }

  /** `rates` are the line's. Its quantity ends at `bound`. */
  private pivot(line: number, entering: number, bound: number): void {
    const { inverse, values, gains, rates, directions, open, openCount } = this;
    const { binding, width } = inverse;
    const { n } = this.matrix;
    const leaving = inverse.basics[line];
    this.findMoves(entering);
    // The same figure by two routes, which differ once rounding has built up.
    if (Math.abs(inverse.moves[line] / rates[entering] - 1) > 1e-7) this.rebuiltAt = -Infinity;
    inverse.moves[line] = rates[entering];
    const step = (bound - values[leaving]) / rates[entering];
    this.moveBasics(step);
    values[entering] += step;
    values[leaving] = bound;
    this.worth += step * gains[entering];
    if (Math.abs(step) > LONG_STEP) this.areValuesStale = true;

    const factor = gains[entering] / rates[entering];
    for (let at = 0; at < openCount; at++) if (open[at] < n) gains[open[at]] -= factor * rates[open[at]];
    for (let s = 0; s < width; s++) gains[n + binding[s]] -= factor * rates[n + binding[s]];
    gains[leaving] = factor;
    gains[entering] = directions[entering] = 0;
    inverse.exchange(line, entering);
    this.pivots++;
    if (entering >= n) this.lastNeeded[entering - n] = this.pivots;
  }

  private end(ending: Ending, multiples: Float64Array, direction: number, least: number): Ending {
    const { prices } = this;
    for (let i = 0; i < prices.length; i++) prices[i] = Math.abs(multiples[i]) > least ? direction * multiples[i] : 0;
    return ending;
  }
}
