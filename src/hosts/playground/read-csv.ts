// A .csv file as cells, with a note on each thing that it leaves open.
import { quote } from "../../model/cells/cells";
import { addressOf, block } from "../../workbook/area";
import { utcDateOf } from "../../workbook/days";
import { UnreadableFile } from "../xlsx/archive";
import { type CsvCell, csvCellsOf, type Doubt } from "./csv-values";
import { readingsOf } from "./entered-number";
import { rowsOf, separatorOf, usualWidthOf } from "./separated-text";

type Rows = readonly (readonly string[])[];

function decode(bytes: Uint8Array): { text: string; isGuessed?: boolean } {
  const encoding = { "255,254": "utf-16le", "254,255": "utf-16be" }[bytes.subarray(0, 2).join()] ?? "utf-8";
  try {
    return { text: new TextDecoder(encoding, { fatal: true }).decode(bytes) };
  } catch {
    // Unless it streams, some versions of Node take this for Latin-1, which has no euro sign.
    return { text: new TextDecoder("windows-1252").decode(bytes, { stream: true }), isGuessed: true };
  }
}

/** No text has this character. */
const NUL = "\0";

function tableIn(whole: string): { rows: Rows; separator?: string } {
  const [line = "", stated] = /^"?sep=(.)"?[\t,; ]*(?:\r\n?|\n|$)/i.exec(whole) ?? [];
  const text = whole.slice(line.length);
  const separator = stated ?? separatorOf(text);
  // A quote that is never closed takes in all that follows, and so this last line too.
  const rows = rowsOf(`${text}\n${NUL}`, separator ?? NUL.repeat(2));
  const last = rows.pop()!;
  if (last.join() !== NUL) {
    const place = addressOf(block(rows.length, last.length - 1));
    throw new UnreadableFile(
      `The quotation mark that opens ${place} is never closed. Remove it, or add the second one.`,
    );
  }
  return { rows, separator };
}

const placeOf = ({ row, column }: CsvCell): string => addressOf(block(row, column));

const dayOf = ({ value }: CsvCell): string =>
  utcDateOf(Number(value)).toLocaleDateString("en-GB", { dateStyle: "long", timeZone: "UTC" });

const DOUBTS: Record<Doubt, (first: CsvCell) => string> = {
  "number kept as text": () =>
    "stays text, as the file does not show whether that mark is for decimals or thousands. LFP's formulas go by the decimal mark in Settings.",
  "number read": ({ value }) =>
    `was read as ${Number(value)}, though the file does not show its decimal mark for sure.`,
  "date kept as text": () => "stays text, as the file does not show one order of day and month that fits.",
  "short year": (first) => `was read as ${dayOf(first)}.`,
};

function notesOnDoubts(cells: readonly CsvCell[], rows: Rows): string[] {
  return Object.entries(DOUBTS).flatMap(([kind, words]) => {
    const [first, ...others] = cells.filter(({ doubt }) => doubt === kind);
    if (!first) return [];
    const more = others.length > 0 ? ` The same goes for ${others.length} more, up to ${placeOf(others.at(-1)!)}.` : "";
    return `${quote(rows[first.row][first.column])} in ${placeOf(first)} ${words(first)}${more}`;
  });
}

/** A separator inside a name or a number, with no quotes round it, moves the rest of its row to the right. */
function notesOnSplitting(cells: readonly CsvCell[], rows: Rows, separator?: string): string[] {
  const [first = ""] = rows[0] ?? [];
  if (!separator)
    return first.includes(",") ? [`${quote(first)} in A1 was taken for one value, and not split at its comma.`] : [];
  const headings = rows.reduce((most, row) => (row.length <= most || row.some(readingsOf) ? most : row.length), 1);
  const width = headings > 1 ? headings : usualWidthOf(rows).width;
  const beyond = cells.find(({ column }) => column >= width);
  return beyond
    ? [`${placeOf(beyond)} is beyond the table's last column: check that no value in that row was split in two.`]
    : [];
}

/** Throws UnreadableFile. `checkSize` is told the number of cells before they are read. */
export function readCsv(bytes: Uint8Array, checkSize: (cells: number) => void): { cells: CsvCell[]; notes: string[] } {
  const { text, isGuessed } = decode(bytes);
  if (text.includes(NUL))
    throw new UnreadableFile("It is not a text file. Save it from Excel as CSV UTF-8, or as .xlsx.");
  const { rows, separator } = tableIn(text);
  checkSize(rows.reduce((count, { length }) => count + length, 0));
  const cells = csvCellsOf(rows, separator);
  if (cells.length === 0) throw new UnreadableFile("The file is empty.");
  const notes = [...notesOnSplitting(cells, rows, separator), ...notesOnDoubts(cells, rows)];
  const foreign = isGuessed && cells.find(({ row, column }) => /\P{ASCII}/u.test(rows[row][column]));
  if (foreign)
    notes.push(`The file was read as Western European text. If ${placeOf(foreign)} looks wrong, save it as CSV UTF-8.`);
  return { cells, notes };
}
