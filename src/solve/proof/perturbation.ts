// F = 0 is judged against the size of the plan. Beside a huge plan, such as one at a bound of 1E+15, a small plan
// with a far better ratio has an F that looks like rounding. Raising lambda a little makes the huge plan lose.
import type { Sum } from "../../engine/sums";
import { linearOptimum } from "../linear-optimum";
import { objectiveAt, type Point, pointAt, valueOfF } from "../point";
import type { Problem } from "../problem";
import { floorByBounds } from "../rewrites/denominator-sign";
import type { SolveState } from "../state";
import type { IntegerResult } from "../whole-numbers/integer-optimum";
import { mayTie } from "./ties";

const RAISE = 1e-9;
/** A whole-number search is dear, so it is repeated only for a plan this many times the smallest likely one. */
const HUGE = 1e6;

export function hasHugeDenominator(problem: Problem, { D }: Point): boolean {
  const smallestStep = problem.D.coefficients.reduce(
    (least, d) => (d === 0 ? least : Math.min(least, Math.abs(d))),
    Infinity,
  );
  return D.size > HUGE * Math.max(floorByBounds(problem), smallestStep);
}

/** `found` has F = 0 at `lambda`. Gives a plan that beats it all the same, if there is one. */
export function betterAtRaisedLambda(
  problem: Problem,
  lambda: Sum,
  found: IntegerResult & { status: "optimal" },
  state: SolveState,
): Point | undefined {
  const { lp, whole } = problem;
  if (!(found.optimum ? mayTie(found.optimum) : hasHugeDenominator(problem, pointAt(problem, found.x))))
    return undefined;
  const raised = { value: lambda.value + RAISE * lambda.size, size: lambda.size };
  const near = found.optimum?.vertex.system.basis;
  const again = linearOptimum({ lp, whole, objective: objectiveAt(problem, raised), near }, state.solver);
  if (again.status !== "optimal" || valueOfF(pointAt(problem, again.x), raised).value <= 0) return undefined;
  return pointAt(problem, state.planOf(problem, again));
}
