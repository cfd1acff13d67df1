// max or min: the one total, or ratio of two, to make the best.
import { addEnvelope, type Candidate } from "../../bends/maximum";
import { rowNumber } from "../../cells/range";
import { SENSE_SPELLINGS } from "../../cells/words";
import { refuse } from "../../formula-error";
import { listOf, type Sense } from "../../model";
import type { ListSum } from "../list-problem";
import { isMissing, readOffers } from "../offers";
import { refuseRule } from "../rule";
import { groupsOf } from "../rule-groups";
import { rowsFor } from "../rule-scope";
import { casesOf, refuseTraces, sumsOf } from "../rule-sums";
import { headingsInWords, quantityInWords, rowsInWords } from "../wording";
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
    const { Total = "", For, Each } = rule.text;
    const isWorst = casesOf(list, rule) !== undefined;
    list.forbid(
      rule,
      isWorst ? ["Value"] : ["Each", "Value"],
      `a ${rule.is} rule is the one goal, and has no limit. For a limit use <= or >=.`,
    );
    const [sumsOver, rows] = [sumsOf(list, rule), rowsFor(list.reading(rule), For)];
    const groups = groupsOf(list.reading(rule), rows, Each).map(sumsOver);
    if (groups.length === 0) refuseRule(rules, rule, "Each", "no row has a value there, so there is no worst group.");
    const [totals, { per }] = [groups.flatMap((each) => each.totals), groups[0]];
    if (Each !== undefined && per?.scope !== undefined)
      refuseRule(
        rules,
        rule,
        "Per",
        `the worst of several groups has one divisor. Write all ${per.name}, or clear this cell.`,
      );
    const sums = per ? [...totals, per] : totals;
    const columns = [...new Set(sums.flatMap(({ column }) => column ?? []))];
    const offers = readOffers(choices, columns, rows, list.missing);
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
    const [total, cases] = isWorst ? [{ ...totals[0], name: Total }, totals] : [totals[0], undefined];
    const sides = listOf(2 + (cases?.length ?? 0), () => 0);
    list.goal = { rule, sense: rule.is as Sense, total, per, cases, plus: sides, plusRules: sides.map(() => []) };
  },

  check({ goal, rules }) {
    if (!goal) refuse(`${rules.range.name}: no rule is max or min. Add one for the goal, such as NPV per Cost, max.`);
  },

  checkAtEnd(list) {
    const { goal } = list;
    if (goal?.sense === "max")
      refuseTraces(
        list,
        goal.rule,
        (goal.cases ?? [goal.total]).flatMap(({ counted = [] }) => counted),
      );
  },

  build(model) {
    const { sense, total, per, cases, plus } = model.problem.goal;
    const label = model.uniqueLabel(total.name);
    const caseOf = (sum: ListSum, k: number): Candidate<number> => {
      const { indices, values } = model.termsOf(sum);
      const terms = listOf(indices.length, (at) => [indices[at], values[at]] as const);
      return { name: [sum.name, sum.scope ?? []].flat().join(" for "), terms, minusConstant: 0 - plus[2 + k] };
    };
    const worst = cases && addEnvelope(model, total.name, sense === "max" ? "smallest" : "largest", cases.map(caseOf));
    const terms = worst === undefined ? model.termsOf(total) : { indices: [worst], values: [1] };
    model.addLine({ label, role: sense, terms, constant: plus[0] });
    model.addLine({
      label: model.uniqueLabel(per?.name ?? "Denominator"),
      role: "per",
      terms: per ? model.termsOf(per) : { indices: [], values: [] },
      constant: per ? plus[1] : 1,
    });
  },

  sentence(rule, wording) {
    const { For, Each } = rule.text;
    const over = (Each ? ` in any ${headingsInWords(Each)}` : "") + (For ? `, over ${rowsInWords(For, wording)}` : "");
    return `Find the ${rule.is === "max" ? "highest" : "lowest"} ${quantityInWords(rule, wording)}${over}.`;
  },
};
