// curve: a group's rows are points on a line of any shape, and the plan takes one place on it.
import { addCurve } from "../../bends/piecewise";
import { readBundles } from "../bundles";
import { headingsInWords, rowsInWords } from "../wording";
import type { RuleKind } from "./rule-kind";

export const curve: RuleKind<"curve"> = {
  words: { curve: "curves, response curve" },
  stage: "bundles",
  addsUp: true,

  read(list, rule) {
    list.forbid(rule, ["Value"], "a curve's points are the list's rows.");
    for (const { rows } of readBundles(list, rule, "curve", "point"))
      for (const j of rows) list.kinds[j] = "continuous";
    list.sumNamed(rule, "Total", rule.text.Total);
  },

  build(model, rule) {
    const { choices, notOffered } = model.problem;
    for (const { name, order, column } of choices.bundles.filter((each) => each.rule === rule)) {
      const points = order.filter((j) => !notOffered.has(j));
      const hasStart = choices.figures(column)[points[0]] === 0;
      if (hasStart) model.cautions.push({ variable: points[0], kind: "curve start", about: column.heading });
      if (points.length > 0) addCurve(model, name, points, hasStart);
    }
  },

  sentence({ text: { Total, For, Each } }, wording) {
    const rows = Each
      ? `The rows of each ${headingsInWords(Each)}${For ? `, among ${rowsInWords(For, wording)},` : ""}`
      : "The rows";
    return `${rows} are points on a curve, by ${Total}. The plan takes one place on it.`;
  },
};
