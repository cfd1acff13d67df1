/** A sum with the size of its terms, against which alone it can be called 0 in any units. */
export interface Sum {
  readonly value: number;
  readonly size: number;
}

const SPLITTER = 2 ** 27 + 1;

/**
 * constant + Σ values[k]·x[indices[k]] over k from `from` up to `to`, as if in twice the precision
 * (Ogita, Rump and Oishi's Dot2). Without indices, k itself is the index.
 */
export function accurateDot(
  constant: number,
  values: Float64Array,
  x: Float64Array,
  indices?: Int32Array,
  from = 0,
  to = values.length,
): number {
  let sum = constant;
  let lost = 0;
  for (let k = from; k < to; k++) {
    const b = x[indices ? indices[k] : k];
    if (b === 0) continue;
    const a = values[k];
    const product = a * b;
    const aHigh = SPLITTER * a - (SPLITTER * a - a);
    const bHigh = SPLITTER * b - (SPLITTER * b - b);
    const aLow = a - aHigh;
    const bLow = b - bHigh;
    const next = sum + product;
    const added = next - sum;
    lost += aLow * bLow - (product - aHigh * bHigh - aLow * bHigh - aHigh * bLow);
    lost += sum - (next - added) + (product - added);
    sum = next;
  }
  // Splitting overflows near the largest number, where the plain sum is still good.
  return Number.isFinite(lost) ? sum + lost : sum;
}

/** What is maximised. sizes[j] is the size of the terms that cost[j] is the sum of. */
export interface Objective {
  readonly cost: Float64Array;
  readonly sizes: Float64Array;
}

export function objectiveOf(coefficients: Float64Array, sign = 1): Objective {
  const cost = new Float64Array(coefficients.length);
  const sizes = new Float64Array(coefficients.length);
  for (let j = 0; j < cost.length; j++) {
    cost[j] = sign * coefficients[j];
    sizes[j] = Math.abs(cost[j]);
  }
  return { cost, sizes };
}

export function worthOf({ cost, sizes }: Objective, x: Float64Array): Sum {
  let size = 0;
  for (let j = 0; j < cost.length; j++) size += sizes[j] * Math.abs(x[j]);
  return { value: accurateDot(0, cost, x), size };
}

/** The power of two that brings the largest cost near `target`, since engines' tolerances are absolute. */
export function costFactor(cost: Float64Array, target: number): number {
  let largest = 0;
  for (let j = 0; j < cost.length; j++) largest = Math.max(largest, Math.abs(cost[j]));
  return largest === 0 ? 1 : 2 ** Math.round(Math.log2(target / largest));
}
