// A rule while it is in the form: the text of its cells, any of which may still be unanswered.
import { type Kind, KINDS, type RuleWord } from "../../../model/cells/words";
import { isCountWord, withoutAll } from "../../../model/list/list-reader";
import { columnNamed, isEachRow } from "../../../model/list/rule-scope";
import type { RuleCells } from "../../sheets/rules-block";
import { measureNamed, type Survey } from "../list/survey";
import { readAmount } from "./amounts";
import { filterIn } from "./row-filter";
import { onScale, type Scale, scaleFor } from "./scale";

/** Which questions the form asks about a rule. */
export type Shape = "goal" | "kind" | "limit" | "must" | "never" | "oneOf" | "needs" | "plus";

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
  rules.every(({ shape, Value }) => shape !== "kind" || Value === undefined || KINDS.find(Value) === "binary");

export const isCount = ({ choices }: Survey, word: string | undefined): boolean =>
  word !== undefined && isCountWord(word) && !columnNamed(choices.columns, word);

export type Counting = "total" | "average" | "share" | "ratio";

export function countingOf({ Total, Per }: FormRule, list: Survey): Counting | undefined {
  if (!Per) return Per === undefined ? undefined : "total";
  if (isCount(list, Per)) return "average";
  const whole = columnNamed(list.choices.columns, Per) ? undefined : withoutAll(Per);
  const isSame = whole !== undefined && (whole === Total || (isCount(list, whole) && isCount(list, Total)));
  return isSame ? "share" : "ratio";
}

/** True if the rule's figures read best as percentages. */
export function isInPercent(rule: FormRule, list: Survey): boolean {
  const counting = countingOf(rule, list);
  return counting === "share" || (counting === "average" && !!measureNamed(list, rule.Total)?.isPercent);
}

export const takesNumber = ({ shape, isFromColumn }: FormRule): boolean =>
  !isFromColumn && shape !== "goal" && shape !== "kind" && shape !== "needs";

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

/** The plainest shape that says just what these cells say. */
export function shapeOf(rule: FormRule, list: Survey, isPicks: boolean): Shape {
  const { Is, Total, Per, For, Each } = rule;
  if (Is === "max" || Is === "min") return "goal";
  if (Is === "kind" || Is === "needs" || Is === "plus") return Is;
  if (!For || Per || !isCount(list, Total) || rule.isFromColumn || (Each && !isEachRow(Each, list.choices)))
    return "limit";
  const value = readAmount(rule.Value ?? "", list.decimal);
  if (value === 0 && Is !== ">=") return "never";
  if (value !== 1 || !isPicks) return "limit";
  // One name is one row, even if the list has since lost it.
  const filter = filterIn(For, list);
  if (Each || (filter.by === "name" && filter.names.length === 1)) return Is === "<=" ? "limit" : "must";
  return "oneOf";
}
