// The model solved again at each value of one or two of its cells. Each point starts warm from the one before.
import type { Model } from "../model/model";
import type { WhatIf } from "../model/table/what-if";
import { isAnswer, type Outcome, type Plan, type Status } from "../solve/outcome";
import { solve } from "../solve/solve";
import type { Context } from "../solve/state";

export interface SweepPoint {
  readonly status: Status;
  readonly plan?: Plan;
}

export function solvePoint(changed: () => Model, context: Context): Outcome {
  if (context.solver.clock.secondsLeft() <= 0) return { status: "Time limit", steps: [] };
  return solve(changed(), context, "what-if");
}

export function sweep(model: Model, { values, apply }: WhatIf, context: Context): SweepPoint[] {
  return values.map((value) => {
    const { status, plan } = solvePoint(() => apply(model, value), context);
    return { status, plan };
  });
}

/** The best ratio at each pair of values, or the status where there is none. */
export function grid(model: Model, down: WhatIf, across: WhatIf, context: Context): (number | Status)[][] {
  return down.values.map((first) =>
    across.values.map((second) => {
      const outcome = solvePoint(() => across.apply(down.apply(model, first), second), context);
      return (isAnswer(outcome) ? outcome.plan.ratio : undefined) ?? outcome.status;
    }),
  );
}
