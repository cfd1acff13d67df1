// The final check of a return over risk. It uses the user's own numbers, and nothing of the search or the scaling.
import { accurateDot } from "../../engine/sums";
import { boundsOf, type Model, numbersOf } from "../../model/model";
import { type Risk, volatilitiesOf } from "../../model/risk/covariance";
import { tidy } from "../../model/tidy";
import type { Plan } from "../outcome";
import { valueAt } from "../point";
import { isProvedBest } from "../proof/final-check";
import { grossRisk } from "./risk-problem";

function riskIn({ size, covariance }: Risk, x: Float64Array): { covariances: Float64Array; volatility: number } {
  const covariances = numbersOf(size, (i) => accurateDot(0, covariance.subarray(i * size, (i + 1) * size), x));
  return { covariances, volatility: Math.sqrt(Math.max(0, accurateDot(0, covariances, x))) };
}

export function planWithRisk({ c, alpha }: Model, risk: Risk, x: Float64Array): Plan {
  const numerator = valueAt({ coefficients: c, constant: alpha }, x).value;
  const { volatility } = riskIn(risk, x);
  const ratio = volatility > 0 ? tidy(numerator / volatility) : undefined;
  return { x, numerator: tidy(numerator), denominator: tidy(volatility), ratio };
}

/** Each variable's volatility, or that which a priced row passes on to it from the mix, as a budget does to cash. */
function effectiveVolatilities(
  { A, c }: Model,
  own: Float64Array,
  mix: Float64Array,
  prices: Float64Array,
): Float64Array {
  const felt = numbersOf(c.length, (j) => own[j] ?? 0);
  prices.forEach((price, i) => {
    let [risk, weight] = [0, 0];
    for (let k = A.starts[i]; k < A.starts[i + 1] && price !== 0; k++) {
      const j = A.indices[k];
      risk += Math.abs(mix[j]) * (own[j] ?? 0);
      weight += Math.abs(mix[j] * A.values[k]);
    }
    for (let k = A.starts[i]; k < A.starts[i + 1] && weight > 0; k++)
      felt[A.indices[k]] = Math.max(felt[A.indices[k]], (Math.abs(A.values[k]) * risk) / weight);
  });
  return felt;
}

/**
 * The proof forgives rounding in proportion to the plan, so a huge one could hide a better small one. This is x, shrunk
 * until its returns are of the size of the constants that the proof sets against them.
 */
function scaledDownPlan(model: Model, x: Float64Array, prices: Float64Array): Float64Array {
  const constants = prices.reduce((sum, price, i) => sum + Math.abs(price * model.b[i]), Math.abs(model.alpha));
  const share = (100 * constants) / valueAt({ coefficients: model.c, constant: 0 }, x).size;
  if (!(share > 0 && share < 1)) return x;
  const { lower, upper } = boundsOf(model);
  return x.map((value, j) => Math.min(upper[j], Math.max(lower[j], share * value)));
}

/** The least multiple of the matrix's rounding that a variance must be, for its square root to mean anything. */
const CLEAR_OF_ROUNDING = 100;
/** A hedge that leaves less than this share of the risk leaves too few digits to prove anything. */
const CLOSEST_HEDGE = 1e-4;

/**
 * True if no plan has a ratio above `plan.ratio`. With d = Σ·mix / risk(mix), every plan has d·x ≤ risk(x), by the
 * Cauchy–Schwarz inequality. So it is enough that the prices prove N ≤ ratio × d·x, as they do for a linear ratio.
 */
export function isProvedCeiling(
  model: Model,
  risk: Risk,
  plan: Plan,
  mix: Float64Array,
  prices: Float64Array,
): boolean {
  const { covariances, volatility } = riskIn(risk, mix);
  const volatilities = volatilitiesOf(risk);
  const apart = volatilities.reduce((sum, each, j) => sum + (each * mix[j]) ** 2, 0);
  const gross = grossRisk(volatilities, mix);
  const isClear = volatility ** 2 > CLEAR_OF_ROUNDING * risk.rounding * apart && volatility > CLOSEST_HEDGE * gross;
  if (!(isClear && plan.denominator > 0 && (plan.ratio ?? 0) > 0)) return false;
  const n = model.c.length;
  const d = numbersOf(n, (j) => (covariances[j] ?? 0) / volatility);
  // In a close hedge, d is a small difference of large terms, and known to fewer digits.
  const felt = effectiveVolatilities(model, volatilities, mix, prices);
  const cancelled = (1e-3 * gross) / volatility;
  const sizes = numbersOf(n, (j) => Math.abs(d[j]) + cancelled * felt[j]);
  return isProvedBest({ ...model, d, beta: 0 }, { ...plan, x: scaledDownPlan(model, plan.x, prices) }, prices, sizes);
}
