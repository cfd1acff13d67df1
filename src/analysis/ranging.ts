// Slopes and ranges of the ratio, from the optimal basis. Everything here is in the problem's own units.
//
// Let n[k] and e[k] be what N and D gain per unit of a quantity k that is held at a bound. The basis is the
// best one while D·n[k] − N·e[k] has the right sign for every k, and that is linear in any one number of the model.
import { certify, type Optimum } from "../engine/basis/certify";
import { canMove, longestStep } from "../engine/basis/pivot";
import { edgeFrom, gainsOf, ratesOf, type Vertex } from "../engine/basis/vertex";
import { BASIC, type Basis, type Lp } from "../engine/port";
import { type Clock, NumericalTrouble } from "../engine/stops";
import { type Objective, objectiveOf } from "../engine/sums";
import { objectiveAt, pointAt, ratioAt } from "../solve/point";
import type { Problem } from "../solve/problem";

/** How far a number may change, down (0 or less) and up (0 or more). */
export type AllowableChange = readonly [number, number];

/** a − b, or 0 where they cancel. */
function difference(a: number, b: number): number {
  return Math.abs(a - b) <= 1e-12 * (Math.abs(a) + Math.abs(b)) ? 0 : a - b;
}

/** The optimum of an LP that is known to have one, by our own pivots. */
export function proved(lp: Lp, objective: Objective, start: Basis, clock: Clock): Optimum {
  const best = certify(lp, objective, start, 20_000, clock);
  if (best.status !== "optimal") throw new NumericalTrouble();
  return best;
}

export class Ranging {
  readonly optimum: Optimum;
  private readonly vertex: Vertex;
  private readonly N: number;
  private readonly D: number;
  private readonly gains: Float64Array;
  private readonly numeratorGains: Float64Array;
  private readonly denominatorGains: Float64Array;
  /** The quantities that are not basic, and which way each may move. */
  private readonly held: number[];
  private readonly mayRise: Uint8Array;
  private readonly mayFall: Uint8Array;
  private readonly unit: Float64Array;

  constructor(problem: Problem, plan: Vertex, clock: Clock) {
    const point = pointAt(problem, plan.x);
    // At an optimum every pivot is degenerate, so this changes the basis and never the plan.
    const best = proved(plan.lp, objectiveAt(problem, ratioAt(point)), plan.system.basis, clock);
    this.optimum = best;
    [this.vertex, this.gains, this.N, this.D] = [best.vertex, best.gains, point.N.value, point.D.value];
    this.numeratorGains = gainsOf(best.vertex.system, objectiveOf(problem.N.coefficients));
    this.denominatorGains = gainsOf(best.vertex.system, objectiveOf(problem.D.coefficients));
    const { basis } = best.vertex.system;
    this.held = [...basis.keys()].filter((k) => basis[k] !== BASIC);
    this.mayRise = basis.map((_, k) => Number(canMove(best.vertex, k, 1)));
    this.mayFall = basis.map((_, k) => Number(canMove(best.vertex, k, -1)));
    this.unit = new Float64Array(basis.length);
  }

  /** The ratio's slope per unit of a limit, or of a variable held at a bound. */
  slope(k: number): number {
    return this.gains[k] / this.D;
  }

  /** More limits and bounds meet at the plan than it takes to fix it, so that it has several bases. */
  isDegenerate(): boolean {
    const { lp, values } = this.vertex;
    return values.some(
      (value, k) => this.isBasic(k) && (value === lp.lower[k] || value === lp.upper[k]) && !this.isEmptyRow(k),
    );
  }

  isEmptyRow(k: number): boolean {
    const { n, rows } = this.vertex.lp.matrix;
    return k >= n && rows.starts[k - n] === rows.starts[k - n + 1];
  }

  /** The changes to row k's limit under which the same constraints and bounds stay binding. */
  limitChange(k: number): AllowableChange {
    const { lp, values, system } = this.vertex;
    if (this.isBasic(k)) {
      if (lp.lower[k] === lp.upper[k]) return [0, 0];
      return lp.upper[k] < Infinity ? [values[k] - lp.upper[k], Infinity] : [-Infinity, values[k] - lp.lower[k]];
    }
    const edge = edgeFrom(system, k);
    edge[k] = 0;
    const [n, e] = [this.numeratorGains, this.denominatorGains];
    const [down, up] = this.whileBest(this.held, e[k], n, n[k], e, e[k]);
    return [
      Math.max(down, -longestStep(this.vertex, edge, -1).step),
      Math.min(up, longestStep(this.vertex, edge, 1).step),
    ];
  }

  /** The best ratio after such a change. Undefined where there is none. */
  ratioAfter(k: number, change: number): number | undefined {
    const D = difference(this.D, -change * this.denominatorGains[k]);
    return Number.isFinite(change) && D > 0 ? difference(this.N, -change * this.numeratorGains[k]) / D : undefined;
  }

  /** The changes to c[j], and to d[j], under which the plan stays best. */
  coefficientChanges(j: number): { numerator: AllowableChange; denominator: AllowableChange } {
    const x = this.vertex.x[j];
    this.unit[j] = 1;
    const rates = this.isBasic(j) ? ratesOf(this.vertex.system, j) : this.unit;
    // A variable held at 0 is in nobody's test but its own.
    const tested = this.isBasic(j) || x !== 0 ? this.held : [j];
    const changes = {
      numerator: this.whileBest(tested, this.D, rates, x, this.denominatorGains, 0),
      denominator: this.whileBest(tested, x, this.numeratorGains, this.N, rates, x),
    };
    this.unit[j] = 0;
    return changes;
  }

  private isBasic(k: number): boolean {
    return this.vertex.system.basis[k] === BASIC;
  }

  /** The changes under which no test D·n[k] − N·e[k], whose slope is a·u[k] − b·v[k], turns, and D stays above 0. */
  private whileBest(
    tested: readonly number[],
    a: number,
    u: Float64Array,
    b: number,
    v: Float64Array,
    slopeOfD: number,
  ): AllowableChange {
    const { D, gains, mayRise, mayFall } = this;
    let down = slopeOfD > 0 ? -D / slopeOfD : -Infinity;
    let up = slopeOfD < 0 ? -D / slopeOfD : Infinity;
    for (let at = 0; at < tested.length; at++) {
      const k = tested[at];
      const slope = difference(a * u[k], b * v[k]);
      if (slope === 0) continue;
      const turnsAt = (-D * gains[k]) / slope;
      if (turnsAt < up && (slope > 0 ? mayRise[k] : mayFall[k])) up = turnsAt;
      if (turnsAt > down && (slope > 0 ? mayFall[k] : mayRise[k])) down = turnsAt;
    }
    return [down, up];
  }
}
