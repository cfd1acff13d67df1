// Slopes and ranges of the ratio, from the optimal basis. Everything here is in the problem's own units.
//
// Let n[k] and e[k] be what N and D gain per unit of a quantity k that is held at a bound. The basis is the
// best one while D·n[k] − N·e[k] has the right sign for every k, and that is linear in any one number of the model.
import { canMove, furthest } from "../engine/basis/pivot";
import { settle } from "../engine/basis/settle";
import { edgeFrom, gainsOf, ratesOf, type Vertex } from "../engine/basis/vertex";
import { BASIC } from "../engine/port";
import { type Clock, NumericalTrouble } from "../engine/stops";
import { objectiveOf } from "../engine/sums";
import { objectiveAt, pointAt, ratioAt } from "../solve/point";
import type { Problem } from "../solve/problem";

/** How far a number may change, down (0 or less) and up (0 or more). */
export type Change = readonly [number, number];

/** a − b, or 0 where they cancel. */
function difference(a: number, b: number): number {
  return Math.abs(a - b) <= 1e-12 * (Math.abs(a) + Math.abs(b)) ? 0 : a - b;
}

export class Ranging {
  readonly vertex: Vertex;
  private readonly N: number;
  private readonly D: number;
  private readonly gains: Float64Array;
  private readonly numeratorGains: Float64Array;
  private readonly denominatorGains: Float64Array;
  private readonly mayRise: number[] = [];
  private readonly mayFall: number[] = [];

  constructor(problem: Problem, plan: Vertex, clock: Clock) {
    const point = pointAt(problem, plan.x);
    // At an optimum every pivot is degenerate, so this changes the basis and never the plan.
    const best = settle(plan.lp, objectiveAt(problem, ratioAt(point)), plan.system.basis, 20_000, clock);
    if (best.status !== "optimal") throw new NumericalTrouble();
    [this.vertex, this.gains, this.N, this.D] = [best.vertex, best.gains, point.N.value, point.D.value];
    this.numeratorGains = gainsOf(best.vertex.system, objectiveOf(problem.N.coefficients));
    this.denominatorGains = gainsOf(best.vertex.system, objectiveOf(problem.D.coefficients));
    for (let k = 0; k < best.gains.length; k++) {
      if (canMove(best.vertex, k, 1)) this.mayRise.push(k);
      if (canMove(best.vertex, k, -1)) this.mayFall.push(k);
    }
  }

  /** The ratio's slope per unit of a limit, or of a variable held at a bound. */
  slope(k: number): number {
    return this.gains[k] / this.D;
  }

  /** More limits and bounds meet at the plan than it takes to fix it, so that it has several bases. */
  isDegenerate(): boolean {
    const { lp, values } = this.vertex;
    const { n, rows } = lp.matrix;
    const isEmptyRow = (k: number): boolean => k >= n && rows.starts[k - n] === rows.starts[k - n + 1];
    return values.some(
      (value, k) => this.isBasic(k) && (value === lp.lower[k] || value === lp.upper[k]) && !isEmptyRow(k),
    );
  }

  /** The changes to row k's limit under which the same constraints and bounds stay binding. */
  limitChange(k: number): Change {
    const { lp, values, system } = this.vertex;
    if (this.isBasic(k)) {
      if (lp.lower[k] === lp.upper[k]) return [0, 0];
      return lp.upper[k] < Infinity ? [values[k] - lp.upper[k], Infinity] : [-Infinity, values[k] - lp.lower[k]];
    }
    const edge = edgeFrom(system, k);
    edge[k] = 0;
    const [n, e] = [this.numeratorGains, this.denominatorGains];
    const [down, up] = this.whileBest((other) => difference(n[other] * e[k], e[other] * n[k]), e[k]);
    return [Math.max(down, -furthest(this.vertex, edge, -1).step), Math.min(up, furthest(this.vertex, edge, 1).step)];
  }

  /** The best ratio after such a change. Undefined where there is none. */
  ratioAfter(k: number, change: number): number | undefined {
    const D = difference(this.D, -change * this.denominatorGains[k]);
    return Number.isFinite(change) && D > 0 ? difference(this.N, -change * this.numeratorGains[k]) / D : undefined;
  }

  /** The changes to c[j], and to d[j], under which the plan stays best. */
  coefficientChanges(j: number): { numerator: Change; denominator: Change } {
    const x = this.vertex.x[j];
    const rates = this.isBasic(j) ? ratesOf(this.vertex.system, j) : undefined;
    const rate = (k: number): number => (rates ? rates[k] : Number(k === j));
    // A variable held at 0 is in nobody's test but its own.
    const only = !rates && x === 0 ? j : undefined;
    return {
      numerator: this.whileBest((k) => difference(this.D * rate(k), x * this.denominatorGains[k]), 0, only),
      denominator: this.whileBest((k) => difference(x * this.numeratorGains[k], this.N * rate(k)), x, only),
    };
  }

  private isBasic(k: number): boolean {
    return this.vertex.system.basis[k] === BASIC;
  }

  /** The changes under which no test D·n[k] − N·e[k], moving at slopeOf(k), turns, and D stays above 0. */
  private whileBest(slopeOf: (k: number) => number, slopeOfD: number, only?: number): Change {
    let [down, up] = [-Infinity, Infinity];
    const keepBelowZero = (value: number, slope: number): void => {
      if (slope > 0) up = Math.min(up, -value / slope);
      if (slope < 0) down = Math.max(down, -value / slope);
    };
    const tested = (all: number[], direction: number): number[] =>
      only === undefined ? all : canMove(this.vertex, only, direction) ? [only] : [];
    for (const k of tested(this.mayRise, 1)) keepBelowZero(this.D * this.gains[k], slopeOf(k));
    for (const k of tested(this.mayFall, -1)) keepBelowZero(-this.D * this.gains[k], -slopeOf(k));
    keepBelowZero(-this.D, -slopeOfD);
    return [down, up];
  }
}
