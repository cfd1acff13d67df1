// What part of a formula comes to: a rectangle of forms, which for most parts has one.
import type { Position } from "../../model/formula-error";
import { listOf } from "../../model/model";
import type { Area } from "../../workbook/area";
import { spendTerms } from "../limits";
import type { Form } from "./forms";
import { ATOM, literal, type Term, type FormulaText } from "./terms";

export interface FormGrid {
  readonly rows: number;
  readonly columns: number;
  at(row: number, column: number): Form;
  /** The cells that it is, if it is a reference. */
  readonly area?: Area;
  /** True for whole columns, whose area ends where their sheet does. */
  readonly isWholeColumn?: boolean;
  readonly isWholeRow?: boolean;
  /** What it comes to past the sheet's end, if it was worked out from whole columns or rows. */
  readonly beyond?: () => Form;
  /** The cells that it is today, if a lookup picks them. */
  readonly today?: Area;
  /** The cells that it was worked out from one by one, by which a formula that is no array picks its own. */
  readonly from?: Area;
  /** A formula for the whole of it, if nothing in it depends on the changing cells. */
  readonly whole?: () => FormulaText | undefined;
  /** The areas of a union, in place of cells. */
  readonly parts?: readonly FormGrid[];
}

export const single = (form: Form): FormGrid => ({ rows: 1, columns: 1, at: () => form });

export const isSingle = ({ rows, columns }: FormGrid): boolean => rows === 1 && columns === 1;

export function gridOf(rows: number, columns: number, formAt: (row: number, column: number) => Form): FormGrid {
  spendTerms(rows * columns);
  const forms = listOf(rows * columns, (k) => formAt(Math.floor(k / columns), k % columns));
  return { rows, columns, at: (row, column) => forms[row * columns + column] };
}

/** Row by row. */
export function formsIn(grid: FormGrid): Form[] {
  if (grid.parts) return grid.parts.flatMap(formsIn);
  return listOf(grid.rows * grid.columns, (k) => grid.at(Math.floor(k / grid.columns), k % grid.columns));
}

export function wholeOf(grid: FormGrid): FormulaText | undefined {
  const first = isSingle(grid) ? grid.at(0, 0) : undefined;
  return first ? (first.kind === "term" ? first : undefined) : grid.whole?.();
}

/** A single row or column is repeated as far as is needed, as in Excel. */
export function stretchedAt(grid: FormGrid, row: number, column: number): Form {
  const [i, j] = [grid.rows === 1 ? 0 : row, grid.columns === 1 ? 0 : column];
  return i < grid.rows && j < grid.columns ? grid.at(i, j) : literal(NaN);
}

const BLANK: Term = { kind: "term", value: null, text: '""', rank: ATOM };

/** What each of the cells that were cut off at the sheet's end holds. Undefined if none were. */
export const beyondOf = (grid: FormGrid): Form | undefined =>
  grid.isWholeColumn || grid.isWholeRow ? BLANK : grid.beyond?.();

/** Works `combine` out cell by cell. `write` gives the formula for the whole from those of the grids. */
export function cellByCell(
  grids: readonly FormGrid[],
  combine: (...forms: Form[]) => Form,
  write: (...texts: FormulaText[]) => FormulaText,
): FormGrid {
  if (grids.every(isSingle)) return single(combine(...grids.map((grid) => grid.at(0, 0))));
  const [rows, columns] = [Math.max(...grids.map((grid) => grid.rows)), Math.max(...grids.map((grid) => grid.columns))];
  const wide = grids.find((grid) => !isSingle(grid))!;
  const whole = (): ReturnType<typeof write> | undefined => {
    const texts = grids.map(wholeOf);
    return texts.every((text) => text !== undefined) ? write(...texts) : undefined;
  };
  const cells = gridOf(rows, columns, (i, j) => combine(...grids.map((grid) => stretchedAt(grid, i, j))));
  const isCut = grids.some((grid) => grid.isWholeColumn || grid.isWholeRow || grid.beyond);
  const beyond = (): Form => combine(...grids.map((grid) => beyondOf(grid) ?? grid.at(0, 0)));
  return { ...cells, whole, from: wide.area ?? wide.from, beyond: isCut ? beyond : undefined };
}

export const asCall =
  (name: string) =>
  (...texts: Pick<Term, "text">[]): FormulaText => ({
    text: `${name}(${texts.map(({ text }) => text).join(",")})`,
    rank: ATOM,
  });

/** Excel's implicit intersection: the cell in the formula's own row or column, or else the first. */
export function ownCellOf(grid: FormGrid, own: Position): Form {
  const area = grid.area ?? grid.from;
  if (!area || isSingle(grid)) return grid.at(0, 0);
  const [row, column] = [grid.rows > 1 ? own.row - area.row : 0, grid.columns > 1 ? own.column - area.column : 0];
  return row >= 0 && row < grid.rows && column >= 0 && column < grid.columns ? grid.at(row, column) : literal(NaN);
}
