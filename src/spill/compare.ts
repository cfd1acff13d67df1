import type { Comparison } from "../analysis/compare";
import type { Options } from "../model/call/options";
import type { Model } from "../model/model";
import { messageOf } from "./messages";
import { figure, type Spill, withPlan } from "./spill";

const STEPS_ARE: Record<Options["method"], string> = {
  dinkelbach: "One LP a step, until F(lambda) = 0.",
  "charnes-cooper": "One LP, in y = x / D and t = 1 / D.",
  "hasan-acharjee": "One LP, in y = x / D.",
  "bitran-novaes": "One LP a step, until two give the same plan.",
  swarup: "Simplex pivots on the ratio, from corner to corner.",
};

function specialCase({ c, d }: Model): string {
  if (!d.some(Boolean)) return " Special case d = 0: a plain LP, divided by beta.";
  return c.some(Boolean)
    ? ""
    : " Special case c = 0: only the denominator is optimised, up or down by the sign of alpha.";
}

export function compareSpill(comparisons: readonly Comparison[], model: Model, options: Options): Spill {
  const { variables } = model.names;
  return [
    ["Method", "Status", "Ratio", "Steps", "Note", ...variables],
    ...comparisons.map(({ method, outcome }) => {
      const { status, plan, steps } = outcome;
      const note = status === "Optimal" ? STEPS_ARE[method] : messageOf(outcome, model, { ...options, method });
      const count = status === "Not applicable" ? undefined : steps.length;
      return withPlan(
        [method, status, figure(plan?.ratio), figure(count), note + specialCase(model)],
        plan?.x,
        variables.length,
      );
    }),
  ];
}
