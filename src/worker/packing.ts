// Structured cloning copies a range cell by cell, and strips the code off an error cell.
// Ranges therefore cross to the worker as typed arrays, which are handed over without a copy.

const ZERO = 0;
const NUMBER = 1;
const EMPTY = 2;
const EMPTY_TEXT = 3;
const OTHER = 4;

interface PackedRange {
  readonly widths: Uint32Array<ArrayBuffer>;
  /** One entry for each cell, row by row. */
  readonly kinds: Uint8Array<ArrayBuffer>;
  /** The cells of kind NUMBER, in order. Most of a large model is zeros or blanks, so they are few. */
  readonly numbers: Float64Array<ArrayBuffer>;
  /** The cells of kind OTHER, in order. */
  readonly others: readonly unknown[];
}

export type PackedArgument = { readonly range: PackedRange } | { readonly value: unknown };

/** Reduces an error or data-type cell to the one plain field that the core reads. */
function plain(cell: unknown): unknown {
  if (typeof cell !== "object" || cell === null) return cell;
  if (Array.isArray(cell)) return cell.map(plain);
  const { code, type, basicType, basicValue } = cell as Record<string, unknown>;
  if (typeof code === "string") return { code };
  if (type === "Error") return { code: basicValue };
  // An entity or an image has "#VALUE!" as its basic value, and no number behind it.
  if (basicType === "Error" || basicValue === undefined) return {};
  return { basicValue };
}

function packRow(row: readonly unknown[], kinds: Uint8Array, numbers: number[], others: unknown[]): void {
  for (let column = 0; column < row.length; column++) {
    const cell = row[column];
    if (typeof cell === "number") {
      if (cell === 0) continue;
      kinds[column] = NUMBER;
      numbers.push(cell);
    } else if (cell === null || cell === undefined) kinds[column] = EMPTY;
    else if (cell === "") kinds[column] = EMPTY_TEXT;
    else {
      kinds[column] = OTHER;
      others.push(plain(cell));
    }
  }
}

function packRange(rows: readonly (readonly unknown[])[]): PackedRange {
  const widths = Uint32Array.from(rows, (row) => row.length);
  const kinds = new Uint8Array(widths.reduce((sum, width) => sum + width, 0));
  const numbers: number[] = [];
  const others: unknown[] = [];
  let at = 0;
  for (const row of rows) {
    packRow(row, kinds.subarray(at), numbers, others);
    at += row.length;
  }
  return { widths, kinds, numbers: new Float64Array(numbers), others };
}

function unpackRange({ widths, kinds, numbers, others }: PackedRange): unknown[][] {
  const rows: unknown[][] = [];
  let at = 0;
  let number = 0;
  let other = 0;
  for (const width of widths) {
    const row = new Array<unknown>(width);
    for (let column = 0; column < width; column++, at++) {
      const kind = kinds[at];
      if (kind === ZERO) row[column] = 0;
      else if (kind === NUMBER) row[column] = numbers[number++];
      else if (kind === OTHER) row[column] = others[other++];
      else row[column] = kind === EMPTY ? null : "";
    }
    rows.push(row);
  }
  return rows;
}

export function pack(argument: unknown): PackedArgument {
  const isRange = Array.isArray(argument) && argument.every(Array.isArray);
  return isRange ? { range: packRange(argument) } : { value: plain(argument) };
}

export function unpack(argument: PackedArgument): unknown {
  return "range" in argument ? unpackRange(argument.range) : argument.value;
}

export function buffersOf(argument: PackedArgument): ArrayBuffer[] {
  return "range" in argument ? [argument.range.kinds.buffer, argument.range.numbers.buffer] : [];
}
