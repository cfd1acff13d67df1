// While the same bounds and rows bind, the best plan moves along a straight line as the appetite for risk changes:
// x = base + appetite × trend. Then N = N₀ + appetite × slope, and variance = V₀ + appetite² × slope.
import { hasEmptyBounds, slackBasis } from "../../engine/lp";
import type { Solver } from "../../engine/solver";
import { objectiveOf } from "../../engine/sums";
import { dot } from "../../sparse";
import { valueAt } from "../point";
import { MeanVariance, roomFor, NEGLIGIBLE_RATE } from "./mean-variance";
import { addTo, type Exposure, exposureOf, isRiskless, largestIn, type RiskProblem } from "./risk-problem";

/** Each is exactly 0 where it is only rounding. */
export interface FrontierPosition {
  /** The variables, then the rows' values. */
  readonly values: Float64Array;
  readonly N: number;
  readonly variance: number;
}

export interface CriticalLine {
  readonly appetite: number;
  readonly best: FrontierPosition;
  /** Where the line would be with no appetite. It may be no feasible plan. */
  readonly base: FrontierPosition;
  readonly trend: Float64Array;
  readonly slope: number;
  /** The appetites between which the line keeps within the limits. */
  readonly from: number;
  readonly to: number;
}

/** Ends the search for any best plan: going this way adds to N for ever, at no risk. */
export class FreeGain extends Error {
  constructor(readonly direction: Float64Array) {
    super();
  }
}

/** A return that is worked out from prices is good to about this share of its terms. */
const NO_GAIN = 1e-10;

export function numeratorAt({ N, lp }: RiskProblem, values: Float64Array): number {
  const { value, size } = valueAt(N, values.subarray(0, lp.matrix.n));
  return Math.abs(value) <= NO_GAIN * size ? 0 : value;
}

function positionAt(
  problem: RiskProblem,
  values: Float64Array,
  exposure: Exposure,
  source?: Exposure,
): FrontierPosition {
  const variance = isRiskless(problem, exposure, source) ? 0 : exposure.variance;
  return { values, N: numeratorAt(problem, values), variance };
}

/** Undefined if there is no plan. It starts without short sales if it can, since their bounds are far from the best. */
export function startSearch(problem: RiskProblem, solver: Solver): MeanVariance | undefined {
  const { lp, N } = problem;
  if (hasEmptyBounds(lp)) return undefined;
  const lower = lp.lower.map((bound, k) => (k < lp.matrix.n && bound < 0 && lp.upper[k] >= 0 ? 0 : bound));
  for (const region of [{ ...lp, lower }, lp]) {
    const verdict = solver.maximise(region, objectiveOf(N.coefficients, 0), slackBasis(lp));
    if (verdict.status !== "infeasible") return new MeanVariance(problem, verdict.vertex);
  }
  return undefined;
}

/** An appetite of about the right size: the best plan is better spread than the one in hand, and has less variance. */
export function firstAppetite({ problem, values }: MeanVariance): number {
  const [c, volatilities] = [problem.N.coefficients, problem.D.coefficients];
  const { N, variance } = positionAt(problem, values, exposureOf(problem, values));
  const usual = (largestIn(volatilities) ** 2 || 1) / (largestIn(c) || 1);
  return N > 0 && variance > 0 ? Math.min(variance / (4 * N), 100 * usual * largestIn(values)) : usual;
}

export function lineAt(search: MeanVariance, appetite: number): CriticalLine {
  const endless = search.optimise(appetite);
  if (endless) throw new FreeGain(endless);
  const { problem, face } = search;
  const { lp } = problem;
  const values = search.values.slice();

  const trend = new Float64Array(values.length);
  addTo(trend, 1, face.bestMove(search.gainsAt(1, trend)));
  if (trend.some(Boolean)) addTo(trend, 1, search.shortfallOf(1, trend));
  const still = NEGLIGIBLE_RATE * largestIn(trend);
  trend.forEach((rate, k) => Math.abs(rate) <= still && (trend[k] = 0));

  const rough = values.slice();
  addTo(rough, -appetite, trend);
  if (still > 0) addTo(rough, 1, search.shortfallOf(0, rough));
  let isBaseFeasible = true;
  const base = rough.map((end, k) => {
    const roundoff = NEGLIGIBLE_RATE * Math.abs(values[k]) + 0.01 * appetite * still;
    const tidied = [0, lp.lower[k], lp.upper[k]].find((each) => Math.abs(end - each) <= roundoff) ?? end;
    isBaseFeasible &&= tidied >= lp.lower[k] && tidied <= lp.upper[k];
    return tidied;
  });
  const back = trend.map((rate) => -rate);
  const exposure = exposureOf(problem, values);
  return {
    appetite,
    best: positionAt(problem, values, exposure),
    base: positionAt(problem, base, exposureOf(problem, base), exposure),
    trend,
    slope: Math.max(0, dot(problem.N.coefficients, trend)),
    from: isBaseFeasible ? 0 : Math.max(0, appetite - roomFor(lp, values, back).room),
    to: appetite + roomFor(lp, values, trend).room,
  };
}

/** True if the line that the search is on stays the best for every greater appetite. */
export function isLastLine(search: MeanVariance, { to, trend }: CriticalLine): boolean {
  return to === Infinity && search.mostPromising(search.gainsAt(1, trend)) === undefined;
}

/** Narrows down an appetite, by a guess where that lies between those already tried, and else by halves. */
export class Bracket {
  constructor(
    private low = 0,
    private high = Infinity,
  ) {}

  /** Undefined once no other appetite is left to try. */
  next(tried: number, wasTooLow: boolean, guess: number): number | undefined {
    if (wasTooLow) this.low = tried;
    else this.high = tried;
    const { low, high } = this;
    if (Math.abs(guess - tried) <= 1e-13 * tried || high <= low * (1 + 1e-13)) return undefined;
    if (guess > low && guess < high) return guess;
    return high === Infinity ? 8 * low : low === 0 ? high / 8 : Math.sqrt(low * high);
  }
}
