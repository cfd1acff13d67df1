// What each limit is worth and how far each estimate may be off, in the user's units and signs.
import { type Clock, NumericalTrouble, OutOfTime } from "../engine/stops";
import type { Options } from "../model/call/options";
import { divisorAt, type Usage, usageOf } from "../model/lines";
import { groupBy, listOf, type Model } from "../model/model";
import { tidy } from "../model/tidy";
import type { OptimalOutcome } from "../solve/outcome";
import { ratioUnit } from "../solve/problem";
import type { Sparse } from "../sparse";
import { type LimitSlope, OneSided } from "./one-sided";
import { type AllowableChange, Ranging } from "./ranging";

/** From and to. An open end is ±Infinity. */
export type Span = readonly [number, number];

export interface LimitFigures {
  /** Undefined where the ratio has no slope. */
  readonly shadowPrice: number | undefined;
  /** Undefined for a limit on a ratio. */
  readonly limits: Span | undefined;
  readonly ratios: readonly (number | undefined)[];
}

export interface VariableFigures {
  readonly reducedCost: number | undefined;
  /** Undefined where a constraint divides by that line, so that changing it would also change the plans allowed. */
  readonly numerator: Span | undefined;
  readonly denominator: Span | undefined;
}

export interface Sensitivity {
  readonly usage: readonly Usage[];
  /** Empty for a whole-number model, whose ratio moves in jumps. */
  readonly limits: readonly (LimitFigures | undefined)[];
  readonly variables: readonly VariableFigures[];
  readonly caveat?: "whole numbers" | "degenerate" | "tied" | "risk" | "one-sided risk";
  /** True if some one-sided slopes are missing for want of time or of a proof. */
  readonly unfinished?: boolean;
}

function spanOf(now: number, change: AllowableChange, unit: number): Span {
  const [a, b] = change
    .map((each) => now + each * unit)
    .map((end) => (Math.abs(end) <= 1e-13 * Math.abs(now) ? 0 : tidy(end)));
  return unit > 0 ? [a, b] : [b, a];
}

/** The variables, grouped by the first row that each is in. */
function byFirstRow({ starts, indices }: Sparse): Iterable<number[]> {
  const variables = listOf(starts.length - 1, (j) => j);
  return groupBy(variables, (j) => (starts[j] < starts[j + 1] ? indices[starts[j]] : -1)).values();
}

/** `model` is the outcome's own model, as the caller read it. Slopes that `show` leaves out may be missing. */
export function sensitivityOf(
  model: Model,
  { plan, solved, tied }: OptimalOutcome,
  clock: Clock,
  show: Options["show"] = "both",
): Sensitivity {
  const { problem, vertex } = solved;
  const [n, m] = [model.c.length, model.b.length];
  const usage = listOf(m, (i) => usageOf(model, plan.x, i));
  if (!vertex) return { usage, limits: [], variables: [], caveat: "whole numbers" };

  const { units, N, D } = problem;
  // Multiplying out may have added variables, which come before the rows.
  const firstRow = problem.lp.matrix.n;
  const base = new Ranging(problem, vertex, clock);
  const caveat = base.isDegenerate() ? "degenerate" : tied ? "tied" : undefined;
  const perUnit = (k: number, slope: number | undefined): number | undefined =>
    slope === undefined ? slope : tidy((slope * ratioUnit(problem)) / units[k]);

  const limitFigures = (i: number, { slope, ranging }: LimitSlope): LimitFigures => {
    const shadowPrice = perUnit(firstRow + i, slope);
    const divisor = divisorAt(model, plan.x, i);
    if (divisor)
      return { shadowPrice: shadowPrice && tidy(shadowPrice * Math.abs(divisor.value)), limits: undefined, ratios: [] };
    if (!ranging) return { shadowPrice, limits: [model.b[i], model.b[i]], ratios: [plan.ratio, plan.ratio] };
    const change = ranging.limitChange(firstRow + i);
    const ratios = change.map((each) => ranging.ratioAfter(firstRow + i, each));
    // A loose limit's range ends at what is used, which subtracting the slack from 1E+30 would lose.
    const ends = spanOf(model.b[i], change, units[firstRow + i]);
    const exact = (end: number): number => (usage[i].slack && Number.isFinite(end) ? (usage[i].used ?? end) : end);
    return {
      shadowPrice,
      limits: [exact(ends[0]), exact(ends[1])],
      ratios: ratios.map((ratio) => (ratio === undefined ? ratio : tidy(ratio * ratioUnit(problem)))),
    };
  };
  const divides = new Set([...model.divisors.values()].map(({ of }) => of));
  const variables = listOf(n, (j) => {
    clock.check();
    const { numerator, denominator } = base.coefficientChanges(j);
    return {
      reducedCost: caveat ? undefined : perUnit(j, base.slope(j)),
      numerator: divides.has("numerator") ? undefined : spanOf(model.c[j], numerator, N.unit / units[j]),
      denominator: divides.has("denominator") ? undefined : spanOf(model.d[j], denominator, D.unit / units[j]),
    };
  });
  if (!caveat) {
    const limits = listOf(m, (i) => {
      clock.check();
      return limitFigures(i, { slope: base.slope(firstRow + i), ranging: base });
    });
    return { usage, limits, variables };
  }

  // Each of these may take an LP. One that cannot be had is left out, and the rest of the report stands.
  let unfinished = false;
  const attempt = <Result>(work: () => Result): Result | undefined => {
    try {
      if (clock.secondsLeft() > 0) return work();
    } catch (error) {
      if (!(error instanceof OutOfTime || error instanceof NumericalTrouble)) throw error;
    }
    unfinished = true;
    return undefined;
  };
  const sides = new OneSided(problem, base, tied, clock);
  const limits = listOf(show === "variables" ? 0 : m, (i) => attempt(() => limitFigures(i, sides.limit(firstRow + i))));
  for (const group of show === "constraints" ? [] : byFirstRow(problem.lp.matrix.columns)) {
    attempt(() => sides.prepareFor(group));
    for (const j of group) if (j < n) variables[j].reducedCost = attempt(() => perUnit(j, sides.variable(j)));
  }
  return { usage, limits, variables, caveat, unfinished };
}
