// >= if used: none of a group, or at least a minimum.
import { on } from "../../bends/indicator";
import { groupInWords, quantityInWords } from "../wording";
import { labelOfLimit, readLimits, usageOfLimit } from "./limit";
import type { RuleKind } from "./rule-kind";

export const minimum: RuleKind<">= if used"> = {
  words: { ">= if used": "=> if used, ≥ if used, at least if used, min if used, minimum if used" },
  stage: "limits",
  addsUp: true,

  read: (list, rule) => readLimits(list, rule, ">=", true),

  build(model, _, limits) {
    for (const limit of limits) {
      const used = model.switches.of({ name: limit.group ?? limit.rule.text.For, rows: limit.total.rows });
      model.addLimit(limit, labelOfLimit(limit), model.termsOf(limit.total), on(used));
    }
  },

  sentence(rule, wording) {
    const { value, isFromColumn } = wording;
    const least = isFromColumn ? `its ${value}` : value;
    return `If ${groupInWords(rule.text, wording)} is used at all, the ${quantityInWords(rule, wording)} must be at least ${least}.`;
  },

  limits: {
    label: labelOfLimit,
    usage: (limit, plan) =>
      plan.isUsed(limit.total.rows) ? usageOfLimit(limit, plan) : { used: undefined, slack: undefined },
  },
};
