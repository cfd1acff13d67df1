// The rows of a list or of DEA's data, as the search for totals and footers sees them, and what it may find.
import { type Statistic, wordsIn } from "../cells/labels";

export interface NamedRows {
  /** Undefined for a row with no name. */
  readonly names: readonly (string | undefined)[];
  readonly headings: readonly string[];
  /** Each column of figures, with 0 for an empty cell. Those that matter most come first. */
  readonly columns: readonly Float64Array[];
  /** The rows that a blank line or a heading parts from the one before. */
  readonly gaps: ReadonlySet<number>;
  /** Whether the row fills the columns of words, such as Region, that the others fill. Undefined if there are none. */
  isDescribed?(row: number): boolean | undefined;
  /** The rows that leave the first of those columns empty. */
  readonly ungrouped?: readonly number[];
  /** True if a rule names the row, which settles that it is real. */
  isNamed?(row: number): boolean;
  /** True if other rows than this one belong to a group of this name. */
  isGroup?(name: string, row: number): boolean;
  /** True for things to choose from, where a sum may be a bundle of its parts. No branch is the sum of others. */
  readonly mayHoldBundles?: boolean;
  /** The limits that rules put on each column's total. */
  readonly limits?: readonly (readonly number[])[];
}

export type SummaryKind = "total" | "average" | "limits" | "remark" | Statistic;

/** A row that is, or may be, about the other rows. */
export interface SummaryRow {
  readonly kind: SummaryKind;
  /** "slight" is worth only a mention: a named sum of two rows is likelier a bundle of them. */
  readonly evidence: "sure" | "doubt" | "slight";
  /** True if its figures are exactly what its kind says. */
  readonly agrees: boolean;
}

export const isClose = (a: number, b: number): boolean => Math.abs(a - b) <= 1e-9 * Math.abs(b);

export function sumOf(column: Float64Array, rows: readonly number[]): number {
  let sum = 0;
  for (let k = 0; k < rows.length; k++) sum += column[rows[k]];
  return sum;
}

/** The share of the row's figures that pass the test. 0 if it has none. */
export function shareOf(
  { columns }: NamedRows,
  row: number,
  test: (own: number, column: Float64Array) => boolean,
): number {
  const filled = columns.filter((column) => column[row] !== 0);
  return filled.filter((column) => test(column[row], column)).length / (filled.length || 1);
}

/** The share of the row's figures that are more than `times` the largest of the others'. */
export const shareAbove = (rows: NamedRows, row: number, others: readonly number[], times = 1): number =>
  shareOf(rows, row, (own, column) => others.every((other) => Math.abs(own) > times * Math.abs(column[other])));

/** The same for "1 month" and "6 months", for 7001 and 7004, and for "Plan A" and "Plan D". */
function patternOf(name: string): string {
  const words = wordsIn(name).map((word) => (/^\d+$/.test(word) ? "#" : word.replace(/(..)s$/, "$1")));
  return words
    .map((word, k) => (/^[a-z]$/.test(word) ? (words[k - 1] === "#" ? "" : "A") : word))
    .filter(Boolean)
    .join(" ");
}

/** True if the name is one of a series with half of the others, or with two of them. */
export function isLike(name: string | undefined, others: readonly (string | undefined)[]): boolean {
  const pattern = patternOf(name ?? "");
  if (pattern === "" || others.length === 0) return false;
  const alike = others.filter((other) => other !== undefined && patternOf(other) === pattern);
  // A name that only repeats is a group's, not one of a series.
  return alike.filter((other) => other !== name).length >= Math.min(2, others.length / 2);
}

/** Names are compared with this many of their neighbours at either end of a run. */
const NEAREST = 10;

export const isLikeRows = ({ names }: NamedRows, row: number, others: readonly number[]): boolean =>
  isLike(
    names[row],
    (others.length > 2 * NEAREST ? [...others.slice(0, NEAREST), ...others.slice(-NEAREST)] : others).map(
      (other) => names[other],
    ),
  );
