// Shows a list's rows to the search for totals and footers: their names, figures, groups and limits.
import type { NumberReader } from "../cells/cell-reader";
import { type Cell, type Grid, isEmpty, unwrap } from "../cells/cells";
import { holdsWord } from "../cells/contents";
import { headsRemarks, labelOf, startsWithTotal } from "../cells/labels";
import { gapsAmong } from "../cells/totals";
import { nameKey } from "../cells/words";
import { groupBy, listOf } from "../model";
import { interned, memoized, placesOf } from "../recall";
import { findSummaries } from "../summaries/find-summaries";
import type { SummaryRow } from "../summaries/rows";
import { isGridRow } from "../grid/grid-row";
import type { Column } from "./choices";
import { cellsUnder, figuresIn, type Texts } from "./column-cells";
import type { ListUse } from "./find-choices";

/** A cell's number for the purpose of adding up. Anything else is 0, and is refused later if it matters. */
export function looseFigure(cell: Cell, numbers: NumberReader): number {
  if (typeof cell === "number") return Number.isFinite(cell) ? cell : 0;
  const value = unwrap(cell);
  return typeof value === "string" ? (numbers.inText(value) ?? 0) : Number.isFinite(value) ? (value as number) : 0;
}

const looseFigures = (cells: readonly Cell[], numbers: NumberReader): Float64Array =>
  figuresIn(cells, (k) => looseFigure(cells[k], numbers));

const SAMPLE = 40;

/** Enough rows, from all over the list, to tell what a column holds. */
export function sampleOf(rows: readonly number[]): number[] {
  const step = Math.ceil(rows.length / SAMPLE);
  return listOf(Math.ceil(rows.length / (step || 1)), (k) => rows[k * step]);
}

/** Tells whether a text names a group: a heading says so, or two rows besides the given one. */
function groupsIn(grid: Grid, rows: readonly number[], first: Column): (text: string, own: number) => boolean {
  let known: { choices: Set<number>; rowsWith: Map<string, { row: number }[]> } | undefined;
  function index(): NonNullable<typeof known> {
    const choices = new Set(rows);
    const words = grid.flatMap((cells, row) =>
      (choices.has(row) ? cells.slice(first.index + 1) : cells)
        .filter(holdsWord)
        .map((cell) => ({ key: nameKey(String(unwrap(cell))), row })),
    );
    return { choices, rowsWith: groupBy(words, ({ key }) => key) };
  }
  return (text, own) => {
    const { choices, rowsWith } = (known ??= index());
    const others = (rowsWith.get(nameKey(text)) ?? []).filter(({ row }) => row !== rows[own]);
    return others.length > 1 || others.some(({ row }) => !choices.has(row));
  };
}

const plainNamesIn = memoized((cells: readonly Cell[]): Texts | undefined =>
  cells.some(isEmpty) ? undefined : interned(cells.map((cell) => String(unwrap(cell)))),
);

/** A subtotal's label may stand under its group instead of under the names. */
function namesOfRows(grid: Grid, rows: readonly number[], first: Column): Texts {
  const nameOf = (cells: readonly Cell[]): string | undefined => {
    const own = cells[first.index];
    const cell = isEmpty(own) ? cells.find((each) => holdsWord(each) && labelOf(String(unwrap(each)))) : own;
    return cell === undefined ? undefined : String(unwrap(cell));
  };
  return plainNamesIn(cellsUnder(grid, rows, first)) ?? interned(rows.map((row) => nameOf(grid[row])));
}

/** After a column of IDs the label is in the next. */
const marksOf = memoized((names: Texts, next: readonly Cell[]) =>
  interned(next.map((cell, k) => (typeof cell === "string" && startsWithTotal(cell) ? cell : names[k]))),
);

const emptyAmong = memoized((cells: readonly Cell[]) => placesOf(cells).filter((k) => !cells[k]));

/** By row of the range. */
export function summariesIn(
  grid: Grid,
  rows: readonly number[],
  headerRow: number,
  columns: readonly Column[],
  { totalled, namesRow, limits = [] }: ListUse,
  numbers: NumberReader,
): Map<number, SummaryRow> {
  const [first, ...others] = columns;
  const rest = others.filter((column) => !totalled.includes(column));
  const names = namesOfRows(grid, rows, first);
  const marks = rest.includes(others[0]) ? marksOf(names, cellsUnder(grid, rows, others[0])) : names;

  const sample = sampleOf(rows);
  const isNumeric = ({ index }: Column): boolean => sample.some((row) => looseFigure(grid[row][index], numbers) !== 0);
  // One figure that adds up proves little, and a total's row may hold an average among its sums.
  const measures = totalled.length < 2 ? [...totalled, ...rest.filter(isNumeric)] : totalled;
  const fewest = Math.min(2, totalled.length);

  const describes = (cell: Cell): boolean =>
    holdsWord(cell) && looseFigure(cell, numbers) === 0 && !labelOf(String(unwrap(cell)));
  const isWorded = ({ index, heading }: Column): boolean =>
    !headsRemarks(heading) && 2 * sample.filter((row) => describes(grid[row][index])).length > sample.length;
  let known: Column[] | undefined;
  const worded = (): Column[] => (known ??= rest.filter(isWorded));
  function isDescribed(k: number): boolean | undefined {
    const [filled, due] = [worded().filter(({ index }) => describes(grid[rows[k]][index])).length, worded().length];
    return due === 0 || (filled > 0 && filled < due) ? undefined : filled > 0;
  }
  const grouping = rest.find(isWorded);
  // A header that was sorted in among the rows is no gap.
  const gaps = new Set([...gapsAmong(rows)].filter((k) => rows[k - 1] + 1 !== headerRow || rows[k] !== headerRow + 1));
  const found = findSummaries(
    {
      names,
      headings: columns.map(({ heading }) => heading),
      columns: measures.map((column) => looseFigures(cellsUnder(grid, rows, column), numbers)),
      gaps,
      isDescribed,
      ungrouped: grouping && emptyAmong(cellsUnder(grid, rows, grouping)),
      mayHoldBundles: true,
      isNamed: (k) =>
        names[k] !== undefined &&
        (namesRow?.(names[k]) === true || isGridRow(grid[headerRow], grid[rows[k]], first.index)),
      isGroup: groupsIn(grid, rows, first),
      limits: measures.map((measure) => limits.filter(({ column }) => column === measure).map(({ limit }) => limit)),
    },
    measures.length > fewest ? [measures.length, fewest] : [fewest],
    marks,
  );
  return new Map([...found].map(([k, summary]) => [rows[k], summary]));
}
