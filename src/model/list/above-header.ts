// The rows over a list's headings: titles and assumptions, or choices that were sorted there along with the header.
import type { NumberReader } from "../cells/cell-reader";
import { type Grid, isEmpty, unwrap } from "../cells/cells";
import { holdsWord } from "../cells/contents";
import { demandIn, labelOf, saysAssumption, statisticOf } from "../cells/labels";
import { isLike } from "../summaries/rows";
import type { Column } from "./choices";
import type { ListUse } from "./find-choices";
import { looseFigure, sampleOf } from "./list-summaries";

export interface RowsAbove {
  /** Those that are, or may be, choices. */
  readonly rows: readonly number[];
  readonly areSure: boolean;
  /** Shaped like choices, but set off from the list. */
  readonly skipped: readonly number[];
}

/** A figure this many times beyond the list's own is of another kind, as a rate is beside prices. */
const OUT_OF_SCALE = 10;

function isSorted<Value>(values: readonly Value[], compare: (a: Value, b: Value) => number): boolean {
  const steps = values.slice(1).map((value, k) => compare(values[k], value));
  return steps.every((step) => step <= 0) || steps.every((step) => step >= 0);
}

/** `below` are the filled rows under the header. */
export function findRowsAbove(
  grid: Grid,
  headerRow: number,
  below: readonly number[],
  columns: readonly Column[],
  { totalled, namesRow, limits = [] }: ListUse,
  numbers: NumberReader,
): RowsAbove {
  const [first, ...others] = columns;
  const textAt = (row: number, { index }: Column): string => String(unwrap(grid[row][index]) ?? "");
  const figureAt = (row: number, { index }: Column): number => looseFigure(grid[row][index], numbers);
  const isFigured = (row: number): boolean =>
    !isEmpty(grid[row][first.index]) && others.some((column) => figureAt(row, column) !== 0);
  const over = [...grid.slice(0, headerRow).keys()];
  const figured = over.filter(isFigured);
  if (figured.length === 0) return { rows: [], areSure: false, skipped: [] };

  const sample = sampleOf(below);
  const kindAt = (row: number, column: Column): string =>
    figureAt(row, column) !== 0 ? "figure" : holdsWord(grid[row][column.index]) ? "word" : "none";
  const isShaped = (row: number): boolean =>
    below.length === 0
      ? totalled.every((column) => kindAt(row, column) === "figure")
      : others.every((column) => sample.some((other) => kindAt(other, column) === kindAt(row, column)));
  const isInScale = (row: number): boolean =>
    totalled.every((column) => {
      const own = Math.abs(figureAt(row, column));
      const sizes = sample.map((other) => Math.abs(figureAt(other, column))).filter(Boolean);
      return own === 0 || (own * OUT_OF_SCALE >= Math.min(...sizes) && own <= OUT_OF_SCALE * Math.max(...sizes));
    });
  const isAssumption = (row: number): boolean => {
    const name = textAt(row, first);
    const isLimit = limits.some(({ limit }) => others.some((column) => figureAt(row, column) === limit));
    const isSummary = labelOf(name)?.isPlain === true || statisticOf(name, []) !== undefined;
    return (
      /:\s*$/.test(name) ||
      isSummary ||
      saysAssumption(name) ||
      demandIn(name) !== undefined ||
      (isLimit && others.length === 1)
    );
  };

  // Sorting leaves no blank row, so the block ends at one, or at a title.
  let top = headerRow;
  const isFilled = (row: number): boolean => others.some(({ index }) => !isEmpty(grid[row][index]));
  while (top > 0 && !isEmpty(grid[top - 1][first.index]) && isFilled(top - 1)) top--;
  const block = figured.filter((row) => row >= top);
  const fits = (row: number): boolean => isShaped(row) && isInScale(row) && !isAssumption(row);
  const skipped = figured.filter((row) => row < top && others.length > 1 && fits(row));
  const shaped = block.filter(isShaped);

  const inOrder = [...block, headerRow, ...below.slice(0, 20)];
  const { compare } = new Intl.Collator("en", { sensitivity: "base" });
  const sortsHeader = (column: Column): boolean =>
    inOrder.length > 5 &&
    inOrder.every((row) => holdsWord(grid[row][column.index])) &&
    isSorted(inOrder, (a, b) => compare(textAt(a, column), textAt(b, column)));
  const names = sample.map((row) => textAt(row, first));
  const isOneOfList = (row: number): boolean =>
    namesRow?.(textAt(row, first)) === true || isLike(textAt(row, first), names);
  const wasSorted = 2 * shaped.length > block.length && (below.length === 0 || columns.some(sortsHeader));
  // A block with a line of words on top is another table, under headings of its own.
  const isPlainBlock = block[0] === top && others.length > 1;
  if (wasSorted || shaped.some(isOneOfList) || (isPlainBlock && block.length > 2 && block.every(fits))) {
    // A choice may have "no bid" for its figures, but it fills their columns.
    const isChoice = (row: number): boolean =>
      (shaped.includes(row) || totalled.every(({ index }) => !isEmpty(grid[row][index]))) &&
      (wasSorted || (row >= block[0] && (isOneOfList(row) || !isAssumption(row))));
    const start = over.find((row) => row >= top && isChoice(row)) ?? headerRow;
    return { rows: over.slice(start), areSure: true, skipped: [...skipped, ...block.filter((row) => row < start)] };
  }
  const isList = isPlainBlock && block.length > 1 && block.every((row) => isShaped(row) && !isAssumption(row));
  const rows = isList ? block : block[0] === top || others.length === 1 ? block.filter(fits) : [];
  const isAside = (row: number): boolean => !rows.includes(row) && (others.length > 1 || isInScale(row));
  return { rows, areSure: false, skipped: [...skipped, ...shaped.filter(isAside)] };
}
