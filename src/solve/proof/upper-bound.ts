// The best ratio not yet ruled out, for a solve that may be stopped early.
import type { Sum } from "../../engine/sums";
import { pointAt } from "../point";
import type { Problem } from "../problem";
import { floorByBounds } from "../rewrites/denominator-sign";
import type { SolveState } from "../state";

interface Watchers {
  onPlan(x: Float64Array): void;
  onBound(worth: number): void;
  onF(F: number): void;
}

/** If N − lambda·D ≤ F on every plan, no ratio exceeds lambda + F / (the least D), or lambda where F ≤ 0. */
export function progressWatchers(problem: Problem, lambda: Sum, state: SolveState): Watchers {
  const onF = (F: number): void => {
    const floor = Math.max(0, (state.leastDenominator ??= floorByBounds(problem)));
    state.bound = Math.min(state.bound, lambda.value + (F > 0 ? F / floor : 0));
  };
  return {
    onF,
    onBound: (worth) => onF(worth + problem.N.constant - lambda.value * problem.D.constant),
    onPlan: (x) => state.consider(pointAt(problem, x)),
  };
}
