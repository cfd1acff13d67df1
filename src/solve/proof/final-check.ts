// The final check. It uses the user's own numbers and plain sums, and nothing of the engines, the bases or the scaling.
import { boundsOf, type Model } from "../../model/model";
import type { Plan } from "../outcome";

/** Every comparison is relative to the size of the terms compared, so it is the same in any units. */
const TOLERANCE = 1e-9;

function sum(coefficients: Float64Array, constant: number, x: Float64Array): { value: number; size: number } {
  let value = constant;
  let size = Math.abs(constant);
  for (let j = 0; j < x.length; j++) {
    if (x[j] === 0) continue;
    value += coefficients[j] * x[j];
    size += Math.abs(coefficients[j] * x[j]);
  }
  return { value, size };
}

/** Decimals in a row's whole-number terms may miss by a little, but never by much of its smallest coefficient. */
function wholeRounding(wholeSize: number, coefficients: Float64Array): number {
  let smallest = Infinity;
  for (let k = 0; k < coefficients.length; k++) smallest = Math.min(smallest, Math.abs(coefficients[k]));
  return Math.min(2 * TOLERANCE * wholeSize, 2e-3 * smallest) + 2 * Number.EPSILON * wholeSize;
}

export function isFeasible(model: Model, x: Float64Array): boolean {
  const { b, relations, types } = model;
  const { starts, indices, values } = model.A;
  const { lower, upper } = boundsOf(model);
  for (let j = 0; j < x.length; j++) {
    const allowed = types[j] === "continuous" ? Number.isFinite(x[j]) : Number.isInteger(x[j]);
    if (!allowed || x[j] < lower[j] || x[j] > upper[j]) return false;
  }
  for (let i = 0; i < b.length; i++) {
    // Whole numbers are exact, so their terms go into the limit. A big M then cannot excuse a broken row.
    let limit = b[i];
    let wholeSize = 0;
    let used = 0;
    let size = 0;
    for (let k = starts[i], end = starts[i + 1]; k < end; k++) {
      const term = values[k] * x[indices[k]];
      if (term === 0) continue;
      if (types[indices[k]] === "continuous") {
        used += term;
        size += Math.abs(term);
      } else {
        limit -= term;
        wholeSize += Math.abs(term);
      }
    }
    const rounding = wholeSize === 0 ? 0 : wholeRounding(wholeSize, values.subarray(starts[i], starts[i + 1]));
    const broken = relations[i] === "<=" ? used - limit : relations[i] === ">=" ? limit - used : Math.abs(used - limit);
    if (!(broken <= TOLERANCE * (size + Math.abs(limit)) + rounding)) return false;
  }
  return true;
}

export function hasItsRatio(model: Model, { x, numerator, denominator, ratio }: Plan): boolean {
  if (ratio === undefined || !Number.isFinite(ratio) || denominator === 0) return false;
  const [N, D] = [sum(model.c, model.alpha, x), sum(model.d, model.beta, x)];
  return (
    Math.abs(N.value - numerator) <= TOLERANCE * N.size &&
    Math.abs(D.value - denominator) <= TOLERANCE * D.size &&
    Math.abs(numerator / denominator - ratio) <= TOLERANCE * Math.abs(ratio)
  );
}

/**
 * Weak duality. With s = ±1 making it a maximum over D > 0, the rows priced at `prices` and the bounds must
 * together show that s·(N − ratio·D) ≤ 0 on every plan, so that no plan has a better ratio. `dSizes` are the sizes
 * of the terms that d was worked out from.
 */
export function isProvedBest(model: Model, plan: Plan, prices: Float64Array, dSizes = model.d): boolean {
  const { b, c, d, relations } = model;
  const { starts, indices, values } = model.A;
  const { lower, upper } = boundsOf(model);
  const { x, denominator, ratio = NaN } = plan;
  const s = Math.sign(denominator) * (model.sense === "max" ? 1 : -1);
  // Where N or D is a small difference of large terms, the ratio is known to fewer digits.
  const cancelled =
    (sum(c, model.alpha, x).size + Math.abs(ratio) * sum(d, model.beta, x).size) / Math.abs(denominator);
  const ratioSize = Math.abs(ratio) + 1e-5 * cancelled;

  const reduced = new Float64Array(x.length);
  const sizes = new Float64Array(x.length);
  for (let j = 0; j < x.length; j++) {
    reduced[j] = s * (c[j] - ratio * d[j]);
    sizes[j] = Math.abs(c[j]) + ratioSize * Math.abs(dSizes[j]);
  }
  let most = s * (model.alpha - ratio * model.beta);
  let size = Math.abs(model.alpha) + ratioSize * Math.abs(model.beta);
  for (let i = 0; i < b.length; i++) {
    if (prices[i] === 0) continue;
    if (relations[i] === (prices[i] > 0 ? ">=" : "<=")) return false;
    most += prices[i] * b[i];
    size += Math.abs(prices[i] * b[i]);
    for (let k = starts[i], end = starts[i + 1]; k < end; k++) {
      const charge = prices[i] * values[k];
      reduced[indices[k]] -= charge;
      sizes[indices[k]] += Math.abs(charge);
    }
  }
  for (let j = 0; j < x.length; j++) {
    const best = Math.abs(reduced[j]) <= TOLERANCE * sizes[j] ? x[j] : reduced[j] > 0 ? upper[j] : lower[j];
    most += reduced[j] * best;
    size += sizes[j] * Math.abs(x[j]);
  }
  return most <= TOLERANCE * size;
}
