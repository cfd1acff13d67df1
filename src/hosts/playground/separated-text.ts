// Text with commas, semicolons or tabs between its fields, from a .csv file or pasted from one.
import { parseCsv, writeCsv } from "hucre/csv";
import { readingsOf } from "./entered-number";

/** Of two that fit equally well, the earlier is taken. */
const SEPARATORS = ["\t", "; ", ";", ", ", ",", "|"];
const SAMPLE_LENGTH = 50_000;
/** Lines of titles and notes, which have no separator. */
const MOST_TITLES = 30;

/** A field that is not in quotes ends at any kind of line end. */
export const rowsOf = (text: string, delimiter: string): string[][] => parseCsv(text, { delimiter }) as string[][];

/** How many fields most of the rows with several have, and how many rows those are. */
export function usualWidthOf(rows: readonly (readonly string[])[]): { width: number; count: number } {
  const counts = new Map([[1, 0]]);
  for (const { length } of rows) if (length > 1) counts.set(length, (counts.get(length) ?? 0) + 1);
  const [[width, count]] = [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0]);
  return { width, count };
}

/** The right separator gives rows of one length, whole figures, and few fields with another separator in them. */
function fitOf(sample: string, separator: string): number {
  const rows = rowsOf(sample, separator);
  const split = rows.filter(({ length }) => length > 1);
  const whole = rows.filter((row) => row.length === 1 && row[0]);
  if (split.length === 0 || whole.length > split.length + MOST_TITLES) return -Infinity;
  const isUnsplit = (field: string): boolean => SEPARATORS.some((mark) => mark !== separator && field.includes(mark));
  const belowHeadings = rows.slice(rows.indexOf(split[0]) + 1);
  const figures = belowHeadings.flat().filter(readingsOf);
  const unsplitFields = rows.flat().filter((field) => isUnsplit(field) && !readingsOf(field));
  const unsplitRows = belowHeadings.filter((row) => row.length === 1 && isUnsplit(row[0]));
  return usualWidthOf(rows).count + figures.length - unsplitFields.length - unsplitRows.length;
}

/** Undefined for a single column. */
export function separatorOf(text: string): string | undefined {
  const sample = text.length > SAMPLE_LENGTH ? text.slice(0, SAMPLE_LENGTH).replace(/[\r\n].*$/, "") : text;
  // A column of 1,5 or 1,250 is one of numbers.
  const withCommas = sample.split(/[\r\n]/).filter((line) => line.includes(","));
  const isFigures = withCommas.every((line) => !line.includes("\t") && readingsOf(line));
  const marks = SEPARATORS.filter((mark) => !(isFigures && mark.includes(",")));
  const fits = marks.map((mark) => fitOf(sample, mark));
  const best = Math.max(...fits);
  return best > -Infinity ? marks[fits.indexOf(best)] : undefined;
}

/** The same table with tabs between its fields, if a spreadsheet would paste it into one column. */
export function withTabs(text: string): string | undefined {
  const separator = text.includes("\t") ? undefined : separatorOf(text);
  const rows = separator ? rowsOf(text, separator) : [];
  const filled = rows.filter((row) => row.some((field) => field.trim()));
  // An export may have a title or a note besides.
  const isTable = filled.length > 1 && usualWidthOf(filled).count >= 0.8 * filled.length;
  return isTable ? writeCsv(rows, { delimiter: "\t", lineSeparator: "\n" }) : undefined;
}
