// <=, >= and =: a limit on a total or a ratio, over some rows or for each group of them.
import { shorten, someOf } from "../../cells/cells";
import { isStrict, nameKey, RELATION_SPELLINGS, RELATION_WORDS } from "../../cells/words";
import { type Usage, usageAgainst } from "../../lines";
import { groupBy, type Relation } from "../../model";
import { note } from "../../notes";
import { emptyDemandNote } from "../empty-demands";
import { figuresFor } from "../group-figures";
import { idleRuleFaults } from "../idle-rules";
import type { ListBuilder } from "../list-builder";
import type { ListLimit, ListSum } from "../list-problem";
import type { ListReader } from "../list-reader";
import type { PlanFigures } from "../plan-figures";
import { refuseRule, type Rule, type RuleText } from "../rule";
import { groupsOf, isEachRow } from "../rule-groups";
import { findColumn, rowsFor } from "../rule-scope";
import { casesOf, refuseTraces, sumsOf } from "../rule-sums";
import { boundOf } from "../rule-values";
import { eachRowInWords, isUnits, quantityInWords, rowsInWords, scopeInWords, type Wording } from "../wording";
import type { RuleKind } from "./rule-kind";

function labelOfRule({ rule, total, per, relation, isIfUsed }: ListLimit): string {
  const { Name, For, Per = "" } = rule.text;
  const measure = !per
    ? total.name
    : `${total.name} per ${/^all\s/i.test(Per) && nameKey(Per) !== nameKey(per.name) ? "all " : ""}${per.name}`;
  return (
    Name ?? `${measure}${For ? ` for ${shorten(For)}` : ""}, ${RELATION_WORDS[relation]}${isIfUsed ? " if used" : ""}`
  );
}

export const labelOfLimit = (limit: ListLimit): string =>
  limit.group === undefined ? labelOfRule(limit) : `${labelOfRule(limit)}: ${limit.group}`;

/** A limit on one row's own total costs nothing as a bound. One that leaves the row no value is a conflict, and is none. */
function addAsBound(model: ListBuilder, limit: ListLimit): boolean {
  const { total, relation } = limit;
  const [j] = total.rows;
  const variable = model.variables[j];
  if (total.figures[j] === 0) {
    if (!(relation === "<=" ? limit.limit >= 0 : relation === ">=" ? limit.limit <= 0 : limit.limit === 0))
      return false;
  } else {
    const { bound, relation: side } = boundOf(limit);
    const least = side !== "<=" ? Math.max(variable.lower ?? -Infinity, bound) : variable.lower;
    const most = side !== ">=" ? Math.min(variable.upper ?? Infinity, bound) : variable.upper;
    if ((least ?? -Infinity) > Math.min(most ?? Infinity, variable.type === "binary" ? 1 : Infinity)) return false;
    variable.lower = least;
    variable.upper = most;
  }
  model.places.set(limit, { variable: j });
  return true;
}

/** The limits that people think of as something else: a row that must be picked, rows that never are, and one of several. */
export function pickingOf({ is, text }: RuleText, wording: Wording): "must" | "never" | "oneOf" | undefined {
  const { Total, Per, For, Each } = text;
  const { choices, isPicks, number } = wording;
  if (!For || Per || !isUnits(Total, choices) || (Each && !isEachRow(Each, choices))) return undefined;
  if (number === 0 && is !== ">=") return "never";
  if (number !== 1 || !isPicks) return undefined;
  // One name is one row, even if the list has since lost it.
  const isOneRow = Each || !/[;；<>=]/.test(For) || choices.named(For).length > 0;
  return !isOneRow ? "oneOf" : is === "<=" ? undefined : "must";
}

export function readLimits(list: ListReader, rule: Rule, relation: Relation, isIfUsed?: boolean): void {
  const reading = list.reading(rule);
  const isWorst = casesOf(list, rule) !== undefined;
  if (isWorst && relation === "=")
    refuseRule(list.rules, rule, "Is", "worst of needs <= or >=, to say which way is worse.");
  const sumsOver = sumsOf(list, rule);
  const rows = rowsFor(reading, rule.text.For);
  const figureOf = figuresFor(list, rule, findColumn(reading, "Total", rule.text.Total ?? ""));
  const limits: ListLimit[] = [];
  for (const group of groupsOf(reading, rows, rule.text.Each)) {
    const figure = figureOf(group);
    if (Number.isNaN(figure)) continue;
    const { totals, per } = sumsOver(group);
    for (const total of totals) {
      const name = totals.length === 1 ? group.name : [group.name ?? [], total.name].flat().join(", ");
      limits.push({ rule, group: name, total, per, relation, limit: figure, isIfUsed });
    }
  }
  const unfilled = emptyDemandNote(list, rule);
  if (unfilled) list.addNote(unfilled);
  // A row in no group, or in one with no limit, is not read.
  const hasGaps = (sum: ListSum | undefined): sum is ListSum => !!sum?.column && list.choices.hasGaps(sum.column);
  const sums = new Set([...limits.map(({ total }) => total), ...limits.map(({ per }) => per)].filter(hasGaps));
  for (const [column, alike] of groupBy(sums, (sum) => sum.column)) {
    const empty = [...new Set(alike.flatMap((sum) => list.emptyIn(sum)))].map((j) => list.choices.names[j]);
    if (empty.length > 0) reading.note("read as", `The empty ${column.heading} of ${someOf(empty)} was read as 0.`);
  }
  for (const fault of list.fees.length > 0 ? [] : idleRuleFaults(limits, list.kinds))
    list.addNote(note("idle rule", `The rule "${labelOfRule(limits[0])}" ${fault}`, list.placeOf(rule, "Is")));
  for (const each of limits) list.limits.push(each);
}

export const usageOfLimit = ({ total, per, limit }: ListLimit, plan: PlanFigures): Usage =>
  usageAgainst(limit, plan.amountOf(total), per && plan.amountOf(per));

export const limit: RuleKind<Relation> = {
  words: RELATION_SPELLINGS,
  stage: "limits",
  addsUp: true,

  read: (list, rule) => readLimits(list, rule, rule.is as Relation),

  checkAtEnd(list) {
    const asksForMore = ({ total, relation, limit, needs }: ListLimit): boolean =>
      !!total.counted && !needs && relation !== "<=" && limit > 0;
    for (const [rule, limits] of groupBy(list.limits.filter(asksForMore), (each) => each.rule))
      refuseTraces(
        list,
        rule,
        limits.flatMap(({ total }) => total.counted!),
      );
  },

  build(model, rule, limits) {
    const mayBeBounds = isEachRow(rule.text.Each, model.problem.choices);
    const isTypedStrict = isStrict(rule.text.Is);
    for (const each of limits) {
      if (!mayBeBounds || each.per || !model.isOneRowsOwn(each.total) || !addAsBound(model, each))
        model.addLimit(each, labelOfLimit(each), model.termsOf(each.total, each.relation === "<=" && !each.per));
      else if (isTypedStrict)
        model.strictBounds.push({ ...boundOf(each), variable: each.total.rows[0], label: labelOfLimit(each) });
    }
  },

  sentence(rule, wording) {
    const { For, Each } = rule.text;
    const { value, isFromColumn, choices } = wording;
    const relation = RELATION_WORDS[rule.is as Relation];
    const rows = rowsInWords(For, wording);
    switch (pickingOf(rule, wording)) {
      case "must":
        return `${eachRowInWords(For, wording)} must be picked.`;
      case "never":
        return `Never pick ${choices.named(For!).length > 0 ? rows : `any of ${rows}`}.`;
      case "oneOf":
        return `Pick ${relation} one of ${rows}.`;
    }
    const quantity = quantityInWords(rule, wording);
    return `${scopeInWords(For, Each, wording)} ${quantity} must be ${relation} ${isFromColumn ? `its ${value}` : value}.`;
  },

  limits: { label: labelOfLimit, usage: usageOfLimit },
};
