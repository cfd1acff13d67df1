// For the two changes of variable, under which every limit becomes a row with a term for the new variable.
import { rowOf, type LpRow, type LpTerm } from "../../engine/lp";
import type { Lp } from "../../engine/port";

export interface RowSide {
  readonly terms: readonly LpTerm[];
  readonly limit: number;
  /** The row `terms` against `value`, by this side's own relation. */
  against(terms: readonly LpTerm[], value: number): LpRow;
}

function sidesOfRow({ terms, lower, upper }: LpRow): RowSide[] {
  const side = (limit: number, atLeast: boolean, atMost: boolean): RowSide => ({
    terms,
    limit,
    against: (newTerms, value) => ({
      terms: newTerms,
      lower: atLeast ? value : -Infinity,
      upper: atMost ? value : Infinity,
    }),
  });
  if (lower === upper) return [side(lower, true, true)];
  return [side(lower, true, false), side(upper, false, true)].filter(({ limit }) => Number.isFinite(limit));
}

/** Each constraint, and each bound other than 0. */
export function sidesOf(lp: Lp): RowSide[] {
  const { n, m } = lp.matrix;
  const rows = Array.from({ length: m }, (_, i) => sidesOfRow(rowOf(lp, i)));
  const bounds = Array.from({ length: n }, (_, j) =>
    sidesOfRow({ terms: [[j, 1]], lower: lp.lower[j], upper: lp.upper[j] }).filter(({ limit }) => limit !== 0),
  );
  return [...rows, ...bounds].flat();
}

/** Bounds on y = x / D: only the sign of x carries over. */
export function signBounds({ lower, upper, matrix: { n } }: Lp): { lower: number[]; upper: number[] } {
  return {
    lower: Array.from(lower.subarray(0, n), (bound) => (bound >= 0 ? 0 : -Infinity)),
    upper: Array.from(upper.subarray(0, n), (bound) => (bound <= 0 ? 0 : Infinity)),
  };
}
