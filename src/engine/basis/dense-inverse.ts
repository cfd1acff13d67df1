// The inverse of a basis, held densely. It has a column for each binding row, and a line for each basic variable and
// each loose row that was lately in the way. Most rows of a whole-number model are neither, and cost a pivot nothing.
import type { Matrix } from "../port";
import { spend } from "../stops";

export const NEGLIGIBLE = 1e-13;
/** The place of a variable that is not basic, or of a loose row without a line. */
export const NOWHERE = -1;
const LEAST_WEIGHT = 1e-6;

/** Adds `factor` times `line` to `into`, and gives their product from before. */
function addDensely(into: Float64Array, factor: number, line: Float64Array, width: number): number {
  let product = 0;
  for (let s = 0; s < width; s++) {
    const old = into[s];
    const value = line[s];
    product += old * value;
    into[s] = old + factor * value;
  }
  return product;
}

/** The same, where `line` is 0 but in the first `count` of `columns`. */
function addSparsely(
  into: Float64Array,
  factor: number,
  line: Float64Array,
  columns: Int32Array,
  count: number,
): number {
  let product = 0;
  for (let k = 0; k < count; k++) {
    const s = columns[k];
    const old = into[s];
    const value = line[s];
    product += old * value;
    into[s] = old + factor * value;
  }
  return product;
}

export class DenseInverse {
  /** Multiplications so far, roughly. */
  work = 0;
  height = 0;
  width = 0;
  /** lines[i][s] is how far the quantity basics[i] moves per unit of the row binding[s]. */
  readonly lines: Float64Array[] = [];
  readonly basics: Int32Array;
  readonly binding: Int32Array;
  /** The square of each line's length. */
  readonly weights: Float64Array;
  /** Each quantity's line, or −2 minus its column, or NOWHERE. */
  readonly places: Int32Array;
  /** After `respond`: how far each line's quantity moves. */
  readonly moves: Float64Array;
  private room = 8;
  private readonly columns: Int32Array;
  private readonly amounts: Float64Array;

  /** It starts with no basic variable, and no line. */
  constructor(private readonly matrix: Matrix) {
    const { n, m } = matrix;
    [this.basics, this.binding, this.columns] = [new Int32Array(m), new Int32Array(m), new Int32Array(m)];
    [this.weights, this.moves, this.amounts] = [new Float64Array(m), new Float64Array(m), new Float64Array(m)];
    this.places = new Int32Array(n + m).fill(NOWHERE);
  }

  get cells(): number {
    return this.height * this.room;
  }

  clear(): void {
    this.height = this.width = 0;
    this.places.fill(NOWHERE);
  }

  /** Works out `moves`, for a plan whose nonbasic quantities have changed each row's sum by `excess`, which it clears. */
  respond(excess: Float64Array): void {
    const { lines, basics, binding, moves, columns, amounts, height, width } = this;
    const { n } = this.matrix;
    let count = 0;
    for (let s = 0; s < width; s++) {
      if (excess[binding[s]] === 0) continue;
      columns[count] = s;
      amounts[count++] = excess[binding[s]];
    }
    for (let i = 0; i < height; i++) {
      const line = lines[i];
      let move = basics[i] < n ? 0 : excess[basics[i] - n];
      for (let k = 0; k < count; k++) move -= amounts[k] * line[columns[k]];
      moves[i] = move;
    }
    excess.fill(0);
    this.work += width + height * (2 + count);
  }

  /** Adds `factor` times a basic variable's line to `into`. Any other has none. */
  addLineOf(variable: number, factor: number, into: Float64Array): void {
    const place = this.places[variable];
    if (place < 0 || factor === 0) return;
    addDensely(into, factor, this.lines[place], this.width);
    this.work += this.width;
  }

  /** Gives a loose row the next line. */
  addLine(row: number): void {
    const { n, rows } = this.matrix;
    const at = this.height++;
    const line = (this.lines[at] ??= new Float64Array(this.room)).fill(0);
    for (let k = rows.starts[row]; k < rows.starts[row + 1]; k++) this.addLineOf(rows.indices[k], rows.values[k], line);
    this.weights[at] = 1 + addDensely(line, 0, line, this.width);
    this.basics[at] = n + row;
    this.places[n + row] = at;
  }

  /** Takes away a loose row's line. The last line takes its place. */
  dropLine(at: number): void {
    const { lines, basics, places } = this;
    const last = --this.height;
    places[basics[last]] = at;
    places[basics[at]] = NOWHERE;
    basics[at] = basics[last];
    this.weights[at] = this.weights[last];
    [lines[at], lines[last]] = [lines[last], lines[at]];
  }

  /** Makes a quantity basic in place of a line's. `moves` are those for a unit of it. */
  exchange(at: number, entering: number): void {
    const { lines, moves, weights, basics, places, columns, height } = this;
    const { n } = this.matrix;
    const leaving = basics[at];
    if (entering >= n) this.dropColumn(-2 - places[entering]);
    places[leaving] = NOWHERE;
    if (leaving >= n) {
      this.addColumn(leaving - n);
      lines[at][this.width - 1] = -1;
    }
    places[(basics[at] = entering)] = at;

    const { width } = this;
    const pivotLine = lines[at];
    let count = 0;
    let squares = 0;
    for (let s = 0, scale = -1 / moves[at]; s < width; s++) {
      const value = scale * pivotLine[s];
      const isKept = Math.abs(value) > NEGLIGIBLE;
      pivotLine[s] = isKept ? value : 0;
      if (!isKept) continue;
      columns[count++] = s;
      squares += value * value;
    }
    weights[at] = Math.max(LEAST_WEIGHT, squares + Number(entering >= n));
    const isDense = 2 * count > width;
    let work = width + height;
    for (let i = 0; i < height; i++) {
      const factor = moves[i];
      if (Math.abs(factor) <= NEGLIGIBLE || i === at) continue;
      const product = isDense
        ? addDensely(lines[i], factor, pivotLine, width)
        : addSparsely(lines[i], factor, pivotLine, columns, count);
      const change = factor * (2 * product + factor * (entering >= n ? squares - 1 : squares));
      weights[i] = Math.max(basics[i] < n ? LEAST_WEIGHT : 1, weights[i] + change);
      work += count;
    }
    this.work += work;
    spend(work);
  }

  private addColumn(row: number): void {
    const { lines, places, matrix } = this;
    if (this.width === this.room) {
      this.room *= 2;
      lines.length = this.height;
      lines.forEach((line, i) => (lines[i] = new Float64Array(this.room)).set(line));
    }
    this.binding[this.width] = row;
    places[matrix.n + row] = -2 - this.width++;
  }

  /** The last column takes its place, and is left empty. */
  private dropColumn(s: number): void {
    const { lines, binding, height } = this;
    const last = --this.width;
    for (let i = 0; i < height; i++) {
      const line = lines[i];
      line[s] = line[last];
      line[last] = 0;
    }
    binding[s] = binding[last];
    this.places[this.matrix.n + binding[s]] = -2 - s;
  }
}
