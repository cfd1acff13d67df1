// Why a list has no plan, in terms of its rules. That no row takes negative Units is not a rule, and is never loosened.
import type { ListModel } from "../model/list/list-model";
import type { ListProblem } from "../model/list/list-problem";
import type { Rule } from "../model/list/rule";
import { boundOf, isCount, limitsOf, withValue } from "../model/list/rule-values";
import { groupBy } from "../model/model";
import { tidy } from "../model/tidy";
import type { Context } from "../solve/state";
import type { Culprit } from "./conflict";
import { changesThatWork, hasPlan, keepingRules, limitingRules, loosenedValue, type RuleChange } from "./rule-changes";

export interface ConflictingRule {
  /** Those of its limits that take part, by their place in the problem. A limit that is a row's own figure may have a mend. */
  readonly limits: readonly { readonly at: number; readonly feasibleAt?: number }[];
  /** True if there is a plan without this rule. */
  readonly isEnough: boolean;
  /** A near Value that, changed alone, gives a plan. */
  readonly feasibleAt?: number;
}

export interface RuleConflict {
  readonly rules: readonly ConflictingRule[];
  /** Changes that give a plan together, where no one of those rules is enough. */
  readonly changes: readonly RuleChange[];
}

/** Of a rule with a figure for each row, so many rows are tried for a mend of their own, and so many get one. */
const [MOST_TRIED, MOST_MENDED] = [10, 3];

/** One of the problem's limits that takes part in the conflict, in that limit's own terms. */
interface ConflictingLimit {
  readonly at: number;
  readonly limit: number;
  feasibleAt(): number | undefined;
}

/** A culprit that is a row's bound stands for the limit that set it. */
function membersOf(
  { limits }: ListProblem,
  places: ListModel["places"],
  culprits: readonly Culprit[],
): ConflictingLimit[] {
  const byPlace = groupBy(places.keys(), (at) => JSON.stringify(places[at]));
  return culprits.flatMap(({ constraint, variable, relation, limit: bound, feasibleAt }) => {
    const placed = byPlace.get(JSON.stringify({ constraint, variable })) ?? [];
    if (variable === undefined) return placed.map((at) => ({ at, limit: limits[at].limit, feasibleAt }));
    const at = placed.find((each) => {
      const own = boundOf(limits[each]);
      return own.bound === bound && (own.relation === relation || own.relation === "=");
    });
    if (at === undefined || (relation === ">=" && bound === 0)) return [];
    const { limit, total } = limits[at];
    const inOwnTerms = (units = -1): number | undefined =>
      units < 0 ? undefined : tidy(units * total.figures[variable]);
    return { at, limit, feasibleAt: () => inOwnTerms(feasibleAt()) };
  });
}

function mendedValue(problem: ListProblem, rule: Rule, member: ConflictingLimit, context: Context): number | undefined {
  const works = (value: number): boolean => hasPlan(withValue(problem, rule, value), context);
  const limits = limitsOf(problem, rule);
  const exact = limits.length === 1 ? member.feasibleAt() : undefined;
  // On the very edge, the last digit decides.
  const beyond = exact && !isCount(limits[0], problem) && rule.is !== "=" ? 1e-9 * (exact - member.limit) : 0;
  if (exact !== undefined && works(exact + beyond)) return exact;
  return rule.is === "=" ? undefined : loosenedValue(problem, rule, context);
}

/** Where only choosing nothing meets the rules, no row of the model is to blame, so the rules are left out in turn. */
function membersLeavingNothing(problem: ListProblem, context: Context): ConflictingLimit[] {
  let rules = limitingRules(problem);
  for (const rule of rules) {
    const others = rules.filter((each) => each !== rule);
    if (!hasPlan(keepingRules(problem, others), context)) rules = others;
  }
  return problem.limits.flatMap(({ rule, limit }, at) =>
    rules.includes(rule) ? { at, limit, feasibleAt: () => undefined } : [],
  );
}

/** `places` and `culprits` are those of the list's model. */
export function conflictingRules(
  problem: ListProblem,
  places: ListModel["places"],
  culprits: readonly Culprit[],
  context: Context,
): RuleConflict {
  const members = culprits.length > 0 ? membersOf(problem, places, culprits) : membersLeavingNothing(problem, context);
  members.sort((a, b) => a.at - b.at);
  const rules = [...groupBy(members, ({ at }) => problem.limits[at].rule)].map(([rule, own]) => {
    const isEnough = hasPlan({ ...problem, limits: problem.limits.filter((each) => each.rule !== rule) }, context);
    const isNumber = problem.values.has(rule);
    const mendedFigure = (member: ConflictingLimit): number | undefined => {
      const limit = member.feasibleAt();
      if (limit === undefined) return undefined;
      const limits = problem.limits.map((each, at) => (at === member.at ? { ...each, limit } : each));
      return hasPlan({ ...problem, limits }, context) ? limit : undefined;
    };
    const hasFigures = isEnough && !isNumber && rule.is !== "needs";
    const mends = new Map<number, number>();
    for (const member of hasFigures ? own.slice(0, MOST_TRIED) : []) {
      const figure = mends.size < MOST_MENDED ? mendedFigure(member) : undefined;
      if (figure !== undefined) mends.set(member.at, figure);
    }
    return {
      limits: own.map(({ at }) => ({ at, feasibleAt: mends.get(at) })),
      isEnough,
      feasibleAt: isEnough && isNumber ? mendedValue(problem, rule, own[0], context) : undefined,
    };
  });
  return { rules, changes: rules.some(({ isEnough }) => isEnough) ? [] : changesThatWork(problem, context) };
}
