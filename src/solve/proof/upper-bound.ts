// The best ratio not yet ruled out, for a solve that may be stopped early.
import { termsOf, withRows } from "../../engine/lp";
import { NumericalTrouble } from "../../engine/stops";
import { objectiveOf, type Sum } from "../../engine/sums";
import { objectiveAt, type Point, pointAt, ratioAt } from "../point";
import type { Problem } from "../problem";
import { floorByBounds, floorByConstraints } from "../rewrites/denominator-sign";
import type { SolveState } from "../state";
import { QuickLp } from "../whole-numbers/quick-lp";

/** A better floor takes an LP, which is wasted on a search that is about to end. */
const REPORTS_BEFORE_FLOOR = 25;

interface Watchers {
  onPlan(x: Float64Array): void;
  onBound(worth: number): void;
  onF(F: number): void;
  onLongSearch(): void;
}

/**
 * Where D is made of whole numbers counted up from 0, a plan that has a ratio has at least one of them. That bounds
 * nothing if a plan with none of them may have N > 0, since the ratio then has no limit.
 */
function floorByOneStep({ N, D, lp, whole }: Problem): number {
  let [least, mostN] = [D.constant === 0 ? Infinity : 0, N.constant];
  D.coefficients.forEach((d, j) => {
    const c = N.coefficients[j];
    if (d !== 0) least = Math.min(least, d > 0 && whole?.[j] && lp.lower[j] >= 0 ? d : 0);
    else if (c !== 0) mostN += c * (c > 0 ? lp.upper[j] : lp.lower[j]);
  });
  return least < Infinity && mostN <= 0 ? least : 0;
}

/** The least D of any plan as good as `best`, which is often several times the least of all. */
function floorOfBetterPlans(problem: Problem, best: Point, state: SolveState): number {
  const { value, size } = ratioAt(best);
  const lambda = { value: value - 1e-9 * size, size };
  const lower = lambda.value * problem.D.constant - problem.N.constant;
  const lp = withRows(problem.lp, [{ terms: termsOf(objectiveAt(problem, lambda).cost), lower, upper: Infinity }]);
  const downwards = objectiveOf(problem.D.coefficients, -1);
  const quick = QuickLp.of(lp, problem.whole!, downwards);
  if (quick) return Math.max(floorByOneStep(problem), problem.D.constant - quick.solve(downwards, -Infinity));
  try {
    return Math.max(floorByOneStep(problem), floorByConstraints({ ...problem, lp }, state.solver) ?? 0);
  } catch (error) {
    if (!(error instanceof NumericalTrouble)) throw error;
    return 0;
  }
}

/** If N − lambda·D ≤ F on every plan, no ratio exceeds lambda + F / (the least D), or lambda where F ≤ 0. */
export function progressWatchers(problem: Problem, lambda: Sum, state: SolveState): Watchers {
  let [leastF, isFloorRaised] = [Infinity, false];
  const onF = (F: number): void => {
    leastF = Math.min(leastF, F);
    const floor = Math.max(0, (state.leastDenominator ??= floorByBounds(problem)));
    state.bound = Math.min(state.bound, lambda.value + (leastF > 0 ? leastF / floor : 0));
  };
  return {
    onF,
    onBound: (worth) => onF(worth + problem.N.constant - lambda.value * problem.D.constant),
    onPlan: (x) => state.consider(pointAt(problem, x)),
    onLongSearch() {
      if (state.best && !isFloorRaised && (state.options.gap > 0 || ++state.reports > REPORTS_BEFORE_FLOOR)) {
        isFloorRaised = true;
        state.leastDenominator = Math.max(state.leastDenominator ?? 0, floorOfBetterPlans(problem, state.best, state));
        onF(leastF);
      }
      state.review(problem);
    },
  };
}
