// A plan's numerator, denominator and ratio, and Dinkelbach's F.
import { accurateDot, type Objective, type Sum } from "../engine/sums";
import { boundsOf } from "../model/model";
import { tidy } from "../model/tidy";
import type { Plan } from "./outcome";
import { type AffineFunction, type Problem, ratioUnit } from "./problem";

/** A plan in the problem's own units. N and D are exactly 0 where their terms cancel. */
export interface Point {
  readonly x: Float64Array;
  readonly N: Sum;
  readonly D: Sum;
}

const CANCELLED = 1e-14;

/** F counts as exactly 0 below this share of its terms. */
const F_ROUNDING = 1e-13;

export function valueAt({ coefficients, constant }: Omit<AffineFunction, "unit">, x: Float64Array): Sum {
  let size = Math.abs(constant);
  for (let j = 0; j < x.length; j++) if (x[j] !== 0) size += Math.abs(coefficients[j] * x[j]);
  const value = accurateDot(constant, coefficients, x);
  return { value: Math.abs(value) <= CANCELLED * size ? 0 : value, size };
}

export function pointAt({ N, D }: Problem, x: Float64Array): Point {
  return { x, N: valueAt(N, x), D: valueAt(D, x) };
}

/** N/D. Its size grows where N or D is a small difference of large terms, since it is then less exact. */
export function ratioAt({ N, D }: Point): Sum {
  const value = N.value / D.value;
  return { value, size: Math.abs(value) + (1e-3 * (N.size + Math.abs(value) * D.size)) / D.value };
}

/** N − lambda·D without its constant. */
export function objectiveAt({ N, D, whole }: Problem, lambda: Sum): Objective {
  // A search adds up the sizes over a plan, which would count any cancelling in D a second time.
  const lambdaSize = whole ? Math.min(lambda.size, 2 * Math.abs(lambda.value)) : lambda.size;
  const cost = new Float64Array(N.coefficients.length);
  const sizes = new Float64Array(cost.length);
  for (let j = 0; j < cost.length; j++) {
    const value = N.coefficients[j] - lambda.value * D.coefficients[j];
    sizes[j] = Math.abs(N.coefficients[j]) + lambdaSize * Math.abs(D.coefficients[j]);
    cost[j] = Math.abs(value) <= 1e-15 * sizes[j] ? 0 : value;
  }
  return { cost, sizes };
}

/** For a lambda that is a guess, and no plan's ratio. */
export const objectiveAtGuess = (problem: Problem, lambda: number): Objective =>
  objectiveAt(problem, { value: lambda, size: Math.abs(lambda) });

export function valueOfF({ N, D }: Point, lambda: Sum): Sum {
  const value = N.value - lambda.value * D.value;
  const size = N.size + Math.abs(lambda.value) * (D.size - Math.abs(D.value)) + lambda.size * Math.abs(D.value);
  return { value: Math.abs(value) <= F_ROUNDING * size ? 0 : value, size };
}

/** The plan in the user's units and signs. */
export function toPlan(problem: Problem, point: Point): Plan {
  const { lower, upper } = boundsOf(problem.model);
  const x = new Float64Array(point.x.length);
  for (let j = 0; j < x.length; j++) {
    const value = point.x[j] === 0 ? 0 : tidy(point.x[j] * problem.units[j]);
    x[j] = Math.min(upper[j], Math.max(lower[j], value));
  }
  return {
    x,
    numerator: tidy(point.N.value * problem.N.unit),
    denominator: tidy(point.D.value * problem.D.unit),
    ratio: point.D.value === 0 ? undefined : tidy((point.N.value / point.D.value) * ratioUnit(problem)),
  };
}
