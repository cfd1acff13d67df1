// Changes to a list's rules that give it a plan, found by trying them.
import { listModelOf } from "../model/list/list-model";
import type { ListProblem } from "../model/list/list-problem";
import type { Rule } from "../model/list/rule";
import { isCount, limitsOf, withValue } from "../model/list/rule-values";
import { tidy } from "../model/tidy";
import type { Context } from "../solve/state";
import { statusOfAnyPlan } from "./switched-conflict";

const MOST_DOUBLINGS = 40;

export const keepingRules = (problem: ListProblem, rules: readonly Rule[]): ListProblem => ({
  ...problem,
  limits: problem.limits.filter(({ rule }) => rules.includes(rule)),
});

/** The rules that limit something, in their order. */
export const limitingRules = ({ limits }: ListProblem): Rule[] => [...new Set(limits.map(({ rule }) => rule))];

/** Choosing nothing meets many sets of rules, and is no plan if it leaves nothing to divide by. */
export function hasPlan(problem: ListProblem, context: Context): boolean {
  const status = statusOfAnyPlan(listModelOf(problem).model, context);
  return status !== "Infeasible" && status !== "Denominator is zero";
}

/** The nearest value that works, to four digits or a whole count, going one way from one that does not. */
function nearest(start: number, way: 1 | -1, isWhole: boolean, works: (value: number) => boolean): number | undefined {
  let [fails, far] = [start, start + way * (Math.abs(start) || 1)];
  for (let doublings = 0; !works(far); doublings++) {
    if (doublings === MOST_DOUBLINGS) return undefined;
    [fails, far] = [far, far + 2 * (far - fails)];
  }
  const step = isWhole ? 1 : 10 ** (Math.floor(Math.log10(Math.max(Math.abs(fails), Math.abs(far)))) - 3);
  let [low, high] = [Math.floor((way * fails) / step), Math.ceil((way * far) / step)];
  const valueAt = (steps: number): number => tidy(way * steps * step) + 0;
  while (high - low > 1) {
    const middle = Math.floor((low + high) / 2);
    if (works(valueAt(middle))) high = middle;
    else low = middle;
  }
  return valueAt(high);
}

/** The nearest Value of a <= or >= rule that gives a plan. */
export function loosenedValue(
  problem: ListProblem,
  rule: Rule,
  context: Context,
  way: 1 | -1 = rule.is === "<=" ? 1 : -1,
): number | undefined {
  const isWhole = limitsOf(problem, rule).every((limit) => isCount(limit, problem));
  return nearest(problem.values.get(rule)!, way, isWhole, (value) => hasPlan(withValue(problem, rule, value), context));
}

/** The roundest figure at or a little beyond `value`, seen from `start`. */
function rounded(start: number, value: number): number {
  const [way, room] = [Math.sign(value - start), Math.abs(value - start) / 5];
  for (let step = 10 ** Math.ceil(Math.log10(room)); ; step /= 10) {
    const round = tidy(way * Math.ceil(tidy((way * value) / step)) * step) + 0;
    if (Math.abs(round - value) <= room && round * value >= 0) return round;
  }
}

/** An = rule may have to move either way, and can be overshot. */
function roundValue(problem: ListProblem, rule: Rule, context: Context): number | undefined {
  const start = problem.values.get(rule);
  if (start === undefined) return undefined;
  for (const relation of rule.is === "=" ? (["<=", ">="] as const) : ([rule.is === "<=" ? "<=" : ">="] as const)) {
    const eased = {
      ...problem,
      limits: problem.limits.map((each) => (each.rule === rule ? { ...each, relation } : each)),
    };
    if (hasPlan(eased, context)) continue;
    const value = loosenedValue(eased, rule, context, relation === "<=" ? 1 : -1);
    if (value === undefined) continue;
    return [rounded(start, value), value].find((each) => hasPlan(withValue(problem, rule, each), context));
  }
  return undefined;
}

export interface RuleChange {
  /** The rule's row in its block. */
  readonly row: number;
  /** Missing where the rule has to go. */
  readonly value?: number;
}

/** Takes the rules on one at a time, and loosens each that leaves no plan. Those with no one Value to loosen go first. */
export function changesThatWork(given: ListProblem, context: Context): RuleChange[] {
  const isFirm = (rule: Rule): number => Number(rule.is === "=" || !given.values.has(rule));
  let [problem, kept] = [given, new Array<Rule>()];
  if (!hasPlan(keepingRules(problem, kept), context)) return [];
  const changes: RuleChange[] = [];
  for (const rule of limitingRules(given).sort((a, b) => isFirm(b) - isFirm(a))) {
    const trial = keepingRules(problem, [...kept, rule]);
    if (!hasPlan(trial, context)) {
      const value = roundValue(trial, rule, context);
      changes.push({ row: rule.row, value });
      if (value === undefined) continue;
      problem = withValue(problem, rule, value);
    }
    kept = [...kept, rule];
  }
  return changes.sort((a, b) => a.row - b.row);
}
