// The plan and the prices that a basis stands for, worked out from the LP's own numbers.
import { sameNumbers } from "../../sparse";
import { AT_LOWER, AT_UPPER, AT_ZERO, BASIC, type Basis, type Lp } from "../port";
import type { Objective } from "../sums";
import { solve, solveTransposed } from "./lu";
import { ROUNDOFF, roundoffOf, refine, spread } from "./refine";
import { type System, systemOf } from "./system";

export interface Vertex {
  readonly lp: Lp;
  readonly system: System;
  /** The variables, then the rows' values. One that is within roundoff of a bound is exactly on it. */
  readonly values: Float64Array;
  /** The variables alone. */
  readonly x: Float64Array;
}

/** Fills in the basic quantities from the others. `tidy` is given each with the most that could be roundoff in it. */
function complete(
  system: System,
  values: Float64Array,
  tidy: (k: number, value: number, roundoff: number) => number,
): void {
  const { matrix, basis, basicVariables, bindingRows, lu } = system;
  const { n, m } = matrix;
  const targets = new Float64Array(bindingRows.length);
  for (let e = 0; e < targets.length; e++) targets[e] = values[n + bindingRows[e]];
  const shakes = refine(
    {
      lines: matrix.rows,
      chosen: bindingRows,
      targets,
      targetSizes: targets,
      unknowns: basicVariables,
      solve: (right, into) => solve(lu, right, into),
    },
    values,
  );
  const { sums, roundoff } = spread(matrix.columns, m, values, basicVariables, shakes);
  for (let i = 0; i < m; i++) if (basis[n + i] === BASIC) values[n + i] = tidy(n + i, sums[i], roundoff[i]);
  for (let u = 0; u < basicVariables.length; u++) {
    const j = basicVariables[u];
    values[j] = tidy(j, values[j], roundoffOf(shakes, u));
  }
}

const zeroIfRoundoff = (_: number, value: number, roundoff: number): number =>
  Math.abs(value) <= roundoff ? 0 : value;

/** Dinkelbach's next LP starts at the vertex where the last one ended. */
let latest: Vertex | undefined;

export function vertexOf(lp: Lp, basis: Basis): Vertex {
  if (latest?.lp === lp && latest.system.basis === basis) return latest;
  const { lower, upper } = lp;
  const system = systemOf(lp, basis);
  const values = new Float64Array(lower.length);
  for (let k = 0; k < values.length; k++) {
    const status = system.basis[k];
    values[k] = status === AT_LOWER ? lower[k] : status === AT_UPPER ? upper[k] : 0;
  }
  complete(system, values, (k, value, roundoff) => {
    const nearer = value - lower[k] <= upper[k] - value ? lower[k] : upper[k];
    return Math.abs(value - nearer) <= roundoff ? nearer : zeroIfRoundoff(k, value, roundoff);
  });
  return (latest = { lp, system, values, x: values.subarray(0, lp.matrix.n) });
}

/**
 * The same point, worked out from which bounds and rows it touches and from nothing else. A degenerate
 * point has many bases, each with its own last bits; this makes the result independent of the route to it.
 */
export function canonicalVertex(lp: Lp, vertex: Vertex): Vertex {
  const { lower, upper } = lp;
  const { values } = vertex;
  const basis = new Uint8Array(lower.length);
  for (let k = 0; k < basis.length; k++) {
    const unheld = values[k] === 0 && k < lp.matrix.n && lower[k] === -Infinity && upper[k] === Infinity;
    basis[k] = values[k] === lower[k] ? AT_LOWER : values[k] === upper[k] ? AT_UPPER : unheld ? AT_ZERO : BASIC;
  }
  return lp === vertex.lp && sameNumbers(basis, vertex.system.basis) ? vertex : vertexOf(lp, basis);
}

/** How every quantity moves when one that is not basic rises by 1. */
export function edgeFrom(system: System, quantity: number): Float64Array {
  const rates = new Float64Array(system.basis.length);
  rates[quantity] = 1;
  complete(system, rates, zeroIfRoundoff);
  return rates;
}

/** `prices` starts with the rows' share of the answer: 0, or −1 at a loose row whose own value is the objective. */
function reducedCosts(system: System, { cost, sizes }: Objective, prices: Float64Array): Float64Array {
  const { matrix, basis, basicVariables, bindingRows, lu } = system;
  const { n, m } = matrix;
  const targets = new Float64Array(basicVariables.length);
  const targetSizes = new Float64Array(basicVariables.length);
  basicVariables.forEach((j, e) => {
    targets[e] = cost[j];
    targetSizes[e] = sizes[j];
  });
  const shakes = refine(
    {
      lines: matrix.columns,
      chosen: basicVariables,
      targets,
      targetSizes,
      unknowns: bindingRows,
      solve: (right, into) => solveTransposed(lu, right, into),
    },
    prices,
  );
  const { sums, roundoff } = spread(matrix.rows, n, prices, bindingRows, shakes);
  const reduced = new Float64Array(n + m);
  for (let j = 0; j < n; j++) {
    if (basis[j] !== BASIC) reduced[j] = zeroIfRoundoff(j, cost[j] - sums[j], roundoff[j] + ROUNDOFF * sizes[j]);
  }
  bindingRows.forEach((i, u) => (reduced[n + i] = zeroIfRoundoff(i, prices[i], roundoffOf(shakes, u))));
  return reduced;
}

/** What the objective gains per unit of each quantity that is not basic: reduced costs, then the rows' prices. */
export function gainsOf(system: System, objective: Objective): Float64Array {
  return reducedCosts(system, objective, new Float64Array(system.matrix.m));
}

/** How one basic quantity moves per unit of each that is not basic: its row of the simplex tableau. */
export function ratesOf(system: System, quantity: number): Float64Array {
  const { n, m } = system.matrix;
  const [unit, prices] = [new Float64Array(n), new Float64Array(m)];
  if (quantity < n) unit[quantity] = 1;
  else prices[quantity - n] = -1;
  return reducedCosts(system, { cost: unit, sizes: unit }, prices);
}
