// today: the plan that the user has now. It limits nothing.
import { quote, unwrap } from "../../cells/cells";
import { simplify } from "../../cells/words";
import { tidy } from "../../tidy";
import { placeAt } from "../bundles";
import { figuresFor } from "../group-figures";
import { refuseRule } from "../rule";
import { groupsOf } from "../rule-groups";
import { findColumn, rowsFor } from "../rule-scope";
import { isUnits } from "../wording";
import type { RuleKind } from "./rule-kind";

const TICKS = new Map([
  ...["yes", "y", "x", "✓", "✔"].map((word) => [word, 1] as const),
  ...["no", "n"].map((word) => [word, 0] as const),
]);

export const today: RuleKind<"today"> = {
  words: { today: "now, current, as is" },
  stage: "today",
  addsUp: true,

  read(list, rule) {
    const { choices, rules } = list;
    const reading = list.reading(rule);
    const { Total, For, Each, Value = "" } = rule.text;
    list.forbid(rule, ["Per"], "today's plan divides by nothing.");
    const total = list.sumNamed(rule, "Total", Total);
    const [column, figureOf] = [findColumn(reading, "Value", Value), figuresFor(list, rule, total.column)];
    const plan = (list.today ??= { x: new Float64Array(choices.all.length), beyond: [] });
    for (const group of groupsOf(reading, rowsFor(reading, For), Each)) {
      const [choice, another] = choices.among(group.rows);
      if (another || total.countedBy !== undefined)
        refuseRule(
          rules,
          rule,
          another ? "Each" : "Total",
          "today needs each row's own Units or total. Put row under Each, and a heading or Units under Total.",
        );
      const [j] = choice.rows;
      const bundle = choices.bundleOf(j);
      const tick = column && TICKS.get(simplify(String(unwrap(choices.cell(j, column)))));
      const amount = tick ?? (figureOf(group) || 0);
      if (bundle) {
        const own = bundle.shape === "curve" ? bundle.column : undefined;
        if (total.column !== own)
          refuseRule(
            rules,
            rule,
            "Total",
            `today's place for ${quote(bundle.name)} must be given in ${own?.heading ?? "Units"}.`,
          );
        const { shares, isAllowed } = placeAt(bundle, list, amount);
        for (const [row, share] of shares) plan.x[row] = share;
        if (!isAllowed) plan.beyond.push(bundle.name);
      } else if (amount !== 0) {
        if (total.figures[j] === 0 || list.notOffered.has(j)) plan.beyond.push(choice.name);
        else plan.x[j] = tick ?? tidy(amount / total.figures[j]);
      }
    }
  },

  sentence: ({ text: { Total } }, { value, choices }) =>
    `${value} is each row's ${isUnits(Total, choices) ? "number of units" : Total} today, to compare the best plan with.`,
};
