// What a scenario means for the plan, in a sentence or two.
import type { Answers } from "../../../answer/answers";
import { someOf } from "../../../model/cells/cells";

type Result = Answers["SCENARIOS"][number];

export const hasBest = ({ status }: Result): boolean => status === "Optimal" || status === "Within gap";

export const isStillBest = ({ status, bestRatio, ratioIfKept, breaks }: Result): boolean =>
  breaks.length === 0 &&
  status === "Optimal" &&
  bestRatio !== undefined &&
  ratioIfKept !== undefined &&
  Math.abs(bestRatio - ratioIfKept) <= 1e-9 * Math.abs(bestRatio);

export function verdictOn(result: Result): string {
  const { status, ratioIfKept, breaks, adds, drops } = result;
  if (isStillBest(result)) return "The plan is still the best.";
  const kept =
    breaks.length > 0
      ? `The plan breaks ${breaks.join("; ")}.`
      : ratioIfKept === undefined
        ? "The plan has no ratio there."
        : "The plan still meets every rule.";
  if (!hasBest(result)) return status === "Infeasible" ? `${kept} No plan meets them all.` : kept;
  const swaps = [adds.length > 0 && `adds ${someOf(adds)}`, drops.length > 0 && `drops ${someOf(drops)}`];
  const best = status === "Optimal" ? "The best plan there" : "The best plan found, within the gap,";
  return `${kept} ${best} ${swaps.filter(Boolean).join(", and ") || "uses the same rows"}.`;
}
