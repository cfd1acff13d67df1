// plus: a fixed amount in the goal.
import { quote } from "../../cells/cells";
import { refuseRule } from "../rule";
import { checkScale } from "../rule-scope";
import type { RuleKind } from "./rule-kind";

export const plus: RuleKind<"plus"> = {
  words: { plus: "+, add, fixed" },
  stage: "fixed amounts",
  addsUp: true,

  read(list, rule) {
    list.forbid(rule, ["Per", "For", "Each"], "a plus rule adds one fixed amount to a total in the goal.");
    const { column, name, countedBy } = list.sumNamed(rule, "Total", rule.text.Total);
    const { goal } = list;
    if (!goal) return;
    const sums = [goal.cases ? undefined : goal.total, goal.per, ...(goal.cases ?? [])];
    const sides = sums.map((sum) => sum !== undefined && sum.column === column && sum.countedBy === countedBy);
    if (!sides.includes(true)) {
      const cause = `${quote(name)} is not in the goal, and plus counts in no limit. Take the amount off the limit instead.`;
      refuseRule(list.rules, rule, "Total", cause);
    }
    checkScale(list.reading(rule), "Value", rule.text.Value ?? "", column);
    const amount = list.number(rule);
    list.goal = {
      ...goal,
      plus: goal.plus.map((fixed, side) => (sides[side] ? fixed + amount : fixed)),
      plusRules: goal.plusRules.map((rules, side) => (sides[side] ? [...rules, rule] : rules)),
    };
  },

  sentence: ({ text }, { value }) =>
    `A fixed ${value} is added to ${text.Total} in the goal, whatever is chosen. It counts in no limit.`,
};
