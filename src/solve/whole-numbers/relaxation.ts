// Where a whole-number model starts: at the best ratio that fractions can reach. Quick pivots find that plan afresh.
// Where they will not do it is found from the last one's basis, and is the same whatever that was. Since the search
// starts from it alone, so is every tie after it.
import type { Basis } from "../../engine/port";
import { NumericalTrouble } from "../../engine/stops";
import { rootFrom } from "../methods/subproblem";
import { objectiveAtGuess, type Point, pointAt, ratioAt } from "../point";
import { type Problem, ratioUnit } from "../problem";
import { continuousOptimum } from "../proof/optimal-plan";
import { withPositiveDenominator } from "../rewrites/denominator-sign";
import { ShortcutFailed, type SolveState } from "../state";
import type { Guess, Start } from "../warm-start/climb";
import { firstGuess } from "../warm-start/crash-basis";
import { looksWhole } from "./branching";
import { basisAt } from "./exact-plan";
import { LARGE } from "./proximity";
import { QuickLp } from "./quick-lp";

export type WholeProblem = Problem & { readonly whole: Uint8Array };

/** The best plan with fractions allowed, whose ratio no whole-number plan can beat. */
export interface Top extends Start {
  /** False if quick pivots found it, so that it is only a guide. */
  readonly isProved: boolean;
  readonly quick: QuickLp | undefined;
}

/** With up to this many variables and rows, a whole fractional optimum goes through the rule for ties. Beyond, that is dear. */
const FEW_QUANTITIES = 400;
const MOST_QUICK_ROUNDS = 30;
/** Of lambda: a rise this small ends the quick rounds, and a bound is proved this far above. */
const HAIR = 1e-9;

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

function fractionalOptimum(problem: Problem, recent: Guess | undefined, state: SolveState): Start | undefined {
  const [relaxed, side] = [{ ...problem, whole: undefined }, state.aside()];
  if (unlessInTrouble(() => withPositiveDenominator(relaxed, side)) !== relaxed) return undefined;
  const top =
    (recent && unlessInTrouble(() => optimumFrom(relaxed, recent, state.aside(true)))) ??
    unlessInTrouble(() => optimumFrom(relaxed, firstGuess(relaxed), side));
  state.bound = top ? ratioAt(top.point).value : side.bound;
  state.last = top && { ratio: state.bound * ratioUnit(problem), basis: top.proof };
  return top;
}

/** Dinkelbach's loop by quick pivots. None where it meets anything unusual, such as a plan without a ratio. */
function quickOptimum(problem: Problem, quick: QuickLp, first: number, state: SolveState): Point | undefined {
  const { N, D } = problem;
  let [lambda, best]: [number, Point?] = [first];
  for (let round = 0; round < MOST_QUICK_ROUNDS; round++) {
    const most = quick.solve(objectiveAtGuess(problem, lambda), -Infinity);
    if (!quick.isSolved || most === Infinity) return undefined;
    if (best && most + N.constant - lambda * D.constant <= 0) {
      state.bound = lambda;
      // Of plans that tie, the one found at the lower lambda has the larger D.
      return best;
    }
    const point = pointAt(problem, quick.inFull(quick.dual.x));
    if (!(point.D.value > HAIR * point.D.size) || point.x.some((x) => Math.abs(x) > LARGE)) return undefined;
    const { value, size } = ratioAt(point);
    if (best && value <= lambda) return best;
    [lambda, best] = [value + HAIR * size, point];
  }
  return undefined;
}

export function topOf(problem: WholeProblem, recent: Guess | undefined, state: SolveState): Top | undefined {
  const { lambda } = firstGuess({ ...problem, whole: undefined });
  const quick = QuickLp.of(problem.lp, problem.whole, objectiveAtGuess(problem, lambda));
  const point = quick && quickOptimum(problem, quick, lambda, state);
  const needsRule =
    point &&
    problem.lp.lower.length <= FEW_QUANTITIES &&
    looksWhole(problem.whole, point.x) &&
    quick.mayTieIn(problem.D.coefficients);
  if (point && !needsRule) return { point, basis: basisAt(problem.lp, point.x), isProved: false, quick };
  const top = fractionalOptimum(problem, recent, state);
  return top && { ...top, isProved: true, quick };
}
