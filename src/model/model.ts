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
  return model.types.some((type) => type !== "continuous");
}
