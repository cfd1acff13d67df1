// What each limit is worth and how far each estimate may be off, in the user's units and signs.
import type { Clock } from "../engine/stops";
import { accurateDot } from "../engine/sums";
import { listOf, type Model } from "../model/model";
import type { OptimalOutcome } from "../solve/outcome";
import { tidy } from "../solve/point";
import { ratioUnit } from "../solve/problem";
import { type Change, Ranging } from "./ranging";

/** From and to. An open end is ±Infinity. */
export type Span = readonly [number, number];

export interface Usage {
  readonly used: number;
  readonly slack: number;
}

export interface LimitFigures {
  readonly shadowPrice: number;
  readonly limits: Span;
  readonly ratios: readonly (number | undefined)[];
}

export interface VariableFigures {
  readonly reducedCost: number;
  readonly numerator: Span;
  readonly denominator: Span;
}

export interface Sensitivity {
  readonly usage: readonly Usage[];
  /** Empty for a whole-number model, whose ratio moves in jumps. */
  readonly limits: readonly LimitFigures[];
  readonly variables: readonly VariableFigures[];
  readonly caveat?: "whole numbers" | "degenerate" | "tied";
}

function usageOf({ A, b }: Model, x: Float64Array, i: number): Usage {
  const used = accurateDot(0, A.values, x, A.indices, A.starts[i], A.starts[i + 1]);
  let size = Math.abs(b[i]);
  for (let k = A.starts[i]; k < A.starts[i + 1]; k++) size += Math.abs(A.values[k] * x[A.indices[k]]);
  const slack = Math.abs(b[i] - used);
  if (slack <= 1e-11 * size) return { used: b[i], slack: 0 };
  return { used: Math.abs(used) <= 1e-14 * (size - Math.abs(b[i])) ? 0 : tidy(used), slack: tidy(slack) };
}

function spanOf(now: number, change: Change, unit: number): Span {
  const [a, b] = change
    .map((each) => now + each * unit)
    .map((end) => (Math.abs(end) <= 1e-13 * Math.abs(now) ? 0 : tidy(end)));
  return unit > 0 ? [a, b] : [b, a];
}

/** `model` is the outcome's own model, as the caller read it. */
export function sensitivityOf(model: Model, { plan, solved, tied }: OptimalOutcome, clock: Clock): Sensitivity {
  const { problem, vertex } = solved;
  const [n, m] = [model.c.length, model.b.length];
  const usage = listOf(m, (i) => usageOf(model, plan.x, i));
  if (!vertex) return { usage, limits: [], variables: [], caveat: "whole numbers" };

  const { units, N, D } = problem;
  const ranging = new Ranging(problem, vertex, clock);
  const slope = (k: number): number => tidy((ranging.slope(k) * ratioUnit(problem)) / units[k]);
  const limits = listOf(m, (i): LimitFigures => {
    clock.check();
    const change = ranging.limitChange(n + i);
    const ratios = change.map((each) => ranging.ratioAfter(n + i, each));
    // A loose limit's range ends at what is used, which subtracting the slack from 1E+30 would lose.
    const ends = spanOf(model.b[i], change, units[n + i]);
    const exact = (end: number): number => (usage[i].slack > 0 && Number.isFinite(end) ? usage[i].used : end);
    return {
      shadowPrice: slope(n + i),
      limits: [exact(ends[0]), exact(ends[1])],
      ratios: ratios.map((ratio) => (ratio === undefined ? ratio : tidy(ratio * ratioUnit(problem)))),
    };
  });
  const variables = listOf(n, (j): VariableFigures => {
    clock.check();
    const { numerator, denominator } = ranging.coefficientChanges(j);
    return {
      reducedCost: slope(j),
      numerator: spanOf(model.c[j], numerator, N.unit / units[j]),
      denominator: spanOf(model.d[j], denominator, D.unit / units[j]),
    };
  });
  return { usage, limits, variables, caveat: ranging.isDegenerate() ? "degenerate" : tied ? "tied" : undefined };
}
