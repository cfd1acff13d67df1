// <=, >= and =: a limit on a total or a ratio, over some rows or for each group of them.
import { shorten, someOf } from "../../cells/cells";
import { isStrict, nameKey, RELATION_SPELLINGS, RELATION_WORDS } from "../../cells/words";
import { usageAgainst } from "../../lines";
import type { Relation } from "../../model";
import { note } from "../../notes";
import { figuresFor } from "../group-figures";
import { idleRuleFaults } from "../idle-rules";
import type { ListBuilder } from "../list-builder";
import type { ListLimit } from "../list-problem";
import type { RuleText } from "../rule";
import { groupsOf, isEachRow, rowsFor } from "../rule-scope";
import { boundOf } from "../rule-values";
import { eachRowInWords, isUnits, quantityInWords, rowsInWords, scopeInWords, type Wording } from "../wording";
import type { RuleKind } from "./rule-kind";

function labelOfRule({ rule, total, per, relation }: ListLimit): string {
  const { Name, For, Per = "" } = rule.text;
  const measure = !per
    ? total.name
    : `${total.name} per ${/^all\s/i.test(Per) && nameKey(Per) !== nameKey(per.name) ? "all " : ""}${per.name}`;
  return Name ?? `${measure}${For ? ` for ${shorten(For)}` : ""}, ${RELATION_WORDS[relation]}`;
}

const label = (limit: ListLimit): string =>
  limit.rule.text.Each === undefined ? labelOfRule(limit) : `${labelOfRule(limit)}: ${limit.group}`;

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

export const limit: RuleKind<Relation> = {
  words: RELATION_SPELLINGS,
  stage: "limits",
  addsUp: true,

  read(list, rule) {
    const reading = list.reading(rule);
    const relation = rule.is as Relation;
    const sumsOver = list.sumsOf(rule);
    const rows = rowsFor(reading, rule.text.For);
    const figureOf = figuresFor(list, rule, sumsOver({ rows }).total.column);
    const limits: ListLimit[] = [];
    for (const group of groupsOf(reading, rows, rule.text.Each)) {
      const figure = figureOf(group);
      if (!Number.isNaN(figure)) limits.push({ rule, group: group.name, ...sumsOver(group), relation, limit: figure });
    }
    // A row in no group, or in one with no limit, is not read.
    for (const side of ["total", "per"] as const) {
      const sums = [...new Set(limits.map((each) => each[side]))].filter((sum) => sum !== undefined);
      const empty = sums.flatMap((sum) => list.emptyIn(sum)).map((j) => list.choices.names[j]);
      if (empty.length > 0) reading.note("read as", `The empty ${sums[0].name} of ${someOf(empty)} was read as 0.`);
    }
    for (const fault of idleRuleFaults(limits, list.kinds))
      list.addNote(note("idle rule", `The rule "${labelOfRule(limits[0])}" ${fault}`, list.placeOf(rule, "Is")));
    for (const each of limits) list.limits.push(each);
  },

  build(model, rule, limits) {
    const mayBeBounds = isEachRow(rule.text.Each, model.problem.choices);
    const isTypedStrict = isStrict(rule.text.Is);
    for (const each of limits) {
      if (!mayBeBounds || each.per || !addAsBound(model, each))
        model.addLimit(each, label(each), model.termsOf(each.total));
      else if (isTypedStrict)
        model.strictBounds.push({ ...boundOf(each), variable: each.total.rows[0], label: label(each) });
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

  limits: {
    label,
    usage: ({ total, per, limit: figure }, plan) =>
      usageAgainst(figure, plan.amountOf(total), per && plan.amountOf(per)),
  },
};
