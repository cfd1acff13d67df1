// What a decision sheet says, before it is laid out.
import type { Measure } from "../../figures";

export interface FormattedNumber {
  readonly value: number;
  readonly numberFormat: string;
}

/** Words that end a row, and may run on over the columns to their right. */
export interface Aside {
  readonly remark: string;
}

export type DecisionCell = string | FormattedNumber | Aside | null;

/** It starts with a name. */
export type DecisionRow = readonly DecisionCell[];

export interface DecisionTable {
  readonly headings: DecisionRow;
  /** What matters most comes first, since the page may not have room for all. */
  readonly rows: readonly DecisionRow[];
  /** Fees and fixed amounts, and then a last row of totals. */
  readonly foot?: readonly DecisionRow[];
  /** The column to draw. */
  readonly charted?: number;
}

export interface DecisionPart {
  readonly title: string;
  readonly table?: DecisionTable;
  readonly sentences?: readonly string[];
}

export interface Decision {
  readonly question: string;
  readonly answer: string;
  /** How the answer adds up, and how far to trust it. */
  readonly details: readonly string[];
  readonly parts: readonly DecisionPart[];
}

/** As few as show every value to `digits` significant digits, or to hundredths below 1,000. */
function decimalsFor(values: readonly number[], digits: number): number {
  const largest = values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  if (largest === 0) return 0;
  const most = Math.min(12, Math.max(largest < 1000 ? 2 : 0, digits - 1 - Math.floor(Math.log10(largest))));
  const isExact = (decimals: number): boolean =>
    values.every((value) => Number(value.toFixed(decimals)) === Number(value.toFixed(most)));
  let decimals = 0;
  while (!isExact(decimals)) decimals++;
  return decimals;
}

const fraction = (decimals: number): string => (decimals > 0 ? `.${"0".repeat(decimals)}` : "");

/** The user's `own` format if it says anything, or else one that suits these values. */
export function numberFormatFor(values: readonly number[], measure: Measure, own = ""): string {
  // 18.4% against a limit of 18% must not look the same, so percentages get the decimals that they need.
  if (/[0#]/.test(own) && !/General|%/i.test(own)) return own;
  const figures = values.filter(Number.isFinite);
  if (measure.kind === "percent") {
    const points = figures.map((value) => 100 * value);
    return `0${fraction(decimalsFor(points, 3))}%`;
  }
  if (measure.kind === "times") return `0${fraction(Math.max(2, decimalsFor(figures, 4)))}"×"`;
  const decimals = decimalsFor(figures, 4);
  if (measure.kind !== "money") return `#,##0${fraction(decimals)}`;
  const number = `#,##0${fraction(decimals === 1 ? 2 : decimals)}`;
  return !measure.sign ? number : measure.isAfter ? `${number}" ${measure.sign}"` : `"${measure.sign}"${number}`;
}

/** Figures that are read together, in one format. */
export function figuresOf(values: readonly (number | undefined)[], measure: Measure, own?: string): DecisionCell[] {
  const known = values.filter((value) => value !== undefined);
  const numberFormat = numberFormatFor(known, measure, own);
  return values.map((value) => (value === undefined ? null : Number.isFinite(value) ? { value, numberFormat } : "n/a"));
}

/** Rows from columns. */
export const rowsFrom = (columns: readonly (readonly DecisionCell[])[]): DecisionRow[] =>
  columns[0].map((_, at) => columns.map((column) => column[at] ?? null));

/** Such as "A, B and C", or "A, B and 4 more". */
export function inWords(names: readonly string[], most = 6): string {
  const shown = names.length > most ? [...names.slice(0, most - 1), `${names.length - most + 1} more`] : names;
  return shown.length > 1 ? `${shown.slice(0, -1).join(", ")} and ${shown.at(-1)}` : shown.join("");
}

export const AT_LIMIT = "At its limit.";

export const RULE_HEADINGS: DecisionRow = ["Rule", "Reached", "Must be", "Allowed", { remark: "" }];
