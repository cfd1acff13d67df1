import type { Sparse } from "../sparse";
import type { Caution } from "./cautions";
import type { Note } from "./notes";
import { memoized } from "./recall";
import type { Risk } from "./risk/covariance";

export type Sense = "max" | "min";
export type Relation = "<=" | ">=" | "=";
export type VariableType = "continuous" | "integer" | "binary";

export interface Names {
  readonly numerator: string;
  readonly denominator: string;
  readonly variables: readonly string[];
  readonly constraints: readonly string[];
}

/** One of the model's sums. A constraint's is without its limit. */
export type Line =
  { readonly of: "numerator" | "denominator" } | { readonly of: "constraint" | "total"; readonly index: number };

/** Sums that limit nothing, and are there to divide by. */
export interface Totals {
  readonly names: readonly string[];
  readonly rows: Sparse;
  readonly constants: Float64Array;
}

/** A constraint holds only while this yes/no variable has this value. */
export interface Condition {
  readonly variable: number;
  readonly when: 0 | 1;
}

/** Best (c·x + alpha) / (d·x + beta) subject to A·x against b, in the user's own units and signs. */
export interface Model {
  readonly sense: Sense;
  readonly c: Float64Array;
  readonly alpha: number;
  readonly d: Float64Array;
  readonly beta: number;
  /** Makes the denominator √(x·Σ·x), in place of d·x + beta. */
  readonly risk?: Risk;
  /** A line for each constraint. */
  readonly A: Sparse;
  readonly relations: readonly Relation[];
  /** The constraints typed with < or >. */
  readonly strictRows: readonly number[];
  readonly b: Float64Array;
  /** The constraints that limit a ratio, each with what its row is divided by. */
  readonly divisors: ReadonlyMap<number, Line>;
  readonly totals: Totals;
  /** The totals that decide among the plans with the best ratio, in their order. */
  readonly secondGoals: readonly { readonly total: number; readonly sense: Sense }[];
  readonly conditions: ReadonlyMap<number, Condition>;
  /** The constraints that a plan may come near but not stand on: the open sides of steps. */
  readonly openRows: readonly number[];
  /** Bounds as typed, with ±Infinity for none. A binary variable is also held to 0 or 1 by its type. */
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly types: readonly VariableType[];
  readonly names: Names;
  /** How many variables and constraints are the user's own. The rest are helpers, which no result shows. */
  readonly own: { readonly variables: number; readonly constraints: number };
  /** They end every message about this model. */
  readonly notes: readonly Note[];
  readonly cautions: readonly Caution[];
}

export const ownVariables = ({ names, own }: Model): readonly string[] => names.variables.slice(0, own.variables);

/** True if there is more to the model than lines that the user gave and that always hold. */
export const hasBends = ({ conditions, own, b }: Model): boolean => conditions.size > 0 || own.constraints < b.length;

export const hasWholeVariables = memoized(({ types }: Model) => types.includes("integer") || types.includes("binary"));

/** True if the goal is a plain total, which is divided by nothing but 1. */
export const isPlainTotal = ({ d, beta }: Model): boolean => beta === 1 && !d.some(Boolean);

/** Equal in the 15 digits that Excel shows and compares, as 0.3 / 0.1 is to 3. */
const looksEqual = (a: number, b: number): boolean => Math.abs(a - b) <= 1e-15 * Math.abs(b) && Number.isFinite(b);

const wholeIfLooksSo = (bound: number): number => (looksEqual(bound, Math.round(bound)) ? Math.round(bound) : bound);

/** The bounds in force: those typed, within 0 and 1 for a binary variable, and rid of a formula's rounding. */
export const boundsOf = memoized(({ lower, upper, types }: Model): Pick<Model, "lower" | "upper"> => {
  let bounds = { lower, upper };
  for (let j = 0; j < types.length; j++) {
    if (types[j] === "continuous" && lower[j] <= upper[j]) continue;
    let least = types[j] === "continuous" ? lower[j] : wholeIfLooksSo(lower[j]);
    let most = types[j] === "continuous" ? upper[j] : wholeIfLooksSo(upper[j]);
    if (types[j] === "binary") {
      least = Math.max(least, 0);
      most = Math.min(most, 1);
    }
    if (bounds.lower === lower) bounds = { lower: lower.slice(), upper: upper.slice() };
    bounds.lower[j] = least > most && looksEqual(least, most) ? most : least;
    bounds.upper[j] = most;
  }
  return bounds;
});

export const defaultVariableName = (index: number): string => `x${index + 1}`;
export const defaultConstraintName = (index: number): string => `Constraint ${index + 1}`;

/** The values at 0, 1, … count − 1. Many times faster than Array.from for the long lists of a large model. */
export function listOf<Value>(count: number, valueAt: (index: number) => Value): Value[] {
  const values: Value[] = [];
  for (let index = 0; index < count; index++) values.push(valueAt(index));
  return values;
}

export function numbersOf(count: number, valueAt: (index: number) => number): Float64Array {
  const values = new Float64Array(count);
  for (let index = 0; index < count; index++) values[index] = valueAt(index);
  return values;
}

/** The items by their keys, in order of first appearance. An item with no key is in no group. */
export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key | undefined): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (key !== undefined && !groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}
