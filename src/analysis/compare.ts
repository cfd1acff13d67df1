import { METHODS, type Settings } from "../model/call/options";
import type { Model } from "../model/model";
import type { Solved } from "../solve/outcome";
import { solve } from "../solve/solve";
import type { Context } from "../solve/state";

export interface MethodOutcome {
  readonly method: Settings["method"];
  readonly outcome: Solved;
}

/** Each method may use half of the time left, so that a slow one leaves some for those after it. */
export function compare(model: Model, context: Context): MethodOutcome[] {
  return METHODS.map((method, k) => {
    const solver = context.solver.withShareOfTime(k === METHODS.length - 1 ? 1 : 0.5);
    return {
      method,
      outcome: solver.clock.during(() =>
        solve(model, { ...context, solver, options: { ...context.options, method } }, "iterations"),
      ),
    };
  });
}
