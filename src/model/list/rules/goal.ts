// max or min: the one total, or ratio of two, to make the best.
import { rowNumber } from "../../cells/range";
import { SENSE_SPELLINGS } from "../../cells/words";
import { refuse } from "../../formula-error";
import type { Sense } from "../../model";
import { isMissing, readOffers } from "../offers";
import { refuseRule } from "../rule";
import { rowsFor } from "../rule-scope";
import { quantityInWords, rowsInWords } from "../wording";
import type { RuleKind } from "./rule-kind";

const SKIP_ADVICE = " If the row is not on offer, type not offered, or use the option missing=skip.";

export const goal: RuleKind<Sense> = {
  words: SENSE_SPELLINGS,
  stage: "goal",
  addsUp: true,

  read(list, rule) {
    const { choices, rules } = list;
    if (list.goal) {
      const first = `row ${rowNumber(rules.range, list.goal.rule.row)} is the goal already`;
      refuseRule(rules, rule, "Is", `${first}; only one rule may be max or min. For a limit use <= or >=.`);
    }
    list.forbid(
      rule,
      ["Each", "Value"],
      `a ${rule.is} rule is the one goal, and has no limit. For a limit use <= or >=.`,
    );
    const { total, per } = list.sumsOf(rule)({ rows: rowsFor(list.reading(rule), rule.text.For) });
    const sums = per ? [total, per] : [total];
    const columns = [...new Set(sums.flatMap(({ column }) => column ?? []))];
    const offers = readOffers(choices, columns, total.rows, list.missing);
    list.notOffered = offers.notOffered;
    for (const caution of offers.cautions) list.cautions.push(caution);
    for (const note of offers.notes) list.addNote(note);
    for (const sum of sums) {
      const [empty] = list.emptyIn(sum, (cell) => (isMissing(cell) ? SKIP_ADVICE : ""));
      if (empty !== undefined)
        choices.refuse(
          empty,
          sum.column!,
          `the figure is empty, and the goal needs it. Type it, 0 if you mean 0.${SKIP_ADVICE}`,
        );
    }
    list.goal = { rule, sense: rule.is as Sense, total, per, plus: [0, 0], plusRules: [[], []] };
  },

  check({ goal, rules }) {
    if (!goal) refuse(`${rules.range.name}: no rule is max or min. Add one for the goal, such as NPV per Cost, max.`);
  },

  build(model) {
    const { sense, total, per, plus } = model.problem.goal;
    const label = model.uniqueLabel(total.name);
    model.addLine({ label, role: sense, terms: model.termsOf(total), constant: plus[0] });
    model.addLine({
      label: model.uniqueLabel(per?.name ?? "Denominator"),
      role: "per",
      terms: per ? model.termsOf(per) : { indices: [], values: [] },
      constant: per ? plus[1] : 1,
    });
  },

  sentence(rule, wording) {
    const { For } = rule.text;
    const over = For ? `, over ${rowsInWords(For, wording)}` : "";
    return `Find the ${rule.is === "max" ? "highest" : "lowest"} ${quantityInWords(rule, wording)}${over}.`;
  },
};
