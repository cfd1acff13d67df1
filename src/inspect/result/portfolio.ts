// A plan of a model with risk lines, in an investor's terms.
import type { Summary } from "../../answer/report";
import { SCALED_RETURN } from "../../model/cells/words";
import type { Model } from "../../model/model";
import { covariancesWith } from "../../model/risk/covariance";
import { type Format, type Measure, PLAIN } from "../figures";
import type { ModelSubject } from "../selection/subject";

type Plan = NonNullable<Summary["plan"]>;

export const PERCENT: Measure = { kind: "percent" };

/** Before the risk-free rate is taken off. */
export const returnOf = ({ alpha }: Model, { numerator }: Plan): number => numerator - alpha;

export const returnWord = ({ names }: Model): string => (names.numerator === SCALED_RETURN ? SCALED_RETURN : "Return");

/** What the numerator is called where it stands without its working. */
export const numeratorName = ({ names, risk, alpha }: Model): string =>
  risk && alpha < 0 ? `${names.numerator} less risk-free` : names.numerator;

export const isWhole = (weights: Iterable<number>): boolean =>
  Math.abs([...weights].reduce((sum, weight) => sum + weight, 0) - 1) < 1e-9;

/** Weights that add up to 1 are shares of the whole. Others may be money, which is what the returns are then in. */
export function measuresOf({ goalMeasure }: ModelSubject, { x }: Plan): { weight: Measure; figure: Measure } {
  return isWhole(x) ? { weight: PERCENT, figure: goalMeasure } : { weight: PLAIN, figure: PLAIN };
}

/** Each fund's part of the variance. They add up to 1, and that of a hedge is below 0. */
export function sharesOfRisk({ risk }: Model, { x, denominator }: Plan): number[] {
  const covariances = covariancesWith(risk!, x);
  return Array.from(x, (weight, j) => (weight * covariances[j]) / denominator ** 2 + 0);
}

/** The funds by their weight, the largest first. */
export const byWeight = ({ x }: Plan): number[] => [...x.keys()].sort((a, b) => Math.abs(x[b]) - Math.abs(x[a]));

export function sharpeWorking(subject: ModelSubject, plan: Plan, format: Format): string {
  const { model } = subject.table;
  const figure = (value: number): string => format(value, 4, measuresOf(subject, plan).figure);
  if (returnWord(model) === SCALED_RETURN)
    return `${figure(plan.numerator)} ÷\u00a0volatility\u00a0${figure(plan.denominator)}. The first figure is the return over the risk-free rate, scaled as your formula scales the ratio.`;
  const gain = `Return ${figure(returnOf(model, plan))}`;
  const fixed = model.alpha < 0 ? `− risk-free ${figure(-model.alpha)}` : `+ fixed ${figure(model.alpha)}`;
  return `${model.alpha === 0 ? gain : `(${gain} ${fixed})`} ÷\u00a0volatility\u00a0${figure(plan.denominator)}`;
}
