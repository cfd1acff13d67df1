// A rule while it is in the form: the text of its cells, any of which may still be unanswered.
import { type Kind, KINDS } from "../../model/cells/words";
import { multipleIn } from "../../model/list/group-figures";
import type { RuleText } from "../../model/list/rule";
import { columnNamed } from "../../model/list/rule-scope";
import { withoutUsed } from "../../model/list/rule-sums";
import { kindNameOf, type RuleKindName, type RuleWord } from "../../model/list/rules";
import { pickingOf } from "../../model/list/rules/limit";
import { type Counting, countingOf as countingIn, isUnits, type Wording } from "../../model/list/wording";
import type { RuleCells } from "../sheets/rules-block";
import { measureNamed, type Survey } from "../list/survey";
import { readAmount, writeAmount } from "./amounts";
import { onScale, type Scale, scaleFor } from "./scale";

/** Which questions the form asks about a rule. */
export type Shape = RuleKindName | NonNullable<ReturnType<typeof pickingOf>>;

/** "" is an empty cell, and undefined a question that the user has yet to answer. */
export interface FormRule {
  readonly id: number;
  /** Its row in the block that it was read from. */
  readonly row?: number;
  readonly shape: Shape;
  readonly Name: string;
  readonly Total: string | undefined;
  readonly Per: string | undefined;
  readonly For: string | undefined;
  readonly Each: string | undefined;
  readonly Is: RuleWord;
  /** As it was typed, such as 3M. */
  readonly Value: string | undefined;
  /** True if Value is a heading of the list. */
  readonly isFromColumn: boolean;
  /** True if the user asked for an average, which then stays one on any column. */
  readonly keepsAverage?: boolean;
  /** The formula in its Value cell, which stays unless the value is changed. */
  readonly formula?: string;
}

export const KIND_WORDS: Record<Kind, string> = {
  binary: "yes/no",
  continuous: "amount",
  integer: "whole",
  any: "any",
};

let lastId = 0;

export function formRule(shape: Shape, cells: Partial<FormRule> & Pick<FormRule, "Is">): FormRule {
  const empty = { Name: "", Total: "", Per: "", For: "", Each: "", Value: "", isFromColumn: false };
  return { id: ++lastId, shape, ...empty, ...cells };
}

/** The kind of every row that no later rule gives another. */
export function mainKindIn(rules: readonly FormRule[]): FormRule | undefined {
  const first = rules.find(({ shape }) => shape === "kind");
  return first?.For === "" && !first.isFromColumn ? first : undefined;
}

export const arePicks = (rules: readonly FormRule[]): boolean =>
  !rules.some(isSeries) &&
  rules.every(({ shape, Value }) => shape !== "kind" || Value === undefined || KINDS.find(Value) === "binary");

export const isSeries = ({ Is }: FormRule): boolean => Is === "curve" || Is === "tiers";

/** Then no row has a kind, or Units. */
export const areCurves = (rules: readonly FormRule[]): boolean =>
  rules.some(({ Is, For }) => Is === "curve" && For === "");

/** True for a count such as "Supplier used". */
export const countsUsed = ({ choices }: Survey, word = ""): boolean =>
  withoutUsed(word) !== undefined && !columnNamed(choices.columns, word);

/** The heading in a Value such as "Current" or "120% Current", and what it is multiplied by. */
export function columnIn(text: string, { choices }: Survey): { heading: string; factor: string } | undefined {
  const { heading, factor } = (!columnNamed(choices.columns, text) && multipleIn(text)) || {
    heading: text,
    factor: "",
  };
  const column = columnNamed(choices.columns, heading);
  return column && { heading: column.heading, factor: factor.trim() };
}

export const isCount = ({ choices }: Survey, word: string | undefined): boolean => isUnits(word, choices);

export const countingOf = ({ Total, Per }: FormRule, list: Survey): Counting | undefined =>
  Per === undefined ? undefined : countingIn({ Total, Per }, list.choices);

/** True if the rule's figures read best as percentages. */
export function isInPercent(rule: FormRule, list: Survey): boolean {
  const counting = countingOf(rule, list);
  return counting === "share" || (counting === "average" && !!measureNamed(list, rule.Total)?.isPercent);
}

const takesNumber = ({ shape, isFromColumn }: FormRule): boolean =>
  !isFromColumn && !["goal", "secondGoal", "kind", "needs", "curve", "tiers"].includes(shape);

/** The scale that the rule's Value is brought to, if it was typed on another. A share or a ratio has none. */
export function scaleOfValue(rule: FormRule, list: Survey): Scale | undefined {
  const counting = countingOf(rule, list);
  return counting === "total" || counting === "average" ? scaleFor(rule.Value, list, rule.Total) : undefined;
}

/** Undefined until every question is answered. */
export function cellsOf(rule: FormRule, list: Survey): RuleCells | undefined {
  const { Name, Total, Per, For, Each, Is } = rule;
  const amount = readAmount(rule.Value ?? "", list.decimal);
  const Value = takesNumber(rule) ? amount && onScale(amount, scaleOfValue(rule, list)) : rule.Value;
  if (Total === undefined || Per === undefined || For === undefined || Each === undefined || Value === undefined)
    return undefined;
  const isPercent = typeof Value === "number" && (isInPercent(rule, list) || /%/.test(rule.Value!));
  return { Name: Name.trim(), Total, Per, For, Each, Is, Value, isPercent };
}

/** What the reader would make of its cells. */
export const textOfRule = ({ Is, Total, Per, For, Each }: FormRule): RuleText => ({
  is: Is,
  text: { Total, Per: Per || undefined, For: For || undefined, Each: Each || undefined },
});

export function wordingOf(rule: FormRule, list: Survey, isPicks: boolean): Wording {
  const { Value = rule.Value ?? "", isPercent = false } = cellsOf(rule, list) ?? {};
  const { isFromColumn } = rule;
  if (typeof Value === "string") {
    const { factor, heading } = (isFromColumn && columnIn(Value, list)) || {};
    const value = factor ? `${factor} ${factor.endsWith("%") ? "of" : "times"} its ${heading}` : Value;
    return { choices: list.choices, isPicks, isFromColumn: isFromColumn && !factor, value };
  }
  const typed = scaleOfValue(rule, list) ? ` (${rule.Value!.trim()})` : "";
  return {
    choices: list.choices,
    isPicks,
    isFromColumn,
    value: writeAmount(Value, list.decimal, isPercent) + typed,
    number: Value,
  };
}

/** The plainest shape that says just what these cells say. */
export function shapeOf(rule: FormRule, list: Survey, isPicks: boolean): Shape {
  const kind = kindNameOf(rule.Is);
  return (kind === "limit" && pickingOf(textOfRule(rule), wordingOf(rule, list, isPicks))) || kind;
}
