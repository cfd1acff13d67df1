// Follows a workbook's formulas back to the changing cells, and checks each step against the spreadsheet's own value.
import { type Note, note } from "../model/notes";
import { type Area, cellOf, contains, nameOf, positionsIn, referenceTo, sizeOf } from "../workbook/area";
import type { Value } from "../workbook/workbook";
import { fault, type Fault, faultAmong, type Form, holdsError, isFlat } from "./algebra/forms";
import { formsIn, type FormGrid, gridOf, ownCellOf, single, stretchedAt } from "./algebra/grid";
import { reckon } from "./algebra/reckon";
import { ATOM, type Plain, type Term, termOf } from "./algebra/terms";
import { isMixed } from "./bends/cases";
import { formOfKey, inCell } from "./bends/helpers";
import { CellIndex, type IndexedCell } from "./cell-index";
import { Evaluator } from "./evaluate";
import { typedBlocks } from "./inputs";
import { enforceTimeLimit, enforceTraceLimit, ifAffordable } from "./limits";
import { type Reach, reachOf } from "./reach";
import { refuseFault } from "./refusals";
import { SavedValues } from "./saved-values";
import type { Inputs } from "./traced-model";

/** A cell is known by a form if it depends on the changing cells or cannot be relied on, and is otherwise just itself. */
interface Known {
  readonly grid?: FormGrid;
  /** Today's value of a constant, where the file has none or its own is in doubt. */
  readonly values?: FormGrid;
}

/** A range that some formula reads. */
interface Range {
  readonly given: Area;
  /** Without the empty rest of whole columns and rows. */
  readonly area: Area;
  /** The parts of that which may hold anything. */
  readonly bands: readonly Area[];
  /** Missing until every formula in it has been followed. */
  depends?: boolean;
}

/** Cells that must be followed before the one in hand can be. */
class Pending extends Error {
  constructor(readonly cells: readonly IndexedCell[]) {
    super();
  }
}

const plainOf = (value: Value | undefined): Plain =>
  value === undefined ? null : typeof value === "object" ? NaN : value;

const RANGE_CELLS = "cells in the ranges that its formulas read";

/** Gives each fault among the forms its cell, unless it has one. */
function placeFaults(forms: readonly Form[], cell: Area): void {
  for (const form of forms) {
    if (!isFlat(form) && form.kind !== "ratio" && !isMixed(form)) faultAmong([form], "").cell ??= cell;
  }
}

export class Tracer {
  private readonly evaluator = new Evaluator(this);
  private readonly known = new Map<IndexedCell, Known>();
  /** The cells being followed, each waiting for the next. */
  private readonly open = new Set<IndexedCell>();
  /** Those of them that a later one has led back to. */
  private readonly circling = new Set<IndexedCell>();
  private readonly ranges = new Map<string, Range>();
  /** Of the cells that are waiting to be followed. */
  private readonly reaches = new Map<IndexedCell, Reach>();
  private readonly saved: SavedValues;
  private macroNote?: Note;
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
  /** Why the formula in hand may read cells that cannot be found. */
  private lost?: Fault;

  /** With a `plan`, the changing cells hold its figures, so that each formula comes to a plain value. */
  constructor(
    readonly index: CellIndex,
    private readonly changing: readonly IndexedCell[],
    plan?: ArrayLike<number>,
  ) {
    this.saved = new SavedValues(index);
    this.hasNoPlan = plan !== undefined || changing.some(({ value }) => Number.isNaN(plainOf(value)));
    changing.forEach((cell, j) =>
      this.known.set(cell, { grid: single(plan ? termOf(plan[j], referenceTo(cell.area)) : formOfKey(j)) }),
    );
  }

  get notes(): Note[] {
    return [...this.saved.notes, ...(this.macroNote ? [this.macroNote] : [])];
  }

  /** True while some cell is being followed, and for good if that was refused. */
  get isMidway(): boolean {
    return this.open.size > 0;
  }

  /** What has been read that does not depend on the changing cells. */
  get inputs(): Inputs {
    const changing = new Set<IndexedCell | undefined>(this.changing);
    const dependent = new Set(this.formulaCells);
    const isTyped = (sheet: string, row: number, column: number): boolean => {
      const cell = this.index.at(sheet, row, column);
      return !cell?.formula && !cell?.filledBy && !changing.has(cell);
    };
    return {
      formulas: [...this.known.keys()].flatMap((cell) =>
        changing.has(cell) || dependent.has(cell.area) ? [] : [cell.area],
      ),
      typed: typedBlocks(
        [...this.ranges.values()].flatMap(({ bands }) => bands),
        isTyped,
      ),
    };
  }

  /** Every range that has been read, with the empty rest of whole columns. */
  get reads(): Area[] {
    return [...this.ranges.values()].map(({ given }) => given);
  }

  /** Each cell that a formula fills, unless it has been left at its saved value. */
  get workedOut(): { cell: Area; form: Form }[] {
    const changing = new Set(this.changing);
    return [...this.known].flatMap(([source, { values, grid = values }]) =>
      grid && !changing.has(source)
        ? positionsIn(source.fills ?? source.area).map(({ row, column }) => ({
            cell: { ...source.area, row, column },
            form: stretchedAt(grid, row - source.row, column - source.column),
          }))
        : [],
    );
  }

  /** What a formula that stood in this cell would come to. */
  trace(formula: string, own: Area): FormGrid {
    for (;;) {
      try {
        return inCell(own, () => this.evaluator.formula(formula, own));
      } catch (error) {
        if (!(error instanceof Pending)) throw error;
        this.follow(error.cells);
      }
    }
  }

  /** True if some formula reads both in one row or column of cells. */
  readsTogether(a: Area, b: Area): boolean {
    return [...this.ranges.values()].some(
      ({ area }) => Math.min(area.rows, area.columns) === 1 && contains(area, a) && contains(area, b),
    );
  }

  /** The cell whose formula first came to this very form. */
  cellWith(form: Form): Area | undefined {
    return this.firstCells.get(form);
  }

  cellsOf(given: Area): FormGrid {
    const range = this.rangeOf(given);
    const { area } = range;
    enforceTraceLimit(sizeOf(area), RANGE_CELLS, cellOf(area));
    const depends = this.survey([range]);
    return {
      rows: area.rows,
      columns: area.columns,
      area,
      isWholeColumn: area.rows < given.rows,
      isWholeRow: area.columns < given.columns,
      at: (i, j) => this.formAt(area.sheet, area.row + i, area.column + j),
      whole: () => (depends ? undefined : { text: referenceTo(area), rank: ATOM }),
    };
  }

  loseTrack(reason: Fault): void {
    this.lost ??= reason;
  }

  /** Counts its cells against the limit, the first time. */
  private rangeOf(given: Area): Range {
    const key = `${given.row} ${given.column} ${given.rows} ${given.columns} ${given.sheet}`;
    if (!this.ranges.has(key)) {
      const area = this.index.cutToSheet(given);
      const bands = area.rows > 1 ? this.index.bandsIn([area]).map((rows) => ({ ...area, ...rows })) : [area];
      for (const band of bands) this.cellsRead += sizeOf(band);
      enforceTraceLimit(this.cellsRead, RANGE_CELLS, cellOf(area));
      this.ranges.set(key, { given, area, bands });
    }
    return this.ranges.get(key)!;
  }

  /** Whether anything in them depends on the changing cells. Throws Pending unless all their formulas are followed. */
  private survey(ranges: readonly Range[]): boolean {
    const pending: IndexedCell[] = [];
    const depends = ranges.filter((range) => range.depends ?? this.lookThrough(range, pending)).length > 0;
    if (pending.length > 0) throw new Pending(pending);
    this.sawChanging ||= depends;
    return depends;
  }

  private lookThrough(range: Range, pending: IndexedCell[]): boolean {
    let [depends, isSettled] = [false, true];
    for (const band of range.bands) {
      for (let row = band.row; row < band.row + band.rows; row++) {
        for (let column = band.column; column < band.column + band.columns; column++) {
          const source = this.sourceOf(this.index.at(band.sheet, row, column));
          const known = source && this.known.get(source);
          if (known) depends ||= known.grid !== undefined;
          else if (source?.formula) {
            isSettled = false;
            if (this.open.has(source)) this.circling.add(source);
            else pending.push(source);
          }
        }
      }
    }
    if (isSettled) range.depends = depends;
    return depends;
  }

  /** The cell whose formula gives this one its value. */
  private sourceOf(cell: IndexedCell | undefined): IndexedCell | undefined {
    return cell?.filledBy && !this.known.has(cell) ? cell.filledBy : cell;
  }

  private formAt(sheet: string, row: number, column: number): Form {
    const cell = this.index.at(sheet, row, column);
    const source = this.sourceOf(cell);
    const { grid, values } = (source && this.known.get(source)) ?? {};
    const form = source && (grid ?? values) && stretchedAt((grid ?? values)!, row - source.row, column - source.column);
    if (form && (grid || form.kind !== "term")) return form;
    const area = cell?.area ?? { sheet, row, column, rows: 1, columns: 1 };
    const term: Term = { kind: "term", value: plainOf(cell?.value), text: referenceTo(area), rank: ATOM, cell: area };
    if (form) return { ...term, value: form.value, cause: form.cause, source: form.source };
    const code = typeof cell?.value === "object" && cell.value.code;
    return code ? { ...term, cause: { isNA: code === "#N/A", code } } : term;
  }

  /** A stack of our own, since a chain of formulas can be deeper than the language's. */
  private follow(cells: readonly IndexedCell[]): void {
    const stack: IndexedCell[] = [];
    const wait = (waiting: readonly IndexedCell[]): void => {
      // Their ranges are counted before any is worked on, so that a model which is too large is refused early.
      for (const cell of waiting) this.reachOf(cell);
      for (let k = waiting.length - 1; k >= 0; k--) stack.push(waiting[k]);
    };
    wait(cells);
    while (stack.length > 0) {
      const cell = stack[stack.length - 1];
      if (this.known.has(cell)) {
        stack.pop();
        continue;
      }
      this.open.add(cell);
      enforceTimeLimit(cell.area);
      enforceTraceLimit(this.open.size, "formulas in one chain", cell.area);
      enforceTraceLimit(this.known.size, "formulas on the way to its goal and limits", cell.area);
      try {
        this.known.set(cell, this.workOut(cell));
        for (const each of [this.open, this.circling, this.reaches]) each.delete(cell);
      } catch (error) {
        if (!(error instanceof Pending)) throw error;
        wait(error.cells);
      }
    }
  }

  private reachOf(cell: IndexedCell): Reach {
    if (!this.reaches.has(cell)) {
      enforceTimeLimit(cell.area);
      const reach = reachOf(cell.formula ?? "", cell.area, this.index);
      for (const area of reach.areas) this.rangeOf(area);
      this.reaches.set(cell, reach);
    }
    return this.reaches.get(cell)!;
  }

  private evaluate({ area, formula = "", fills, isPlain }: IndexedCell): FormGrid {
    const result = inCell(area, () => this.evaluator.formula(formula, area, isPlain));
    return fills
      ? gridOf(fills.rows, fills.columns, (i, j) => stretchedAt(result, i, j))
      : single(ownCellOf(result, area));
  }

  private workOut(cell: IndexedCell): Known {
    const { areas, builds, doubt, macro } = this.reachOf(cell);
    const ranges = areas.map((area) => this.rangeOf(area));
    [this.sawChanging, this.lost] = [false, doubt];
    const isConstant = !this.survey(ranges) && !builds && !doubt;
    if (isConstant && macro)
      this.macroNote ??= note(
        "read as",
        `${nameOf(cell.area)} uses ${macro}, which is not one of Excel's functions. It is taken to read only the cells that it is given.`,
      );
    if (isConstant && cell.value !== undefined && !this.saved.areInDoubt) {
      if (!this.saved.areFromFile) return {};
      const size = ranges.reduce((all, { area }) => all + sizeOf(area), 0);
      const grid = ifAffordable(size, () => this.evaluate(cell));
      return grid ? this.asConstant(cell, grid) : (this.saved.trust(cell.area) ?? {});
    }
    const grid = this.evaluate(cell);
    if (this.sawChanging) return this.asDependent(cell, grid);
    const { lost } = this;
    const isLost = lost && formsIn(grid).some((form) => form.kind !== "term");
    return isLost ? this.asDependent(cell, single(lost)) : this.asConstant(cell, grid);
  }

  private asConstant({ area }: IndexedCell, ours: FormGrid): Known {
    // A circle has no value but the one that the spreadsheet has come to by going round it.
    const inCircle = this.circling.size > 0 ? fault("is part of a circular reference") : undefined;
    let isAsSaved = true;
    const values = gridOf(ours.rows, ours.columns, (row, column) => {
      const own = cellOf(area, { row, column });
      const chosen = this.saved.choose(inCircle ?? ours.at(row, column), own);
      isAsSaved &&= !chosen;
      return chosen ?? this.formAt(own.sheet, own.row, own.column);
    });
    if (isAsSaved) return {};
    const forms = formsIn(values);
    placeFaults(forms, area);
    return forms.every((form) => form.kind === "term") ? { values } : { grid: values };
  }

  private asDependent(cell: IndexedCell, grid: FormGrid): Known {
    const { area, formula = "" } = cell;
    const forms = formsIn(grid);
    placeFaults(forms, area);
    forms.forEach((form, k) => {
      const own = cellOf(area, { row: Math.floor(k / grid.columns), column: k % grid.columns });
      if (!this.firstCells.has(form)) this.firstCells.set(form, own);
      if (holdsError(form)) this.firstError ??= own;
      const ours = this.hasNoPlan || this.circling.size > 0 ? undefined : reckon(form);
      if (ours) this.saved.check(ours, own, formula);
    });
    if (this.circling.has(cell))
      refuseFault(fault("is part of a circular reference that the changing cells feed"), this.index, area);
    this.formulaCells.push(area);
    return { grid };
  }
}
