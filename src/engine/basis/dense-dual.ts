// The dual simplex on a dense tableau, for the thousands of small LPs of a whole-number search, which differ only in
// their bounds. It is quick and unchecked: its plan only guides the search, and price-bound.ts tests its prices.
import { AT_LOWER, AT_UPPER, BASIC, type Basis, type Lp, type Matrix } from "../port";
import { spend } from "../stops";

/** "cut off" if it stopped early, as the objective had fallen below the cutoff. */
export type Ending = "optimal" | "cut off" | "infeasible" | "stalled";

const MOST_CELLS = 1_000_000;
const FEASIBLE = 1e-9;
const SMALLEST_PIVOT = 1e-7;
const NEGLIGIBLE = 1e-13;
/** Stands in for a bound that is missing. */
const ARTIFICIAL_BOUND = 1e9;
/** A longer step leaves too much rounding in the basic values. */
const LONG_STEP = 1e4;

export const fitsDensely = ({ n, m }: Matrix): boolean => n * m <= MOST_CELLS;

export class DenseDual {
  /** Multiplications so far, roughly. */
  work = 0;
  /** After a solve: the plan, and the rows' prices or else the multiples of the rows that contradict each other. */
  readonly x: Float64Array;
  readonly prices: Float64Array;
  /** Line i gives the quantity basics[i] as a sum of the `nonbasics`. Line m gives the objective. */
  private readonly cells: Float64Array;
  private readonly basics: Int32Array;
  private readonly nonbasics: Int32Array;
  /** The value of each line, and of each nonbasic quantity. */
  private readonly basicValues: Float64Array;
  private readonly nonbasicValues: Float64Array;
  /** The direction in which each nonbasic quantity may leave its bound: 1, −1, or 0 if it is fixed. */
  private readonly directions: Int8Array;
  /** The columns that were not fixed when the solve began. Deep in a search they are few. */
  private readonly open: Int32Array;
  private openCount = 0;
  private readonly candidates: Int32Array;
  private readonly losses: Float64Array;
  private cost: Float64Array;
  private dualTolerance = 0;
  private pivots = 0;
  private areValuesStale = true;

  constructor(
    private readonly matrix: Matrix,
    basis: Basis,
  ) {
    const { n, m } = matrix;
    this.cells = new Float64Array((m + 1) * n);
    [this.basics, this.nonbasics, this.open, this.candidates] = [m, n, n, n].map((length) => new Int32Array(length));
    [this.x, this.nonbasicValues, this.losses, this.cost] = [n, n, n, n].map((length) => new Float64Array(length));
    [this.prices, this.basicValues] = [new Float64Array(m), new Float64Array(m + 1)];
    this.directions = new Int8Array(n);
    this.rebuild(basis);
  }

  basis(): Basis {
    const basis = new Uint8Array(this.matrix.n + this.matrix.m).fill(BASIC);
    this.nonbasics.forEach((k, j) => (basis[k] = this.directions[j] < 0 ? AT_UPPER : AT_LOWER));
    return basis;
  }

  /** Maximises `cost` within the bounds of `region`, from wherever the last solve ended. */
  solve(region: Lp, cost: Float64Array, cutoff: number): Ending {
    const { n, m } = this.matrix;
    if (this.pivots > 100 + 10 * Math.min(n, m)) this.rebuild(this.basis());
    if (cost !== this.cost) this.setObjective(cost);
    this.makeDualFeasible(region);
    for (let left = 100 + 3 * m; left > 0; left--) {
      if (this.areValuesStale) this.computeBasicValues();
      if (this.basicValues[m] < cutoff) return this.end("cut off", m, 1);
      const line = this.mostInfeasible(region);
      if (line < 0) return this.end("optimal", m, 1);
      const direction = this.basicValues[line] < region.lower[this.basics[line]] ? 1 : -1;
      if (!this.boundFlippingStep(line, direction, region)) return this.end("infeasible", line, direction);
    }
    return "stalled";
  }

  /** Calls `use` for each basic variable, with its line. */
  forEachBasic(use: (variable: number, line: number) => void): void {
    const { basics, matrix } = this;
    for (let i = 0; i < basics.length; i++) if (basics[i] < matrix.n) use(basics[i], i);
  }

  /** The least that the objective loses per unit, as a line's quantity starts to move in this direction. */
  leastLoss(line: number, direction: number): number {
    const { cells, directions, open, openCount } = this;
    const { n, m } = this.matrix;
    let least = Infinity;
    for (let k = 0; k < openCount; k++) {
      const j = open[k];
      const rate = direction * directions[j] * cells[line * n + j];
      if (rate > SMALLEST_PIVOT) least = Math.min(least, Math.abs(cells[m * n + j]) / rate);
    }
    this.work += openCount;
    return least;
  }

  /** From the matrix itself, which clears the rounding that pivots leave. */
  private rebuild(basis: Basis): void {
    const { cells, basics, nonbasics, directions } = this;
    const { n, m, rows } = this.matrix;
    cells.fill(0);
    for (let i = 0; i < m; i++) {
      basics[i] = n + i;
      for (let k = rows.starts[i]; k < rows.starts[i + 1]; k++) cells[i * n + rows.indices[k]] = rows.values[k];
    }
    for (let j = 0; j < n; j++) {
      nonbasics[j] = j;
      let [line, largest] = [-1, SMALLEST_PIVOT];
      for (let i = 0; i < m && basis[j] === BASIC; i++) {
        const size = Math.abs(cells[i * n + j]);
        if (size > largest && basis[basics[i]] !== BASIC) [line, largest] = [i, size];
      }
      if (line >= 0) this.exchange(line, j);
      directions[j] = basis[nonbasics[j]] === AT_UPPER ? -1 : 1;
    }
    this.pivots = 0;
    this.setObjective(this.cost);
  }

  private setObjective(cost: Float64Array): void {
    const { cells, basics, nonbasics } = this;
    const { n, m } = this.matrix;
    let largest = 0;
    for (let j = 0; j < n; j++) {
      cells[m * n + j] = nonbasics[j] < n ? cost[nonbasics[j]] : 0;
      largest = Math.max(largest, Math.abs(cost[j]));
    }
    for (let i = 0; i < m; i++) {
      const factor = basics[i] < n ? cost[basics[i]] : 0;
      if (factor !== 0) for (let j = 0; j < n; j++) cells[m * n + j] += factor * cells[i * n + j];
    }
    this.work += m * n;
    [this.cost, this.dualTolerance, this.areValuesStale] = [cost, NEGLIGIBLE * largest, true];
  }

  /** Puts each nonbasic quantity on the bound that its gain favours, which makes any basis a start for the dual simplex. */
  private makeDualFeasible({ lower, upper }: Lp): void {
    const { cells, nonbasics, directions, nonbasicValues, dualTolerance, open } = this;
    const { n, m } = this.matrix;
    let openCount = 0;
    for (let j = 0; j < n; j++) {
      const low = lower[nonbasics[j]];
      const high = upper[nonbasics[j]];
      if (low === high) {
        directions[j] = 0;
        if (low !== nonbasicValues[j]) this.shift(j, low - nonbasicValues[j]);
        continue;
      }
      open[openCount++] = j;
      const gain = cells[m * n + j];
      const isUp =
        gain > dualTolerance ||
        (gain >= -dualTolerance && high < ARTIFICIAL_BOUND && (directions[j] < 0 || low <= -ARTIFICIAL_BOUND));
      directions[j] = isUp ? -1 : 1;
      const value = isUp
        ? Math.min(high, Math.max(low, 0) + ARTIFICIAL_BOUND)
        : Math.max(low, Math.min(high, 0) - ARTIFICIAL_BOUND);
      if (value !== nonbasicValues[j]) this.shift(j, value - nonbasicValues[j]);
    }
    this.openCount = openCount;
    this.work += 2 * n;
  }

  private shift(column: number, step: number): void {
    const { cells, basicValues } = this;
    const { n } = this.matrix;
    this.nonbasicValues[column] += step;
    if (Math.abs(step) > LONG_STEP) this.areValuesStale = true;
    for (let i = 0, at = column; i < basicValues.length; i++, at += n) basicValues[i] += step * cells[at];
    this.work += basicValues.length;
  }

  private computeBasicValues(): void {
    const { cells, basicValues, nonbasicValues } = this;
    const { n } = this.matrix;
    for (let i = 0; i < basicValues.length; i++) {
      let sum = 0;
      for (let j = 0; j < n; j++) sum += cells[i * n + j] * nonbasicValues[j];
      basicValues[i] = sum;
    }
    this.work += cells.length;
    this.areValuesStale = false;
  }

  private mostInfeasible({ lower, upper }: Lp): number {
    const { basics, basicValues } = this;
    let line = -1;
    let worst = 0;
    for (let i = 0; i < basics.length; i++) {
      const outside = Math.max(lower[basics[i]] - basicValues[i], basicValues[i] - upper[basics[i]]);
      if (outside <= worst || outside <= FEASIBLE * (1 + Math.abs(basicValues[i]))) continue;
      line = i;
      worst = outside;
    }
    return line;
  }

  /**
   * Brings a line back to its bound by the cheapest moves. Those that go from bound to bound need no pivot.
   * False if all of them together fall short.
   */
  private boundFlippingStep(line: number, direction: number, { lower, upper }: Lp): boolean {
    const { cells, directions, candidates, losses, basicValues, nonbasics, dualTolerance, open, openCount } = this;
    const { n, m } = this.matrix;
    const leaving = this.basics[line];
    const bound = direction > 0 ? lower[leaving] : upper[leaving];
    let count = 0;
    for (let k = 0; k < openCount; k++) {
      const j = open[k];
      const rate = direction * directions[j] * cells[line * n + j];
      if (rate <= SMALLEST_PIVOT) continue;
      // Among equal losses this favours the largest pivot.
      losses[count] = (Math.abs(cells[m * n + j]) + dualTolerance) / rate;
      candidates[count++] = j;
    }
    this.work += 2 * openCount;
    while (count > 0) {
      let cheapest = 0;
      for (let k = 1; k < count; k++) if (losses[k] < losses[cheapest]) cheapest = k;
      this.work += count;
      const j = candidates[cheapest];
      const step = (bound - basicValues[line]) / cells[line * n + j];
      const range = upper[nonbasics[j]] - lower[nonbasics[j]];
      if (Math.abs(step) > range + FEASIBLE) {
        this.shift(j, directions[j] * range);
        directions[j] = -directions[j];
        candidates[cheapest] = candidates[--count];
        losses[cheapest] = losses[count];
        continue;
      }
      this.shift(j, step);
      basicValues[line] = this.nonbasicValues[j];
      this.nonbasicValues[j] = bound;
      directions[j] = lower[leaving] === upper[leaving] ? 0 : direction;
      this.exchange(line, j);
      return true;
    }
    return false;
  }

  private exchange(line: number, column: number): void {
    const { cells, candidates, losses: pivotLine, basics, nonbasics } = this;
    const { n, m } = this.matrix;
    const inverse = 1 / cells[line * n + column];
    cells[line * n + column] = -1;
    let count = 0;
    for (let j = 0, at = line * n; j < n; j++, at++) {
      const value = -inverse * cells[at];
      const isKept = Math.abs(value) > NEGLIGIBLE;
      cells[at] = isKept ? value : 0;
      if (!isKept) continue;
      pivotLine[count] = value;
      candidates[count++] = j;
    }
    let work = n + m;
    for (let i = 0, from = 0; i <= m; i++, from += n) {
      const factor = cells[from + column];
      if (i === line || factor === 0) continue;
      cells[from + column] = 0;
      if (i < m && Math.abs(factor) <= NEGLIGIBLE) continue;
      for (let k = 0; k < count; k++) cells[from + candidates[k]] += factor * pivotLine[k];
      work += count;
    }
    const leaving = basics[line];
    basics[line] = nonbasics[column];
    nonbasics[column] = leaving;
    this.pivots++;
    this.work += work;
    spend(work);
  }

  private end(ending: Ending, line: number, direction: number): Ending {
    const { cells, basics, nonbasics, basicValues, nonbasicValues, x, prices } = this;
    const { n, m } = this.matrix;
    const least = line === m ? this.dualTolerance : NEGLIGIBLE;
    for (let j = 0; j < n; j++) {
      const price = direction * cells[line * n + j];
      if (nonbasics[j] < n) x[nonbasics[j]] = nonbasicValues[j];
      else prices[nonbasics[j] - n] = Math.abs(price) > least ? price : 0;
    }
    for (let i = 0; i < m; i++) {
      if (basics[i] < n) x[basics[i]] = basicValues[i];
      else prices[basics[i] - n] = i === line ? -direction : 0;
    }
    return ending;
  }
}
