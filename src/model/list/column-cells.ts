// One column of a list, and what its words come to. An edit to another column leaves all of that as it was.
import { nameOfCell } from "../cells/cell-reader";
import { type Cell, describeNonText, type Grid, unwrap } from "../cells/cells";
import { holdsWord } from "../cells/contents";
import { nameKey } from "../cells/words";
import { groupBy } from "../model";
import { interned, memoized } from "../recall";

/** The rows that share a value. */
export interface Group {
  readonly name: string;
  readonly rows: readonly number[];
}

export type Texts = readonly (string | undefined)[];

export function cellsUnder(grid: Grid, rows: readonly number[], index: number): readonly Cell[] {
  const cells = new Array<Cell>(rows.length);
  for (let k = 0; k < rows.length; k++) cells[k] = grid[rows[k]][index];
  return interned(cells);
}

/** The cells that are plain numbers, as nearly all are. The `others` are NaN, and left to the caller. */
export function plainFigures(grid: Grid, rows: readonly number[], index: number): { figures: Float64Array; others: number[] } {
  const figures = new Float64Array(rows.length);
  const others: number[] = [];
  for (let k = 0; k < rows.length; k++) {
    const cell = grid[rows[k]][index];
    if (typeof cell === "number" && Number.isFinite(cell)) figures[k] = cell + 0;
    else {
      figures[k] = NaN;
      others.push(k);
    }
  }
  return { figures, others };
}

/** The first cell that holds an error, or anything else but a number or text, or −1. */
export const firstNonText = memoized((cells: readonly Cell[]) => cells.findIndex(describeNonText));

/** Undefined for a cell that is empty, or is no text. */
export const namesIn = memoized((cells: readonly Cell[]): Texts => interned(cells.map(nameOfCell)));

export const firstUnnamed = memoized((names: Texts) => names.indexOf(undefined));

/** The same, except that a 0 is empty only among words. */
export const valuesIn = memoized((cells: readonly Cell[]): Texts =>
  cells.some(holdsWord) ? namesIn(cells) : cells.map((cell) => (unwrap(cell) === 0 ? "0" : nameOfCell(cell))),
);

export const rowsByName = memoized(
  (names: readonly string[]): ReadonlyMap<string, readonly number[]> => groupBy(names.keys(), (j) => nameKey(names[j])),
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
