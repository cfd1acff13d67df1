// A rule read back as a sentence. It is made from the cells that will be written, not from the questions asked.
import { type Kind, KINDS } from "../../../model/cells/words";
import { isEachRow } from "../../../model/list/rule-scope";
import type { Relation } from "../../../model/model";
import { RELATION_WORDS } from "../../result/words";
import type { RuleCells } from "../../sheets/rules-block";
import type { Survey } from "../list/survey";
import { writeAmount } from "./amounts";
import { countingOf, type FormRule, isCount, scaleOfValue, shapeOf } from "./form-rule";
import { filterIn, inWords } from "./row-filter";

const KIND_PHRASES: Record<Kind, string> = {
  binary: "picked or not",
  continuous: "an amount",
  integer: "a whole number of units",
  any: "an amount, which may be negative",
};

/** Such as "total Cost", "average Risk" or "NPV per Cost". */
function figureOf(rule: FormRule, list: Survey, isPicks: boolean): string {
  const name = (word = ""): string => (isCount(list, word) ? (isPicks ? "number picked" : "number of units") : word);
  const [total, counting] = [name(rule.Total), countingOf(rule, list)];
  if (counting === "average") return isPicks ? `average ${total}` : `average ${total} per unit`;
  if (counting === "share") return `share of the total ${total}`;
  if (counting === "ratio") return `${total} per ${name(rule.Per)}`;
  return isCount(list, rule.Total) || isEachRow(rule.Each, list.choices) ? total : `total ${total}`;
}

export function sentenceOf(rule: FormRule, cells: RuleCells, list: Survey, isPicks: boolean): string {
  const { Total, For, Each, Is, Value } = cells;
  const filter = filterIn(For, list);
  const rows = inWords(filter);
  const isOne = filter.by === "name" && filter.names.length === 1;
  const eachRow = filter.by === "all" ? "Each row" : isOne ? rows : `Each of ${rows}`;
  const typed = scaleOfValue(rule, list) ? ` (${rule.Value!.trim()})` : "";
  const value = typeof Value === "number" ? writeAmount(Value, list.decimal, cells.isPercent) + typed : Value;
  const figure = figureOf(rule, list, isPicks);
  const relation = RELATION_WORDS[Is as Relation];
  switch (shapeOf(rule, list, isPicks)) {
    case "goal":
      return `Find the ${Is === "max" ? "highest" : "lowest"} ${figure}${For && `, over ${rows}`}.`;
    case "kind": {
      const kind = rule.isFromColumn ? undefined : KINDS.find(value);
      return `${eachRow} is ${kind ? KIND_PHRASES[kind] : `of the kind that its ${value} says`}.`;
    }
    case "plus":
      return `A fixed ${value} is added to ${Total} in the goal, whatever is chosen. It counts in no limit.`;
    case "needs":
      return `${eachRow} can be picked only with ${rule.isFromColumn ? `the rows in its ${value}` : inWords(filterIn(value, list))}.`;
    case "must":
      return `${eachRow} must be picked.`;
    case "never":
      return `Never pick ${isOne ? rows : `any of ${rows}`}.`;
    case "oneOf":
      return `Pick ${relation} one of ${rows}.`;
    case "limit": {
      const limit = `is ${relation} ${rule.isFromColumn ? `its ${value}` : value}.`;
      if (isEachRow(Each, list.choices))
        return `For ${eachRow.replace(/^Each (?=row$|of )/, "each ")}, the ${figure} ${limit}`;
      if (Each) return `For each ${Each}${For && `, among ${rows}`}, the ${figure} ${limit}`;
      return For ? `For ${rows}${isOne ? "" : " together"}, the ${figure} ${limit}` : `The ${figure} ${limit}`;
    }
  }
}
