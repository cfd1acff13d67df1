// Solves a model whose denominator is its risk, and whose constraints are linear.
import type { Basis } from "../../engine/port";
import { NumericalTrouble, OutOfTime } from "../../engine/stops";
import { hasWholeVariables, listOf, type Model, numbersOf } from "../../model/model";
import type { Risk } from "../../model/risk/covariance";
import { tidy } from "../../model/tidy";
import type { Outcome, Plan, RiskAssumption } from "../outcome";
import { pointAt, toPlan } from "../point";
import { ratioUnit } from "../problem";
import { isFeasible } from "../proof/final-check";
import type { Context } from "../state";
import { recallResult, rememberResult } from "../warm-start/memory";
import { chooseAmongTies, findBestRatio } from "./best-ratio";
import { type CriticalLine, FreeGain, startSearch } from "./critical-line";
import type { MeanVariance } from "./mean-variance";
import { isProvedCeiling, planWithRisk } from "./risk-check";
import { largestIn, type RiskProblem, toRiskProblem } from "./risk-problem";

/** Where the search ended, for the analyses that start from there. */
export interface RiskOptimum {
  readonly problem: RiskProblem;
  /** The variables, then the rows' values. */
  readonly values: Float64Array;
  readonly basis: Basis;
  /** What N − ratio × risk gains per unit of each quantity that is not basic. */
  readonly gains: Float64Array;
  readonly appetite: number;
  readonly tiedInSize: boolean;
}

const notApplicable = (needs: RiskAssumption): Outcome => ({ status: "Not applicable", needs, steps: [] });

function brokenAssumption(model: Model, { options }: Context): RiskAssumption | undefined {
  if (model.sense === "min") return "max";
  if (hasWholeVariables(model)) return "continuous";
  return options.method === "dinkelbach" ? undefined : "default method";
}

/** In the user's units. Throws unless it is feasible. */
export function checkedPlan(problem: RiskProblem, values: Float64Array): Plan {
  const { model, lp } = problem;
  const { x } = toPlan(problem, pointAt(problem, values.subarray(0, lp.matrix.n)));
  if (!isFeasible(model, x)) throw new NumericalTrouble();
  return planWithRisk(model, model.risk!, x);
}

/** Throws unless the gains at `mix` prove that no plan has a better ratio than this one's. */
function prove({ model, lp, units, N }: RiskProblem, plan: Plan, mix: Float64Array, gains: Float64Array): void {
  const { n, m } = lp.matrix;
  const prices = numbersOf(m, (i) => (gains[n + i] * N.unit) / units[n + i]);
  const ownMix = numbersOf(n, (j) => mix[j] * units[j]);
  if (!isProvedCeiling(model, model.risk!, plan, ownMix, prices)) throw new NumericalTrouble();
}

/** The variables that a plan or a direction is made of, the largest first. */
function largestVariables({ lp, units }: RiskProblem, values: Float64Array): number[] {
  const least = 1e-9 * largestIn(values.subarray(0, lp.matrix.n));
  const variables = listOf(lp.matrix.n, (j) => j).filter((j) => Math.abs(values[j]) > least);
  return variables.sort((a, b) => Math.abs(values[b]) * units[b] - Math.abs(values[a]) * units[a]);
}

function optimal(search: MeanVariance, line: CriticalLine): Outcome {
  const { appetite, tiedInSize, ...ties } = chooseAmongTies(search, line);
  const { problem, values } = search;
  const plan = checkedPlan(problem, values);
  const gains = search.gainsAt(appetite, values).map((gain) => gain / appetite);
  prove(problem, plan, values, gains);
  const { x, ratio } = plan;
  const risk = { problem, values, basis: search.face.system.basis, gains, appetite, tiedInSize };
  const solved = { problem, x: values.subarray(0, x.length), risk };
  return { status: "Optimal", ...ties, solved, plan, bound: ratio, steps: [{ lambda: ratio, F: 0, ratio, x }] };
}

function notAttained(search: MeanVariance, { best, trend, slope }: CriticalLine): Outcome {
  const { problem } = search;
  const ratio = tidy(Math.sqrt(slope) * ratioUnit(problem));
  prove(problem, { ...checkedPlan(problem, best.values), ratio }, trend, search.gainsAt(1, trend));
  return { status: "Not attained", variables: largestVariables(problem, trend), bound: ratio, steps: [{ ratio }] };
}

function solveFrom(search: MeanVariance, { solver }: Context): Outcome {
  const { problem } = search;
  try {
    const found = findBestRatio(search, solver);
    if (found.kind === "no gain") return notApplicable("gain");
    if (found.kind !== "riskless gain") return (found.kind === "best" ? optimal : notAttained)(search, found.line);
    if (!(checkedPlan(problem, found.values).numerator > 0)) throw new NumericalTrouble();
    return { status: "Unbounded", as: "no risk", variables: largestVariables(problem, found.values), steps: [] };
  } catch (error) {
    if (!(error instanceof FreeGain)) throw error;
    return { status: "Unbounded", as: "x grows", variables: largestVariables(problem, error.direction), steps: [] };
  }
}

function solveAfresh(model: Model, risk: Risk, context: Context): Outcome {
  if (risk.negativeMix) return notApplicable("variances");
  try {
    const search = startSearch(toRiskProblem(model, risk), context.solver);
    if (!search) return { status: "Infeasible", steps: [] };
    const broken = brokenAssumption(model, context);
    return broken ? notApplicable(broken) : solveFrom(search, context);
  } catch (error) {
    if (error instanceof OutOfTime) return { status: "Time limit", steps: [] };
    if (error instanceof NumericalTrouble) return { status: "Numerical trouble", cause: error.reason, steps: [] };
    throw error;
  }
}

export function solveRisk(model: Model, risk: Risk, context: Context, remember: boolean): Outcome {
  const known = recallResult(model, context.options, true);
  if (known) return known;
  const outcome = solveAfresh(model, risk, context);
  if (remember) rememberResult(model, context.options, true, outcome);
  return outcome;
}
