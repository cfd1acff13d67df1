// plus if used: a fee that is paid only if a group gets any Units.
import { figuresFor } from "../group-figures";
import { refuseRule } from "../rule";
import { groupsOf } from "../rule-groups";
import { rowsFor } from "../rule-scope";
import { groupInWords } from "../wording";
import type { RuleKind } from "./rule-kind";

export const fee: RuleKind<"plus if used"> = {
  words: { "plus if used": "+ if used, add if used, fee, fixed if used" },
  stage: "fees",
  addsUp: true,

  read(list, rule) {
    const reading = list.reading(rule);
    list.forbid(rule, ["Per"], "a fee is added to one total.");
    const { column, countedBy } = list.sumNamed(rule, "Total", rule.text.Total);
    if (countedBy !== undefined)
      refuseRule(list.rules, rule, "Total", "a fee cannot be added to a count. Give the heading that it is paid in.");
    const figureOf = figuresFor(list, rule, column);
    for (const group of groupsOf(reading, rowsFor(reading, rule.text.For), rule.text.Each)) {
      const amount = figureOf(group);
      if (!Number.isNaN(amount)) list.fees.push({ ...group, rule, column, amount });
    }
  },

  checkAtEnd(list) {
    const { goal, limits, fees } = list;
    if (fees.length === 0) return;
    const sums = [
      goal?.total,
      goal?.per,
      ...(goal?.cases ?? []),
      ...list.secondGoals.values(),
      ...limits.flatMap(({ total, per }) => [total, per]),
    ];
    for (const rule of new Set(fees.map((each) => each.rule))) {
      const { column } = fees.find((each) => each.rule === rule)!;
      if (!sums.some((sum) => sum && sum.column === column))
        list
          .reading(rule)
          .note(
            "idle rule",
            `The fees in ${rule.text.Total} change nothing, since neither the goal nor a limit totals it.`,
          );
    }
  },

  sentence({ text }, wording) {
    const { value, isFromColumn } = wording;
    return `If ${groupInWords(text, wording)} is used at all, ${isFromColumn ? `its ${value}` : value} is added to ${text.Total}.`;
  },
};
