// A conflict in a model with conditions or helpers. The bounds behind its switches come from the other lines, so a
// line cannot simply be struck from its linear form: each trial is a model of its own.
import { NumericalTrouble, OutOfTime } from "../engine/stops";
import type { Model, Relation } from "../model/model";
import { solve } from "../solve/solve";
import type { Context } from "../solve/state";
import { withDivisorsAsTotals } from "../solve/variants";
import { lineOf, sparseOf } from "../sparse";

/** One of the user's own constraints, or bounds. */
export interface Restriction {
  readonly constraint?: number;
  readonly variable?: number;
  readonly relation: Relation;
}

/** A floor of 0 is taken as given, since the helpers rest on it. */
export function restrictionsOf({ own, relations, lower, upper, types }: Model): Restriction[] {
  return [
    ...relations.slice(0, own.constraints).map((relation, constraint) => ({ constraint, relation })),
    ...types
      .slice(0, own.variables)
      .flatMap((type, variable) => [
        ...(lower[variable] !== 0 && lower[variable] > -Infinity ? [{ variable, relation: ">=" as const }] : []),
        ...(upper[variable] < (type === "binary" ? 1 : Infinity) ? [{ variable, relation: "<=" as const }] : []),
      ]),
  ];
}

/** Every line keeps its place. */
export function without(model: Model, dropped: readonly Partial<Restriction>[]): Model {
  const rows = new Set(dropped.map(({ constraint }) => constraint));
  const [lower, upper] = [model.lower.slice(), model.upper.slice()];
  for (const each of dropped) {
    if (each.variable === undefined) continue;
    if (each.relation === "<=") upper[each.variable] = Infinity;
    else lower[each.variable] = lower[each.variable] > 0 ? 0 : -Infinity;
  }
  const kept = <Value>(byRow: ReadonlyMap<number, Value>): Map<number, Value> =>
    new Map([...byRow].filter(([i]) => !rows.has(i)));
  // A line that a limit divides by has to stay, so it is given a limit that cannot be reached instead.
  const divisors = new Set(
    [...kept(model.divisors).values()].map((line) => (line.of === "constraint" ? line.index : -1)),
  );
  const isEmptied = (i: number): boolean => rows.has(i) && !divisors.has(i);
  return {
    ...model,
    lower,
    upper,
    A: sparseOf(model.relations.map((_, i) => (isEmptied(i) ? { indices: [], values: [] } : lineOf(model.A, i)))),
    b: model.b.map((limit, i) => (isEmptied(i) ? 0 : rows.has(i) ? 1e15 : limit)),
    relations: model.relations.map((relation, i) => (rows.has(i) ? "<=" : relation)),
    divisors: kept(model.divisors),
    conditions: kept(model.conditions),
    openRows: model.openRows.filter((i) => !rows.has(i)),
  };
}

/** Solves for any plan at all. A conditional line that has lost its bound is left out, which can only add plans. */
export function statusOfAnyPlan(model: Model, context: Context): string {
  const options = { ...context.options, method: "dinkelbach" as const, iterations: 1000, gap: 0 };
  const aimless = { ...withDivisorsAsTotals(model), c: model.c.map(() => 0), alpha: 0, cautions: [], secondGoals: [] };
  const outcome = solve(aimless, { ...context, options }, "what-if");
  if (outcome.status === "Time limit") throw new OutOfTime();
  if (outcome.status === "Numerical trouble") throw new NumericalTrouble();
  if (!("uncapped" in outcome)) return outcome.status;
  return statusOfAnyPlan(
    without(
      model,
      outcome.uncapped.constraints.map((constraint) => ({ constraint })),
    ),
    context,
  );
}
