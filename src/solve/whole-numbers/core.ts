// What is left to decide: an LP without the variables that can have only one value, or the rows that cannot bind.
import { hasEmptyBounds, matrixOf } from "../../engine/lp";
import type { Basis, Lp } from "../../engine/port";
import { accurateDot } from "../../engine/sums";
import { placesIn, select, type Sparse } from "../../sparse";
import { type Box, impliedBounds } from "../rewrites/implied-bounds";
import { withReachableLimits } from "../rewrites/integer-rows";

/** Of the terms in a sum. */
const ROUNDING = 1e-14;

export interface Core {
  readonly lp: Lp;
  readonly whole: Uint8Array;
  /** Each of its variables' place in the full LP, and the other way round, or −1. */
  readonly variables: readonly number[];
  readonly places: Int32Array;
  /** A plan of the full LP, with the values of the variables that were left out, and 0 for the others. */
  readonly settled: Float64Array;
}

export function fullCore(lp: Lp, whole: Uint8Array): Core {
  const places = new Int32Array(whole.length).map((_, j) => j);
  return { lp, whole, variables: Array.from(places), places, settled: new Float64Array(whole.length) };
}

/** Whether the variables' bounds let row i be broken by more than rounding. To leave one out loses no plan. */
function canBind({ matrix: { n, rows }, lower, upper }: Lp, i: number): boolean {
  let [least, most] = [0, 0];
  for (let k = rows.starts[i]; k < rows.starts[i + 1]; k++) {
    const value = rows.values[k];
    least += value * (value > 0 ? lower : upper)[rows.indices[k]];
    most += value * (value > 0 ? upper : lower)[rows.indices[k]];
  }
  const [low, high] = [lower[n + i], upper[n + i]];
  return most > high + ROUNDING * Math.abs(high) || least < low - ROUNDING * Math.abs(low);
}

function withImpliedBounds(lp: Lp, whole: Uint8Array): Lp {
  const box = impliedBounds(lp, whole);
  const [lower, upper] = [lp.lower.slice(), lp.upper.slice()];
  // Where they cross, the search is left to prove that there is no plan.
  if (!hasEmptyBounds(box)) {
    lower.set(box.lower);
    upper.set(box.upper);
  }
  return { matrix: lp.matrix, lower, upper };
}

/** Moves the `fixed` terms of row i into its limits. Those are eased by the terms' rounding, so that an exact fit still fits. */
function takeOut(
  { starts, indices, values }: Sparse,
  i: number,
  fixed: Float64Array,
  { lower, upper }: Box,
  at: number,
): void {
  let size = 0;
  for (let k = starts[i]; k < starts[i + 1]; k++) size += Math.abs(values[k] * fixed[indices[k]]);
  if (size === 0) return;
  const used = accurateDot(0, values, fixed, indices, starts[i], starts[i + 1]);
  lower[at] -= used + ROUNDING * size;
  upper[at] -= used - ROUNDING * size;
}

/** The smaller core that its present bounds allow, with a basis of the old one carried over. */
export function shrunk(core: Core, basis: Basis, isWanted: (row: number) => boolean = () => true): [Core, Basis] {
  const { matrix, ...box } = withImpliedBounds(core.lp, core.whole);
  const { n, m } = matrix;
  const settled = core.settled.slice();
  const [kept, rows]: number[][] = [[], []];
  for (let j = 0; j < n; j++) {
    if (box.lower[j] === box.upper[j]) settled[core.variables[j]] = box.lower[j];
    else kept.push(j);
  }
  for (let i = 0; i < m; i++) if (isWanted(i) && canBind({ matrix, ...box }, i)) rows.push(i);
  const fixed = box.lower.map((least, j) => (j < n && least === box.upper[j] ? least : 0));
  for (const i of rows) takeOut(matrix.rows, i, fixed, box, n + i);

  const quantities = kept.concat(rows.map((i) => n + i));
  const pick = <Values extends Float64Array | Uint8Array>(values: Values, into: Values): Values => {
    for (let k = 0; k < into.length; k++) into[k] = values[quantities[k]];
    return into;
  };
  const [lower, upper] = [box.lower, box.upper].map((bounds) => pick(bounds, new Float64Array(quantities.length)));
  const small = { matrix: matrixOf(select(matrix.rows, rows, placesIn(kept, n)), kept.length), lower, upper };
  const [whole, variables] = [pick(core.whole, new Uint8Array(kept.length)), kept.map((j) => core.variables[j])];
  return [
    {
      lp: kept.length === n ? small : withReachableLimits(small, whole),
      whole,
      variables,
      places: placesIn(variables, settled.length),
      settled,
    },
    pick(basis, new Uint8Array(quantities.length)),
  ];
}
