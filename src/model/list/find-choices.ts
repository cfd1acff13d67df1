// Which of a list's rows are choices, among its titles, blank rows, section headings, totals and footers.
import { sheetIn } from "../cells/address";
import type { NumberReader } from "../cells/cell-reader";
import { type Cell, isBlank, isEmpty, quote, someOf, unwrap } from "../cells/cells";
import { holdsNumber, holdsWord } from "../cells/contents";
import { headsRemarks, headsUnits } from "../cells/labels";
import { type Range, rowNumber } from "../cells/range";
import { isUnitOfMeasure } from "../cells/units";
import { refuse } from "../formula-error";
import { enforceLimit } from "../limits";
import type { Note } from "../notes";
import { interned } from "../recall";
import type { SummaryRow, SummaryKind } from "../summaries/rows";
import { findRowsAbove } from "./above-header";
import type { Column } from "./choices";
import { looseFigure, summariesIn } from "./list-summaries";

export interface ListUse {
  /** The columns that the rules total, the goal's first. */
  readonly totalled: readonly Column[];
  /** Every column that a rule names. */
  readonly named: readonly Column[];
  /** False where no cell of the rules is blank, as when Excel sends each empty one as 0. */
  readonly seesBlanks: boolean;
  /** True if a rule names this row, which makes it a choice. */
  readonly namesRow?: (name: string) => boolean;
  /** The limits on whole columns, by which a row of demands is known. */
  readonly limits?: readonly { readonly column: Column; readonly limit: number }[];
}

export interface ChoiceRows {
  /** Their places in the range, rising. Some may be above the header. */
  readonly rows: readonly number[];
  /** Sentences about the other rows that deserve one. */
  readonly notes: Note[];
  /** Those of the `rows` that may be no choices. The cause follows the row's name in a sentence. */
  readonly doubts: readonly { readonly row: number; readonly cause: string }[];
}

/** What one such row is, and what several are. */
const CALLED: Record<SummaryKind, readonly [string, string]> = {
  total: ["a total", "totals"],
  average: ["an average", "averages"],
  limits: ["a row of demands or limits", "rows of demands or limits"],
  remark: ["a remark on other rows", "remarks on other rows"],
  highest: ["the highest of other rows", "the highest of other rows"],
  lowest: ["the lowest of other rows", "the lowest of other rows"],
  count: ["a count of other rows", "counts of other rows"],
  spread: ["a statistic of other rows", "statistics of other rows"],
};

const causeOf = ({ kind, agrees }: SummaryRow): string =>
  `may be ${CALLED[kind][0]}${kind !== "total" ? "" : agrees ? " of other rows" : " that is out of date"}`;

function all(cells: readonly Cell[], among: readonly Column[], test: (cell: Cell, index: number) => boolean): boolean {
  for (let k = 0; k < among.length; k++) if (!test(cells[among[k].index], among[k].index)) return false;
  return true;
}

const isRuled = (cell: Cell): boolean =>
  isEmpty(cell) || /^'?[\s\p{Pd}\u2212\u2500-\u257f=_*~.+|]+$/u.test(textOf(cell));
const isRuledName = (cell: Cell): boolean => isRuled(cell) || /^([-=*\u2013\u2014]{2,}).*\1$/.test(textOf(cell));
const textOf = (cell: Cell): string => String(unwrap(cell));

/** A choice's name can stand beside "(none)" or "no", so only a name that says Units, or none, goes with any unit. */
function givesUnits(cells: readonly Cell[], first: Column, content: readonly Column[], isFirst: boolean): boolean {
  const name = cells[first.index];
  const filled = content.map(({ index }) => cells[index]).filter((cell) => !isRuled(cell));
  if (!filled.some(isUnitOfMeasure) || !filled.every((cell) => isUnitOfMeasure(cell) || !holdsNumber(cell)))
    return false;
  if (isRuled(name) || isUnitOfMeasure(name) || (headsUnits(textOf(name)) && !/[\s\d]\w?$/.test(textOf(name))))
    return true;
  return isFirst && filled.every((cell) => isUnitOfMeasure(cell) && !/^(?:\(.{4,}\)|no)$/i.test(textOf(cell)));
}

/** Sorts the rows under the header by their own cells. Blank rows, separators and repeated headers are in no list. */
function sortRows(
  { grid }: Range,
  headerRow: number,
  columns: readonly Column[],
  use: ListUse,
  numbers: NumberReader,
): Record<"filled" | "unfigured" | "units", number[]> {
  const [first, ...others] = columns;
  const isUnfilled = use.seesBlanks ? isBlank : isEmpty;
  const named = use.named.filter((column) => column !== first);
  const content = others.filter((column) => named.includes(column) || !headsRemarks(column.heading));
  const hasNoNumber = (cell: Cell): boolean => !holdsNumber(cell) && looseFigure(cell, numbers) === 0;
  const isNoFigure = (cell: Cell): boolean => typeof cell !== "number" || cell === 0;
  const repeatsHeading = (cell: Cell, index: number): boolean => cell === grid[headerRow][index];
  const goal = use.totalled.find((column) => column !== first)?.index ?? -1;
  const heading = grid[headerRow][goal];
  const [filled, unfigured, units]: number[][] = [[], [], []];
  for (let row = headerRow + 1; row < grid.length; row++) {
    const cells = grid[row];
    // Nearly every row has a figure of its own in the goal's column.
    const figure = cells[goal];
    if (typeof figure === "number" && figure !== 0 && figure !== heading) {
      filled.push(row);
      continue;
    }
    const hasName = !isEmpty(cells[first.index]);
    if (hasName ? content.length > 0 && all(cells, content, isUnfilled) : all(cells, content, hasNoNumber)) continue;
    if (all(cells, columns, repeatsHeading)) continue;
    if (all(cells, content, isNoFigure)) {
      if (isRuledName(cells[first.index]) && all(cells, content, isRuled)) continue;
      const mayGiveUnits = filled.length === 0 || !hasName || headsUnits(textOf(cells[first.index]));
      if (mayGiveUnits && givesUnits(cells, first, content, filled.length === 0)) {
        units.push(row);
        continue;
      }
    }
    const isWords = named.length > 0 && all(cells, named, isUnfilled) && all(cells, content, hasNoNumber);
    (isWords ? unfigured : filled).push(row);
  }
  return { filled, unfigured, units };
}

export function findChoiceRows(
  range: Range,
  headerRow: number,
  columns: readonly Column[],
  use: ListUse,
  numbers: NumberReader,
): ChoiceRows {
  const { grid } = range;
  const { filled, unfigured, units } = sortRows(range, headerRow, columns, use, numbers);
  const above = findRowsAbove(grid, headerRow, filled, columns, use, numbers);
  const either = interned(above.rows.length > 0 ? above.rows.concat(filled) : filled);
  const candidates = above.areSure || above.rows.length === 0 ? either : interned(filled);
  const summaries = summariesIn(grid, candidates, headerRow, columns, use, numbers);
  const found = [...summaries].sort(([a], [b]) => a - b);
  const rowsWith = (evidence: SummaryRow["evidence"], kind?: string): number[] =>
    found.filter(([, each]) => each.evidence === evidence && each.kind === (kind ?? each.kind)).map(([row]) => row);
  const isChoice = (row: number): boolean => summaries.get(row)?.evidence !== "sure";
  const rows = summaries.size > 0 ? interned(either.filter(isChoice)) : either;
  if (rows.length === 0) refuse(`${range.name} has no rows under its headings. Select the whole list.`);
  enforceLimit(range.name, rows.length, "rows");

  function nameOf(row: number): string {
    const own = grid[row][columns[0].index];
    const name = isEmpty(own) ? grid[row].find(holdsWord) : own;
    if (name !== undefined) return quote(name);
    const sheet = sheetIn(range.address);
    return `row ${rowNumber(range, row)} of ${sheet ? `the sheet ${sheet}` : range.address ? "the list's sheet" : "the list"}`;
  }
  const note = (which: readonly number[], one: string, several: string, kind: Note["kind"] = "left out"): Note[] =>
    which.length === 0
      ? []
      : [
          {
            kind,
            text: `${someOf(which.map(nameOf), 8).replace(/^r/, "R")} ${which.length === 1 ? one : several}.`,
            place: { argument: range.name, row: which[0], column: columns[0].index },
          },
        ];
  const notes = [
    ...Object.entries(CALLED).flatMap(([kind, [one, several]]) =>
      note(rowsWith("sure", kind), `was left out, as ${one}`, `were left out, as ${several}`),
    ),
    ...note(unfigured, "was left out, as it has no figures", "were left out, as they have no figures"),
    ...note(units, "was left out, as it gives the units", "were left out, as they give the units"),
    ...note(
      rowsWith("slight"),
      "was kept, though it adds up other rows",
      "were kept, though they add up other rows",
      "kept",
    ),
    ...note(
      above.skipped,
      "was left out, as it is above the headings",
      "were left out, as they are above the headings",
    ),
    ...note(
      above.areSure ? above.rows.filter(isChoice) : [],
      "was read as a choice, though it is above the headings",
      "were read as choices, though they are above the headings",
      "kept",
    ),
  ];
  const doubts = [
    ...(above.areSure ? [] : above.rows).map((row) => ({ row, cause: "is above the headings, and may be no choice" })),
    ...rowsWith("doubt").map((row) => ({ row, cause: causeOf(summaries.get(row)!) })),
  ];
  return { rows, notes, doubts };
}
