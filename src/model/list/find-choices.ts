// Which of a list's rows are choices, among its titles, blank rows, section headings, totals and subtotals.
import type { NumberReader } from "../cells/cell-reader";
import { type Cell, isBlank, isEmpty, isPlainText, quote, someOf, unwrap } from "../cells/cells";
import { headsRemarks, type Label, labelOf, labelsOf } from "../cells/labels";
import type { Range } from "../cells/range";
import { findTotals } from "../cells/totals";
import { nameKey } from "../cells/words";
import { refuse } from "../formula-error";
import { enforceLimit } from "../limits";
import { groupBy } from "../model";
import { holdsNumber, holdsWord } from "../table/table-view";
import type { Column } from "./choices";

export interface ListUse {
  /** The columns that the rules total, the goal's first. */
  readonly totalled: readonly Column[];
  /** Every column that a rule names. */
  readonly named: readonly Column[];
  /** False where no cell of the rules is blank, as when Excel sends each empty one as 0. */
  readonly seesBlanks: boolean;
}

const SAYS_TOTAL = /^\s*(?:(?:grand |sub-?)?total|sum|summe|gesamt)\b/i;

/** A cell's number for the purpose of adding up. Anything else is 0, and is refused later if it matters. */
function looseFigure(cell: Cell, numbers: NumberReader): number {
  if (typeof cell === "number") return Number.isFinite(cell) ? cell : 0;
  const value = unwrap(cell);
  return typeof value === "string" ? (numbers.inText(value) ?? 0) : Number.isFinite(value) ? (value as number) : 0;
}

/** "Total North" is the total of a group even if its figures are out of date. "Total rebuild" names no group. */
function labelsTotal(name: string, label: Label | undefined, isGroup: (text: string) => boolean): boolean {
  if (!label || label.meaning === "result") return false;
  if (label.isPlain) return true;
  const words = name.split(/[\s:,()\u2013\u2014]+|\s-\s/).filter((word) => /[^-]/.test(word));
  const rest = words.filter((word) => !labelOf(word)?.isPlain);
  return rest.length < words.length && (/sub.?total|zwischensumme|sous.total/i.test(name) || isGroup(rest.join(" ")));
}

function findTotalRows(
  range: Range,
  rows: readonly number[],
  columns: readonly Column[],
  { totalled }: ListUse,
  numbers: NumberReader,
): { sure: Set<number>; doubtful: number[] } {
  const { grid } = range;
  const [first, ...others] = columns;
  // A subtotal's label may stand under its group instead of under the names.
  const names = rows.map((row) => {
    const own = grid[row][first.index];
    if (isPlainText(own)) return own;
    const cell = isEmpty(own) ? grid[row].find((each) => holdsWord(each) && labelOf(String(unwrap(each)))) : own;
    return cell === undefined ? undefined : String(unwrap(cell));
  });
  let rowsWith: Map<string, { key: string; row: number }[]> | undefined;
  /** A heading says so, or two rows besides this one. */
  const isGroup = (text: string, own: number): boolean => {
    const choices = new Set(rows);
    rowsWith ??= groupBy(
      grid.flatMap((cells, row) =>
        (choices.has(row) ? cells.slice(first.index + 1) : cells)
          .filter(holdsWord)
          .map((cell) => ({ key: nameKey(String(unwrap(cell))), row })),
      ),
      ({ key }) => key,
    );
    const others = (rowsWith.get(nameKey(text)) ?? []).filter(({ row }) => row !== own);
    return others.length > 1 || others.some(({ row }) => !choices.has(row));
  };
  const labels = labelsOf(names);
  const sure = new Set(
    rows.filter((row, k) => labels[k] && labelsTotal(names[k]!, labels[k], (text) => isGroup(text, row))),
  );
  // After a column of IDs the label is in the next. It counts only if the figures add up.
  const marks = names.map((name, k) => {
    const next = others.length > 0 ? grid[rows[k]][others[0].index] : undefined;
    return typeof next === "string" && SAYS_TOTAL.test(next) ? next : name;
  });

  // One figure that adds up proves little, and a total's row may hold an average among its sums.
  const isNumeric = (column: Column): boolean =>
    !totalled.includes(column) && rows.some((row) => holdsNumber(grid[row][column.index]));
  const widest = totalled.length < 2 ? [...totalled, ...others.filter(isNumeric)] : totalled;
  const fewest = totalled.slice(0, 2);
  const tries = widest.length > fewest.length ? [widest, fewest] : [widest];
  const doubtful: number[] = [];
  for (const measures of tries) {
    const figure = (k: number, measure: number): number => looseFigure(grid[rows[k]][measures[measure].index], numbers);
    const followsGap = (k: number): boolean => rows[k] > rows[k - 1] + 1;
    for (const { entry, mark, isSure, parts } of findTotals({
      names: marks,
      measures: measures.length,
      figure,
      followsGap,
      expectsTotals: true,
    })) {
      // A named row that is the sum of two others may be a bundle of them.
      if (mark === "no name" || (isSure && (mark === "label" || parts.length > 2))) sure.add(rows[entry]);
      else if (measures === tries[0] && (isSure || mark === "label")) doubtful.push(rows[entry]);
    }
  }
  return { sure, doubtful: doubtful.filter((row) => !sure.has(row)) };
}

function all(cells: readonly Cell[], among: readonly Column[], test: (cell: Cell, index: number) => boolean): boolean {
  for (let k = 0; k < among.length; k++) if (!test(cells[among[k].index], among[k].index)) return false;
  return true;
}

/** The choices' rows in the range, and sentences about the others that deserve one. */
export function findChoiceRows(
  range: Range,
  headerRow: number,
  columns: readonly Column[],
  use: ListUse,
  numbers: NumberReader,
): { rows: number[]; notes: string[] } {
  const { grid } = range;
  const [first, ...others] = columns;
  const isUnfilled = use.seesBlanks ? isBlank : isEmpty;
  const named = use.named.filter((column) => column !== first);
  const content = others.filter((column) => named.includes(column) || !headsRemarks(column.heading));
  function nameOf(row: number): string {
    const own = grid[row][first.index];
    const name = isEmpty(own) ? grid[row].find(holdsWord) : own;
    return name === undefined ? `row ${row + 1} of the list` : quote(name);
  }

  const [filled, unfigured]: number[][] = [[], []];
  const hasNoNumber = (cell: Cell): boolean => !holdsNumber(cell);
  const repeatsHeading = (cell: Cell, index: number): boolean => cell === grid[headerRow][index];
  for (let row = headerRow + 1; row < range.height; row++) {
    const cells = grid[row];
    const hasName = !isEmpty(cells[first.index]);
    if (hasName ? content.length > 0 && all(cells, content, isUnfilled) : all(cells, content, hasNoNumber)) continue;
    if (all(cells, columns, repeatsHeading)) continue;
    const isWords = named.length > 0 && all(cells, named, isUnfilled) && all(cells, content, hasNoNumber);
    (isWords ? unfigured : filled).push(row);
  }
  const { sure, doubtful } = findTotalRows(range, filled, columns, use, numbers);
  const rows = sure.size === 0 ? filled : filled.filter((row) => !sure.has(row));
  if (rows.length === 0) refuse(`${range.name} has no rows under its headings. Select the whole list.`);
  enforceLimit(range.name, rows.length, "rows");

  const note = (which: readonly number[], one: string, several: string): string[] =>
    which.length === 0
      ? []
      : [`${someOf(which.map(nameOf), 8).replace(/^r/, "R")} ${which.length === 1 ? one : several}.`];
  const notes = [
    ...note(
      [...sure].sort((a, b) => a - b),
      "was left out, as a total",
      "were left out, as totals",
    ),
    ...note(unfigured, "was left out, as it has no figures", "were left out, as they have no figures"),
    ...note(doubtful, "was kept, though it adds up other rows", "were kept, though they add up other rows"),
  ];
  return { rows, notes };
}
