// A maximum is at least each of its sums, and a switch picks one that it is no more than; likewise a minimum. Where
// nothing gains by its being more, the switches are needless: a plan is found without them, and they are set to fit it.
import { amountAt, sumOf } from "../../model/lines";
import { groupBy, listOf, type Model } from "../../model/model";
import { lineOf, sparseOf } from "../../sparse";
import { isAnswer, type Outcome, type Plan } from "../outcome";

export interface Extreme {
  readonly variable: number;
  /** 1 for a maximum, and −1 for a minimum. */
  readonly way: number;
  /** The conditional line of each of its sums. Just one is on. */
  readonly lines: readonly number[];
}

const lastIn = ({ A }: Model, i: number): number => A.indices[A.starts[i + 1] - 1];

/** As `addExtreme` writes them, inner ones first. */
export function extremesOf(model: Model): Extreme[] {
  const { A, b, relations, conditions, own } = model;
  if (conditions.size === 0) return [];
  const bySwitch = groupBy(conditions.keys(), (i) => conditions.get(i)!.variable);
  const uses = new Uint32Array(model.c.length);
  for (const j of A.indices) uses[j]++;
  const isOnlySwitch = (j: number): boolean =>
    j >= own.variables && uses[j] === 1 && model.c[j] === 0 && model.d[j] === 0 && bySwitch.get(j)?.length === 1;
  return listOf(b.length - own.constraints, (k) => own.constraints + k).flatMap((choice) => {
    const { indices, values } = lineOf(A, choice);
    const switches = Array.from(indices);
    if (relations[choice] !== "=" || b[choice] !== 1 || conditions.has(choice) || switches.length < 2) return [];
    if (!switches.every((j, k) => values[k] === 1 && isOnlySwitch(j))) return [];
    const lines = switches.map((j) => bySwitch.get(j)![0]);
    const [variable, relation] = [lastIn(model, lines[0]), relations[lines[0]]];
    const isAlike = (i: number): boolean =>
      lastIn(model, i) === variable &&
      A.values[A.starts[i + 1] - 1] === -1 &&
      relations[i] === relation &&
      conditions.get(i)!.when === 1;
    return relation !== "=" && lines.every(isAlike) ? [{ variable, way: relation === ">=" ? 1 : -1, lines }] : [];
  });
}

/** Those that no line gains by overstating, nor the goal if it is positive. */
function pushedOneWay(model: Model): Extreme[] {
  const { A, relations, conditions, divisors, own, c, d } = model;
  const extremes = extremesOf(model);
  if (extremes.length === 0) return [];
  const entries = groupBy(
    [...model.b.keys()].flatMap((i) => listOf(A.starts[i + 1] - A.starts[i], (k) => ({ i, at: A.starts[i] + k }))),
    ({ at }) => A.indices[at],
  );
  const inDivisors = new Set([...new Set(divisors.values())].flatMap((line) => Array.from(sumOf(model, line).indices)));
  const [sense, dropped] = [model.sense === "max" ? 1 : -1, new Set<number>()];
  const isPushedBack = ({ variable, way, lines }: Extreme): boolean => {
    const isHarmless = ({ i, at }: { i: number; at: number }): boolean => {
      const isItsOwn = i >= own.constraints && lastIn(model, i) === variable && !conditions.has(i);
      if (isItsOwn || lines.includes(i) || dropped.has(i)) return true;
      return relations[i] === (way * A.values[at] > 0 ? "<=" : ">=");
    };
    const isWorse = sense * way * c[variable] <= 0 && sense * way * d[variable] >= 0;
    if (!isWorse || inDivisors.has(variable) || !entries.get(variable)!.every(isHarmless)) return false;
    for (const i of lines) dropped.add(i);
    return true;
  };
  return extremes.reverse().filter(isPushedBack).reverse();
}

function withoutSwitches(model: Model, extremes: readonly Extreme[]): Model {
  const [b, lower, upper] = [model.b.slice(), model.lower.slice(), model.upper.slice()];
  const [types, conditions] = [[...model.types], new Map(model.conditions)];
  const rows = listOf(b.length, (i) => lineOf(model.A, i));
  for (const { lines } of extremes) {
    lines.forEach((i, k) => {
      const { variable } = conditions.get(i)!;
      [rows[i], b[i], types[variable]] = [{ indices: [], values: [] }, 0, "continuous"];
      lower[variable] = upper[variable] = Number(k === 0);
      conditions.delete(i);
    });
  }
  return { ...model, A: sparseOf(rows), b, lower, upper, types, conditions };
}

/** The plan with each extreme at its true value, which every line allows. Undefined if the goal would differ. */
function fitted(model: Model, extremes: readonly Extreme[], plan: Plan): Plan | undefined {
  const x = plan.x.slice();
  for (const { variable, way, lines } of extremes) {
    x[variable] = 0;
    const sums = lines.map((i) => amountAt(lineOf(model.A, i), x, -model.b[i]).value);
    const taken = sums.reduce((best, sum, k) => (way * sum > way * sums[best] ? k : best), 0);
    x[variable] = sums[taken];
    lines.forEach((i, k) => (x[model.conditions.get(i)!.variable] = Number(k === taken)));
  }
  const isKept = (of: "numerator" | "denominator"): boolean => {
    const sum = sumOf(model, { of });
    const [before, after] = [plan.x, x].map((each) => amountAt(sum, each, sum.constant));
    return Math.abs(before.value - after.value) <= 1e-11 * before.size;
  };
  return isKept("numerator") && isKept("denominator") ? { ...plan, x } : undefined;
}

/** `solveAll` keeps every conditional line that it is given. */
export function solveWithFewestSwitches(model: Model, solveAll: (model: Model) => Outcome): Outcome {
  const extremes = pushedOneWay(model);
  if (extremes.length === 0) return solveAll(model);
  const outcome = solveAll(withoutSwitches(model, extremes));
  if (outcome.status === "Infeasible") return outcome;
  const plan = outcome.plan && fitted(model, extremes, outcome.plan);
  if (outcome.status === "Time limit") return { ...outcome, plan };
  // Plans that differ only in an overstated extreme are no ties.
  if (plan && isAnswer(outcome)) return { ...outcome, plan, tied: false, tieRule: undefined };
  const whole = solveAll(model);
  // A goal that runs away needs no cap to say so.
  return "uncapped" in whole && outcome.status === "Unbounded" && !model.d.some(Boolean) ? outcome : whole;
}
