// The efficient frontier: the largest N at each level of risk, from the safest plan to the most rewarding.
import type { Solver } from "../../engine/solver";
import { NumericalTrouble } from "../../engine/stops";
import type { Plan } from "../../solve/outcome";
import {
  Bracket,
  type CriticalLine,
  isLastLine,
  lineAt,
  type FrontierPosition,
  startSearch,
} from "../../solve/risk/critical-line";
import type { MeanVariance } from "../../solve/risk/mean-variance";
import { exposureOf } from "../../solve/risk/risk-problem";
import { checkedPlan, type RiskOptimum } from "../../solve/risk/solve-risk";
import type { FrontierRow, Mark } from "../frontier";

const MOST_LINES = 200;

/** Multiplies the appetite by `factor` until it comes to a line that passes the test. */
function endLine(search: MeanVariance, from: number, factor: number, isEnd: (line: CriticalLine) => boolean) {
  for (let count = 0; count < MOST_LINES; count++) {
    const line = lineAt(search, from * factor ** count);
    if (isEnd(line)) return line;
  }
  throw new NumericalTrouble();
}

/** The line whose best plan has this variance, starting from a line nearby. */
function lineWith(search: MeanVariance, variance: number, near: CriticalLine): CriticalLine {
  const bracket = new Bracket();
  for (let [line, count] = [near, 0]; count < MOST_LINES; count++) {
    const guess = Math.sqrt((variance - line.base.variance) / line.slope);
    const isThere = Math.abs(line.best.variance - variance) <= 1e-13 * variance;
    const next = isThere ? undefined : bracket.next(line.appetite, line.best.variance < variance, guess);
    if (next === undefined) return line;
    line = lineAt(search, next);
  }
  throw new NumericalTrouble();
}

export function efficientFrontier(optimum: RiskOptimum, plan: Plan, count: number, solver: Solver): FrontierRow[] {
  const { problem, appetite } = optimum;
  const search = startSearch(problem, solver);
  if (!search) throw new NumericalTrouble();
  const last = endLine(search, appetite, 4, (line) => isLastLine(search, line));
  let line = endLine(search, appetite, 1 / 4, ({ from, base }) => {
    return from === 0 && search.mostPromising(search.gainsAt(0, base.values)) === undefined;
  });

  const isCut = last.slope > 0;
  const [least, best] = [line.base.variance, exposureOf(problem, optimum.values).variance].map(Math.sqrt);
  const most = isCut ? 2 * best : Math.sqrt(last.best.variance);
  const isAt = (a: number, b: number): boolean => Math.abs(a - b) <= 1e-9 * most;
  const shown = ({ values, variance }: FrontierPosition): Plan => {
    const found = checkedPlan(problem, values);
    return {
      ...found,
      x: found.x.slice(0, plan.x.length),
      ...(variance === 0 && { denominator: 0, ratio: undefined }),
    };
  };
  const marksAt = (level: number): Mark[] => (!isAt(level, most) ? [] : isCut ? ["Cut off"] : ["Best numerator"]);

  const rows: FrontierRow[] = [{ plan, marks: ["Best ratio", ...marksAt(best)] }];
  for (let k = 0; k < count && !isAt(least, most); k++) {
    const level = least + ((most - least) * k) / (count - 1);
    if (isAt(level, best)) continue;
    const isTop = k === count - 1 && !isCut;
    if (k > 0 && !isTop) line = lineWith(search, level ** 2, line);
    rows.push({ plan: shown(k === 0 ? line.base : isTop ? last.best : line.best), marks: marksAt(level) });
  }
  return rows.sort((a, b) => a.plan.denominator - b.plan.denominator);
}
