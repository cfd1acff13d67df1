// Solves a basis's equations to the last bit, and measures how much of each value could be rounding in the data.
import type { Sparse } from "../../sparse";
import { accurateDot } from "../sums";

/**
 * A value is roundoff if changing the model's numbers by about this share could explain it.
 * The test is relative to each value's own terms, so it is the same in any units.
 */
export const ROUNDOFF = 1e-12;

export interface Equations {
  /** Equation e is line lines[chosen[e]], dotted with the vector, equal to targets[e]. */
  readonly lines: Sparse;
  readonly chosen: readonly number[];
  readonly targets: Float64Array;
  readonly targetSizes: Float64Array;
  /** The entries of the vector to solve for. The others are given. */
  readonly unknowns: readonly number[];
  solve(right: Float64Array, into: Float64Array): void;
}

const MOST_ROUNDS = 5;
/** Refinement leaves about 1e-32 of the largest value in one that is exactly 0. */
const LEFT_OF_ZERO = 1e-27;

/** Fixed, patternless weights of size 0.5 to 1.5 and either sign. */
const WEIGHTS = Float64Array.from({ length: 4099 }, (_, k) => {
  const spread = (Math.imul(Math.imul(k + 1, 0x9e3779b1) ^ (k * k * 31), 0x85ebca6b) >>> 8) / 2 ** 23 - 1;
  return spread + (spread < 0 ? -0.5 : 0.5);
});

/**
 * Fills in the unknowns of `vector`. Returns how they would move under two unrelated shakes of every
 * equation by the size of its terms: a cheap measure of their sensitivity.
 */
export function refine(equations: Equations, vector: Float64Array): [Float64Array, Float64Array] {
  const { lines, chosen, targets, targetSizes, unknowns, solve } = equations;
  const { starts, indices, values } = lines;
  const count = unknowns.length;
  const [right, step] = [new Float64Array(count), new Float64Array(count)];
  const [first, second] = [new Float64Array(count), new Float64Array(count)];

  let largest = 0;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    for (let e = 0; e < count; e++) {
      right[e] = -accurateDot(-targets[e], values, vector, indices, starts[chosen[e]], starts[chosen[e] + 1]);
    }
    solve(right, step);
    let settled = true;
    for (let u = 0; u < count; u++) largest = Math.max(largest, Math.abs((vector[unknowns[u]] += step[u])));
    for (let u = 0; u < count && settled; u++) {
      settled = Math.abs(step[u]) <= 1e-10 * Math.abs(vector[unknowns[u]]) + 1e-22 * largest;
    }
    if (settled) break;
  }

  for (let e = 0; e < count; e++) {
    let size = Math.abs(targetSizes[e]);
    for (let k = starts[chosen[e]]; k < starts[chosen[e] + 1]; k++) size += Math.abs(values[k] * vector[indices[k]]);
    right[e] = size * WEIGHTS[e % WEIGHTS.length];
    step[e] = size * WEIGHTS[(7 * e + 2048) % WEIGHTS.length];
  }
  solve(right, first);
  solve(step, second);

  // A value that a row forces to exactly 0 has no terms of its own to be small against.
  for (let u = 0; u < count; u++) largest = Math.max(largest, Math.abs(first[u]), Math.abs(second[u]));
  for (let u = 0; u < count; u++) if (Math.abs(vector[unknowns[u]]) <= LEFT_OF_ZERO * largest) vector[unknowns[u]] = 0;
  return [first, second];
}

/** Sums over the crossing lines, each with the most that could be roundoff in it. */
export interface Spread {
  readonly sums: Float64Array;
  readonly roundoff: Float64Array;
}

const newSpace = (size: number): Record<"sums" | "roundoff" | "moved" | "movedAgain", Float64Array> => ({
  sums: new Float64Array(size),
  roundoff: new Float64Array(size),
  moved: new Float64Array(size),
  movedAgain: new Float64Array(size),
});

/** Shared, because a sensitivity report would otherwise spend its time allocating. */
let space = newSpace(0);

/** Good until the next call: Σ vector[line] · lines[line], carrying the shakes of the unknowns along. `width` is the lines' length. */
export function spread(
  { starts, indices, values }: Sparse,
  width: number,
  vector: Float64Array,
  unknowns: readonly number[],
  [first, second]: [Float64Array, Float64Array],
): Spread {
  if (space.sums.length < width) space = newSpace(2 * width);
  const { sums, roundoff, moved, movedAgain } = space;
  for (const each of [sums, roundoff, moved, movedAgain]) each.fill(0, 0, width);
  // The unknowns are in rising order.
  for (let line = 0, u = 0; line + 1 < starts.length; line++) {
    const factor = vector[line];
    const isUnknown = u < unknowns.length && unknowns[u] === line;
    if (factor === 0 && !isUnknown) continue;
    const shake = isUnknown ? first[u] : 0;
    const otherShake = isUnknown ? second[u++] : 0;
    for (let k = starts[line], end = starts[line + 1]; k < end; k++) {
      const at = indices[k];
      const value = values[k];
      sums[at] += value * factor;
      roundoff[at] += Math.abs(value * factor);
      moved[at] += value * shake;
      movedAgain[at] += value * otherShake;
    }
  }
  for (let k = 0; k < width; k++)
    roundoff[k] = ROUNDOFF * (roundoff[k] + Math.max(Math.abs(moved[k]), Math.abs(movedAgain[k])));
  return { sums, roundoff };
}

export function roundoffOf([first, second]: [Float64Array, Float64Array], unknown: number): number {
  return ROUNDOFF * Math.max(Math.abs(first[unknown]), Math.abs(second[unknown]));
}
