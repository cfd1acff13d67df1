// What the definitions share: the shape of one, and the solves that they start from.
import { wordsOf } from "../answer/messages";
import { type Summary, summaryOf } from "../answer/report";
import type { Options } from "../model/call/options";
import type { Arguments } from "../model/call/parameters";
import { unavailable } from "../model/formula-error";
import type { Model } from "../model/model";
import { isAnswer, type OptimalOutcome, type Solved } from "../solve/outcome";
import { prepare, type Prepared } from "../solve/rewrites/prepare";
import { solve } from "../solve/solve";
import type { Context } from "../solve/state";

/** A function reads its cells, which may refuse, and leaves the solving to be done once there is a clock. */
export type Work<Answer> = (context: Solving) => Answer;
export type Solving = Context & { readonly options: Options };
export type Definition<Answer> = (given: Arguments) => Work<Answer>;

export const summary = (model: Model, context: Solving): Summary =>
  summaryOf(solve(model, context, "plan"), context.options);

export function optimumOf(model: Model, context: Solving): Solved & OptimalOutcome {
  const outcome = solve(model, context, "plan");
  if (isAnswer(outcome)) return outcome;
  throw unavailable(outcome.status, wordsOf(outcome, context.options).message);
}

/** For an analysis in which no other plan may outdo this one. */
export const provedBest = (model: Model, { solver, options, keepsSwitches }: Solving): Solved & OptimalOutcome =>
  optimumOf(model, { solver, keepsSwitches, options: { ...options, gap: 0 } });

export function prepared(model: Model, context: Solving): Prepared {
  const result = prepare(model, context);
  if (!("status" in result)) return result;
  throw unavailable(result.status, wordsOf({ ...result, steps: [], model }, context.options).reason);
}
