// A model with risk lines as the algorithms see it: scaled, with the variables' volatilities standing in for d.
import { spend } from "../../engine/stops";
import { covariancesWith, type Risk, volatilitiesOf } from "../../model/risk/covariance";
import { type Model, numbersOf } from "../../model/model";
import { dot } from "../../sparse";
import { type Problem, toProblem } from "../problem";

export interface RiskProblem extends Problem {
  /** In the problem's own units, and with a line for every variable, also those that ratio limits added. */
  readonly risk: Risk;
}

export function toRiskProblem(model: Model, { size, covariance, rounding }: Risk): RiskProblem {
  const n = model.c.length;
  const volatilities = volatilitiesOf({ size, covariance });
  const problem = toProblem({ ...model, d: numbersOf(n, (j) => volatilities[j] ?? 0) });
  const scales = problem.units.map((unit) => unit / problem.D.unit);
  const scaled = new Float64Array(n * n);
  for (let i = 0; i < size; i++) {
    for (let j = 0; j < size; j++) scaled[i * n + j] = covariance[i * size + j] * scales[i] * scales[j];
  }
  return { ...problem, risk: { size: n, covariance: scaled, rounding } };
}

export function addTo(into: Float64Array, factor: number, added: Float64Array): void {
  if (factor === 0) return;
  let k = 0;
  for (const end = added.length - 3; k < end; k += 4) {
    into[k] += factor * added[k];
    into[k + 1] += factor * added[k + 1];
    into[k + 2] += factor * added[k + 2];
    into[k + 3] += factor * added[k + 3];
  }
  for (; k < added.length; k++) into[k] += factor * added[k];
}

export function scale(values: Float64Array, factor: number): void {
  for (let k = 0; k < values.length; k++) values[k] *= factor;
}

export function largestIn(values: Float64Array): number {
  let largest = 0;
  for (let k = 0; k < values.length; k++) largest = Math.max(largest, Math.abs(values[k]));
  return largest;
}

/** The risk in a plan, or in a change to one. */
export interface Exposure {
  /** Σ·x. */
  readonly covariances: Float64Array;
  readonly variance: number;
  /** The variance that it would have with no correlations, against which alone a variance can be called 0. */
  readonly apart: number;
}

export function exposureOf({ risk, D }: RiskProblem, x: Float64Array): Exposure {
  spend(risk.covariance.length);
  const covariances = covariancesWith(risk, x);
  let apart = 0;
  for (let j = 0; j < risk.size; j++) apart += (D.coefficients[j] * x[j]) ** 2;
  return { covariances, variance: dot(covariances, x), apart };
}

/** `source` is what it was worked out from, if it is a small difference of larger things. */
export function isRiskless({ risk }: RiskProblem, { variance, apart }: Exposure, source?: Exposure): boolean {
  return variance <= risk.rounding * apart + 1e-20 * (source?.apart ?? 0);
}

/** The risk that a plan would have if nothing in it offset anything else. */
export function grossRisk(volatilities: Float64Array, x: Float64Array): number {
  let sum = 0;
  for (let j = 0; j < volatilities.length; j++) sum += volatilities[j] * Math.abs(x[j]);
  return sum;
}
