// The plans that keep some bounds and rows where they are, and the directions in which such a plan can still move.
import { type System, systemOf } from "../../engine/basis/system";
import { edgeFrom, ratesOf } from "../../engine/basis/vertex";
import { AT_LOWER, BASIC } from "../../engine/port";
import { NumericalTrouble, spend } from "../../engine/stops";
import { numbersOf } from "../../model/model";
import { dot } from "../../sparse";
import { addTo, type Exposure, exposureOf, isRiskless, type RiskProblem, scale } from "./risk-problem";

/** A change to the variables and the rows' values. */
export interface Move extends Exposure {
  readonly rates: Float64Array;
}

/**
 * Each quantity is basic, as in the simplex method, or loose, or held. There is a direction for each loose one. The
 * directions have a variance of 1 and no covariance, so the best move on the face is the sum of the best along each.
 */
export class Face {
  readonly loose = new Set<number>();
  private directions: Float64Array[] = [];

  constructor(
    private readonly problem: RiskProblem,
    public system: System,
  ) {}

  isHeld(k: number): boolean {
    return this.system.basis[k] !== BASIC && !this.loose.has(k);
  }

  holdAll(): void {
    this.loose.clear();
    this.directions = [];
  }

  /** Newton's step, for what the objective gains per unit of each quantity. */
  bestMove(gains: Float64Array): Float64Array {
    spend(2 * gains.length * this.directions.length);
    const rates = new Float64Array(gains.length);
    for (const direction of this.directions) addTo(rates, dot(gains, direction), direction);
    return rates;
  }

  /** Moves a held quantity by `sign`, and hedges that as well as the face allows. */
  hedgedEdge(k: number, sign: number): Move & { readonly isFlat: boolean } {
    const rates = edgeFrom(this.system, k);
    scale(rates, sign);
    const bare = exposureOf(this.problem, rates);
    let exposure = bare;
    // A hedge that takes away nearly all the risk loses digits, which a second pass wins back.
    for (let pass = 0; pass < 2 && (pass === 0 || exposure.variance < 1e-3 * bare.variance); pass++) {
      spend(2 * rates.length * this.directions.length);
      for (const direction of this.directions) addTo(rates, -dot(exposure.covariances, direction), direction);
      exposure = exposureOf(this.problem, rates);
    }
    return { ...exposure, rates, isFlat: isRiskless(this.problem, exposure, bare) };
  }

  /** Its hedged edge, which must have some risk, is used up as the new direction. */
  loosen(k: number, { rates, variance }: Move): void {
    scale(rates, 1 / Math.sqrt(variance));
    this.loose.add(k);
    this.directions.push(rates);
  }

  /** Holds a quantity that has reached a bound. The face loses a direction. */
  hold(k: number): void {
    if (this.takeOut(k)) this.reflect(k);
    for (const direction of this.directions) direction[k] = 0;
  }

  /** Holds `k` in place of `freed`, whose hedged edge has no risk and so can cancel k's part in each direction. */
  swap(freed: number, { rates }: Move, k: number): void {
    if (k === freed) return;
    this.loose.add(freed);
    const isOut = this.takeOut(k);
    if (!isOut) this.loose.delete(freed);
    for (const direction of this.directions) {
      if (isOut) addTo(direction, -direction[k] / rates[k], rates);
      direction[k] = 0;
    }
  }

  /** False for a basic quantity that no loose one moves, which only rounding can have brought to its bound. */
  private takeOut(k: number): boolean {
    if (this.loose.delete(k)) return true;
    const rates = ratesOf(this.system, k);
    let [heir, largest] = [-1, 0];
    for (const each of this.loose) if (Math.abs(rates[each]) > largest) [heir, largest] = [each, Math.abs(rates[each])];
    if (heir < 0) return false;
    const basis = this.system.basis.slice();
    [basis[k], basis[heir]] = [AT_LOWER, BASIC];
    this.loose.delete(heir);
    this.system = systemOf(this.problem.lp, basis);
    if (this.system.basis.some((status, at) => (status === BASIC) !== (basis[at] === BASIC)))
      throw new NumericalTrouble();
    return true;
  }

  /** Householder's reflection gathers all of k's movement in one direction, which is dropped. */
  private reflect(k: number): void {
    const { directions } = this;
    spend(2 * directions.length * directions[0].length);
    const normal = numbersOf(directions.length, (i) => directions[i][k]);
    const dropped = normal.reduce((best, value, i) => (Math.abs(value) > Math.abs(normal[best]) ? i : best), 0);
    normal[dropped] += Math.sign(normal[dropped]) * Math.sqrt(dot(normal, normal));
    const sum = new Float64Array(directions[0].length);
    directions.forEach((direction, i) => addTo(sum, normal[i], direction));
    const factor = -2 / dot(normal, normal);
    directions.forEach((direction, i) => addTo(direction, factor * normal[i], sum));
    directions.splice(dropped, 1);
  }
}
