// Dinkelbach's algorithm inside one search. Lambda rises with each better plan, and a branch in which F cannot be
// above 0 stays so at any higher lambda. So no work is done twice, and only the last lambda gets a whole proof.
import type { Basis } from "../../engine/port";
import { objectiveAt, type Point, pointAt, ratioAt } from "../point";
import type { Problem } from "../problem";
import { progressWatchers } from "../proof/upper-bound";
import type { SolveState } from "../state";
import type { Sum } from "../../engine/sums";
import { BranchAndBound, type Goal } from "./branch-and-bound";

export type WholeProblem = Problem & { readonly whole: Uint8Array };

export const goalAt = (problem: Problem, lambda: Sum, state: SolveState): Goal => ({
  objective: objectiveAt(problem, lambda),
  ...progressWatchers(problem, lambda, state),
});

/** Rounds the fractional optimum, whose ratio is `lambda`, a variable at a time. `state` is told of the plan. False if lost. */
export function dive(problem: WholeProblem, lambda: Sum, start: Basis, state: SolveState): boolean {
  const { lp, whole } = problem;
  const request = { lp, whole, ...goalAt(problem, lambda, state), enough: -Infinity };
  return new BranchAndBound(request, start, state.solver).runWhilePromising();
}

/** The best plan, or none if the proof is not soon done. */
export function searchForRatio(
  problem: WholeProblem,
  first: Point,
  start: Basis,
  state: SolveState,
): Point | undefined {
  const { lp, whole } = problem;
  const goalOf = (point: Point): Goal | undefined =>
    point.D.value > 0 ? goalAt(problem, ratioAt(point), state) : undefined;
  const search = new BranchAndBound(
    {
      lp,
      whole,
      objective: objectiveAt(problem, ratioAt(first)),
      inHand: first.x,
      goalAt: (x) => goalOf(pointAt(problem, x)),
    },
    start,
    state.solver,
  );
  const isProved = state.solver.choice === "lp-solver" ? search.run(Infinity) : search.runWhilePromising();
  return isProved && search.best ? pointAt(problem, search.best.x) : undefined;
}
