// A model as the algorithms see it: scaled, and always a maximum. Only here are the user's units and signs known.
import { matrixOf, termsOf, withRows } from "../engine/lp";
import type { Lp, Matrix } from "../engine/port";
import { findScaling, sameExponents, type Scaling } from "../engine/scaling";
import { boundsOf, hasWholeVariables, type Model } from "../model/model";
import { sameNumbers, type Sparse, withoutZeros } from "../sparse";
import { findBigMs } from "./rewrites/big-m";

export interface AffineFunction {
  readonly coefficients: Float64Array;
  readonly constant: number;
  /** The user's value is this many times ours. Negative where we changed the sign. */
  readonly unit: number;
}

export interface Problem {
  readonly model: Model;
  readonly lp: Lp;
  /** 1 for each whole-number variable. Undefined if there are none. */
  readonly whole: Uint8Array | undefined;
  readonly N: AffineFunction;
  readonly D: AffineFunction;
  /** The user's value of each variable, then of each row, is this many times ours. */
  readonly units: Float64Array;
  readonly scaling: Scaling;
}

/** A with c and d as two more rows. */
function withObjectiveRows({ A, c, d }: Model): Sparse {
  const m = A.starts.length - 1;
  const starts = new Int32Array(m + 3);
  const indices = new Int32Array(A.indices.length + 2 * c.length);
  const values = new Float64Array(indices.length);
  starts.set(A.starts);
  indices.set(A.indices);
  values.set(A.values);
  let count = A.values.length;
  [c, d].forEach((row, k) => {
    for (let j = 0; j < row.length; j++) {
      if (row[j] === 0) continue;
      indices[count] = j;
      values[count++] = row[j];
    }
    starts[m + k + 1] = count;
  });
  return { starts, indices: indices.subarray(0, count), values: values.subarray(0, count) };
}

function constantsOf({ b, alpha, beta }: Model): Float64Array {
  const constants = new Float64Array(b.length + 2);
  constants.set(b);
  constants.set([alpha, beta], b.length);
  return constants;
}

/** A big M says nothing about units, and nor does a limit that is made of it. */
function scalingOf(model: Model, whole: Uint8Array | undefined): Scaling {
  const [rows, constants] = [withObjectiveRows(model), constantsOf(model)];
  const bigMs = whole ? findBigMs(model.A, whole) : new Map<number, number[]>();
  for (const [i, places] of bigMs) {
    if (Math.abs(constants[i]) > 0.01 * Math.abs(rows.values[places[0]])) constants[i] = 0;
    for (const k of places) rows.values[k] = 0;
  }
  return findScaling(bigMs.size > 0 ? withoutZeros(rows) : rows, constants, model.c.length, whole);
}

function scaledMatrix({ A, c }: Model, { rows, columns }: Scaling): Matrix {
  const { starts, indices } = A;
  const values = new Float64Array(A.values.length);
  for (let i = 0; i + 1 < starts.length; i++) {
    for (let k = starts[i]; k < starts[i + 1]; k++) values[k] = A.values[k] * rows[i] * columns[indices[k]];
  }
  return matrixOf({ starts, indices, values }, c.length);
}

/** The same in all that the scaling goes by, but for the values in A. */
function areAlike(a: Model, b: Model): boolean {
  return (
    sameExponents(a.c, b.c) &&
    sameExponents(a.d, b.d) &&
    sameExponents(a.b, b.b) &&
    sameExponents(Float64Array.of(a.alpha, a.beta), Float64Array.of(b.alpha, b.beta)) &&
    sameNumbers(a.A.starts, b.A.starts) &&
    sameNumbers(a.A.indices, b.A.indices)
  );
}

function scaled(model: Model, whole: Uint8Array | undefined, earlier?: Problem): { scaling: Scaling; matrix: Matrix } {
  // A big M is found by more than its exponent.
  const like = earlier && !whole && !earlier.whole && areAlike(model, earlier.model) ? earlier : undefined;
  if (like && sameNumbers(model.A.values, like.model.A.values))
    return { scaling: like.scaling, matrix: like.lp.matrix };
  const scaling = like && sameExponents(model.A.values, like.model.A.values) ? like.scaling : scalingOf(model, whole);
  return { scaling, matrix: scaledMatrix(model, scaling) };
}

/** After an edit to the goal, the vertex that was worked out for the earlier LP still serves. */
const isSameLp = (a: Lp, b: Lp): boolean =>
  a.matrix === b.matrix && sameNumbers(a.lower, b.lower) && sameNumbers(a.upper, b.upper);

function wholeAmong(types: Model["types"]): Uint8Array {
  const whole = new Uint8Array(types.length);
  for (let j = 0; j < types.length; j++) if (types[j] !== "continuous") whole[j] = 1;
  return whole;
}

/** `earlier` is the problem before an edit. It saves time and changes nothing. */
export function toProblem(model: Model, earlier?: Problem): Problem {
  const { b, relations, types } = model;
  const [n, m] = [model.c.length, b.length];
  const whole = hasWholeVariables(model) ? wholeAmong(types) : undefined;
  const { scaling, matrix } = scaled(model, whole, earlier);
  const { rows, columns } = scaling;

  const bounds = boundsOf(model);
  const [lower, upper, units] = [new Float64Array(n + m), new Float64Array(n + m), new Float64Array(n + m)];
  for (let j = 0; j < n; j++) {
    units[j] = columns[j];
    lower[j] = whole?.[j] ? Math.ceil(bounds.lower[j]) + 0 : bounds.lower[j] / columns[j];
    upper[j] = whole?.[j] ? Math.floor(bounds.upper[j]) : bounds.upper[j] / columns[j];
  }
  for (let i = 0; i < m; i++) {
    units[n + i] = 1 / rows[i];
    lower[n + i] = relations[i] === "<=" ? -Infinity : b[i] * rows[i];
    upper[n + i] = relations[i] === ">=" ? Infinity : b[i] * rows[i];
  }

  const lp = { matrix, lower, upper };

  const linear = (given: Float64Array, constant: number, factor: number): AffineFunction => {
    const coefficients = new Float64Array(n);
    for (let j = 0; j < n; j++) coefficients[j] = given[j] * factor * columns[j];
    return { coefficients, constant: constant * factor, unit: 1 / factor };
  };
  return {
    model,
    lp: earlier && isSameLp(lp, earlier.lp) ? earlier.lp : lp,
    whole,
    N: linear(model.c, model.alpha, model.sense === "max" ? rows[m] : -rows[m]),
    D: linear(model.d, model.beta, rows[m + 1]),
    units,
    scaling,
  };
}

/** The user's ratio is this many times ours. */
export function ratioUnit({ N, D }: Problem): number {
  return N.unit / D.unit;
}

/** The LP with one more row, which holds N or D between two levels. */
export function withLevels(lp: Lp, { coefficients, constant }: AffineFunction, least: number, most: number): Lp {
  return withRows(lp, [{ terms: termsOf(coefficients), lower: least - constant, upper: most - constant }]);
}

/** A level of D above 0 to ask for where nothing else sets one: what one unit of a variable adds to it. */
export function typicalDenominator({ model, D }: Problem): number {
  return model.d.reduce((most, value) => Math.max(most, Math.abs(value)), 0) / Math.abs(D.unit);
}
