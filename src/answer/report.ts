// The answers that come of one solve.
import { unmarked } from "../model/build/builder";
import type { Options } from "../model/call/options";
import type { Note } from "../model/notes";
import type { TableLayout } from "../model/table/table-layout";
import type { Plan, Solved, Status, Step } from "../solve/outcome";
import { wordsOf } from "./messages";

export interface Summary {
  readonly status: Status;
  /** In full, ending with the notes. */
  readonly message: string;
  /** Without them. */
  readonly reason: string;
  readonly notes: readonly Note[];
  readonly plan?: Plan;
  /** Where the best is Not attained at a step, a plan just short of it. */
  readonly nearPlan?: Plan;
  /** That step, in words such as "Acme stays just short of its break at 500". */
  readonly step?: string;
  /** Where a condition needs a bound that nothing gives, the variables that lack one. */
  readonly uncapped?: readonly number[];
  /** The best ratio not ruled out. */
  readonly bound?: number;
}

export interface Iterations {
  readonly steps: readonly Step[];
  readonly variables: readonly string[];
}

export type Report = Summary & Iterations;

/** The best plan, and where its variables stand in the table. */
export type Solution = Pick<Plan, "x"> & Pick<TableLayout, "variableFields" | "span" | "sideways">;

export function summaryOf(outcome: Solved, options: Options): Summary {
  const { status, plan, bound } = outcome;
  return {
    status,
    ...wordsOf(outcome, options),
    plan,
    bound,
    ...("uncapped" in outcome && { uncapped: outcome.uncapped.variables }),
    ...(outcome.status === "Not attained" &&
      outcome.step !== undefined && {
        nearPlan: outcome.nearPlan,
        step: unmarked(outcome.model.names.constraints[outcome.step]),
      }),
  };
}
