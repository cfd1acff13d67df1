// From F = 0 to the plan that is shown: the contract's rule for ties, then the final check.
import type { Optimum } from "../../engine/basis/certify";
import { BASIC, type Lp } from "../../engine/port";
import { NumericalTrouble } from "../../engine/stops";
import { objectiveOf } from "../../engine/sums";
import { numbersOf } from "../../model/model";
import { linearOptimum } from "../linear-optimum";
import type { Root } from "../methods/dinkelbach";
import type { Optimal, OptimalOutcome } from "../outcome";
import { objectiveAt, pointAt, ratioAt, toPlan, valueOfF } from "../point";
import { typicalDenominator, type Problem, withLevels } from "../problem";
import type { SolveState } from "../state";
import { integerStep } from "../whole-numbers/integer-ray";
import { hasItsRatio, isFeasible, isProvedBest } from "./final-check";
import { isTied, optimalFace } from "./ties";

/** Where D's terms are more than this many times D, a search can no longer tell close plans apart. */
const MOST_CANCELLING = 1e9;

interface ChosenOptimum {
  readonly lp: Lp;
  readonly optimum: Optimum;
  readonly tied: boolean;
  readonly tieRule?: Optimal["tieRule"];
}

/** The tied plans with the largest D, or the smallest where a maximum is a loss. */
function pickFromTies(problem: Problem, { lambda }: Root, optimum: Optimum, state: SolveState): ChosenOptimum {
  const { D, lp, model } = problem;
  const face = optimalFace(optimum);
  const { basis } = optimum.vertex.system;
  const [smallest, largest] = [-1, 1].map((sign) => {
    const far = state.solver.maximise(face, objectiveOf(D.coefficients, sign), basis);
    return far.status === "optimal" ? { optimum: far, point: pointAt(problem, far.vertex.x) } : undefined;
  });
  // A gain too faint to see, times a huge plan, is no tie: the small end is plainly worse.
  if (smallest && valueOfF(smallest.point, lambda).value < 0)
    return { lp, optimum: largest?.optimum ?? optimum, tied: false };

  const rule = model.sense === "max" && lambda.value < 0 ? "smallest" : "largest";
  const wanted = rule === "largest" ? largest : smallest;
  const end = [wanted, smallest, largest].find((each) => each && each.point.D.value > 0);
  if (end) return { lp, optimum: end.optimum, tied: true, tieRule: end === wanted ? rule : undefined };

  // The tied plans state from 0/0 to infinity, so one level of D is as good as any other.
  const level = typicalDenominator(problem);
  const near = Uint8Array.of(...basis, BASIC);
  const cut = state.solver.maximise(withLevels(face, D, level, Infinity), objectiveOf(D.coefficients, -1), near);
  if (cut.status !== "optimal") throw new NumericalTrouble();
  return { lp: withLevels(lp, D, level, Infinity), optimum: cut, tied: true };
}

export function continuousOptimum(problem: Problem, root: Root, optimum: Optimum, state: SolveState): Optimal {
  const only: ChosenOptimum = { lp: problem.lp, optimum, tied: false };
  const pick = isTied(problem, optimum, state.solver) ? pickFromTies(problem, root, optimum, state) : only;
  const vertex = state.choose(problem, pick.lp, pick.optimum);
  return { status: "Optimal", tied: pick.tied, tieRule: pick.tieRule, solved: { problem, x: vertex.x, vertex } };
}

function wholeOptimum(problem: Problem, { point, lambda, ray }: Root, state: SolveState): Optimal {
  const { D, lp, model, whole } = problem;
  const optimal = (x: Float64Array): Optimal => ({ status: "Optimal", tied: false, solved: { problem, x } });
  // Where lambda came from an endless direction and F = 0 at a plan that is 0/0, a step along it attains lambda.
  const further = ray && whole && integerStep(point.x, ray.direction, whole);
  const attains = [point, state.best, further && pointAt(problem, further)].find(
    (each) =>
      each && each.D.value > 0 && valueOfF(each, lambda).value === 0 && isFeasible(model, toPlan(problem, each).x),
  );
  if (attains) return optimal(attains.x);
  const above = withLevels(lp, D, typicalDenominator(problem), Infinity);
  const found = linearOptimum({ lp: above, whole, objective: objectiveAt(problem, lambda) }, state.solver);
  if (found.status !== "optimal") throw new NumericalTrouble();
  return optimal(found.x);
}

/** The last LP's row prices, in the user's units. */
function pricesOf({ lp, units, N }: Problem, { gains }: Optimum): Float64Array {
  const { n, m } = lp.matrix;
  return numbersOf(m, (i) => (gains[n + i] * Math.abs(N.unit)) / units[n + i]);
}

/** Throws NumericalTrouble unless the plan passes the check. */
export function optimalPlan(problem: Problem, root: Root, state: SolveState): OptimalOutcome {
  const { model } = problem;
  const { optimum, lambda } = root;
  const optimal = optimum ? continuousOptimum(problem, root, optimum, state) : wholeOptimum(problem, root, state);
  const point = pointAt(problem, optimal.solved.x);
  const plan = toPlan(problem, point);
  const passes =
    point.D.value > 0 &&
    isFeasible(model, plan.x) &&
    hasItsRatio(model, plan) &&
    Math.abs(ratioAt(point).value - lambda.value) <= 1e-9 * (lambda.size + ratioAt(point).size) &&
    (optimum ? isProvedBest(model, plan, pricesOf(problem, optimum)) : point.D.size <= MOST_CANCELLING * point.D.value);
  if (!passes) throw new NumericalTrouble();

  // Any tied plan solves the last LP, so its row shows the one that is returned.
  const steps = state.steps.map((step, k) =>
    k === state.steps.length - 1 ? { ...step, ratio: plan.ratio, x: plan.x } : step,
  );
  return { plan, bound: plan.ratio, steps, ...optimal };
}
