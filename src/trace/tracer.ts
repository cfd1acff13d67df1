// Follows a workbook's formulas back to the changing cells, and checks each step against the spreadsheet's own value.
import type { AstExpression } from "@borgar/fx";
import { type Area, cellOf, contains, referenceTo, sizeOf } from "../workbook/area";
import { partsOf } from "../workbook/formula";
import type { Value } from "../workbook/workbook";
import { fault, faultAmong, type Form, holdsError } from "./algebra/forms";
import { formsIn, type Grid, gridOf, ownCellOf, single, stretchedAt } from "./algebra/grid";
import { reckon } from "./algebra/reckon";
import { ATOM, ONE, type Plain } from "./algebra/terms";
import { CellIndex, type IndexedCell } from "./cell-index";
import { Evaluator, functionNameOf, PLACE_FUNCTIONS } from "./evaluate";
import { enforceTraceLimit } from "./limits";
import { checkAgrees, refuseFault } from "./refusals";
import { resolve } from "./resolve";

/** A cell is known by a form if it depends on the changing cells, and is otherwise just itself. */
interface Known {
  readonly grid?: Grid;
  /** Today's value of a formula that the file has none for. */
  readonly values?: Grid;
}

/** Cells that must be followed before the one in hand can be. */
class Pending extends Error {
  constructor(readonly cells: readonly IndexedCell[]) {
    super();
  }
}

const plainOf = (value: Value | undefined): Plain =>
  value === undefined ? null : typeof value === "object" ? NaN : value;

export class Tracer {
  private readonly evaluator = new Evaluator(this);
  private readonly known = new Map<IndexedCell, Known>();
  /** The cells being followed, each waiting for the next. */
  private readonly open = new Set<IndexedCell>();
  /** Those of them that a later one has led back to. */
  private readonly circling = new Set<IndexedCell>();
  private readonly areas = new Map<string, { readonly area: Area; readonly depends: boolean }>();
  private readonly firstCells = new Map<Form, Area>();
  private cellsRead = 0;
  /** The cells whose formulas depend on the changing cells. */
  readonly formulaCells: Area[] = [];
  /** The first of them that comes to an error at every plan. */
  firstError?: Area;
  /** Linked changing cells show an error while there is no plan, and so does all that follows from them. */
  private readonly hasNoPlan: boolean;
  /** Whether the formula in hand has read anything that depends on the changing cells. */
  private sawChanging = false;

  /** `present` is what the changing cells hold now. */
  constructor(
    readonly index: CellIndex,
    changing: readonly IndexedCell[],
    readonly present: Float64Array,
  ) {
    this.hasNoPlan = changing.some(({ value }) => typeof value === "object");
    changing.forEach((cell, j) =>
      this.known.set(cell, { grid: single({ kind: "linear", terms: new Map([[j, ONE]]) }) }),
    );
  }

  /** What a formula that stood in this cell would come to. */
  trace(formula: string, own: Area): Grid {
    for (;;) {
      try {
        return this.evaluator.formula(formula, own);
      } catch (error) {
        if (!(error instanceof Pending)) throw error;
        this.follow(error.cells);
      }
    }
  }

  /** True if some formula reads both in one row or column of cells. */
  readsTogether(a: Area, b: Area): boolean {
    return [...this.areas.values()].some(
      ({ area }) => Math.min(area.rows, area.columns) === 1 && contains(area, a) && contains(area, b),
    );
  }

  /** The cell whose formula first came to this very form. */
  cellWith(form: Form): Area | undefined {
    return this.firstCells.get(form);
  }

  cellsOf(given: Area): Grid {
    const { area, depends } = this.survey(given);
    this.sawChanging ||= depends;
    const at = (i: number, j: number): Form => this.formAt(area.sheet, area.row + i, area.column + j);
    return {
      rows: area.rows,
      columns: area.columns,
      area,
      isWholeColumn: area.rows < given.rows,
      at,
      whole: () => (depends ? undefined : { text: referenceTo(area), rank: ATOM }),
    };
  }

  /** Throws Pending unless every formula in the area has been followed. */
  private survey(given: Area): { area: Area; depends: boolean } {
    const key = `${given.row} ${given.column} ${given.rows} ${given.columns} ${given.sheet}`;
    const seen = this.areas.get(key);
    if (seen) return seen;
    // Whole columns and rows end where the sheet does.
    const extent = this.index.extent(given.sheet);
    const rows = given.rows > 60_000 ? Math.max(1, Math.min(given.rows, extent.rows - given.row)) : given.rows;
    const area = {
      ...given,
      rows,
      columns: given.columns > 16_000 ? Math.max(1, extent.columns - given.column) : given.columns,
    };
    enforceTraceLimit((this.cellsRead += sizeOf(area)), "cells in the ranges that its formulas read", cellOf(area));
    const pending: IndexedCell[] = [];
    let [depends, circles] = [false, false];
    for (let row = area.row; row < area.row + area.rows; row++) {
      for (let column = area.column; column < area.column + area.columns; column++) {
        const cell = this.index.at(area.sheet, row, column);
        const source = cell && (this.known.has(cell) ? cell : (cell.filledBy ?? cell));
        const known = source && this.known.get(source);
        if (known) depends ||= known.grid !== undefined;
        else if (source && this.open.has(source)) circles = Boolean(this.circling.add(source));
        else if (source?.formula) pending.push(source);
      }
    }
    if (pending.length > 0) throw new Pending(pending);
    if (!circles) this.areas.set(key, { area, depends });
    return { area, depends };
  }

  private formAt(sheet: string, row: number, column: number): Form {
    const cell = this.index.at(sheet, row, column);
    const source = cell && (this.known.has(cell) ? cell : (cell.filledBy ?? cell));
    const { grid, values } = (source && this.known.get(source)) ?? {};
    const form = source && (grid ?? values) && stretchedAt((grid ?? values)!, row - source.row, column - source.column);
    if (form && (grid || form.kind !== "term")) return form;
    const area = cell?.area ?? { sheet, row, column, rows: 1, columns: 1 };
    return {
      kind: "term",
      value: form?.kind === "term" ? form.value : plainOf(cell?.value),
      text: referenceTo(area),
      rank: ATOM,
      cell: area,
    };
  }

  /** A stack of our own, since a chain of formulas can be deeper than the language's. */
  private follow(cells: readonly IndexedCell[]): void {
    const stack = [...cells].reverse();
    while (stack.length > 0) {
      const cell = stack[stack.length - 1];
      if (this.known.has(cell)) {
        stack.pop();
        continue;
      }
      this.open.add(cell);
      enforceTraceLimit(this.open.size, "formulas in one chain", cell.area);
      enforceTraceLimit(this.known.size, "formulas on the way to its goal and limits", cell.area);
      try {
        this.known.set(cell, this.workOut(cell));
        this.open.delete(cell);
      } catch (error) {
        if (!(error instanceof Pending)) throw error;
        for (let k = error.cells.length - 1; k >= 0; k--) stack.push(error.cells[k]);
      }
    }
  }

  /** Looks at every range that a formula names. True if it also builds one, which only working it out can show. */
  private surveyAll(node: AstExpression | null, own: Area, pending: IndexedCell[], depth: number): boolean {
    if (!node || depth > 30) return false;
    if (node.type === "ReferenceIdentifier") {
      const found = resolve(node.value, node.kind, own, this.index);
      if (typeof found === "string")
        return this.surveyAll(this.evaluator.treeOf(found) ?? null, own, pending, depth + 1);
      try {
        if (!("kind" in found)) this.cellsOf(found);
      } catch (error) {
        if (!(error instanceof Pending)) throw error;
        for (const cell of error.cells) pending.push(cell);
      }
      return false;
    }
    const name = node.type === "CallExpression" ? functionNameOf(node) : "";
    if (PLACE_FUNCTIONS.test(name)) return false;
    const builds = partsOf(node).filter((part) => this.surveyAll(part, own, pending, depth)).length > 0;
    return (
      builds || name === "OFFSET" || name === "INDIRECT" || (node.type === "BinaryExpression" && node.operator === ":")
    );
  }

  private workOut(cell: IndexedCell): Known {
    const { area, formula = "", fills } = cell;
    const pending: IndexedCell[] = [];
    const tree = this.evaluator.treeOf(formula);
    this.sawChanging = false;
    const mayHide = !tree || this.surveyAll(tree, area, pending, 0);
    if (pending.length > 0) throw new Pending(pending);
    if (!this.sawChanging && !mayHide && cell.value !== undefined) return {};

    const result = this.evaluator.formula(formula, area, 0, cell.isPlain);
    const grid = fills
      ? gridOf(fills.rows, fills.columns, (i, j) => stretchedAt(result, i, j))
      : single(ownCellOf(result, area));
    const forms = formsIn(grid);
    const isLost = (form: Form): boolean =>
      form.kind === "fault" && /cannot be (?:followed|read)|no range/.test(form.reason);
    const depends = this.sawChanging || (mayHide && forms.some(isLost));
    const isInCircle = [...this.circling].some((each) => this.open.has(each));
    forms.forEach((form, k) => {
      const own = cellOf(area, { row: Math.floor(k / grid.columns), column: k % grid.columns });
      const cause =
        form.kind === "term" || form.kind === "linear" || form.kind === "ratio" || form.kind === "comparison"
          ? undefined
          : faultAmong([form], "");
      if (cause) cause.cell ??= area;
      if (!this.firstCells.has(form)) this.firstCells.set(form, own);
      if (!depends) return;
      if (holdsError(form)) this.firstError ??= own;
      const theirs = this.index.at(own.sheet, own.row, own.column)?.value;
      const ours = theirs === undefined || this.hasNoPlan || isInCircle ? undefined : reckon(form, this.present);
      if (ours) checkAgrees(ours, theirs!, own, formula);
    });
    if (!depends) return cell.value === undefined ? { values: grid } : {};
    if (this.circling.has(cell))
      refuseFault(fault("is part of a circular reference that the changing cells feed"), this.index, area);
    this.formulaCells.push(area);
    return { grid };
  }
}
