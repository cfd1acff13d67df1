// Each of a list's rules as a sentence, with what a plan makes of it.
import { usageOfLimits } from "../../../answer/rule-usage";
import { someOf } from "../../../model/cells/cells";
import type { Usage } from "../../../model/lines";
import type { ListLimit } from "../../../model/list/list-problem";
import { PlanFigures } from "../../../model/list/plan-figures";
import type { Rule } from "../../../model/list/rule";
import { isEachRow } from "../../../model/list/rule-groups";
import { kindOf } from "../../../model/list/rules";
import { groupBy } from "../../../model/model";
import { type Format, type ShownTable, TYPED } from "../../figures";
import type { ListSubject } from "../../selection/list-subject";
import { gapInWords } from "../findings";
import { measureOfFee, measureOfLimit } from "./list-measures";
import { forcedPick, wordsOfRule } from "./rule-words";

type Reached = ListLimit & Usage;

interface Outcome {
  /** The figure, or the word, that stands beside the rule's title. */
  readonly reached?: string;
  readonly room?: string;
  /** For a rule with several limits. */
  readonly table?: ShownTable;
}

export interface RuleReached extends Outcome {
  readonly rule: Rule;
  readonly title: string;
  readonly demand: string;
  /** True if the plan stops short of one of its limits. */
  readonly hasRoom: boolean;
  /** False for a fee, a curve or tiers. */
  readonly isLimit: boolean;
}

/** Enough to tell 39.96% from its limit of 40%. */
const REACHED_DIGITS = 4;
/** Among more groups than this, those at their limit come first. */
export const FEW_GROUPS = 10;
const ALLOWED = { "<=": "At most", ">=": "At least", "=": "Exactly" };

function needsOutcome(limits: readonly ListLimit[], plan: PlanFigures): Outcome {
  function inPlan({ total, needs = [] }: ListLimit): string {
    const verb = plan.problem.kinds[total.rows[0]] === "binary" ? "picked" : "used";
    const [isUsed, others] = [plan.isUsed(total.rows), needs.filter(({ rows }) => plan.isUsed(rows))];
    if (needs.length === 1) return isUsed ? `Both ${verb}` : others.length > 0 ? "Only the second" : `Neither ${verb}`;
    return isUsed ? `With ${someOf(others.map(({ name }) => name))}` : `Not ${verb}`;
  }
  if (limits.length === 1) return { reached: inPlan(limits[0]) };
  const rows = limits.map((limit) => [
    `${limit.group} needs ${limit.needs!.map(({ name }) => name).join(" or ")}`,
    inPlan(limit),
  ]);
  return { table: { headings: ["Rows", "In the plan"], rows } };
}

function limitOutcome(subject: ListSubject, limits: readonly Reached[], x: Float64Array, format: Format): Outcome {
  const [first] = limits;
  const { rule, relation, isIfUsed } = first;
  const { choices } = subject.problem;
  const measure = measureOfLimit(subject, first);
  const digits = measure.kind === "percent" || measure.kind === "times" ? REACHED_DIGITS : undefined;
  const figure = (value: number | undefined): string => format(value ?? "n/a", digits, measure);

  if (first.group === undefined) {
    if (forcedPick(first, subject.problem) !== undefined)
      return { reached: x[first.total.rows[0]] ? "Picked" : "Not picked" };
    if (first.slack === undefined)
      return isIfUsed
        ? { reached: "Not used" }
        : { reached: "n/a", room: "The plan has none of these rows, so it holds." };
    const atLimit = relation === "=" ? "" : "At its limit.";
    const room = first.slack === 0 ? atLimit : `${gapInWords(first.slack, measure, format, digits)} to spare.`;
    return { reached: figure(first.used), room };
  }

  const inForce = limits.filter(({ used }) => !isIfUsed || used !== undefined);
  if (inForce.length === 0) return { reached: "None used" };
  const binding = inForce.filter(({ slack }) => slack === 0);
  const atLimit =
    binding.length === 0 ? "None is at the limit." : `At the limit: ${someOf(binding.map(({ group }) => group!))}.`;
  const heading = isEachRow(rule.text.Each, choices) ? choices.columns[0].heading : (rule.text.Each ?? "Column");
  const ordered = inForce.length > FEW_GROUPS ? [...binding, ...inForce.filter(({ slack }) => slack !== 0)] : inForce;
  const rows = ordered.map(({ group, used, limit }) => [group!, figure(used), format(limit, TYPED, measure)]);
  return { room: relation === "=" ? "" : atLimit, table: { headings: [heading, "Reached", ALLOWED[relation]], rows } };
}

function feeOutcome(subject: ListSubject, rule: Rule, plan: PlanFigures, format: Format): Outcome {
  const paid = subject.problem.fees.filter((fee) => fee.rule === rule && plan.isUsed(fee.rows));
  const total = paid.reduce((sum, { amount }) => sum + amount, 0);
  return { reached: total === 0 ? "None paid" : format(total, undefined, measureOfFee(subject, rule)) };
}

/** The last tier that each order reaches. */
function tiersOutcome({ problem: { choices } }: ListSubject, rule: Rule, x: Float64Array, format: Format): Outcome {
  const rows = choices.bundles
    .filter((bundle) => bundle.rule === rule)
    .flatMap(({ name, order, column }) => {
      const last = order.filter((j) => x[j] !== 0).at(-1);
      return last === undefined ? [] : [[name, format(choices.figures(column)[last], TYPED)]];
    });
  const headings = [rule.text.Each ?? choices.columns[0].heading, "Break reached"];
  return rows.length > 0 ? { table: { headings, rows } } : {};
}

/** In the sheet's order: the limits, and the fees, curves and tiers. With no plan, they are only read back. */
export function rulesReached(subject: ListSubject, x: Float64Array | undefined, format: Format): RuleReached[] {
  const { problem } = subject;
  const [plan, usage] = [x && new PlanFigures(problem, x), x && usageOfLimits(problem, x)];
  const byRule = groupBy(
    problem.limits.map((limit, at): Reached => ({ ...limit, used: undefined, slack: undefined, ...usage?.[at] })),
    ({ rule }) => rule,
  );
  function outcomeOf(rule: Rule, limits: readonly Reached[]): Outcome {
    if (!plan) return {};
    if (rule.is === "plus if used") return feeOutcome(subject, rule, plan, format);
    if (rule.is === "tiers") return tiersOutcome(subject, rule, plan.x, format);
    if (limits.length === 0) return {};
    return limits[0].needs ? needsOutcome(limits, plan) : limitOutcome(subject, limits, plan.x, format);
  }
  return problem.rules.rules
    .filter((rule) => byRule.has(rule) || ["bundles", "fees"].includes(kindOf(rule).stage))
    .map((rule) => {
      const limits = byRule.get(rule) ?? [];
      const hasRoom = limits.some(({ slack, needs }) => slack && !needs);
      return {
        rule,
        hasRoom,
        isLimit: limits.length > 0,
        ...wordsOfRule(subject, rule, limits, format),
        ...outcomeOf(rule, limits),
      };
    });
}
