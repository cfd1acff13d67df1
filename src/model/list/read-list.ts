// A list and its rules, read into a goal, a kind for each row, and limits that each belong to a rule.
import type { Range } from "../cells/range";
import type { Kind } from "../cells/words";
import { note } from "../notes";
import { countOfAmounts } from "./idle-rules";
import type { ListProblem } from "./list-problem";
import { type ListOptions, ListReader } from "./list-reader";
import { todayNotes } from "./plan-check";
import { readRules } from "./read-rules";
import type { Rule } from "./rule";
import { groupingColumns } from "./rule-groups";
import { kindOf, RULE_KINDS } from "./rules";
import { type RuleKind, STAGES } from "./rules/rule-kind";
import { repeatNotes } from "./slips";

/** `attempt` is given each step, with its rule if it has one. The form uses it to go on after a fault. */
export function readEachRule(
  reader: ListReader,
  attempt: (step: () => void, rule?: Rule) => void = (step) => step(),
): void {
  const kinds: RuleKind[] = Object.values(RULE_KINDS);
  for (const stage of STAGES) {
    for (const rule of reader.rules.rules)
      if (kindOf(rule).stage === stage) attempt(() => kindOf(rule).read(reader, rule), rule);
    for (const kind of kinds) if (kind.stage === stage) attempt(() => kind.check?.(reader));
  }
  for (const kind of kinds) attempt(() => kind.checkAtEnd?.(reader));
}

export function readList(list: Range, rulesRange: Range, options: ListOptions): ListProblem {
  const reader = new ListReader(list, readRules(rulesRange), options);
  readEachRule(reader);
  const { choices, rules, limits, fees, secondGoals, today, sums, values, cautions, notOffered } = reader;
  const [goal, kinds] = [reader.goal!, reader.kinds as Kind[]];
  const counted = countOfAmounts([goal], kinds);
  if (counted) reader.addNote(note("idle rule", `The goal ${counted}`));
  const notes = [...reader.notes.values(), ...repeatNotes(choices, groupingColumns(choices, rules.rules))];
  const totalled = choices.columns.flatMap((column) => sums.get(column) ?? []);
  const problem = {
    choices,
    rules,
    goal,
    kinds,
    limits,
    fees,
    secondGoals,
    today,
    values,
    totalled,
    notOffered,
    notes,
    cautions,
  };
  return { ...problem, notes: [...notes, ...todayNotes(problem)] };
}
