// The trade-off between N and D. In the problem's own signs N is always maximised; under `min` it is the user's −N.
import { withBounds } from "../engine/lp";
import type { Basis, Lp } from "../engine/port";
import type { Solver } from "../engine/solver";
import { NumericalTrouble } from "../engine/stops";
import { objectiveOf, type Sum } from "../engine/sums";
import { bestPlan } from "../solve/best-plan";
import { isFeasible } from "../solve/check";
import type { OptimalOutcome, Plan } from "../solve/outcome";
import { type Point, pointAt, toPlan } from "../solve/point";
import { type Linear, modestDenominator, type Problem, withLevels } from "../solve/problem";
import { optimalFace } from "../solve/ties";

export type Mark = "Best ratio" | "Best numerator" | "Cut off";

export interface FrontierRow {
  readonly plan: Plan;
  readonly marks: readonly Mark[];
}

const same = (a: Sum, b: Sum): boolean => Math.abs(a.value - b.value) <= 1e-11 * (a.size + b.size);
const coincide = (a: Point, b: Point): boolean => same(a.N, b.N) && same(a.D, b.D);

class TradeOff {
  /** The problem's LP with D as its last row. */
  private readonly lp: Lp;
  private near: Basis | undefined;
  /** The good direction for D: less of it under `max`, more of it under `min`. */
  readonly thrift: number;

  constructor(
    private readonly problem: Problem,
    private readonly solver: Solver,
  ) {
    this.lp = withLevels(problem.lp, problem.D, -Infinity, Infinity);
    this.thrift = problem.model.sense === "max" ? -1 : 1;
  }

  between(least: number, most: number): Lp {
    const { constant } = this.problem.D;
    return withBounds(this.lp, this.lp.lower.length - 1, least - constant, most - constant);
  }

  /** The plan with the most of sign × `goal`. Undefined if there is no most. */
  extreme(lp: Lp, goal: Linear, sign: number, inHand?: Point): { point: Point; ties?: Lp } | undefined {
    const near = lp.matrix === this.lp.matrix ? this.near : undefined;
    const request = {
      lp,
      whole: this.problem.whole,
      objective: objectiveOf(goal.coefficients, sign),
      near,
      inHand: inHand?.x,
    };
    const found = bestPlan(request, this.solver);
    if (found.status === "infeasible") throw new NumericalTrouble();
    if (found.status === "unbounded") return undefined;
    this.near = found.optimum?.vertex.system.basis;
    return { point: pointAt(this.problem, found.x), ties: found.optimum && optimalFace(found.optimum) };
  }

  /** The best N, and with it the best D. Undefined if either has no best. */
  bestNumerator(lp: Lp): Point | undefined {
    const { N, D } = this.problem;
    const best = this.extreme(lp, N, 1);
    if (!best) return undefined;
    const ties = best.ties ?? withLevels(lp, N, best.point.N.value, Infinity);
    return this.extreme(ties, D, this.thrift, best.point)?.point;
  }
}

/** An end that goes on for ever is cut at twice the D of the plans that are marked, with room for whole steps. */
function cutOffLevel(problem: Problem, marked: readonly (Point | undefined)[]): number {
  const furthest = Math.max(...marked.map((point) => point?.D.value ?? 0));
  return 2 * (furthest + (problem.whole ? modestDenominator(problem) : 0));
}

function required<Value>(value: Value | undefined): Value {
  if (value === undefined) throw new NumericalTrouble();
  return value;
}

export function frontierOf({ solved, plan }: OptimalOutcome, count: number, solver: Solver): FrontierRow[] {
  const { problem } = solved;
  const { N, D } = problem;
  const tradeOff = new TradeOff(problem, solver);
  const { thrift } = tradeOff;
  const bestRatio = pointAt(problem, solved.x);

  // One end has the best N, and the other the best D.
  const everything = tradeOff.between(-Infinity, Infinity);
  const bestN = tradeOff.bestNumerator(everything);
  const bestD = tradeOff.extreme(everything, D, thrift)?.point;
  const cut = bestN && bestD ? Infinity : cutOffLevel(problem, [bestRatio, bestN]);
  const region = tradeOff.between(-Infinity, cut);
  const first = bestN ?? required(tradeOff.bestNumerator(region));
  const lastLevel = (bestD ?? required(tradeOff.extreme(region, D, thrift)).point).D.value;

  const points = [first];
  for (let k = 1; k < count; k++) {
    const level = k === count - 1 ? lastLevel : first.D.value + ((lastLevel - first.D.value) * k) / (count - 1);
    const previous = points[points.length - 1];
    // A whole-number plan stays the best for as long as it fits.
    if (thrift * (previous.D.value - level) >= -1e-12 * previous.D.size) continue;
    const within = thrift < 0 ? tradeOff.between(-Infinity, level) : tradeOff.between(level, cut);
    const { point } = required(tradeOff.extreme(within, N, 1));
    if (same(point.N, previous.N) && previous !== first) points.pop();
    points.push(point);
  }

  const top = thrift < 0 ? first : points[points.length - 1];
  const rows = [...points.filter((point) => !coincide(point, bestRatio)), bestRatio].sort(
    (a, b) => a.D.value - b.D.value,
  );
  return rows.map((point): FrontierRow => {
    const marks: Mark[] = point === bestRatio ? ["Best ratio"] : [];
    if (bestN && coincide(point, bestN)) marks.push("Best numerator");
    if (cut < Infinity && coincide(point, top)) marks.push("Cut off");
    const shown = point === bestRatio ? plan : toPlan(problem, point);
    if (!isFeasible(problem.model, shown.x)) throw new NumericalTrouble();
    return { plan: shown, marks };
  });
}
