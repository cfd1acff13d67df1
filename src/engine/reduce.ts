// Near the best ratio most variables cost more than they bring, and an engine is several times faster without them.
import { placesIn, select, slackBasis, transpose } from "./lp";
import { BASIC, type Basis, type Engine, type Lp, type LpClaim } from "./port";

/** True if raising variable j from 0 brings nothing and eases no row. */
function isIdle({ matrix: { n, columns }, lower, upper }: Lp, cost: Float64Array, j: number): boolean {
  if (cost[j] >= 0 || lower[j] !== 0) return false;
  for (let k = columns.starts[j]; k < columns.starts[j + 1]; k++) {
    const row = n + columns.indices[k];
    if (columns.values[k] > 0 ? lower[row] > -Infinity : upper[row] < Infinity) return false;
  }
  return true;
}

/** Solves the LP without its idle variables and the rows that they leave empty. The basis is for the whole LP. */
export function solveReduced(engine: Engine, lp: Lp, cost: Float64Array, seconds: number, start?: Basis): LpClaim {
  const { n, m, columns } = lp.matrix;
  const variables: number[] = [];
  const used = new Uint8Array(m);
  for (let j = 0; j < n; j++) {
    if (start?.[j] !== BASIC && isIdle(lp, cost, j)) continue;
    variables.push(j);
    for (let k = columns.starts[j]; k < columns.starts[j + 1]; k++) used[columns.indices[k]] = 1;
  }
  if (variables.length === n || variables.length === 0) return engine.solveLp(lp, cost, seconds, start);

  const rows: number[] = [];
  for (let i = 0; i < m; i++) if (used[i] || lp.lower[n + i] > 0 || lp.upper[n + i] < 0) rows.push(i);
  const kept = [...variables, ...rows.map((i) => n + i)];
  const pick = (values: Float64Array | Basis, chosen = kept): number[] => chosen.map((k) => values[k]);
  const keptColumns = select(columns, variables, placesIn(rows, m));
  const reduced: Lp = {
    matrix: { n: variables.length, m: rows.length, columns: keptColumns, rows: transpose(keptColumns, rows.length) },
    lower: new Float64Array(pick(lp.lower)),
    upper: new Float64Array(pick(lp.upper)),
  };
  const claim = engine.solveLp(
    reduced,
    new Float64Array(pick(cost, variables)),
    seconds,
    start && new Uint8Array(pick(start)),
  );
  if (!claim.basis) return claim;
  const basis = slackBasis(lp);
  claim.basis.forEach((status, k) => (basis[kept[k]] = status));
  return { status: claim.status, basis };
}
