// A model with one thing changed, for the questions that are asked of it after its best plan is known.
import { draftOf, modelOfDraft } from "../model/build/assemble";
import { ModelBuilder } from "../model/build/builder";
import { sumOf } from "../model/lines";
import { type Line, listOf, type Model, numbersOf, type Relation, type Sense } from "../model/model";
import { denseOf, lineOf, nonZerosOf, type SparseLine, sparseOf } from "../sparse";
import type { Plan } from "./outcome";
import { difference } from "./rewrites/ratio-limits";

export interface Affine extends SparseLine {
  readonly constant: number;
}

export const ONE: Affine = { indices: [], values: [], constant: 1 };

/** The same model, in which no limit divides by a line of the goal. That can then be replaced. */
export function withDivisorsAsTotals(model: Model): Model {
  if ([...model.divisors.values()].every((line) => "index" in line)) return model;
  const { totals } = model;
  const count = totals.names.length;
  const goal = (["numerator", "denominator"] as const).map((of) => sumOf(model, { of }));
  const moved = (line: Line): Line =>
    "index" in line ? line : { of: "total", index: count + Number(line.of === "denominator") };
  return {
    ...model,
    divisors: new Map([...model.divisors].map(([i, line]) => [i, moved(line)])),
    totals: {
      names: [...totals.names, ...goal.map(({ name }) => name)],
      rows: sparseOf([...totals.names.map((_, k) => lineOf(totals.rows, k)), ...goal]),
      constants: Float64Array.of(...totals.constants, ...goal.map(({ constant }) => constant)),
    },
  };
}

/** The same plans under another goal, and no second one. */
export function withGoal(model: Model, sense: Sense, top: Affine, bottom = ONE): Model {
  const n = model.c.length;
  const goal = { sense, c: denseOf(top, n), alpha: top.constant, d: denseOf(bottom, n), beta: bottom.constant };
  return { ...withDivisorsAsTotals(model), ...goal, risk: undefined, secondGoals: [] };
}

/** With one more helper line, which holds the sum against 0. */
export function withLine(model: Model, sum: Affine, relation: Relation, openStep?: string): Model {
  const builder = new ModelBuilder(Number, draftOf(model));
  const terms = listOf(sum.indices.length, (k) => [sum.indices[k], sum.values[k]] as const);
  if (openStep === undefined || relation === "=") builder.addHelperLine("added", terms, relation, 0 - sum.constant);
  else builder.addOpenLine(openStep, terms, relation, 0 - sum.constant);
  return { ...modelOfDraft(builder, Number), risk: model.risk };
}

export function withBounds(model: Model, j: number, least: number, most: number): Model {
  const [lower, upper] = [model.lower.slice(), model.upper.slice()];
  [lower[j], upper[j]] = [least, most];
  return { ...model, lower, upper };
}

/** With every whole-number variable fixed at its value in this plan. */
export function withChoicesOf(model: Model, x: Float64Array): Model {
  const fixed = (bounds: Float64Array): Float64Array =>
    bounds.map((bound, j) => (model.types[j] === "continuous" ? bound : x[j]));
  return { ...model, lower: fixed(model.lower), upper: fixed(model.upper) };
}

export function withLimit(model: Model, i: number, relation: Relation, limit: number): Model {
  const relations = model.relations.map((each, k) => (k === i ? relation : each));
  return { ...model, relations, b: model.b.map((each, k) => (k === i ? limit : each)) };
}

/** 1 if a larger N is better, and otherwise −1. */
export const wayOf = ({ sense }: Model, { denominator }: Plan): number =>
  (sense === "max" ? 1 : -1) * Math.sign(denominator);

/** N − ratio·D, with its sign such that it is above 0 just for the plans with a better ratio. `size` is that of its terms. */
export function leadOver(
  model: Model,
  plan: Plan,
  ratio = plan.numerator / plan.denominator,
): Affine & { readonly size: number } {
  const { c, d, alpha, beta } = model;
  const way = wayOf(model, plan);
  const size = plan.x.reduce(
    (sum, x, j) => sum + Math.abs(c[j] * x) + Math.abs(ratio * d[j] * x),
    Math.abs(alpha) + Math.abs(ratio * beta),
  );
  const terms = nonZerosOf(numbersOf(c.length, (j) => way * difference(c[j], ratio * d[j])));
  return {
    ...terms,
    constant: way * difference(alpha, ratio * beta) + 0,
    size: size || Math.max(0, ...Array.from(terms.values, Math.abs)),
  };
}

export const shifted = (sum: Affine, by: number): Affine => ({
  indices: sum.indices,
  values: sum.values,
  constant: sum.constant + by,
});
