// The best ratio lies where the appetite equals variance / N. On a critical line that is at V₀ / N₀.
import type { Solver } from "../../engine/solver";
import { NumericalTrouble } from "../../engine/stops";
import { objectiveOf } from "../../engine/sums";
import type { Optimal } from "../outcome";
import { Bracket, type CriticalLine, firstAppetite, isLastLine, lineAt, numeratorAt } from "./critical-line";
import { type MeanVariance, roomFor } from "./mean-variance";
import { largestIn } from "./risk-problem";

export type RatioSearchResult =
  | { readonly kind: "best" | "approached"; readonly line: CriticalLine }
  | { readonly kind: "riskless gain"; readonly values: Float64Array }
  | { readonly kind: "no gain" };

const MOST_LINES = 200;

function hasGain({ problem, face }: MeanVariance, solver: Solver): boolean {
  const most = solver.maximise(problem.lp, objectiveOf(problem.N.coefficients), face.system.basis);
  if (most.status === "infeasible") throw new NumericalTrouble();
  return most.status === "unbounded" || numeratorAt(problem, most.vertex.values) > 0;
}

/** Every plan on such a line has the same ratio, as when cash earns just the risk-free rate. */
const isLevel = ({ base, best }: CriticalLine): boolean => base.N === 0 && base.variance === 0 && best.variance > 0;

export function findBestRatio(search: MeanVariance, solver: Solver): RatioSearchResult {
  const bracket = new Bracket();
  let appetite = firstAppetite(search);
  let isGainKnown = false;
  for (let count = 0; count < MOST_LINES; count++) {
    const line = lineAt(search, appetite);
    const { best, base } = line;
    isGainKnown ||= best.N > 0 || hasGain(search, solver);
    if (!isGainKnown) return { kind: "no gain" };
    const riskless = (line.from === 0 ? [best, base] : [best]).find(({ N, variance }) => N > 0 && variance === 0);
    if (riskless) return { kind: "riskless gain", values: riskless.values };
    if (isLevel(line)) return { kind: "best", line };
    if (base.N <= 0 && line.slope > 0 && isLastLine(search, line)) return { kind: "approached", line };

    const excess = appetite * best.N - best.variance;
    const isThere = best.N > 0 && Math.abs(excess) <= 1e-13 * best.variance;
    const next = isThere ? undefined : bracket.next(appetite, excess <= 0, base.variance / base.N);
    if (next === undefined) return { kind: "best", line };
    appetite = next;
  }
  throw new NumericalTrouble();
}

/** The furthest appetite, up or down, that keeps the best ratio. Undefined if there is no furthest. */
function endOfTie(search: MeanVariance, start: CriticalLine, way: 1 | -1): number | undefined {
  for (let [line, count] = [start, 0]; count < MOST_LINES; count++) {
    const end = !isLevel(line) ? line.appetite : way > 0 ? line.to : line.from;
    if (end === 0 || end === Infinity) return undefined;
    line = lineAt(search, end * (1 + way * 1e-6));
    if (!isLevel(line)) return end;
  }
  throw new NumericalTrouble();
}

/** Where any size will do: the plan that holds no cash, or else the one whose weights add up to 1 in size. */
function naturalAppetite({ problem }: MeanVariance, { appetite, base, trend }: CriticalLine): number {
  const { units, lp } = problem;
  const [cash, rates] = [base.values, trend].map((values) => values.subarray(0, lp.matrix.n));
  const most = largestIn(cash);
  if (most === 0) return 1 / rates.reduce((sum, rate, j) => sum + Math.abs(rate) * units[j], 0);
  const j = cash.findIndex((value) => Math.abs(value) === most);
  return cash[j] * rates[j] < 0 ? -cash[j] / rates[j] : appetite;
}

/** True if something can be swapped for its equal, as when a fund is listed twice. */
function hasEquivalentSwap(search: MeanVariance, appetite: number): boolean {
  const { problem, face, values } = search;
  const { lower, upper } = problem.lp;
  return search.gainsAt(appetite, values).some((gain, k) => {
    if (gain !== 0 || !face.isHeld(k)) return false;
    return [...(values[k] < upper[k] ? [1] : []), ...(values[k] > lower[k] ? [-1] : [])].some((sign) => {
      const edge = face.hedgedEdge(k, sign);
      return edge.isFlat && roomFor(problem.lp, values, edge.rates).room > 0;
    });
  });
}

export interface ChosenAppetite extends Pick<Optimal, "tied" | "tieRule"> {
  readonly appetite: number;
  /** True if plans with more or less risk have the same ratio. */
  readonly tiedInSize: boolean;
}

/** Leaves the search at the best plan with the most risk, or with the least if there is no most. */
export function chooseAmongTies(search: MeanVariance, line: CriticalLine): ChosenAppetite {
  const [most, least] = [endOfTie(search, line, 1), endOfTie(search, line, -1)];
  const appetite = most ?? least ?? naturalAppetite(search, line);
  search.optimise(appetite);
  const tiedInSize = most === undefined || least === undefined || most > least * (1 + 1e-9);
  const tieRule = !tiedInSize ? undefined : most ? "largest" : least ? "smallest" : undefined;
  return { appetite, tiedInSize, tieRule, tied: tiedInSize || hasEquivalentSwap(search, appetite) };
}
