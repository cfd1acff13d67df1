import type { Position } from "../formula-error";

export function columnLetters(column: number): string {
  const last = String.fromCharCode(65 + (column % 26));
  return column < 26 ? last : columnLetters(Math.floor(column / 26) - 1) + last;
}

export function columnIndex(letters: string): number {
  return [...letters].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0) - 1;
}

/** The address of one cell of a range such as Sheet1!B2:D9, or undefined if the host gave no usable address. */
export function cellAddress(range: string | null | undefined, { row, column }: Position): string | undefined {
  const match = /^(.*!)?\$?([A-Z]{0,3})\$?(\d*)(?::\$?[A-Z]{0,3}\$?\d*|#)?$/.exec(range ?? "");
  if (!match || (!match[2] && !match[3])) return undefined;
  const [, sheet = "", letters, digits] = match;
  const firstColumn = columnIndex(letters || "A");
  return `${sheet}${columnLetters(firstColumn + column)}${Number(digits || 1) + row}`;
}

/** The sheet in an address such as 'Plan 2'!B2:D9, as its tab has it. */
export const sheetIn = (range: string | null | undefined): string | undefined =>
  /^'?(?:\[.*\])?(.+?)'?![^!]*$/.exec(range ?? "")?.[1].replaceAll("''", "'");
