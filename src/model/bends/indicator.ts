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
