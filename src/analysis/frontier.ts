// The trade-off between N and D. In the problem's own signs N is always maximised; under `min` it is the user's −N.
import { withBounds } from "../engine/lp";
import type { Basis, Lp } from "../engine/port";
import type { Solver } from "../engine/solver";
import { NumericalTrouble } from "../engine/stops";
import { objectiveOf, type Sum } from "../engine/sums";
import { linearOptimum } from "../solve/linear-optimum";
import type { OptimalOutcome, Plan } from "../solve/outcome";
import { type Point, pointAt, toPlan } from "../solve/point";
import { type AffineFunction, typicalDenominator, type Problem, withLevels } from "../solve/problem";
import { isFeasible } from "../solve/proof/final-check";
import { optimalFace } from "../solve/proof/ties";

export type Mark = "Best ratio" | "Best numerator" | "Cut off";

export interface FrontierRow {
  readonly plan: Plan;
  readonly marks: readonly Mark[];
}

const same = (a: Sum, b: Sum): boolean => Math.abs(a.value - b.value) <= 1e-11 * (a.size + b.size);
const coincide = (a: Point, b: Point): boolean => same(a.N, b.N) && same(a.D, b.D);

function required<Value>(value: Value | undefined): Value {
  if (value === undefined) throw new NumericalTrouble();
  return value;
}

/** Its points and levels leave out alpha and beta, which if large would swamp the steps between levels. */
class TradeOff {
  readonly problem: Problem;
  /** The good direction for D: less of it under `max`, more of it under `min`. */
  readonly denominatorDirection: number;
  /** The problem's LP with D as its last row. */
  private readonly lp: Lp;
  private near: Basis | undefined;

  constructor(
    given: Problem,
    private readonly solver: Solver,
  ) {
    this.problem = { ...given, N: { ...given.N, constant: 0 }, D: { ...given.D, constant: 0 } };
    this.lp = withLevels(given.lp, this.problem.D, -Infinity, Infinity);
    this.denominatorDirection = given.model.sense === "max" ? -1 : 1;
  }

  between(least: number, most: number): Lp {
    return withBounds(this.lp, this.lp.lower.length - 1, least, most);
  }

  /** The plan with the most of sign × `goal`, and the plans that tie with it. Undefined if there is no most. */
  extreme(lp: Lp, goal: AffineFunction, sign: number, inHand?: Point): { point: Point; ties: () => Lp } | undefined {
    const near = lp.matrix === this.lp.matrix ? this.near : undefined;
    const objective = objectiveOf(goal.coefficients, sign);
    const found = linearOptimum({ lp, whole: this.problem.whole, objective, near, inHand: inHand?.x }, this.solver);
    if (found.status === "infeasible") throw new NumericalTrouble();
    if (found.status === "unbounded") return undefined;
    if (lp.matrix === this.lp.matrix) this.near = found.basis;
    const point = pointAt(this.problem, found.x);
    const { value } = goal === this.problem.N ? point.N : point.D;
    const [least, most] = sign > 0 ? [value, Infinity] : [-Infinity, value];
    return { point, ties: () => (found.optimum ? optimalFace(found.optimum) : withLevels(lp, goal, least, most)) };
  }

  /** The best N, and with it the best D. Undefined if either has no best. */
  bestNumerator(lp: Lp): Point | undefined {
    const best = this.extreme(lp, this.problem.N, 1);
    return best && this.extreme(best.ties(), this.problem.D, this.denominatorDirection, best.point)?.point;
  }

  /** The best D, and with it the best N. Undefined if either has no best. */
  bestDenominator(lp: Lp): Point | undefined {
    const best = this.extreme(lp, this.problem.D, this.denominatorDirection);
    return best && this.extreme(best.ties(), this.problem.N, 1, best.point)?.point;
  }

  /** The best plans at `count` evenly spaced levels of D, each plan once. */
  walk(first: Point, last: Point, count: number, cut: number): Point[] {
    const points = [first];
    for (let k = 1; k < count; k++) {
      const level = first.D.value + ((last.D.value - first.D.value) * k) / (count - 1);
      const previous = points[points.length - 1];
      // A whole-number plan stays the best for as long as it fits.
      if (this.denominatorDirection * (previous.D.value - level) >= -1e-12 * (first.D.size + last.D.size)) continue;
      const within = this.denominatorDirection < 0 ? this.between(-Infinity, level) : this.between(level, cut);
      const point = k === count - 1 ? last : required(this.extreme(within, this.problem.N, 1, last)).point;
      // The same N with a better D outdoes the row before.
      if (same(point.N, previous.N) && previous !== first) points.pop();
      points.push(point);
    }
    return points;
  }
}

/** An end that goes on for ever is cut at twice the D of the plans that are marked, with room for whole steps. */
function cutOffLevel(problem: Problem, marked: readonly (Point | undefined)[]): number {
  const { constant } = problem.D;
  const furthest = Math.max(...marked.map((point) => point?.D.value ?? -Infinity));
  return 2 * furthest + constant + (problem.whole ? 2 * typicalDenominator(problem) : 0);
}

export function frontierOf({ solved, plan }: OptimalOutcome, count: number, solver: Solver): FrontierRow[] {
  const { problem } = solved;
  const tradeOff = new TradeOff(problem, solver);
  const bestRatio = pointAt(tradeOff.problem, solved.x);

  // One end has the best N, and the other the best D.
  const everything = tradeOff.between(-Infinity, Infinity);
  const [bestD, bestN] = [tradeOff.bestDenominator(everything), tradeOff.bestNumerator(everything)];
  const cut = bestN && bestD ? Infinity : cutOffLevel(problem, [bestRatio, bestN]);
  const region = tradeOff.between(-Infinity, cut);
  const last = bestD ?? required(tradeOff.bestDenominator(region));
  const points = tradeOff.walk(bestN ?? required(tradeOff.bestNumerator(region)), last, count, cut);

  const top = tradeOff.denominatorDirection < 0 ? points[0] : points[points.length - 1];
  const rows = [...points.filter((point) => !coincide(point, bestRatio)), bestRatio];
  rows.sort((a, b) => a.D.value - b.D.value);
  return rows.map((point): FrontierRow => {
    const marks: Mark[] = point === bestRatio ? ["Best ratio"] : [];
    if (bestN && coincide(point, bestN)) marks.push("Best numerator");
    if (cut < Infinity && coincide(point, top)) marks.push("Cut off");
    const shown = toPlan(problem, pointAt(problem, point.x));
    if (!isFeasible(problem.model, shown.x)) throw new NumericalTrouble();
    return { plan: { ...shown, x: shown.x.slice(0, plan.x.length) }, marks };
  });
}
