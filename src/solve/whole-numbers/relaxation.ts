// Where a whole-number model starts: at the best ratio that fractions can reach. That plan is found from the last
// one's basis, and is the same whatever it was. Since the search starts from it alone, so is every tie after it.
import type { Basis } from "../../engine/port";
import { NumericalTrouble } from "../../engine/stops";
import { rootFrom } from "../methods/subproblem";
import { pointAt, ratioAt } from "../point";
import { type Problem, ratioUnit } from "../problem";
import { continuousOptimum } from "../proof/optimal-plan";
import { withPositiveDenominator } from "../rewrites/denominator-sign";
import { ShortcutFailed, type SolveState } from "../state";
import type { Guess, Start } from "../warm-start/climb";
import { firstGuess } from "../warm-start/crash-basis";

function optimumFrom(
  relaxed: Problem,
  guess: Guess,
  side: SolveState,
): (Start & { readonly proof: Basis }) | undefined {
  const end = rootFrom(relaxed, guess, side);
  if (end.status !== "F = 0" || !end.optimum) return undefined;
  const { x, vertex } = continuousOptimum(relaxed, end, end.optimum, side).solved;
  const point = pointAt(relaxed, x);
  const isBest = point.D.value > 0 && Math.abs(ratioAt(point).value - end.lambda.value) <= 1e-9 * end.lambda.size;
  if (!vertex || !isBest) return undefined;
  // The rule for ties may have added a row.
  const basis = vertex.system.basis.slice(0, relaxed.lp.lower.length);
  return { point, basis, proof: end.optimum.vertex.system.basis };
}

function unlessInTrouble<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof NumericalTrouble || error instanceof ShortcutFailed) return undefined;
    throw error;
  }
}

/** The best plan with fractions allowed, whose ratio no whole-number plan can beat. */
export function fractionalOptimum(problem: Problem, recent: Guess | undefined, state: SolveState): Start | undefined {
  const [relaxed, side] = [{ ...problem, whole: undefined }, state.aside()];
  if (unlessInTrouble(() => withPositiveDenominator(relaxed, side)) !== relaxed) return undefined;
  const top =
    (recent && unlessInTrouble(() => optimumFrom(relaxed, recent, state.aside(true)))) ??
    unlessInTrouble(() => optimumFrom(relaxed, firstGuess(relaxed), side));
  state.bound = top ? ratioAt(top.point).value : side.bound;
  state.last = top && { ratio: state.bound * ratioUnit(problem), basis: top.proof };
  return top;
}
