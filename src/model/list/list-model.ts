// A list's problem as a model, to which each rule adds its own part.
import { modelOfDraft } from "../build/assemble";
import { enforceBasisLimit } from "../limits";
import { groupBy, type Model } from "../model";
import { type LimitPlace, ListBuilder } from "./list-builder";
import type { ListProblem } from "./list-problem";
import { inStages, kindOf } from "./rules";

export interface ListModel {
  readonly model: Model;
  /** One for each of the problem's limits. */
  readonly places: readonly LimitPlace[];
}

export function listModelOf(problem: ListProblem): ListModel {
  const builder = new ListBuilder(problem);
  const limits = groupBy(problem.limits, ({ rule }) => rule);
  for (const rule of inStages(problem.rules.rules)) kindOf(rule).build?.(builder, rule, limits.get(rule) ?? []);
  const model = modelOfDraft(builder.finish(), Number);
  enforceBasisLimit("The model of this list", problem.kinds.length, model.b.length);
  return { model, places: problem.limits.map((limit) => builder.places.get(limit)!) };
}
