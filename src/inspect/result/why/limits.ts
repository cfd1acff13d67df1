// What a rule costs, and what easing it would buy, in words.
import type { Answers, LimitQuery } from "../../../answer/answers";
import { goalWord } from "../../../answer/messages";
import type { ListLimit } from "../../../model/list/list-problem";
import { isCount } from "../../../model/list/rule-values";
import { groupBy, isPlainTotal, listOf, type Relation } from "../../../model/model";
import { tidy } from "../../../model/tidy";
import { sameNumbers } from "../../../sparse";
import { type Measure, PLAIN, roundAwayFrom, TYPED } from "../../figures";
import type { ListSubject } from "../../selection/list-subject";
import { modelOf, type ModelSubject } from "../../selection/subject";
import { gapInWords } from "../findings";
import { measureOfLimit, measureOfTotal } from "../list/list-measures";
import { forcedPick, nameOfRule, numberNamesakes, wordsOfRule } from "../list/rule-words";
import { measuresOf } from "../portfolio";
import { type Asking, askOfBest, gainOf, inBrackets, outcomeInWords, swapInWords } from "./asking";

type Cost = Answers["WHY_LIMITS"][number];

/** A rule or a limit, in the terms in which the user gave it. */
interface AskedLimit {
  readonly name: string;
  readonly query: LimitQuery;
  readonly measure: Measure;
  /** Undefined where it is no one figure. */
  readonly limit?: number;
  /** Such as "With 10% more (13,200)". */
  readonly easing?: string;
  /** True if it says yes or no, so that no other limit would mean anything. */
  readonly isOutright?: boolean;
}

export interface HeldBack {
  readonly name: string;
  readonly query: LimitQuery;
  readonly sentence: string;
  readonly cost: Cost;
}

const EASING = 0.1;
/** Each takes a solve, which nobody has asked for yet. */
export const MOST_COSTED = 30;

function eased({ format }: Asking, asked: AskedLimit, relation: Relation, isWhole: boolean): AskedLimit {
  const { limit, measure, query } = asked;
  const [way, more] = relation === ">=" ? [-1, isWhole ? "fewer" : "less"] : [1, "more"];
  if (limit === undefined)
    return {
      ...asked,
      query: { ...query, easing: { share: way * EASING, by: 0 } },
      easing: `With 10% ${more} for each`,
    };
  const by = way * (isWhole ? 1 : EASING * Math.abs(limit));
  if (by === 0) return asked;
  const step = isWhole ? "one" : measure.kind === "percent" ? "a tenth" : "10%";
  const easing = `With ${step} ${more} (${format(tidy(limit + by), TYPED, measure)})`;
  return { ...asked, query: { ...query, easing: { share: 0, by } }, easing };
}

function listRule(asking: Asking, subject: ListSubject, limits: readonly ListLimit[], name: string): AskedLimit {
  const { problem } = subject;
  const [first] = limits;
  const { rule } = first;
  const asked = {
    name,
    query: { row: rule.row },
    measure: measureOfLimit(subject, first),
    limit: problem.values.get(rule),
    isOutright: first.needs !== undefined || forcedPick(first, problem) !== undefined,
  };
  const isWhole = limits.every((limit) => isCount(limit, problem));
  return asked.isOutright || (isWhole && asked.limit === undefined)
    ? asked
    : eased(asking, asked, first.relation, isWhole);
}

/** A title stands here without what its rule asks, so rules that share one are told apart as What if does it. */
function listRules(asking: Asking, subject: ListSubject): AskedLimit[] {
  const rules = [...groupBy(subject.problem.limits, ({ rule }) => rule)];
  const titles = rules.map(([rule, limits]) => wordsOfRule(subject, rule, limits, asking.format).title);
  const namesakes = groupBy(titles, (title) => title);
  const names = numberNamesakes(
    titles.map((title, at) => (namesakes.get(title)!.length > 1 ? nameOfRule(rules[at][0], subject.problem) : title)),
  );
  return rules.map(([, limits], at) => listRule(asking, subject, limits, names[at]));
}

function tableLimit(asking: Asking, subject: ModelSubject, query: Exclude<LimitQuery, { row: number }>): AskedLimit {
  const { names, b, lower, upper, types } = subject.table.model;
  const { constraint: i, variable: j = 0, relation } = query;
  if (i === undefined) {
    const limit = (relation === ">=" ? lower : upper)[j];
    const name = `The ${relation === ">=" ? "floor" : "cap"} on ${names.variables[j]}`;
    const measure = subject.table.model.risk ? measuresOf(subject, asking.result.report.plan!).weight : PLAIN;
    const asked = { name, query, measure, limit, isOutright: types[j] === "binary" };
    return asked.isOutright ? asked : eased(asking, asked, relation, types[j] === "integer");
  }
  const sides = asking.result.written?.limits[i];
  const asked = { name: names.constraints[i], query, measure: sides?.measure ?? subject.limitMeasures[i] ?? PLAIN };
  if (sides?.right.name) return asked;
  return eased(asking, { ...asked, limit: sides ? sides.right.top.constant : b[i] }, relation, false);
}

/** A list's rules. Or a table's constraints, and the bounds other than 0 that the plan sits on. */
function limitsIn(asking: Asking): AskedLimit[] {
  const { subject, report } = asking.result;
  if (subject.kind === "list") return listRules(asking, subject);
  const { own, relations, lower, upper, types } = subject.table.model;
  const { x } = report.plan!;
  const bounds = listOf(own.variables, (variable) => [
    ...(x[variable] !== 0 && x[variable] === lower[variable] ? [{ variable, relation: ">=" as const }] : []),
    ...(x[variable] === upper[variable] && !(types[variable] === "binary" && x[variable] === 1)
      ? [{ variable, relation: "<=" as const }]
      : []),
  ]);
  return [
    ...listOf(own.constraints, (constraint) => ({ constraint, relation: relations[constraint] })),
    ...bounds.flat(),
  ].map((query) => tableLimit(asking, subject, query));
}

/** Where the ratio without it is not known, it may cost something, and so is not called free. */
const priceOf = (asking: Asking, { ratioWithout }: Cost): number =>
  typeof ratioWithout === "number"
    ? gainOf(asking, ratioWithout)
    : ratioWithout === "Unbounded"
      ? Number.MAX_VALUE
      : Number.MIN_VALUE;

function costInWords(asking: Asking, asked: AskedLimit, cost: Cost): string[] {
  const { format, result } = asking;
  const { subject } = result;
  const model = modelOf(subject);
  const { limit, measure, easing, isOutright } = asked;
  const { ratioWithout, better, eased } = cost;
  const isFree = priceOf(asking, cost) <= 0;

  function withPlan({ ratio, plan, ...swap }: NonNullable<Cost["eased"]>): string {
    if (typeof ratio === "number" && gainOf(asking, ratio) === 0) return `${outcomeInWords(asking, ratio)}.`;
    const top = subject.kind === "list" ? measureOfTotal(subject, subject.problem.goal.total) : PLAIN;
    const [now, then] = [result.report.plan, plan].map((each) => each && format(each.numerator, undefined, top));
    const money =
      then && then !== now && !isPlainTotal(model) && !model.risk && !result.written?.goal
        ? `, and ${model.names.numerator} goes from ${now} to ${then}`
        : "";
    return `${outcomeInWords(asking, ratio)}${money}${inBrackets(swapInWords(swap))}.`;
  }
  function nearest({ gap, ...there }: NonNullable<Cost["better"]>): string {
    if (gap === 0) return "Any easing of it helps.";
    const where =
      limit === undefined
        ? `${gapInWords(roundAwayFrom(0, Math.abs(gap)), measure, format, TYPED)} ${gap > 0 ? "more" : "less"}`
        : format(roundAwayFrom(limit, tidy(limit + gap)), TYPED, measure);
    const isLevel = typeof there.ratio === "number" && gainOf(asking, there.ratio) === 0;
    return isLevel
      ? `The plan starts to get better beyond ${where}.`
      : `The plan first gets better at ${where}: ${withPlan(there)}`;
  }
  const shown = !isFree && !isOutright ? better : undefined;
  const isSamePlan = shown?.plan && eased?.plan && sameNumbers(shown.plan.x, eased.plan.x);
  return [
    isFree
      ? `It costs the ${goalWord(model)} nothing: without it, ${outcomeInWords(asking, ratioWithout)}.`
      : `Without it, ${outcomeInWords(asking, ratioWithout)}.`,
    shown && nearest(shown),
    eased && `${easing}, ${isSamePlan ? "that is the best plan." : withPlan(eased)}`,
  ].flatMap((sentence) => sentence || []);
}

/** A line for each of: what it costs, the nearest better limit, and what easing it would buy. */
export async function whyLimit(asking: Asking, query: LimitQuery): Promise<string> {
  const { subject } = asking.result;
  const asked =
    "row" in query
      ? limitsIn(asking).find(({ query: each }) => "row" in each && each.row === query.row)!
      : tableLimit(asking, subject as ModelSubject, query);
  const [cost] = await askOfBest(asking, "WHY_LIMITS", [asked.query], true);
  return costInWords(asking, asked, cost).join("\n");
}

export const countOfLimits = (asking: Asking): number => limitsIn(asking).length;

/** What to say where no limit cost anything. With whole numbers, a bound that the plan is not at may, and is not tried. */
export function nothingHolds({ result: { subject, report } }: Asking): string {
  const { own, lower, upper, types } = modelOf(subject);
  const { x } = report.plan!;
  const isUntried = (j: number): boolean =>
    types[j] !== "binary" &&
    [lower[j], upper[j]].some((bound) => Number.isFinite(bound) && bound !== 0 && bound !== x[j]);
  return subject.kind !== "list" &&
    types.some((type) => type !== "continuous") &&
    listOf(own.variables, isUntried).includes(true)
    ? "None of the rules tried holds it back. Caps and floors that the plan is not at were not tried."
    : "No one rule holds it back: leaving out any one of them gives no better plan.";
}

/** Of the first MOST_COSTED limits, those that cost something, the dearest first. */
export async function whatHoldsBack(asking: Asking, isInFull = false): Promise<HeldBack[]> {
  const limits = limitsIn(asking).slice(0, MOST_COSTED);
  const queries = limits.map(({ query }) => query);
  const costs = await askOfBest(asking, "WHY_LIMITS", queries, isInFull);
  return limits
    .map((asked, at) => ({ asked, cost: costs[at] }))
    .filter(({ cost }) => priceOf(asking, cost) > 0)
    .sort((a, b) => priceOf(asking, b.cost) - priceOf(asking, a.cost))
    .map(({ asked, cost }) => ({
      name: asked.name,
      query: asked.query,
      cost,
      sentence: costInWords(asking, asked, cost).join(" "),
    }));
}
