// The square system that a basis stands for: its binding rows, in its basic variables.
import { placesIn, sameSparse, select, type Sparse } from "../../sparse";
import { AT_LOWER, AT_UPPER, AT_ZERO, BASIC, type Basis, type Lp, type Matrix } from "../port";
import { factorise, type Lu } from "./lu";

export interface System {
  readonly matrix: Matrix;
  readonly basis: Basis;
  readonly basicVariables: readonly number[];
  readonly bindingRows: readonly number[];
  readonly lu: Lu;
}

/** An edit seldom touches the binding part of the matrix, so a basis that is kept keeps its factors. */
const factorsOf = new WeakMap<Basis, { readonly matrix: Matrix; readonly square: Sparse; readonly lu: Lu }>();
const MOST_KEPT_ENTRIES = 500_000;

/** The basis with each quantity that is not basic standing at a bound that it has. */
function onBounds({ lower, upper }: Lp, basis: Basis): Basis {
  let mended = basis;
  for (let k = 0; k < basis.length; k++) {
    if (basis[k] === BASIC) continue;
    const toUpper = upper[k] < Infinity && (basis[k] === AT_UPPER || lower[k] === -Infinity);
    const status = toUpper ? AT_UPPER : lower[k] > -Infinity ? AT_LOWER : AT_ZERO;
    if (status === basis[k]) continue;
    if (mended === basis) mended = basis.slice();
    mended[k] = status;
  }
  return mended;
}

/** Takes any statuses at all. Variables and rows that depend on the others leave the system. */
export function systemOf(lp: Lp, given: Basis): System {
  const { matrix } = lp;
  const { n, m } = matrix;
  const basis = onBounds(lp, given);
  const basicVariables: number[] = [];
  const bindingRows: number[] = [];
  for (let j = 0; j < n; j++) if (basis[j] === BASIC) basicVariables.push(j);
  for (let i = 0; i < m; i++) if (basis[n + i] !== BASIC) bindingRows.push(i);

  const kept = factorsOf.get(given);
  if (kept?.matrix === matrix) return { matrix, basis, basicVariables, bindingRows, lu: kept.lu };
  const square = select(matrix.rows, bindingRows, placesIn(basicVariables, n));
  const lu = kept && sameSparse(kept.square, square) ? kept.lu : factorise(square, basicVariables.length);
  if (lu.pivots.length === basicVariables.length && lu.pivots.length === bindingRows.length) {
    if (lu.L.values.length + lu.U.values.length <= MOST_KEPT_ENTRIES) factorsOf.set(basis, { matrix, square, lu });
    return { matrix, basis, basicVariables, bindingRows, lu };
  }

  const mended = basis.slice();
  for (const j of basicVariables) mended[j] = AT_LOWER;
  for (const i of bindingRows) mended[n + i] = BASIC;
  for (const k of lu.pivotColumns) mended[basicVariables[k]] = BASIC;
  for (const k of lu.pivotRows) mended[n + bindingRows[k]] = basis[n + bindingRows[k]];
  return systemOf(lp, mended);
}
