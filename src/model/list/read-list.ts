// A list and its rules, read into a goal, a kind for each row, and limits that each belong to a rule.
import { type Range, rowNumber } from "../cells/range";
import { isRelation, type RuleWord } from "../cells/words";
import { refuse } from "../formula-error";
import type { Sense } from "../model";
import { readGoal, readLimits } from "./goal-and-limits";
import { countOfAmounts, idleRuleNotes } from "./idle-rules";
import { readKinds, readNeeds } from "./kinds-and-needs";
import type { ListProblem } from "./list-problem";
import { type ListOptions, ListReader } from "./list-reader";
import { readRules, refuseRule, type Rule, type Rules } from "./read-rules";
import { repeatNotes } from "./slips";

const isSense = (word: RuleWord): word is Sense => word === "max" || word === "min";

function goalRule(rules: Rules): Rule {
  const [goal, second] = rules.rules.filter(({ is }) => isSense(is));
  if (second)
    refuseRule(
      rules,
      second,
      "Is",
      `row ${rowNumber(rules.range, goal.row)} is the goal already; only one rule may be max or min. For a limit use <= or >=.`,
    );
  return goal ?? refuse(`${rules.range.name}: no rule is max or min. Add one for the goal, such as NPV per Cost, max.`);
}

export function readList(list: Range, rulesRange: Range, options: ListOptions): ListProblem {
  const rules = readRules(rulesRange);
  const reader = new ListReader(list, rules, goalRule(rules), options);
  const goal = readGoal(reader, goalRule(rules));
  const kinds = readKinds(reader);
  const { choices, sums, values, notes, slips, cautions } = reader;
  const limits = rules.rules.flatMap((rule) => {
    if (!isRelation(rule.is)) return rule.is === "needs" ? readNeeds(reader, rule, kinds) : [];
    const own = readLimits(reader, rule, rule.is);
    for (const note of idleRuleNotes(own, kinds)) notes.add(note);
    return own;
  });
  const counted = countOfAmounts([goal], kinds);
  if (counted) notes.add(`The goal ${counted}`);
  const totalled = choices.columns.flatMap((column) => sums.get(column) ?? []);
  const allNotes = [...notes, ...repeatNotes(choices)];
  return {
    choices,
    rules,
    goal,
    kinds,
    limits,
    values,
    totalled,
    notes: allNotes,
    slips: [...slips.values()],
    cautions,
  };
}
