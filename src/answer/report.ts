// The answers that come of one solve.
import type { Options } from "../model/call/options";
import type { Model } from "../model/model";
import type { TableLayout } from "../model/table/table-layout";
import type { Outcome, Plan, Status, Step } from "../solve/outcome";
import { messageOf, notesOf } from "./messages";

export interface Summary {
  readonly status: Status;
  /** In full, ending with the notes. */
  readonly message: string;
  /** What was left out of the model, or read as 0. */
  readonly notes: readonly string[];
  readonly plan?: Plan;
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

export function summaryOf(outcome: Outcome, model: Model, options: Options): Summary {
  const { status, plan, bound } = outcome;
  return { status, message: messageOf(outcome, model, options), notes: notesOf(outcome, model), plan, bound };
}
