// then max or then min: a plain total that decides among the plans with the best ratio.
import { SECOND_GOAL_SPELLINGS } from "../../cells/words";
import { refuseRule } from "../rule";
import { rowsFor } from "../rule-scope";
import { casesOf, sumsOf } from "../rule-sums";
import { quantityInWords, rowsInWords } from "../wording";
import type { RuleKind } from "./rule-kind";

export const secondGoal: RuleKind<"then max" | "then min"> = {
  words: SECOND_GOAL_SPELLINGS,
  stage: "limits",
  addsUp: true,

  read(list, rule) {
    list.forbid(rule, ["Per", "Each", "Value"], "a second goal is one plain total, and has no limit.");
    if (casesOf(list, rule))
      refuseRule(list.rules, rule, "Total", "a second goal is one plain total. Give one heading.");
    const [total] = sumsOf(list, rule)({ rows: rowsFor(list.reading(rule), rule.text.For) }).totals;
    const [empty] = list.emptyIn(total);
    if (empty !== undefined)
      list.choices.refuse(
        empty,
        total.column!,
        "the figure is empty, and the second goal needs it. Type it, 0 if you mean 0.",
      );
    list.secondGoals.set(rule, total);
  },

  build(model, rule) {
    const total = model.problem.secondGoals.get(rule)!;
    const label = model.uniqueLabel(rule.text.Name ?? total.name);
    model.addLine({
      label,
      role: "total",
      then: rule.is === "then max" ? "max" : "min",
      terms: model.termsOf(total),
      constant: 0,
    });
  },

  sentence(rule, wording) {
    const over = rule.text.For ? `, over ${rowsInWords(rule.text.For, wording)}` : "";
    return `Among equally good plans, take the ${rule.is === "then max" ? "highest" : "lowest"} ${quantityInWords(rule, wording)}${over}.`;
  },
};
