// The methods side by side, each with a note on how it went.
import type { MethodOutcome } from "../analysis/compare";
import type { Options } from "../model/call/options";
import { type Model, ownVariables } from "../model/model";
import type { Plan, Status } from "../solve/outcome";
import { wordsOf } from "./messages";

export interface Methods {
  readonly rows: readonly { method: Options["method"]; status: Status; plan?: Plan; steps?: number; note: string }[];
  readonly variables: readonly string[];
}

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

export function methodsOf(comparisons: readonly MethodOutcome[], options: Options): Methods {
  const { model } = comparisons[0].outcome;
  const rows = comparisons.map(({ method, outcome }) => {
    const { status, plan } = outcome;
    const note = status === "Optimal" ? STEPS_ARE[method] : wordsOf(outcome, { ...options, method }).message;
    const steps = status === "Not applicable" ? undefined : outcome.steps.length;
    return { method, status, plan, steps, note: note + specialCase(model) };
  });
  return { rows, variables: ownVariables(model) };
}
