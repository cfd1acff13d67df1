// A workbook's model as the tracer gives it: a draft in which each figure is also a formula on the user's inputs.
import type { DraftLine, ModelDraft } from "../model/build/builder";
import type { TableLabels } from "../model/build/table-cells";
import { TRACED_CORNER } from "../model/cells/words";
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

export interface TracedFigure {
  readonly value: number;
  /** Without its "=". Working cells stand in it as marks, until `placeWorkings` gives them a place. */
  readonly text: string;
}

export const valueOf = ({ value }: TracedFigure): number => value;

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

export interface TracedLine extends DraftLine<TracedFigure, Area> {
  /**
   * The same thing in the user's own cells, to check the line against: the goal cell for the goal, and the left side
   * less the right for a limit.
   */
  readonly own?: string;
  /** As for the goal. */
  readonly isAboveZeroOnly?: boolean;
  /** A limit as the user wrote it, unless that is just the line's terms against its constant. */
  readonly sides?: { readonly left: LimitSide; readonly right: LimitSide };
}

/** A helper variable that stands for a bend in a formula. */
export interface TracedHelper {
  readonly variable: number;
  /** The first cell whose formula needs it. */
  readonly cell: Area;
  /** What it comes to at the plan that is in the user's cells. */
  readonly present: TracedFigure;
}

/** Each part's origin is a cell. Only changing cells have one among the variables. */
export interface TracedModel extends ModelDraft<TracedFigure, Area> {
  /** By variable: its value at the plan that is in the cells now. */
  readonly present: readonly number[];
  readonly changing: readonly Area[];
  /** Missing where no formula bends. */
  readonly helpers?: readonly TracedHelper[];
  /** In the order of a table, so the goal is first. */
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
}

export const TRACED_LABELS: TableLabels = { corner: TRACED_CORNER, lower: "At least", upper: "At most", type: "Kind" };
