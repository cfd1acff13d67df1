// A switch is a yes/no helper that turns lines on and off. No line has a big number: each solve works out its own.
import { CHOICE_MARK, type ModelBuilder, type DraftTerm } from "../build/builder";
import type { Condition, Relation } from "../model";

export const addSwitch = <Figure>(builder: ModelBuilder<Figure>, name: string, isChoice = false): number =>
  builder.addHelper({ name, type: "binary", lower: builder.figureOf(0) }, isChoice ? CHOICE_MARK : undefined);

export const on = (variable: number): Condition => ({ variable, when: 1 });
export const off = (variable: number): Condition => ({ variable, when: 0 });

/** The variables, each times the same number. */
export const times = <Figure>(
  builder: ModelBuilder<Figure>,
  factor: number,
  variables: readonly number[],
): DraftTerm<Figure>[] => variables.map((j) => [j, builder.figureOf(factor)]);

/** The sum of some variables against the sum of others. */
export function compareSums<Figure>(
  builder: ModelBuilder<Figure>,
  label: string,
  left: readonly number[],
  relation: Relation,
  right: readonly number[],
): void {
  builder.addHelperLine(
    label,
    [...times(builder, 1, left), ...times(builder, -1, right)],
    relation,
    builder.figureOf(0),
  );
}

export interface DraftSum<Figure> {
  readonly terms: readonly DraftTerm<Figure>[];
  /** The sum's fixed part, with its sign turned. */
  readonly minusConstant: Figure;
}

/** A sum against a variable that is not in it. */
export function compareWith<Figure>(
  builder: ModelBuilder<Figure>,
  label: string,
  { terms, minusConstant }: DraftSum<Figure>,
  relation: Relation,
  variable: number,
  condition?: Condition,
): void {
  builder.addHelperLine(label, [...terms, ...times(builder, -1, [variable])], relation, minusConstant, condition);
}

/** A switch that is on just where the sum is at least 0. `step` has the words for a plan just short of that. */
export function addTest<Figure>(
  builder: ModelBuilder<Figure>,
  name: string,
  sum: DraftSum<Figure>,
  step: string,
): number {
  const isMet = addSwitch(builder, name);
  builder.addHelperLine(`${name}: met`, sum.terms, ">=", sum.minusConstant, on(isMet));
  builder.addOpenLine(step, sum.terms, "<=", sum.minusConstant, off(isMet));
  return isMet;
}

/** A switch that is on just where all these sums, each 0 or 1, are 1. `excess` is their total less all but one of them. */
export function addConjunction<Figure>(
  builder: ModelBuilder<Figure>,
  name: string,
  sums: readonly DraftSum<Figure>[],
  excess: DraftSum<Figure>,
): number {
  const all = addSwitch(builder, name);
  for (const sum of sums) compareWith(builder, `${name}: needs`, sum, ">=", all);
  compareWith(builder, `${name}: follows`, excess, "<=", all);
  return all;
}

/** A helper that is the sum while a yes/no variable is 1, and otherwise 0. */
export function addProduct<Figure>(
  builder: ModelBuilder<Figure>,
  name: string,
  yesNo: number,
  sum: DraftSum<Figure>,
): number {
  const product = builder.addHelper({ name, type: "continuous" });
  compareWith(builder, `${name}: on`, sum, "=", product, on(yesNo));
  builder.addHelperLine(`${name}: off`, times(builder, 1, [product]), "=", builder.figureOf(0), off(yesNo));
  return product;
}
