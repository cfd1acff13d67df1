// Markowitz's problem, by an active-set method: the plan with the most of appetite × N − variance / 2.
import { gainsOf, type Vertex, vertexOf } from "../../engine/basis/vertex";
import { BASIC, type Lp } from "../../engine/port";
import { NumericalTrouble } from "../../engine/stops";
import { type Objective, objectiveOf } from "../../engine/sums";
import { dot } from "../../sparse";
import { Face, type Move } from "./face";
import { addTo, exposureOf, grossRisk, largestIn, type RiskProblem } from "./risk-problem";

/** A rate under this share of a move's largest is rounding. */
export const NEGLIGIBLE_RATE = 1e-11;
/** After this many steps in a row that go nowhere, Bland's rule takes over, so that they cannot cycle. */
const STALLS_BEFORE_BLAND = 30;
/** Directions that need more of Newton's steps than this have drifted, and are built afresh. */
const MOST_CORRECTIONS = 6;

/** How far the values can go at these rates, and the quantity that then reaches a bound. */
export function roomFor(
  { lower, upper }: Lp,
  values: Float64Array,
  rates: Float64Array,
  bland = false,
): { room: number; blocker: number } {
  const still = NEGLIGIBLE_RATE * largestIn(rates);
  let room = Infinity;
  let blocker = -1;
  for (let k = 0; k < rates.length; k++) {
    if (Math.abs(rates[k]) <= still) continue;
    const own = Math.max(0, ((rates[k] > 0 ? upper[k] : lower[k]) - values[k]) / rates[k]);
    if (own > room || own === Infinity) continue;
    if (own < room || (!bland && Math.abs(rates[k]) > Math.abs(rates[blocker]))) blocker = k;
    room = own;
  }
  return { room, blocker };
}

/** Holds a feasible plan throughout, so each appetite starts from the answer to the one before. */
export class MeanVariance {
  readonly face: Face;
  /** The variables, then the rows' values. */
  values: Float64Array;
  private covariances: Float64Array;
  private stalls = 0;
  /** Filled afresh at each step. */
  private readonly objective: Objective;

  constructor(
    readonly problem: RiskProblem,
    start: Vertex,
  ) {
    this.face = new Face(problem, start.system);
    this.objective = objectiveOf(problem.N.coefficients);
    this.values = start.values.slice();
    this.covariances = exposureOf(problem, this.values).covariances;
  }

  /** Gives a direction that adds to N without end and at no risk, if there is one. Otherwise the plan is now the best. */
  optimise(appetite: number): Float64Array | undefined {
    const { face } = this;
    const pointless = new Set<number>();
    let [corrections, isPolished] = [0, false];
    for (let steps = 1000 + 50 * this.values.length; steps > 0; steps--) {
      const gains = this.gainsAt(appetite, this.values, this.covariances);
      if ([...face.loose].some((k) => gains[k] !== 0)) {
        if (corrections++ < MOST_CORRECTIONS) {
          if (this.correct(gains)) corrections = 0;
        } else face.holdAll();
        continue;
      }
      const k = this.mostPromising(gains, pointless);
      if (k === undefined && isPolished) return undefined;
      isPolished = k === undefined;
      if (k === undefined) {
        this.polish(appetite);
        continue;
      }
      corrections = 0;
      const edge = face.hedgedEdge(k, Math.sign(gains[k]));
      const best = edge.variance > 0 ? Math.abs(gains[k]) / edge.variance : Infinity;
      const { room, blocker } = this.roomFor(edge);
      const isIdle = edge.isFlat && !this.adds(edge);
      if (edge.isFlat && !isIdle && room === Infinity) return edge.rates;
      // A swap that changes neither N nor the risk gains only rounding, and must not blow the plan up for it.
      if (isIdle && !(Math.min(best, room) * largestIn(edge.rates) <= 100 * largestIn(this.values))) {
        pointless.add(k);
        continue;
      }
      this.advance(edge, Math.min(best, room), room <= best ? blocker : undefined);
      if (edge.isFlat && room <= best) face.swap(k, edge, blocker);
      else {
        face.loosen(k, edge);
        if (room <= best) face.hold(blocker);
      }
    }
    throw new NumericalTrouble();
  }

  /** What appetite × N − variance / 2 gains at x per unit of each quantity that is not basic. Rounding is exactly 0. */
  gainsAt(appetite: number, x: Float64Array, covariances = exposureOf(this.problem, x).covariances): Float64Array {
    const { N, D } = this.problem;
    const gross = grossRisk(D.coefficients, x);
    const { cost, sizes } = this.objective;
    for (let j = 0; j < cost.length; j++) {
      cost[j] = appetite * N.coefficients[j] - covariances[j];
      sizes[j] = 0.1 * (appetite * Math.abs(N.coefficients[j]) + D.coefficients[j] * gross);
    }
    return gainsOf(this.face.system, this.objective);
  }

  /** What must be added to x to make it the best on the face, to the last digits. */
  shortfallOf(appetite: number, x: Float64Array): Float64Array {
    const { covariances } = exposureOf(this.problem, x);
    const gains = new Float64Array(x.length);
    covariances.forEach((covariance, j) => (gains[j] = appetite * this.problem.N.coefficients[j] - covariance));
    return this.face.bestMove(gains);
  }

  /** The held quantity that has most to gain by leaving its place, if any has. */
  mostPromising(gains: Float64Array, except?: ReadonlySet<number>): number | undefined {
    const { lower, upper } = this.problem.lp;
    let [best, most]: [number | undefined, number] = [undefined, 0];
    for (let k = 0; k < gains.length; k++) {
      const mayMove = gains[k] > 0 ? this.values[k] < upper[k] : this.values[k] > lower[k];
      if (!mayMove || Math.abs(gains[k]) <= most || !this.face.isHeld(k) || except?.has(k)) continue;
      if (this.stalls > STALLS_BEFORE_BLAND) return k;
      [best, most] = [k, Math.abs(gains[k])];
    }
    return best;
  }

  private roomFor({ rates }: Move): { room: number; blocker: number } {
    return roomFor(this.problem.lp, this.values, rates, this.stalls > STALLS_BEFORE_BLAND);
  }

  private adds({ rates }: Move): boolean {
    const { coefficients } = this.problem.N;
    return dot(coefficients, rates) > 1e-9 * grossRisk(coefficients.map(Math.abs), rates);
  }

  private advance({ rates, covariances }: Move, step: number, blocker?: number): void {
    const { lower, upper } = this.problem.lp;
    this.stalls = step > 0 ? 0 : this.stalls + 1;
    addTo(this.values, step, rates);
    addTo(this.covariances, step, covariances);
    if (blocker !== undefined) this.values[blocker] = rates[blocker] > 0 ? upper[blocker] : lower[blocker];
  }

  /** Goes towards the best plan on the face. True if a bound got in the way. */
  private correct(gains: Float64Array): boolean {
    const rates = this.face.bestMove(gains);
    const move = { ...exposureOf(this.problem, rates), rates };
    if (!(move.variance > 0)) return false;
    // This is 1, but for drift in the directions.
    const best = dot(gains, rates) / move.variance;
    const { room, blocker } = this.roomFor(move);
    this.advance(move, Math.min(best, room), room <= best ? blocker : undefined);
    if (room <= best) this.face.hold(blocker);
    return room <= best;
  }

  /** Rids the plan of the rounding that its steps have gathered. */
  private polish(appetite: number): void {
    const { problem, face, values } = this;
    const { lp } = problem;
    const rates = this.shortfallOf(appetite, values);
    if (roomFor(lp, values, rates).room >= 1) addTo(values, 1, rates);

    const roundoff = 1e-14 * largestIn(values.subarray(0, lp.matrix.n));
    const pinned = { ...lp, lower: lp.lower.slice(), upper: lp.upper.slice() };
    values.forEach((value, k) => {
      if (face.system.basis[k] === BASIC) return;
      const near = face.loose.has(k) ? [lp.lower[k], lp.upper[k], 0] : [];
      pinned.lower[k] = pinned.upper[k] = near.find((each) => Math.abs(value - each) <= roundoff) ?? value;
    });
    this.values = vertexOf(pinned, face.system.basis).values.slice();
    this.covariances = exposureOf(problem, this.values).covariances;
  }
}
