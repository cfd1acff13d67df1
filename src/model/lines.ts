// A model's lines as sums, and what a plan makes of a constraint in the constraint's own terms.
import { lineOf, nonZerosOf, type SparseLine } from "../sparse";
import type { Line, Model } from "./model";
import { tidy } from "./tidy";

export interface LineSum extends SparseLine {
  readonly name: string;
  readonly constant: number;
}

export function sumOf(model: Model, line: Line): LineSum {
  const { names, totals } = model;
  switch (line.of) {
    case "numerator":
      return { ...nonZerosOf(model.c), name: names.numerator, constant: model.alpha };
    case "denominator":
      return { ...nonZerosOf(model.d), name: names.denominator, constant: model.beta };
    case "constraint":
      return { ...lineOf(model.A, line.index), name: names.constraints[line.index], constant: 0 };
    case "total":
      return {
        ...lineOf(totals.rows, line.index),
        name: totals.names[line.index],
        constant: totals.constants[line.index],
      };
  }
}

/** Equal for two mentions of the same line. */
export const keyOfLine = (line: Line): string => ("index" in line ? `${line.of} ${line.index}` : line.of);

export interface Amount {
  /** Exactly 0 where its terms cancel. */
  readonly value: number;
  readonly size: number;
}

const amountOf = (value: number, size: number): Amount => ({
  value: Math.abs(value) <= 1e-14 * size ? 0 : value,
  size,
});

export const totalOf = (terms: readonly number[]): Amount =>
  amountOf(
    terms.reduce((total, term) => total + term, 0),
    terms.reduce((total, term) => total + Math.abs(term), 0),
  );

export function amountAt({ indices, values }: SparseLine, x: Float64Array, constant = 0): Amount {
  let [value, size] = [constant, Math.abs(constant)];
  for (let k = 0; k < indices.length; k++) {
    value += values[k] * x[indices[k]];
    size += Math.abs(values[k] * x[indices[k]]);
  }
  return amountOf(value, size);
}

export interface Usage {
  /** A total, or the ratio reached. Undefined, as is the slack, where that would divide by 0. */
  readonly used: number | undefined;
  readonly slack: number | undefined;
}

/** `top`, over `bottom` if there is one, against a limit. */
export function usageAgainst(limit: number, top: Amount, bottom: Amount = { value: 1, size: 1 }): Usage {
  if (bottom.value === 0) return { used: undefined, slack: undefined };
  const isOn = Math.abs(top.value - limit * bottom.value) <= 1e-11 * (top.size + Math.abs(limit) * bottom.size);
  const used = top.value / bottom.value;
  return isOn ? { used: limit, slack: 0 } : { used: tidy(used), slack: tidy(Math.abs(limit - used)) };
}

/** What constraint i's row is divided by in this plan, if it limits a ratio. */
export function divisorAt(model: Model, x: Float64Array, i: number): Amount | undefined {
  const line = model.divisors.get(i);
  const sum = line && sumOf(model, line);
  return sum && amountAt(sum, x, sum.constant);
}

export function usageOf(model: Model, x: Float64Array, i: number): Usage {
  return usageAgainst(model.b[i], amountAt(lineOf(model.A, i), x), divisorAt(model, x, i));
}
