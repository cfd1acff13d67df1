export type Sense = "max" | "min";
export type Relation = "<=" | ">=" | "=";
export type VariableType = "continuous" | "integer" | "binary";

/** The non-zero coefficients of A. Row i is entries starts[i] up to starts[i + 1], by rising column. */
export interface SparseRows {
  readonly starts: Int32Array;
  readonly indices: Int32Array;
  readonly values: Float64Array;
}

export interface Names {
  readonly numerator: string;
  readonly denominator: string;
  readonly variables: readonly string[];
  readonly constraints: readonly string[];
}

/** Best (c·x + alpha) / (d·x + beta) subject to A·x against b, in the user's own units and signs. */
export interface Model {
  readonly sense: Sense;
  readonly c: Float64Array;
  readonly alpha: number;
  readonly d: Float64Array;
  readonly beta: number;
  readonly A: SparseRows;
  readonly relations: readonly Relation[];
  readonly b: Float64Array;
  /** Bounds as typed, with ±Infinity for none. A binary variable is also held to 0 or 1 by its type. */
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly types: readonly VariableType[];
  readonly names: Names;
}

export function hasWholeVariables(model: Model): boolean {
  return model.types.includes("integer") || model.types.includes("binary");
}

/** The bounds in force: those typed, narrowed to 0 and 1 for binary variables. */
export function boundsOf({ lower, upper, types }: Model): { lower: Float64Array; upper: Float64Array } {
  if (!types.includes("binary")) return { lower, upper };
  return {
    lower: lower.map((value, j) => (types[j] === "binary" ? Math.max(value, 0) : value)),
    upper: upper.map((value, j) => (types[j] === "binary" ? Math.min(value, 1) : value)),
  };
}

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
