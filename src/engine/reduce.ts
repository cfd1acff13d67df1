// Near the best ratio most variables cost more than they bring, and an LP is several times quicker without them.
import { placesIn, select, transpose } from "../sparse";
import { slackBasis } from "./lp";
import { BASIC, type Basis, type Lp } from "./port";
import type { Objective } from "./sums";

/** True if raising variable j from 0 brings nothing and eases no row. */
function isIdle({ matrix: { n, columns }, lower, upper }: Lp, cost: Float64Array, j: number): boolean {
  if (cost[j] >= 0 || lower[j] !== 0) return false;
  for (let k = columns.starts[j]; k < columns.starts[j + 1]; k++) {
    const row = n + columns.indices[k];
    if (columns.values[k] > 0 ? lower[row] > -Infinity : upper[row] < Infinity) return false;
  }
  return true;
}

/** A variable that gains, and that no bound or row holds back. −1 if there is none. */
export function unheldVariable({ matrix: { n, columns }, lower, upper }: Lp, { cost, sizes }: Objective): number {
  const isUnheld = (j: number): boolean => {
    for (let k = columns.starts[j]; k < columns.starts[j + 1]; k++) {
      const row = n + columns.indices[k];
      if (columns.values[k] > 0 ? upper[row] < Infinity : lower[row] > -Infinity) return false;
    }
    return true;
  };
  for (let j = 0; j < n; j++) if (upper[j] === Infinity && cost[j] > 1e-9 * sizes[j] && isUnheld(j)) return j;
  return -1;
}

export interface Reduced {
  readonly lp: Lp;
  /** The coefficients of the variables that are left. */
  shorten(coefficients: Float64Array): Float64Array;
  shortenBasis(basis: Basis): Basis;
  /** A basis of the reduced LP as one of the whole LP. */
  restore(basis: Basis): Basis;
}

/** The LP without its idle variables. What is basic in `keep` stays. */
export const withoutIdle = (lp: Lp, cost: Float64Array, keep?: Basis): Reduced =>
  withOnly(lp, (j) => keep?.[j] === BASIC || !isIdle(lp, cost, j));

/** The LP with the other variables held at 0, which is their lower bound, and without the rows that they leave empty. */
export function withOnly(lp: Lp, isKept: (variable: number) => boolean): Reduced {
  const { n, m, columns } = lp.matrix;
  const variables: number[] = [];
  const used = new Uint8Array(m);
  for (let j = 0; j < n; j++) {
    if (!isKept(j)) continue;
    variables.push(j);
    for (let k = columns.starts[j]; k < columns.starts[j + 1]; k++) used[columns.indices[k]] = 1;
  }
  if (variables.length === n || variables.length === 0) {
    return { lp, shorten: (same) => same, shortenBasis: (same) => same, restore: (same) => same };
  }

  const rows: number[] = [];
  for (let i = 0; i < m; i++) if (used[i] || lp.lower[n + i] > 0 || lp.upper[n + i] < 0) rows.push(i);
  const kept = variables.concat(rows.map((i) => n + i));
  const pick = <Values extends Float64Array | Basis>(values: Values, into: Values): Values => {
    for (let k = 0; k < into.length; k++) into[k] = values[kept[k]];
    return into;
  };
  const keptColumns = select(columns, variables, placesIn(rows, m));
  return {
    lp: {
      matrix: { n: variables.length, m: rows.length, columns: keptColumns, rows: transpose(keptColumns, rows.length) },
      lower: pick(lp.lower, new Float64Array(kept.length)),
      upper: pick(lp.upper, new Float64Array(kept.length)),
    },
    shorten: (coefficients) => pick(coefficients, new Float64Array(variables.length)),
    shortenBasis: (basis) => pick(basis, new Uint8Array(kept.length)),
    restore(basis) {
      const whole = slackBasis(lp);
      for (let k = 0; k < basis.length; k++) whole[kept[k]] = basis[k];
      return whole;
    },
  };
}
