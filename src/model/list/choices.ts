// The list as its choices: the rows that a plan can give Units to, under the list's headings.
import { type NumberReader, readName } from "../cells/cell-reader";
import { type Cell, describeNonText, isEmpty, isPlainText, quote, unwrap } from "../cells/cells";
import { type Range, refuseCell } from "../cells/range";
import { nameKey, NO_BOUND } from "../cells/words";
import { type Position, refuse } from "../formula-error";
import { groupBy } from "../model";
import { holdsWord } from "../table/table-view";

export interface Column {
  /** Its place in the range. */
  readonly index: number;
  readonly heading: string;
}

/** `named` are the words in the rules that may be headings. With none, the header is the first full row. */
export function findListHeader({ grid, name }: Range, named: readonly string[]): number {
  const keys = new Set(named.map(nameKey));
  // Writing out every figure as text would be the slowest step.
  const numbers = new Set([...keys].map(Number));
  const top = grid.slice(0, 100).map((cells) => cells.filter((cell) => !isEmpty(cell)));
  const widest = Math.max(0, ...top.map((cells) => cells.length));
  if (widest === 0) refuse(`${name} is empty. Select the list with its headings.`);
  const scores = top.map((cells) => {
    const texts = cells.filter((cell) => typeof cell !== "number" || numbers.has(cell));
    const matches = new Set(texts.map((cell) => nameKey(String(unwrap(cell)))).filter((key) => keys.has(key))).size;
    return cells.length < Math.min(2, widest) ? -1 : 2 * matches + Number(cells.length > widest / 2);
  });
  return scores.indexOf(Math.max(...scores));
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

export class Choices {
  /** Names a cell by its row's name and its heading. */
  readonly range: Range;
  readonly names: readonly string[];
  /** 0, 1, 2 and so on. */
  readonly all: readonly number[];
  private byName: Map<string, number[]> | undefined;
  private readonly figuresByColumn = new Map<Column, Float64Array>();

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
      return `row ${isEmpty(name) || describeNonText(name) ? row + 1 : quote(name)}, column ${quote(heading ?? column + 1)}`;
    };
    this.range = { ...plain, describe };
    this.all = rows.map((_, j) => j);
    this.names = rows.map(
      (_, j) =>
        this.text(j, columns[0]) ??
        this.refuse(j, columns[0], "this row has figures but no name. Name it, or take it out of the list."),
    );
  }

  position(choice: number, { index }: Column): Position {
    return { row: this.rows[choice], column: index };
  }

  cell(choice: number, { index }: Column): Cell {
    return this.range.grid[this.rows[choice]][index];
  }

  refuse(choice: number, column: Column, cause: string): never {
    refuseCell(this.range, this.position(choice, column), cause);
  }

  named(name: string): readonly number[] {
    this.byName ??= groupBy([...this.names.keys()], (j) => nameKey(this.names[j]));
    return this.byName.get(nameKey(name)) ?? [];
  }

  /** NaN where a cell is empty. */
  figures(column: Column): Float64Array {
    const known = this.figuresByColumn.get(column);
    if (known) return known;
    const figures = new Float64Array(this.rows.length);
    for (let j = 0; j < figures.length; j++) {
      const cell = this.cell(j, column);
      if (typeof cell === "number" && Number.isFinite(cell)) figures[j] = cell;
      else figures[j] = this.numbers.optional(this.range, this.position(j, column)) ?? NaN;
    }
    this.figuresByColumn.set(column, figures);
    return figures;
  }

  /** A limit for one choice. NaN where there is none. */
  limit(choice: number, column: Column): number {
    const cell = unwrap(this.cell(choice, column));
    if (typeof cell === "string" && NO_BOUND.find(cell)) return NaN;
    return this.numbers.optional(this.range, this.position(choice, column), NO_BOUND.expected) ?? NaN;
  }

  /** Each choice's value as text. Undefined where it is empty, which among words a 0 is too. */
  values(column: Column): (string | undefined)[] {
    const hasWords = this.rows.some((_, j) => holdsWord(this.cell(j, column)));
    return this.all.map((j) => (!hasWords && unwrap(this.cell(j, column)) === 0 ? "0" : this.text(j, column)));
  }

  private text(choice: number, column: Column): string | undefined {
    const cell = this.cell(choice, column);
    return isPlainText(cell) ? cell : readName(this.range, this.position(choice, column));
  }
}
