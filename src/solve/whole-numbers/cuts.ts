// Gomory's mixed-integer cuts: rows that every whole plan meets, and that the fractional plan in hand does not.
// The inverse only suggests how much of each row to add up. The sum is made from the LP's own numbers and loosened by
// more than its rounding, so poor multiples can make a cut weak but cannot make it wrong.
import type { DenseDual } from "../../engine/basis/dense-dual";
import type { LpRow, LpTerm } from "../../engine/lp";
import type { Lp } from "../../engine/port";
import { addLine, dotLine } from "../../sparse";
import { stepOf } from "../rewrites/integer-rows";
import type { Core } from "./core";

/** Of the terms that are added up. It covers rounding, and the tolerance within which a plan meets a row. */
const MARGIN = 1e-10;
/** Added to a finished cut, so that a plan on it is plainly not whole, rather than nearly so. */
const LOOSENING = 1e-7;
/** Nearer a whole number than this, a cut's figures are too far apart. */
const LEAST_FRACTION = 0.02;
const SMALLEST_TERM = 1e-5;
const LEAST_DEPTH = 1e-4;
const MOST_CUTS = 40;

interface Cut extends LpRow {
  /** How far the plan is beyond it. */
  readonly depth: number;
}

/** The step in which row i moves from its limits, if it has only whole numbers. Else 0. */
function exactStep({ lp, whole }: Core, i: number): number {
  const { n, rows } = lp.matrix;
  const [from, to] = [rows.starts[i], rows.starts[i + 1]];
  for (let k = from; k < to; k++) if (!whole[rows.indices[k]]) return 0;
  const step = stepOf(rows, i);
  const isMultiple = (value: number): boolean => Math.abs(value) === Infinity || value % step === 0;
  const limits = [lp.lower[n + i], lp.upper[n + i]];
  return step > 0 && limits.every(isMultiple) && rows.values.subarray(from, to).every(isMultiple) ? step : 0;
}

/** The cut as a row, with its largest figure 1 and without its tiny ones. */
function tidied({ lower, upper }: Lp, figures: Float64Array, given: number, x: Float64Array): Cut | undefined {
  let largest = 0;
  for (let j = 0; j < x.length; j++) largest = Math.max(largest, Math.abs(figures[j]));
  const terms: LpTerm[] = [];
  let [limit, used, squares] = [given / largest + LOOSENING, 0, 0];
  for (let j = 0; j < x.length; j++) {
    if (figures[j] === 0) continue;
    const value = figures[j] / largest;
    if (Math.abs(value) < SMALLEST_TERM) limit -= value * (value > 0 ? lower[j] : upper[j]);
    else {
      terms.push([j, value]);
      used += value * x[j];
      squares += value * value;
    }
  }
  const depth = (used - limit) / Math.sqrt(squares);
  return depth > LEAST_DEPTH ? { terms, lower: -Infinity, upper: limit, depth } : undefined;
}

/** Adds up `multiples` of the rows, counts each quantity from its nearer bound, and rounds (Nemhauser and Wolsey, 1990). */
function roundedSum(
  { lp, whole }: Core,
  multiples: readonly LpTerm[],
  x: Float64Array,
  stepIn: (row: number) => number,
  reachOf: (row: number) => number,
): Cut | undefined {
  const { lower, upper } = lp;
  const { n, rows } = lp.matrix;
  const sum = new Float64Array(n);
  const wayOf = (k: number, value: number): number => (value - lower[k] <= upper[k] - value ? 1 : -1);
  const boundOf = (k: number, way: number): number => (way > 0 ? lower[k] : upper[k]);
  const rowWays = multiples.map(([i]) => wayOf(n + i, dotLine(rows, i, x)));
  let [limit, size] = [0, 0];
  multiples.forEach(([i, multiple], at) => {
    addLine(rows, i, multiple, sum);
    limit += multiple * boundOf(n + i, rowWays[at]);
    size += Math.abs(multiple) * (reachOf(i) + Math.abs(boundOf(n + i, rowWays[at])));
  });
  for (let j = 0; j < n; j++) if (sum[j] !== 0) limit -= sum[j] * boundOf(j, wayOf(j, x[j]));
  limit += MARGIN * size;
  const fraction = limit - Math.floor(limit);
  if (!(fraction > LEAST_FRACTION && fraction < 1 - LEAST_FRACTION)) return undefined;

  const rounded = (figure: number, step: number): number => {
    if (step === 0) return Math.min(0, figure) / (1 - fraction);
    const down = Math.floor(figure * step);
    return (down + Math.max(0, figure * step - down - fraction) / (1 - fraction)) / step;
  };
  let most = Math.floor(limit) + MARGIN * size;
  for (let j = 0; j < n; j++) {
    if (sum[j] === 0) continue;
    const way = wayOf(j, x[j]);
    sum[j] = lower[j] === upper[j] ? 0 : way * rounded(way * sum[j], whole[j]);
    most += sum[j] * boundOf(j, way);
  }
  multiples.forEach(([i, multiple], at) => {
    if (lower[n + i] === upper[n + i]) return;
    const way = rowWays[at];
    const figure = way * rounded(-way * multiple, stepIn(i));
    addLine(rows, i, figure, sum);
    most += figure * boundOf(n + i, way) + MARGIN * Math.abs(figure) * reachOf(i);
  });
  return tidied(lp, sum, most, x);
}

/** The deepest and shortest cuts for the plan on which `dual` has ended. */
export function gomoryCuts(core: Core, dual: DenseDual): LpRow[] {
  const { x, inverse } = dual;
  const { lines, basics, binding, height, width } = inverse;
  const { n } = core.lp.matrix;
  const steps: number[] = [];
  const stepIn = (i: number): number => (steps[i] ??= exactStep(core, i));
  const cuts: Cut[] = [];
  for (let line = 0; line < height; line++) {
    const j = basics[line];
    if (j >= n || !core.whole[j] || Math.abs(x[j] - Math.round(x[j])) < LEAST_FRACTION) continue;
    const multiples: LpTerm[] = [];
    for (let s = 0; s < width; s++) if (Math.abs(lines[line][s]) > 1e-11) multiples.push([binding[s], lines[line][s]]);
    const cut = roundedSum(core, multiples, x, stepIn, (i) => dual.reaches[i]);
    inverse.work += 20 * n + 20 * multiples.length;
    if (cut) cuts.push(cut);
  }
  const meritOf = ({ depth, terms }: Cut): number => depth / Math.sqrt(terms.length);
  return cuts.sort((a, b) => meritOf(b) - meritOf(a)).slice(0, MOST_CUTS);
}
