import { refuse } from "../formula-error";
import { enforceLimit } from "../limits";

/** Whatever a host puts in a cell: a primitive, an error such as { code: "#N/A" }, or a data-type object. */
export type Cell = unknown;
export type Grid = readonly (readonly Cell[])[];

/** Zero-width and text-direction marks, which pasted reports carry unseen. */
const INVISIBLE = /[\u00ad\u061c\u200b-\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff]/g;

export function visibleText(text: string): string {
  return text.replace(INVISIBLE, "").trim();
}

/** The plain value of a data-type cell. Error cells and other objects are returned as they are. */
export function unwrap(cell: Cell): Cell {
  if (typeof cell !== "object" || cell === null || !("basicValue" in cell)) return cell;
  const { basicValue, basicType, type } = cell as { basicValue: unknown; basicType?: unknown; type?: unknown };
  return type === "Error" || basicType === "Error" ? { code: basicValue } : basicValue;
}

const isVisibleAscii = (code: number): boolean => code > 32 && code < 127;

/** Text that is plainly not blank, and has nothing to trim. A quick test, for the thousands of names in a long list. */
export function isPlainText(cell: Cell): cell is string {
  return (
    typeof cell === "string" && isVisibleAscii(cell.charCodeAt(0)) && isVisibleAscii(cell.charCodeAt(cell.length - 1))
  );
}

export function isBlank(cell: Cell): boolean {
  const value = unwrap(cell);
  if (typeof value !== "string") return value === null || value === undefined;
  return !isVisibleAscii(value.charCodeAt(0)) && visibleText(value) === "";
}

/** Blank, or the 0 that some builds of Excel send in place of a blank. */
export function isEmpty(cell: Cell): boolean {
  return cell === 0 || cell === null || unwrap(cell) === 0 || isBlank(cell);
}

/** Why a cell holds neither a number nor text, to follow a place in a message; undefined if it does. */
export function describeNonText(cell: Cell): string | undefined {
  const value = unwrap(cell);
  if (typeof value === "string" || typeof value === "number" || typeof value === "boolean") return undefined;
  if (value === null || value === undefined) return undefined;
  const { code } = value as { code?: unknown };
  return typeof code === "string" ? `holds the error ${code}` : "holds neither a number nor text";
}

const LONGEST_QUOTE = 40;

export function shorten(text: string): string {
  return text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE - 1)}…` : text;
}

export const capitalised = (text: string): string => text.replace(/^./, (first) => first.toUpperCase());

export function quote(cell: Cell): string {
  return `"${shorten(String(unwrap(cell) ?? "").trim())}"`;
}

/** Any argument as a rectangle. One left out has no rows. */
export function toGrid(argument: unknown, name: string): Grid {
  if (argument === null || argument === undefined) return [];
  if (!Array.isArray(argument)) return [[argument]];
  const grid: unknown[] = argument.length === 0 || Array.isArray(argument[0]) ? argument : [argument];
  const width = (grid[0] as unknown[] | undefined)?.length ?? 0;
  enforceLimit(name, grid.length * width, "cells");
  for (let i = 0; i < grid.length; i++) {
    const row = grid[i];
    if (!Array.isArray(row) || row.length !== width) refuse(`${name}: row ${i + 1} is not as long as row 1.`);
  }
  return width === 0 ? [] : (grid as Grid);
}

const MOST_NAMED = 3;

/** For example "A, B, C and 2 more". */
export function someOf(names: readonly string[], most = MOST_NAMED): string {
  const named = names.slice(0, most).map(shorten);
  const last = names.length > most ? `${names.length - most} more` : named.pop();
  return named.length > 0 ? `${named.join(", ")} and ${last}` : (last ?? "");
}
