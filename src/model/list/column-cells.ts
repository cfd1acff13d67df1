// One column of a list, and what its words come to. An edit to another column leaves all of that as it was.
import { nameOfCell } from "../cells/cell-reader";
import { type Cell, describeNonText, type Grid, unwrap } from "../cells/cells";
import { holdsWord } from "../cells/contents";
import { nameKey } from "../cells/words";
import { groupBy } from "../model";
import { interned, isPrimitive, memoized } from "../recall";

export interface Column {
  /** Its place in the range. */
  readonly index: number;
  readonly heading: string;
}

/** The rows that share a value. */
export interface Group {
  readonly name: string;
  readonly rows: readonly number[];
}

export type Texts = readonly (string | undefined)[];

/** Our own copy of the list that was read last, by column, since its owner may have changed it in place. */
const lastRead = new Map<number, readonly Cell[]>();

function isAsRead(cells: readonly Cell[], grid: Grid, index: number): boolean {
  if (cells.length !== grid.length) return false;
  for (let row = 0; row < cells.length; row++) if (grid[row][index] !== cells[row]) return false;
  return true;
}

/** Each reading has `Column`s of its own, so it looks at every cell once, and never relies on an earlier reading's look. */
const wholeColumn = memoized(({ index }: Column, grid: Grid): readonly Cell[] => {
  const last = lastRead.get(index);
  if (last && isAsRead(last, grid, index)) return last;
  if (last && last.length !== grid.length) lastRead.clear();
  const cells = grid.map((row) => row[index]);
  if (cells.every(isPrimitive)) lastRead.set(index, cells);
  return cells;
});

const cellsAt = memoized((cells: readonly Cell[], rows: readonly number[]): readonly Cell[] => {
  const isOneRun = rows.length > 0 && rows[rows.length - 1] - rows[0] === rows.length - 1;
  return isOneRun ? cells.slice(rows[0], rows[0] + rows.length) : rows.map((row) => cells[row]);
});

/** The rows must be rising. */
export const cellsUnder = (grid: Grid, rows: readonly number[], column: Column): readonly Cell[] =>
  cellsAt(wholeColumn(column, grid), rows);

const plainFigures = memoized((cells: readonly Cell[]) => {
  const figures = new Float64Array(cells.length);
  const others: number[] = [];
  for (let k = 0; k < cells.length; k++) {
    const cell = cells[k];
    if (typeof cell === "number" && Number.isFinite(cell)) figures[k] = cell + 0;
    else others.push(k);
  }
  return { figures, others };
});

/** `read` is asked about each cell that is no plain number. The result may be shared, and so must not be changed. */
export function figuresIn(cells: readonly Cell[], read: (place: number) => number): Float64Array {
  const { figures, others } = plainFigures(cells);
  const all = others.length > 0 ? figures.slice() : figures;
  for (const k of others) all[k] = read(k) + 0;
  return all;
}

/** The first cell that holds an error, or anything else but a number or text, or −1. */
export const firstNonText = memoized((cells: readonly Cell[]) => cells.findIndex(describeNonText));

/** Undefined for a cell that is empty, or is no text. */
export const namesIn = memoized((cells: readonly Cell[]): Texts => interned(cells.map(nameOfCell)));

export const hasNaN = memoized((figures: Float64Array) => figures.includes(NaN));

export const firstUnnamed = memoized((names: Texts) => names.indexOf(undefined));

/** The same, except that a 0 is empty only among words. */
export const valuesIn = memoized((cells: readonly Cell[]): Texts =>
  cells.some(holdsWord) ? namesIn(cells) : interned(cells.map((cell) => (unwrap(cell) === 0 ? "0" : nameOfCell(cell)))),
);

export const rowsByName = memoized((names: readonly string[]): ReadonlyMap<string, readonly number[]> =>
  groupBy(names.keys(), (j) => nameKey(names[j])),
);

/** In the list's order. A row with no value is in none. */
export const groupsBy = memoized((values: Texts): readonly Group[] => {
  // Most rows spell their value as an earlier one did, and need no key worked out.
  const [bySpelling, byKey] = [0, 1].map(() => new Map<string, { name: string; rows: number[] }>());
  values.forEach((name, j) => {
    if (name === undefined) return;
    let group = bySpelling.get(name);
    if (!group) {
      group = byKey.get(nameKey(name)) ?? { name, rows: [] };
      byKey.set(nameKey(name), group);
      bySpelling.set(name, group);
    }
    group.rows.push(j);
  });
  return [...byKey.values()];
});
