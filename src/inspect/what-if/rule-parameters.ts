// The numbers in a list's rules, as things to slide and sweep.
import type { Rule } from "../../model/list/rule";
import { isCount, limitsOf } from "../../model/list/rule-values";
import { type Area, cellOf } from "../../workbook/area";
import type { Measure } from "../figures";
import { measureOfFee, measureOfLimit, measureOfTotal } from "../result/list/list-measures";
import { nameOfRule, numberNamesakes } from "../result/list/rule-words";
import type { ListSubject } from "../selection/list-subject";
import { evenlySpaced, spanAround } from "./span";

export interface RuleParameter {
  readonly rule: Rule;
  readonly name: string;
  /** Its own among the parameters, and the same when rules are added above it. */
  readonly key: string;
  /** Undefined where the rules are typed into the formula. */
  readonly cell?: Area;
  readonly measure: Measure;
  /** True if only whole values mean anything. */
  readonly isWhole: boolean;
  /** A first guess at the values worth trying. */
  readonly span: readonly [number, number];
  /** The line whose Constant it is in LFP.LISTMODEL's table. Undefined if it is not just one cell there. */
  readonly line?: string;
}

function limitParameter({ problem, places, model }: ListSubject, rule: Rule, value: number, measure: Measure) {
  const limits = limitsOf(problem, rule);
  const isWhole = limits.every((limit) => isCount(limit, problem));
  const isPicks = isWhole && limits.every(({ total }) => total.rows.every((j) => problem.kinds[j] === "binary"));
  const place = places[problem.limits.indexOf(limits[0])];
  // A minimum shapes other lines of the table too, so its Constant is not all that changes.
  const isOneCell = limits[0].group === undefined && !limits[0].isIfUsed;
  const line = isOneCell && "constraint" in place ? model.names.constraints[place.constraint] : undefined;

  let [from, to] = value === 0 && measure.kind === "percent" ? [0, 1] : spanAround(value);
  if (measure.kind === "percent" && value <= 1) to = Math.min(1, to);
  if (isWhole) {
    const most = isPicks ? limits.reduce((most, { total }) => Math.max(most, total.rows.length), value) : Infinity;
    const reach = Math.max(3, Math.round(Math.abs(value) / 2));
    [from, to] = [
      Math.max(0, Math.floor(value) - reach),
      Math.max(1, Math.min(Math.ceil(most), Math.ceil(value) + reach)),
    ];
  }
  return { measure, isWhole, span: [from, to] as const, line };
}

/** The limits and fees in their order, then the fixed amounts. */
export function parametersOf(subject: ListSubject): RuleParameter[] {
  const { problem, model, rulesArea } = subject;
  const { goal } = problem;
  const parameters = [...problem.values].flatMap(([rule, value]): Omit<RuleParameter, "key">[] => {
    const own = { rule, name: nameOfRule(rule, problem), cell: rulesArea && cellOf(rulesArea, rule.position("Value")) };
    if (rule.is === "plus if used")
      return [{ ...own, measure: measureOfFee(subject, rule), isWhole: false, span: spanAround(value) }];
    if (rule.is !== "plus") {
      const first = problem.limits.find((limit) => limit.rule === rule);
      return first ? [{ ...own, ...limitParameter(subject, rule, value, measureOfLimit(subject, first)) }] : [];
    }
    const [isTop, isBottom] = goal.plusRules.map((rules) => rules.includes(rule));
    const sides = [...goal.plusRules.keys()].filter((side) => goal.plusRules[side].includes(rule));
    const isAlone = sides.length === 1 && isTop !== isBottom && goal.plusRules[isTop ? 0 : 1].length === 1;
    const line = !isAlone ? undefined : isTop ? model.names.numerator : model.names.denominator;
    const measure = measureOfTotal(subject, [goal.total, goal.per, ...(goal.cases ?? [])][sides[0]]!);
    return [{ ...own, measure, isWhole: false, span: spanAround(value), line }];
  });
  const names = numberNamesakes(parameters.map(({ name }) => name));
  return parameters
    .map((parameter, at) => ({ ...parameter, name: names[at], key: `rule ${names[at]}` }))
    .sort((a, b) => Number(a.rule.is === "plus") - Number(b.rule.is === "plus"));
}

export const parameterChoices = (parameters: readonly RuleParameter[]): Record<string, string> =>
  Object.fromEntries(parameters.map(({ key, name }) => [key, name]));

export function valuesAcross({ isWhole }: RuleParameter, [from, to]: readonly [number, number]): number[] {
  const values = evenlySpaced(from, to);
  return isWhole ? [...new Set(values.map((value) => Math.round(value) + 0))] : values;
}
