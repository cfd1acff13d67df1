// The best plan under each scenario, and how the plan that is best today would fare there.
import { placeAt } from "../../model/list/bundles";
import { listModelOf } from "../../model/list/list-model";
import type { ListProblem, TodaysPlan } from "../../model/list/list-problem";
import { judge, passesOwnRules } from "../../model/list/plan-check";
import { PlanFigures } from "../../model/list/plan-figures";
import { labelOfLimit } from "../../model/list/rules";
import type { Scenario } from "../../model/list/scenarios";
import { groupBy, hasBends } from "../../model/model";
import { tidy } from "../../model/tidy";
import { isAnswer, type Plan, type Status } from "../../solve/outcome";
import type { Context } from "../../solve/state";
import { inquiryFrom, NO_SWAP, solveOther, type Swap } from "./other-plans";

export interface ScenarioResult extends Swap {
  readonly name: string;
  readonly status: Status;
  readonly bestRatio?: number;
  readonly ratioIfKept?: number;
  /** The rules that the kept plan breaks, in their order. */
  readonly breaks: readonly string[];
}

/** The same Units, or the same Total on a curve, whose points the scenario may have moved. */
function carriedOver(from: ListProblem, { x }: Plan, to: ListProblem): TodaysPlan {
  const plan = { x: x.slice(0, from.kinds.length), beyond: new Array<string>() };
  for (const bundle of to.choices.bundles) {
    const before = from.choices.bundleOf(bundle.rows[0]);
    const unitOf = (j: number): number => (before?.shape === "curve" ? from.choices.figures(before.column)[j] : 1);
    const amount = Number(bundle.rows.reduce((sum, j) => sum + x[j] * unitOf(j), 0).toPrecision(13));
    const { shares, isAllowed } = placeAt(bundle, to, amount);
    for (const j of bundle.rows) plan.x[j] = 0;
    for (const [j, share] of shares) plan.x[j] = share;
    if (!isAllowed) plan.beyond.push(bundle.name);
  }
  for (const j of to.notOffered) if (plan.x[j] !== 0) plan.beyond.push(to.choices.names[j]);
  return plan;
}

export function tryScenarios(
  problem: ListProblem,
  best: Plan,
  scenarios: readonly Scenario[],
  context: Context,
): ScenarioResult[] {
  const choices = problem.choices.among(problem.choices.all);
  const before = new PlanFigures(problem, best.x);
  const asItIs: ScenarioResult = {
    name: "As it is",
    status: "Optimal",
    bestRatio: best.ratio,
    ratioIfKept: best.ratio,
    breaks: [],
    ...NO_SWAP,
  };
  const results = scenarios.map(({ name, problem: changed }): ScenarioResult => {
    const { ratio, broken } = judge(changed, carriedOver(problem, best, changed));
    const breaks = [...groupBy(broken, ({ rule }) => rule)].map(
      ([rule, [first]]) => rule.text.Name ?? labelOfLimit({ ...first, group: first.needs ? first.group : undefined }),
    );
    const kept = { name, ratioIfKept: ratio && tidy(ratio), breaks, ...NO_SWAP };
    const { model } = listModelOf(changed);
    const outcome = solveOther(model, inquiryFrom(context, best));
    if (!isAnswer(outcome)) return { ...kept, status: outcome.status };
    if (hasBends(model) && !passesOwnRules(changed, outcome.plan)) return { ...kept, status: "Numerical trouble" };
    const after = new PlanFigures(changed, outcome.plan.x);
    const onlyIn = (plan: PlanFigures, not: PlanFigures): string[] =>
      choices.filter(({ rows }) => plan.isUsed(rows) && !not.isUsed(rows)).map((choice) => choice.name);
    return {
      ...kept,
      status: outcome.status,
      bestRatio: outcome.plan.ratio,
      adds: onlyIn(after, before),
      drops: onlyIn(before, after),
    };
  });
  return [asItIs, ...results];
}
