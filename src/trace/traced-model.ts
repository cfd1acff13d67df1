// A workbook's model as the tracer gives it: a model table in which each figure is also a formula on the user's inputs.
import { TRACED_CORNER } from "../model/cells/words";
import type { Relation, Sense, VariableType } from "../model/model";
import type { SparseLine } from "../sparse";
import type { Area } from "../workbook/area";

/** No cell's text has this character, so it can mark where working cells are to be named. */
export const MARK = "\u0000";

/** The text with each run of working cells named by `place`. */
export function placeWorkings(text: string, place: (first: number, count: number) => string): string {
  const runOf = ([first, last]: number[]): string => place(first, last - first + 1);
  return text
    .split(MARK)
    .map((part, k) => (k % 2 === 0 ? part : runOf(part.split(":").map(Number))))
    .join("");
}

export interface Figure {
  readonly value: number;
  /** Without its "=". Working cells stand in it as marks, until `placeWorkings` gives them a place. */
  readonly text: string;
}

export interface TracedVariable {
  readonly name: string;
  /** Missing for the one variable, fixed at 1, that carries constants which the table has no other place for. */
  readonly cell?: Area;
  /** What the cell holds now. */
  readonly present: number;
  readonly lower?: Figure;
  readonly upper?: Figure;
  readonly type: VariableType;
}

export type SideSum = SparseLine & { readonly constant: number };

/** One side of a limit, at today's inputs. */
export interface LimitSide {
  readonly top: SideSum;
  readonly bottom?: SideSum;
  readonly cell?: Area;
  /** Given for a right side that moves with the plan. */
  readonly name?: string;
}

export interface Inputs {
  readonly formulas: readonly Area[];
  /** Blocks of cells with no formula. */
  readonly typed: readonly Area[];
}

export interface TracedLine {
  readonly label: string;
  readonly role: Sense | Relation | "per" | "total" | "risk";
  /** For a limit on a ratio, the place among the lines of what it divides by. */
  readonly divisor?: number;
  /** By variable, rising. */
  readonly terms: readonly (readonly [number, Figure])[];
  readonly constant: Figure;
  /**
   * The same thing in the user's own cells, to check the line against: the goal cell for the goal, and the left side
   * less the right for a limit.
   */
  readonly own?: string;
  /** A limit as the user wrote it, unless that is just the line's terms against its constant. */
  readonly sides?: { readonly left: LimitSide; readonly right: LimitSide };
}

export interface TracedModel {
  readonly variables: readonly TracedVariable[];
  readonly changing: readonly Area[];
  /** The goal first. */
  readonly lines: readonly TracedLine[];
  /** Parts of formulas that were too long for one cell. */
  readonly workings: readonly string[];
  /** Formulas whose value today the model rests on, such as OFFSET's distances. */
  readonly premises: readonly string[];
  /** The cells whose formulas lie between the changing cells and the goal or a limit. */
  readonly formulaCells: readonly Area[];
  /** The cells that the model takes to be independent of the changing cells. Only a live workbook's are listed. */
  readonly inputs?: Inputs;
  readonly goal?: {
    readonly cell: Area;
    readonly label: string;
    readonly saved: number | undefined;
    /** True for IF(D>0, N/D, 0), which is no ratio where D is negative. */
    readonly isAboveZeroOnly?: boolean;
  };
  readonly notes: readonly string[];
}

/** A traced model as the cells of a model table, with `entryOf` to say what stands for each figure. */
export function tableOfTrace<Cell>(
  { variables, lines }: TracedModel,
  entryOf: (figure: Figure) => Cell,
): (Cell | string | number)[][] {
  const rows = lines.map(({ label, role, divisor, terms, constant }) => {
    const row: (Cell | string | number)[] = [label, ...variables.map(() => 0)];
    for (const [j, figure] of terms) row[j + 1] = entryOf(figure);
    return [
      ...row,
      divisor === undefined ? role : `${role} per ${lines[divisor].label}`,
      role === "risk" ? "" : entryOf(constant),
    ];
  });
  const bounds = (side: "lower" | "upper"): (Cell | string)[] =>
    variables.map((each) => (each[side] ? entryOf(each[side]) : "none"));
  return [
    [TRACED_CORNER, ...variables.map(({ name }) => name), "Role", "Constant"],
    ...rows,
    ["At least", ...bounds("lower"), "lower", ""],
    ["At most", ...bounds("upper"), "upper", ""],
    ["Kind", ...variables.map(({ type }) => type), "type", ""],
  ];
}
