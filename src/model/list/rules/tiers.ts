// tiers: a group's rows are price breaks, for all the units or only for the extra ones.
import { addAllUnits, addExtraUnits } from "../../bends/step";
import { readWord } from "../../cells/cell-reader";
import { quote } from "../../cells/cells";
import { vocabulary } from "../../cells/words";
import { tidy } from "../../tidy";
import { readBundles } from "../bundles";
import { refuseRule } from "../rule";
import { noteOnLastEnds } from "../tier-starts";
import { headingsInWords } from "../wording";
import type { RuleKind } from "./rule-kind";

export const TIER_WORDS = vocabulary("all units or extra units", {
  "all units": "all, all unit, whole order",
  "extra units": "extra, extra unit, incremental, marginal",
});

export const tiers: RuleKind<"tiers"> = {
  words: { tiers: "tier, price breaks, breaks" },
  stage: "bundles",
  addsUp: false,

  read(list, rule) {
    const { choices, rules } = list;
    const shape =
      readWord(rules.range, rule.position("Value"), TIER_WORDS) ??
      refuseRule(rules, rule, "Value", `the cell is empty. Use ${TIER_WORDS.expected}.`);
    const bundles = readBundles(list, rule, shape, "tier");
    const unread = noteOnLastEnds(choices, bundles);
    if (unread) list.reading(rule).note("read as", unread);
    for (const { name, order, column } of bundles) {
      const first = choices.figures(column)[order[0]];
      if (shape === "extra units" && first !== 0 && first !== 1)
        choices.refuse(
          order[0],
          column,
          `the first tier of ${quote(name)} must start at 0 or 1, so that every unit has a price.`,
        );
    }
  },

  checkAtEnd({ choices, kinds, rules }) {
    for (const { name, rows, shape, column, rule } of choices.bundles) {
      if (shape === "curve") continue;
      const [kind] = rows.map((j) => kinds[j]);
      if (rows.some((j) => kinds[j] !== kind || kind === "binary" || kind === "any"))
        refuseRule(rules, rule, "Is", `the tiers of ${quote(name)} need one kind, whole or amount. Give them that.`);
      const broken = rows.find((j) => !Number.isInteger(choices.figures(column)[j]));
      if (kind === "integer" && shape === "extra units" && broken !== undefined)
        choices.refuse(broken, column, "whole Units need a whole start for each tier.");
    }
  },

  build(model, rule) {
    const { choices } = model.problem;
    for (const { name, order, column, shape } of choices.bundles.filter((each) => each.rule === rule)) {
      const starts = order.map((j) => choices.figures(column)[j]);
      const all = order.map((amount, k) => ({
        name: `${name} from ${starts[k]}`,
        amount,
        start: starts[k],
        step: `${name} stays just short of its break at ${starts[k]}, where the next tier begins`,
      }));
      const widths = starts.slice(1).map((next, k) => tidy(next - starts[k]));
      if (shape === "all units") addAllUnits(model, name, all, starts[0] > 0);
      else addExtraUnits(model, all, widths);
    }
  },

  sentence({ text: { Total, Each } }, { value }) {
    const how =
      TIER_WORDS.find(value) === "all units"
        ? "The break that an order reaches prices all of it."
        : "Each price is only for the units beyond its break.";
    return `The rows${Each ? ` of each ${headingsInWords(Each)}` : ""} are price breaks, starting at ${Total}. ${how}`;
  },
};
