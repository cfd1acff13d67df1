// What a list's rule or a table's limit costs, and the plans that easing it would let in.
import { listModelOf } from "../../model/list/list-model";
import type { ListProblem } from "../../model/list/list-problem";
import { boundOf, limitsOf, withValue } from "../../model/list/rule-values";
import type { Model } from "../../model/model";
import { tidy } from "../../model/tidy";
import { isAnswer, type Plan } from "../../solve/outcome";
import { withBounds, withLimit } from "../../solve/variants";
import { type Restriction, without } from "../switched-conflict";
import { costOfLimit } from "./limits";
import { type BestRatio, type Inquiry, NO_SWAP, ratioOf, solveOther, type Swap, swapBetween } from "./other-plans";

/** A list's rule by its row, or a table's limit. `share` of each limit, and then `by`, is added to ease it. */
export type LimitQuery = ({ readonly row: number } | Restriction) & {
  readonly easing?: { readonly share: number; readonly by: number };
};

export interface PlanAtLimit extends Swap {
  readonly ratio: BestRatio;
  readonly plan?: Plan;
}

export interface RuleCost {
  readonly ratioWithout: BestRatio;
  /** The nearest limit at which a better plan appears, and how far that is from today's. */
  readonly better?: PlanAtLimit & { readonly limit: number; readonly gap: number };
  readonly eased?: PlanAtLimit;
}

/** A limit, and the models in which it is gone or elsewhere. */
interface Movable {
  readonly limit: number;
  without(): Model;
  moved(to: (limit: number) => number): Model;
  betterAt(): number | undefined;
}

function tableLimit(model: Model, best: Plan, restriction: Restriction, context: Inquiry): Movable {
  const { constraint, variable: j = 0, relation } = restriction;
  const limit = constraint !== undefined ? model.b[constraint] : (relation === ">=" ? model.lower : model.upper)[j];
  return {
    limit,
    without: () => without(model, [restriction]),
    moved: (to) =>
      constraint !== undefined
        ? withLimit(model, constraint, relation, to(limit))
        : relation === ">="
          ? withBounds(model, j, to(limit), model.upper[j])
          : withBounds(model, j, model.lower[j], to(limit)),
    betterAt: () => costOfLimit(model, best, restriction, context).betterAt,
  };
}

/** The list is built again each time, since a rule may shape more of the model than its own line. */
function listRule(problem: ListProblem, best: Plan, row: number, context: Inquiry): Movable {
  const rule = problem.rules.rules.find((each) => each.row === row)!;
  const [first, ...others] = limitsOf(problem, rule);
  return {
    limit: first.limit,
    without: () => listModelOf({ ...problem, limits: problem.limits.filter((each) => each.rule !== rule) }).model,
    moved(to) {
      if (problem.values.has(rule)) return listModelOf(withValue(problem, rule, to(first.limit))).model;
      const limits = problem.limits.map((each) => (each.rule === rule ? { ...each, limit: to(each.limit) } : each));
      return listModelOf({ ...problem, limits }).model;
    },
    betterAt() {
      if (others.length > 0 || first.isIfUsed || first.needs) return undefined;
      const { model, places } = listModelOf(problem);
      const place = places[problem.limits.indexOf(first)];
      if ("constraint" in place)
        return costOfLimit(model, best, { ...place, relation: first.relation }, context).betterAt;
      const { bound, relation } = boundOf(first);
      const { betterAt, limit } = costOfLimit(model, best, { ...place, relation }, context);
      if (betterAt === undefined || limit !== bound) return undefined;
      return betterAt === bound ? first.limit : tidy(betterAt * first.total.figures[place.variable]);
    },
  };
}

/** Unless `isInFull`, it takes one solve, for the ratio without the limit. */
export function costOfRule(
  { model, problem }: { readonly model: Model; readonly problem?: ListProblem },
  best: Plan,
  query: LimitQuery,
  isInFull: boolean,
  context: Inquiry,
): RuleCost {
  const movable =
    "row" in query ? listRule(problem!, best, query.row, context) : tableLimit(model, best, query, context);
  function planOf(changed: Model): PlanAtLimit {
    const outcome = solveOther(changed, { ...context, knownPlans: changed.c.length === best.x.length ? [best.x] : [] });
    if (!isAnswer(outcome)) return { ratio: ratioOf(outcome), ...NO_SWAP };
    return { ratio: outcome.plan.ratio, plan: outcome.plan, ...swapBetween(model, best, outcome.plan) };
  }
  const ratioWithout = planOf({ ...movable.without(), secondGoals: [] }).ratio;
  if (!isInFull) return { ratioWithout };
  const { easing } = query;
  const eased = easing && planOf(movable.moved((limit) => tidy(limit + easing.share * Math.abs(limit) + easing.by)));
  const limit = movable.betterAt();
  if (limit === undefined) return { ratioWithout, eased };
  const gap = tidy(limit - movable.limit);
  const there = gap === 0 ? { ratio: best.ratio, ...NO_SWAP } : planOf(movable.moved(() => limit));
  return { ratioWithout, eased, better: { ...there, limit, gap } };
}
