// The list as its choices: the rows that a plan can give Units to, under the list's headings.
import { isShortened, saysScale } from "../cells/amounts";
import { checkPrimitive, type NumberReader, readName } from "../cells/cell-reader";
import { type Cell, describeNonText, isEmpty, quote, unwrap } from "../cells/cells";
import { holdsWord } from "../cells/contents";
import { describedBy, type Range, refuseCell, rowNumber } from "../cells/range";
import { nameKey, NO_BOUND } from "../cells/words";
import { type Position, refuse } from "../formula-error";
import { interned, placesOf } from "../recall";
import {
  cellsUnder,
  type Column,
  figuresIn,
  firstNonText,
  firstUnnamed,
  type Group,
  groupsBy,
  hasNaN,
  namesIn,
  rowsByName,
  type Texts,
  valuesIn,
} from "./column-cells";
import type { Rule } from "./rule";

export type { Column, Group };

/** A curve's points, or a set of tiers. */
export interface Bundle extends Group {
  readonly shape: "curve" | "all units" | "extra units";
  /** The column that places its rows, and the rows by that. */
  readonly column: Column;
  readonly order: readonly number[];
  readonly rule: Rule;
}

const countOf = (cells: readonly Cell[], test: (cell: Cell) => boolean): number =>
  cells.reduce((count: number, cell) => (test(cell) ? count + 1 : count), 0);

/** `named` are the words in the rules that may be headings. With none, the header is the first full row. */
export function findListHeader({ grid, name }: Range, named: readonly string[]): number {
  const keys = new Set(named.map(nameKey));
  // Writing out every figure as text would be the slowest step.
  const numbers = new Set([...keys].map(Number));
  const top = grid.slice(0, 100);
  const counts = top.map((cells) => countOf(cells, (cell) => !isEmpty(cell)));
  const widest = Math.max(0, ...counts);
  if (widest === 0) refuse(`${name} is empty. Select the list with its headings.`);
  const isText = (cell: Cell): boolean => (typeof cell !== "number" || numbers.has(cell)) && !isEmpty(cell);
  let best = { row: 0, score: -1 };
  top.forEach((cells, row) => {
    // Most rows have too few words to outdo the best so far.
    if (counts[row] < Math.min(2, widest) || 2 * countOf(cells, isText) < best.score) return;
    const own = cells.filter(isText).map((cell) => nameKey(String(unwrap(cell))));
    const score = 2 * new Set(own.filter((key) => keys.has(key))).size + Number(counts[row] > widest / 2);
    if (score > best.score) best = { row, score };
  });
  return best.row;
}

export function columnsOf(range: Range, headerRow: number): Column[] {
  const headings = range.grid[headerRow].map((cell, column) =>
    describeNonText(cell) ? undefined : readName(range, { row: headerRow, column }),
  );
  // The names may have no heading over them, but row numbers in the margin are not names.
  const first = headings.findIndex(Boolean);
  const below = first > 0 ? range.grid.slice(headerRow + 1).map((cells) => cells[first - 1]) : [];
  if (2 * below.filter(holdsWord).length > below.length) headings[first - 1] = "Name";
  return headings.flatMap((heading, index) => (heading === undefined ? [] : [{ index, heading }]));
}

interface ColumnFigures {
  readonly figures: Float64Array;
  readonly notFigures: readonly number[];
}

export class Choices {
  /** Names a cell by its row's name and its heading. */
  readonly range: Range;
  readonly names: readonly string[];
  /** 0, 1, 2 and so on. */
  readonly all: readonly number[];
  readonly bundles: Bundle[] = [];
  private readonly bundleByRow = new Map<number, Bundle>();
  private readonly figuresByColumn = new Map<Column, ColumnFigures>();
  private readonly valuesByColumn = new Map<Column, Texts>();

  /** `rows` are the choices' places in the range. */
  constructor(
    plain: Range,
    readonly headerRow: number,
    readonly columns: readonly Column[],
    readonly rows: readonly number[],
    private readonly numbers: NumberReader,
  ) {
    const describe: Range["describe"] = ({ row, column }) => {
      const [name, heading] = [
        plain.grid[row][columns[0].index],
        columns.find(({ index }) => index === column)?.heading,
      ];
      return `row ${isEmpty(name) || describeNonText(name) ? rowNumber(plain, row) : quote(name)}, column ${quote(heading ?? column + 1)}`;
    };
    this.range = describedBy(plain, describe);
    const names = namesIn(this.cells(columns[0]));
    const unnamed = firstUnnamed(names);
    if (unnamed >= 0) {
      checkPrimitive(this.range, this.position(unnamed, columns[0]));
      this.refuse(unnamed, columns[0], "this row has figures but no name. Name it, or take it out of the list.");
    }
    this.names = names as readonly string[];
    this.all = placesOf(names);
  }

  position(choice: number, { index }: Column): Position {
    return { row: this.rows[choice], column: index };
  }

  cell(choice: number, { index }: Column): Cell {
    return this.range.grid[this.rows[choice]][index];
  }

  /** The same array as before an edit to another column. */
  cells(column: Column): readonly Cell[] {
    return cellsUnder(this.range.grid, this.rows, column);
  }

  refuse(choice: number, column: Column, cause: string): never {
    refuseCell(this.range, this.position(choice, column), cause);
  }

  /** A bundle is named by its group. */
  named(name: string): readonly number[] {
    const key = nameKey(name);
    return this.bundles.find((bundle) => nameKey(bundle.name) === key)?.rows ?? rowsByName(this.names).get(key) ?? [];
  }

  addBundles(bundles: readonly Bundle[]): void {
    for (const bundle of bundles) {
      this.bundles.push(bundle);
      for (const j of bundle.rows) this.bundleByRow.set(j, bundle);
    }
    this.valuesByColumn.clear();
  }

  bundleOf(choice: number): Bundle | undefined {
    return this.bundles.length > 0 ? this.bundleByRow.get(choice) : undefined;
  }

  /** These rows one by one, but a bundle's as one. */
  among(rows: readonly number[]): Group[] {
    const groups = rows.map((j) => this.bundleOf(j) ?? { name: this.names[j], rows: [j] });
    return this.bundles.length === 0 ? groups : [...new Set(groups)];
  }

  /** In a bundle, one filled cell is enough: its empty ones take the value that the others share. */
  shareInBundles<Values extends { [choice: number]: unknown }>(
    values: Values,
    isFilled: (value: Values[number]) => boolean,
  ): Values {
    for (const { rows } of this.bundles) {
      const filled = rows.filter((j) => isFilled(values[j] as Values[number]));
      const keys = new Set(filled.map((j) => nameKey(String(values[j]))));
      if (keys.size === 1) for (const j of rows) values[j] = values[filled[0]];
    }
    return values;
  }

  /** The rows of each name that is on several. */
  repeated(): (readonly number[])[] {
    const byName = rowsByName(this.names);
    return byName.size === this.all.length
      ? []
      : [...byName.values()].filter((rows) => rows.filter((j) => !this.bundleOf(j)).length > 1);
  }

  /** NaN where a cell is empty, or holds no number. */
  figures(column: Column): Float64Array {
    return this.read(column).figures;
  }

  /** True if any of its `figures` is NaN. */
  hasGaps(column: Column): boolean {
    return hasNaN(this.figures(column));
  }

  /** The column as one rule reads it. To the others it is as it was. */
  withFigures(column: Column, figures: Float64Array): Column {
    const copy = { ...column };
    this.figuresByColumn.set(copy, { figures, notFigures: [] });
    return copy;
  }

  /** The rows whose cells hold something else than a number. That is no fault until a rule reads one. */
  notFigures(column: Column): readonly number[] {
    return this.read(column).notFigures;
  }

  /** Refuses a cell that is among the `notFigures`. */
  refuseFigure(choice: number, column: Column, advice = ""): never {
    const cell = this.cell(choice, column);
    const fault = describeNonText(cell);
    this.refuse(choice, column, `${fault ? `the cell ${fault}` : `${quote(cell)} is not a number`}.${advice}`);
  }

  private read(column: Column): ColumnFigures {
    const known = this.figuresByColumn.get(column);
    if (known) return known;
    const [cells, notFigures] = [this.cells(column), new Array<number>()];
    let shortened: number | undefined;
    const figures = figuresIn(cells, (j) => {
      if (!this.numbers.reads(cells[j])) {
        notFigures.push(j);
        return NaN;
      }
      if (shortened === undefined && isShortened(cells[j])) shortened = j;
      return this.numbers.optional(this.range, this.position(j, column)) ?? NaN;
    });
    if (shortened !== undefined) this.checkOneScale(shortened, column, figures);
    this.figuresByColumn.set(column, { figures, notFigures });
    return { figures, notFigures };
  }

  /** 0.8 beside $1.2M is probably in millions too. */
  private checkOneScale(shortened: number, column: Column, figures: Float64Array): void {
    const plain = this.all.filter((j) => figures[j] && !isShortened(this.cell(j, column)));
    const largest = plain.reduce((most, j) => Math.max(most, Math.abs(figures[j])), 0);
    const smallest = this.all.reduce(
      (least, j) => (Math.abs(figures[j]) > largest ? Math.min(least, Math.abs(figures[j])) : least),
      Infinity,
    );
    if (plain.length > 0 && (this.scaleOf(column) || (smallest < Infinity && 500 * largest < smallest))) {
      const cells = [shortened, plain[0]].map((j) => quote(this.cell(j, column)));
      this.refuse(
        shortened,
        column,
        `${cells.join(" and ")} may not be on one scale. Write the column's figures in one way.`,
      );
    }
  }

  /** The heading, title or row of units which says that a column is in thousands or millions. */
  scaleOf({ index }: Column): string | undefined {
    const { grid } = this.range;
    const over = grid.slice(this.headerRow, Math.max(this.headerRow + 1, this.rows[0])).map((cells) => cells[index]);
    const titles = grid.slice(0, Math.min(this.headerRow, this.rows[0])).flat();
    return [...over, ...titles].map(unwrap).find((cell): cell is string => typeof cell === "string" && saysScale(cell));
  }

  /** A limit for one choice. NaN where there is none. */
  limit(choice: number, column: Column, range = this.range): number {
    const cell = unwrap(this.cell(choice, column));
    if (typeof cell === "string" && NO_BOUND.find(cell)) return NaN;
    return this.numbers.optional(range, this.position(choice, column), NO_BOUND.expected) ?? NaN;
  }

  /** Each choice's value as text. Undefined where it is empty, which among words a 0 is too. */
  values(column: Column): Texts {
    const known = this.valuesByColumn.get(column);
    if (known) return known;
    const cells = this.cells(column);
    if (firstNonText(cells) >= 0) checkPrimitive(this.range, this.position(firstNonText(cells), column));
    let values = valuesIn(cells);
    if (this.bundles.length > 0) values = interned(this.shareInBundles([...values], (value) => value !== undefined));
    this.valuesByColumn.set(column, values);
    return values;
  }

  /** In the list's order. A row with no value is in none. */
  groups(column: Column): readonly Group[] {
    return groupsBy(this.values(column));
  }
}
