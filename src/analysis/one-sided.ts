// The ratio's slopes at a degenerate or tied optimum, where the prices of any one basis may hold in neither direction.
//
// Close to the plan only the limits and bounds that it touches matter. Moving one of them by 1, in the cone that they
// form, is an LP whose value is the slope of F = N − ratio·D, and whose basis stays best for a small enough move.
// The ratio's slope is F's over D. Of tied plans, a gain counts most at the least D, and a loss least at the largest.
import { certify, type Optimum } from "../engine/basis/certify";
import { edgeFrom, vertexOf } from "../engine/basis/vertex";
import { BASIC, type Basis, type Lp } from "../engine/port";
import { type Clock, NumericalTrouble } from "../engine/stops";
import { type Objective, objectiveOf } from "../engine/sums";
import { objectiveAt, pointAt, ratioAt } from "../solve/point";
import type { Problem } from "../solve/problem";
import { optimalFace } from "../solve/proof/ties";
import { proved, Ranging } from "./ranging";

const MOST_ROUNDS = 2000;

/** Fewer variables than this are not worth moving together. */
const LEAST_GROUP = 8;

/** A best plan, as seen from close by. It keeps the last basis that it found, as the start for the next. */
class Corner {
  readonly lp: Lp;
  private readonly cone: Lp;
  private at: Optimum;

  constructor(
    optimum: Optimum,
    readonly D: number,
    private readonly objective: Objective,
    private readonly clock: Clock,
  ) {
    const { lp, values } = optimum.vertex;
    const touched = (bounds: Float64Array, open: number): Float64Array =>
      bounds.map((bound, k) => (values[k] === bound ? 0 : open));
    this.lp = lp;
    this.cone = { matrix: lp.matrix, lower: touched(lp.lower, -Infinity), upper: touched(lp.upper, Infinity) };
    this.at = optimum;
  }

  touches(k: number): boolean {
    return this.cone.lower[k] === 0 || this.cone.upper[k] === 0;
  }

  /** True if the basis in hand keeps to every limit when quantity k's bound moves this way. */
  private allows(k: number, direction: number): boolean {
    const { system } = this.at.vertex;
    const { lower, upper } = this.cone;
    if (system.basis[k] === BASIC) return (direction > 0 ? lower[k] : upper[k]) !== 0;
    const edge = edgeFrom(system, k);
    edge[k] = 0;
    for (let q = 0; q < edge.length; q++)
      if (direction * edge[q] < lower[q] || direction * edge[q] > upper[q]) return false;
    return true;
  }

  /** F's slope in quantity k's bound, on that side. Undefined if the move leaves no plan. */
  gain(k: number, direction: number): number | undefined {
    return this.allows(k, direction) ? this.at.gains[k] : this.move([k], direction)?.gains[k];
  }

  /** The cone's optimum with these bounds moved. Undefined if that leaves no plan. */
  move(quantities: readonly number[], direction: number): Optimum | undefined {
    const [lower, upper] = [this.cone.lower.slice(), this.cone.upper.slice()];
    for (const k of quantities) [lower[k], upper[k]] = [lower[k] + direction, upper[k] + direction];
    const moved = { matrix: this.cone.matrix, lower, upper };
    const found = certify(moved, this.objective, this.at.vertex.system.basis, MOST_ROUNDS, this.clock);
    if (found.status === "infeasible") return undefined;
    if (found.status !== "optimal") throw new NumericalTrouble();
    return (this.at = found);
  }
}

/** The way in which a bound is moved, 1 or −1, and F's slope on that side. */
interface OneSidedGain {
  readonly direction: number;
  readonly gain: number;
}

export interface LimitSlope {
  /** Undefined if the limit can move neither way, or if the ratio jumps when it does. */
  readonly slope: number | undefined;
  /** A basis that has this slope. Undefined if no plan does, however small the move. */
  readonly ranging?: Ranging;
}

export class OneSided {
  private readonly objective: Objective;
  private readonly own: Corner;
  private readonly ends = new Map<number, Corner | undefined>();

  constructor(
    private readonly problem: Problem,
    private readonly base: Ranging,
    private readonly tied: boolean,
    private readonly clock: Clock,
  ) {
    const point = pointAt(problem, base.optimum.vertex.x);
    this.objective = objectiveAt(problem, ratioAt(point));
    this.own = new Corner(base.optimum, point.D.value, this.objective, clock);
  }

  /** The slope for raising row k's limit, or for lowering it where raising leaves no plan. */
  limit(k: number): LimitSlope {
    const { base, own } = this;
    if (!own.touches(k) || base.isEmptyRow(k)) return { slope: 0, ranging: base };
    const side = this.sideOf(k);
    if (!side) return { slope: undefined };
    const sign = Math.sign(side.direction * side.gain);
    const [slope, corner] = [this.slopeOf(side), this.cornerFor(sign)];
    const moved = corner && corner.D > 0 ? corner.move([k], side.direction) : undefined;
    if (!corner || !moved) return { slope };
    // The move changes the ratio, which breaks any tie among the cone's best plans.
    const basis = sign === 0 ? moved.vertex.system.basis : this.extremeBasis(moved, sign);
    return { slope, ranging: basis && new Ranging(this.problem, vertexOf(corner.lp, basis), this.clock) };
  }

  /** The same for the bound at which variable j is held. */
  variable(j: number): number | undefined {
    if (!this.own.touches(j)) return 0;
    const side = this.sideOf(j);
    return side && this.slopeOf(side);
  }

  /**
   * Saves time and changes no slope: in a transport or assignment model, the basis for raising all of one
   * source's unused routes at once serves for each of them alone.
   */
  prepareFor(group: readonly number[]): void {
    const { lp, x } = this.base.optimum.vertex;
    const unused = group.filter((j) => x[j] === lp.lower[j] && x[j] < lp.upper[j]);
    if (unused.length >= LEAST_GROUP) this.own.move(unused, 1);
  }

  private sideOf(k: number): OneSidedGain | undefined {
    for (const direction of [1, -1]) {
      const gain = this.own.gain(k, direction);
      if (gain !== undefined) return { direction, gain };
    }
    return undefined;
  }

  private slopeOf({ direction, gain }: OneSidedGain): number | undefined {
    // Tied plans that go on for ever spread a loss to nothing. At one that is 0/0, a gain makes the ratio jump.
    const D = this.cornerFor(Math.sign(direction * gain))?.D ?? Infinity;
    return D > 0 ? gain / D : undefined;
  }

  /** The tied plan that is best once the ratio rises (1) or falls (−1). Undefined if they go on for ever. */
  private cornerFor(sign: number): Corner | undefined {
    if (!this.tied || sign === 0) return this.own;
    if (!this.ends.has(sign)) this.ends.set(sign, this.findEnd(sign));
    return this.ends.get(sign);
  }

  private findEnd(sign: number): Corner | undefined {
    const { problem, objective, clock } = this;
    const { vertex } = this.base.optimum;
    // Where ties run from 0/0 to infinity, the plan's LP has a last row of its own that cuts them off.
    const start = vertex.system.basis.slice(0, problem.lp.lower.length);
    const basis = this.extremeBasis(proved(problem.lp, objective, start, clock), sign);
    if (!basis) return undefined;
    const end = proved(problem.lp, objective, basis, clock);
    return new Corner(end, pointAt(problem, end.vertex.x).D.value, objective, clock);
  }

  /** Of an LP's best plans, the basis with the least sign × D. Undefined if there is no least. */
  private extremeBasis(optimum: Optimum, sign: number): Basis | undefined {
    const objective = objectiveOf(this.problem.D.coefficients, -sign);
    const found = certify(optimalFace(optimum), objective, optimum.vertex.system.basis, MOST_ROUNDS, this.clock);
    if (found.status === "unbounded") return undefined;
    if (found.status !== "optimal") throw new NumericalTrouble();
    return found.vertex.system.basis;
  }
}
