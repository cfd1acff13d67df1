// The final check of a return over risk. It uses the user's own numbers, and nothing of the search or the scaling.
import { accurateDot } from "../../engine/sums";
import { type Model, numbersOf } from "../../model/model";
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
  if (!(volatility > 0 && plan.denominator > 0 && (plan.ratio ?? 0) > 0)) return false;
  const n = model.c.length;
  const d = numbersOf(n, (j) => (covariances[j] ?? 0) / volatility);
  // In a close hedge, d is a small difference of large terms, and known to fewer digits.
  const volatilities = volatilitiesOf(risk);
  const cancelled = (1e-3 * grossRisk(volatilities, mix)) / volatility;
  const sizes = numbersOf(n, (j) => Math.abs(d[j]) + cancelled * (volatilities[j] ?? 0));
  return isProvedBest({ ...model, d, beta: 0 }, plan, prices, sizes);
}
