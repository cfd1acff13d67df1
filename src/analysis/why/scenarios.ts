// The best plan under each scenario, and how the plan that is best today would fare there.
import { placeAt } from "../../model/list/bundles";
import type { Bundle } from "../../model/list/choices";
import { listModelOf } from "../../model/list/list-model";
import type { ListProblem, ListSum, TodaysPlan } from "../../model/list/list-problem";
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

interface KeptPlan extends TodaysPlan {
  /** The curves and tiers that no longer allow its amount. */
  readonly outside: Bundle[];
}

/** The same Units, or the same Total on a curve, whose points the scenario may have moved. */
function carriedOver(from: ListProblem, { x }: Plan, to: ListProblem): KeptPlan {
  const plan = { x: x.slice(0, from.kinds.length), beyond: new Array<string>(), outside: new Array<Bundle>() };
  for (const bundle of to.choices.bundles) {
    const before = from.choices.bundleOf(bundle.rows[0]);
    const unitOf = (j: number): number => (before?.shape === "curve" ? from.choices.figures(before.column)[j] : 1);
    const amount = Number(bundle.rows.reduce((sum, j) => sum + x[j] * unitOf(j), 0).toPrecision(13));
    const { shares, isAllowed } = placeAt(bundle, to, amount);
    for (const j of bundle.rows) plan.x[j] = 0;
    for (const [j, share] of shares) plan.x[j] = share;
    if (isAllowed) continue;
    plan.beyond.push(bundle.name);
    plan.outside.push(bundle);
    // Past a curve's end its Total is still known, so a point is weighted to give that.
    const [last, figures] = [bundle.order[bundle.order.length - 1], to.choices.figures(bundle.column)];
    if (bundle.shape === "curve" && figures[last] > 0)
      for (const j of bundle.rows) plan.x[j] = j === last ? amount / figures[last] : 0;
  }
  for (const j of to.notOffered) if (plan.x[j] !== 0) plan.beyond.push(to.choices.names[j]);
  return plan;
}

/** The plan's ratio, and the rules that it breaks. A limit on figures that a curve does not reach cannot be judged. */
function judgeKept(problem: ListProblem, plan: KeptPlan): { ratio: number | undefined; breaks: string[] } {
  const { ratio, broken } = judge(problem, plan);
  const isKnown = (sum: ListSum | undefined): boolean =>
    !sum ||
    sum.counted !== undefined ||
    plan.outside.every(
      ({ shape, column, rows }) => shape !== "curve" || sum.column === column || !sum.rows.includes(rows[0]),
    );
  const limits = groupBy(
    broken.filter(({ total, per }) => isKnown(total) && isKnown(per)),
    ({ rule }) => rule,
  );
  const breaks = problem.rules.rules.flatMap((rule) => {
    const [first] = limits.get(rule) ?? [];
    const labels = first
      ? [labelOfLimit({ ...first, group: first.needs ? first.group : undefined })]
      : plan.outside.filter((each) => each.rule === rule).map(({ name }) => `the ${rule.is} of ${name}`);
    return labels.length > 0 ? (rule.text.Name ?? labels) : [];
  });
  return { ratio, breaks };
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
    const { ratio, breaks } = judgeKept(changed, carriedOver(problem, best, changed));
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
