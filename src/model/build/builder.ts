// Builds a model a variable or a line at a time, each with its origin. A Figure is a number, or anything that has one,
// such as a traced formula. The draft then becomes a Model (assemble.ts) or a table of cells (table-cells.ts).
import type { Caution } from "../cautions";
import { nameKey } from "../cells/words";
import type { Condition, Relation, Sense, VariableType } from "../model";
import type { Note } from "../notes";

/** By variable, rising. */
export interface Terms<Figure> {
  readonly indices: ArrayLike<number>;
  readonly values: ArrayLike<Figure>;
}

export type DraftTerm<Figure> = readonly [variable: number, figure: Figure];

/** No variable may come twice. */
export function termsOf<Figure>(terms: readonly DraftTerm<Figure>[]): Terms<Figure> {
  const rising = [...terms].sort(([a], [b]) => a - b);
  return { indices: rising.map(([j]) => j), values: rising.map(([, figure]) => figure) };
}

/** Here it may. */
export function summed(terms: readonly DraftTerm<number>[]): Terms<number> {
  const sums = new Map<number, number>();
  for (const [j, figure] of terms) sums.set(j, (sums.get(j) ?? 0) + figure);
  return termsOf([...sums]);
}

/**
 * Tables know helpers by how their labels start: any helper; the open side of a step; and a switch that is a choice of
 * the user's in all but name, such as whether a supplier with a fee is used.
 */
export const [HELPER_MARK, STEP_MARK, CHOICE_MARK] = ["[LFP] ", "[LFP step] ", "[LFP choice] "];

export const unmarked = (label: string): string => label.replace(/^\[LFP(?: step| choice)?\] /, "");
export const isMarked = (label: string): boolean => unmarked(label) !== label;

interface Part<Origin> {
  /** What the user has for it: a list's row or rule, or a cell. */
  readonly origin?: Origin;
  /** True for what is there only to state the problem. No result shows it. */
  readonly isHelper?: boolean;
}

export interface DraftVariable<Figure, Origin = unknown> extends Part<Origin> {
  readonly name: string;
  readonly type: VariableType;
  /** Missing where there is no bound. */
  lower?: Figure;
  upper?: Figure;
}

export interface DraftLine<Figure, Origin = unknown> extends Part<Origin> {
  readonly label: string;
  readonly role: Sense | Relation | "per" | "total" | "risk";
  readonly terms: Terms<Figure>;
  /** A constraint's limit, or the fixed part of any other line. */
  readonly constant: Figure;
  /** For a limit on a ratio, the line that it divides by. */
  readonly divisor?: DraftLine<Figure, Origin>;
  /** Typed with < or >. */
  readonly isStrict?: boolean;
  readonly condition?: Condition;
  /** For a total that is a second goal. */
  readonly then?: Sense;
  /** True for the open side of a step. */
  readonly isOpen?: boolean;
}

export interface ModelDraft<Figure, Origin = unknown> {
  /** The user's own come before the helpers. */
  readonly variables: readonly DraftVariable<Figure, Origin>[];
  readonly lines: readonly DraftLine<Figure, Origin>[];
  readonly notes: readonly Note[];
  readonly cautions?: readonly Caution[];
}

export class ModelBuilder<Figure, Origin = unknown> implements ModelDraft<Figure, Origin> {
  readonly variables: DraftVariable<Figure, Origin>[];
  readonly lines: DraftLine<Figure, Origin>[];
  readonly notes: Note[];
  readonly cautions: Caution[];
  private readonly labels = new Map<string, number>();

  /** `figureOf` makes a figure of a plain number. */
  constructor(
    readonly figureOf: (value: number) => Figure,
    { variables = [], lines = [], notes = [], cautions = [] }: Partial<ModelDraft<Figure, Origin>> = {},
  ) {
    [this.variables, this.lines, this.notes, this.cautions] = [[...variables], [...lines], [...notes], [...cautions]];
  }

  /** Gives its place among the variables. */
  addVariable(variable: DraftVariable<Figure, Origin>): number {
    if (!variable.isHelper && this.variables.at(-1)?.isHelper) throw new Error("Helpers must be added last.");
    return this.variables.push(variable) - 1;
  }

  addLine(line: DraftLine<Figure, Origin>): DraftLine<Figure, Origin> {
    this.lines.push(line);
    return line;
  }

  addHelper(variable: DraftVariable<Figure, Origin>, mark = HELPER_MARK): number {
    return this.addVariable({ ...variable, name: this.uniqueLabel(mark + variable.name), isHelper: true });
  }

  addHelperLine(
    label: string,
    terms: readonly DraftTerm<Figure>[],
    role: Relation,
    constant: Figure,
    condition?: Condition,
  ): void {
    this.addLine({
      label: this.uniqueLabel(HELPER_MARK + label),
      role,
      terms: termsOf(terms),
      constant,
      condition,
      isHelper: true,
    });
  }

  /** `step` ends the sentence "The ratio nears its Bound as…", for a plan that does best just short of this line. */
  addOpenLine(
    step: string,
    terms: readonly DraftTerm<Figure>[],
    role: "<=" | ">=",
    constant: Figure,
    condition?: Condition,
  ): void {
    this.addLine({
      label: STEP_MARK + step,
      role,
      terms: termsOf(terms),
      constant,
      condition,
      isHelper: true,
      isOpen: true,
    });
  }

  /** The label, numbered if it has been asked for before. */
  uniqueLabel(label: string): string {
    const key = nameKey(label);
    const count = (this.labels.get(key) ?? 0) + 1;
    this.labels.set(key, count);
    return count === 1 ? label : this.uniqueLabel(`${label} (${count})`);
  }
}
