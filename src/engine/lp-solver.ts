// javascript-lp-solver behind the LP port: the quickest engine for small models, with nothing to download.
import library from "javascript-lp-solver";
import { TERM_STEPS } from "./lp";
import { AT_LOWER, AT_UPPER, AT_ZERO, BASIC, type Engine, type Lp, type LpClaim } from "./port";
import { spend } from "./stops";
import { costFactor } from "./sums";

type LibraryModel = InstanceType<typeof library.Model>;
type Variable = ReturnType<LibraryModel["addVariable"]>;

const PRECISION = 1e-10;
/** Its tableau is dense. */
const MOST_TABLEAU_CELLS = 30_000_000;

/** The library knows only x ≥ 0, so a variable is an offset plus or minus such parts. */
interface SignedPart {
  readonly variable: Variable;
  readonly sign: number;
}

/** A row of the tableau that holds a quantity at one of its bounds. */
interface BoundRow {
  readonly quantity: number;
  readonly status: number;
  readonly index: number;
}

function build(lp: Lp, cost: Float64Array): { model: LibraryModel; parts: SignedPart[][]; sides: BoundRow[] } {
  const { matrix, lower, upper } = lp;
  const { n, m, rows } = matrix;
  const model = new library.Model(PRECISION).maximize();
  model.usePresolve = false;
  const factor = costFactor(cost, 1);
  const sides: BoundRow[] = [];
  const addSide = (quantity: number, status: number, limit: number, terms: [SignedPart, number][]): void => {
    spend(TERM_STEPS * terms.length);
    const row = status === AT_UPPER ? model.smallerThan(limit) : model.greaterThan(limit);
    for (const [{ variable, sign }, value] of terms) row.addTerm(sign * value, variable);
    sides.push({ quantity, status, index: row.index });
  };

  const offsets = new Float64Array(n);
  const parts = Array.from(offsets, (_, j): SignedPart[] => {
    const [hasLower, hasUpper] = [lower[j] > -Infinity, upper[j] < Infinity];
    offsets[j] = hasLower ? lower[j] : hasUpper ? upper[j] : 0;
    const signs = lower[j] === upper[j] ? [] : hasLower ? [1] : hasUpper ? [-1] : [1, -1];
    return signs.map((sign) => ({ sign, variable: model.addVariable(sign * cost[j] * factor) }));
  });
  parts.forEach(([part], j) => {
    if (part && upper[j] - lower[j] < Infinity) addSide(j, AT_UPPER, upper[j] - lower[j], [[part, 1]]);
  });
  for (let i = 0; i < m; i++) {
    const terms: [SignedPart, number][] = [];
    let offset = 0;
    for (let k = rows.starts[i]; k < rows.starts[i + 1]; k++) {
      offset += rows.values[k] * offsets[rows.indices[k]];
      for (const part of parts[rows.indices[k]]) terms.push([part, rows.values[k]]);
    }
    if (upper[n + i] < Infinity) addSide(n + i, AT_UPPER, upper[n + i] - offset, terms);
    if (lower[n + i] > -Infinity) addSide(n + i, AT_LOWER, lower[n + i] - offset, terms);
  }
  return { model, parts, sides };
}

export function tableauCells({ matrix: { n, m }, lower, upper }: Lp): number {
  let rows = m;
  for (let k = 0; k < n + m; k++) if (upper[k] - lower[k] < Infinity) rows++;
  return rows * n;
}

class Stopped extends Error {}

function solveLp(lp: Lp, cost: Float64Array, seconds: number): LpClaim {
  if (tableauCells(lp) > MOST_TABLEAU_CELLS) return { status: "failed" };
  const deadline = performance.now() + 1000 * seconds;
  const { model, parts, sides } = build(lp, cost);

  // The library can cycle and has no limit of its own for LPs, so each pivot passes through here.
  const { tableau } = model;
  const pivot = tableau.pivot.bind(tableau);
  let pivotsLeft = 1000 + 50 * lp.lower.length;
  tableau.pivot = (row, column): void => {
    if (pivotsLeft-- === 0 || performance.now() > deadline) throw new Stopped();
    pivot(row, column);
  };
  model.checkForCycles = false;
  try {
    model.solve();
  } catch (error) {
    if (!(error instanceof Stopped)) throw error;
    return { status: pivotsLeft < 0 ? "failed" : "time limit" };
  }

  const isBasic = (index: number): boolean => tableau.rowByVarIndex[index] > 0;
  const basis = new Uint8Array(lp.lower.length).fill(BASIC);
  parts.forEach((own, j) => {
    if (own.some(({ variable }) => isBasic(variable.index))) return;
    basis[j] = own.length === 2 ? AT_ZERO : own[0]?.sign === -1 ? AT_UPPER : AT_LOWER;
  });
  for (const { quantity, status, index } of sides) if (!isBasic(index)) basis[quantity] = status;
  return { status: !tableau.feasible ? "infeasible" : tableau.bounded ? "optimal" : "unbounded", basis };
}

/** It offers no solveMip: its branch and bound has wrong answers on record, and leaves nothing to check them by. */
export const lpSolver: Engine = { solveLp };
