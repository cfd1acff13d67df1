// kind: whether a row is picked or not, comes in whole Units, or is an amount.
import { readWord } from "../../cells/cell-reader";
import { someOf } from "../../cells/cells";
import { type Kind, KINDS } from "../../cells/words";
import { refuse } from "../../formula-error";
import { refuseRule } from "../rule";
import { findColumn, rowsFor } from "../rule-scope";
import { eachRowInWords } from "../wording";
import type { RuleKind } from "./rule-kind";

export const KIND_PHRASES: Record<Kind, string> = {
  binary: "picked or not",
  continuous: "an amount",
  integer: "a whole number of units",
  any: "an amount, which may be negative",
};

export const kind: RuleKind<"kind"> = {
  words: { kind: "type" },
  stage: "kinds",
  addsUp: false,

  read(list, rule) {
    const { choices, rules, kinds } = list;
    const { For, Each, Value = "" } = rule.text;
    list.checkUnusedHeadings(rule);
    const column = Each === undefined ? undefined : findColumn(list.reading(rule), "Value", Value);
    const shared = column
      ? undefined
      : (readWord(rules.range, rule.position("Value"), KINDS) ??
        refuseRule(rules, rule, "Value", `the cell is empty. Use ${KINDS.expected}.`));
    const rows = rowsFor(list.reading(rule), For);
    if (shared && rows === choices.all && choices.bundles.length === 0) kinds.fill(shared);
    else
      for (const j of rows)
        if (choices.bundleOf(j)?.shape !== "curve")
          kinds[j] = shared ?? readWord(choices.range, choices.position(j, column!), KINDS) ?? kinds[j];
  },

  check({ choices, rules, kinds }) {
    choices.shareInBundles(kinds, Boolean);
    if (!kinds.includes(undefined)) return;
    const without = [...new Set(choices.names.filter((_, j) => !kinds[j]))];
    const which = !kinds.some(Boolean)
      ? "the rows have"
      : `${someOf(without)} ${without.length === 1 ? "has" : "have"}`;
    refuse(`${rules.range.name}: ${which} no kind. Add a rule with Units, kind and ${KINDS.expected}.`);
  },

  sentence({ text }, wording) {
    const { value, isFromColumn } = wording;
    const own = isFromColumn ? undefined : KINDS.find(value);
    return `${eachRowInWords(text.For, wording)} is ${own ? KIND_PHRASES[own] : `of the kind that its ${value} says`}.`;
  },
};
