// Whether a cell holds a figure or a word, for the readers that find their way by that.
import { type Cell, isEmpty, unwrap } from "./cells";
import { parseNumber } from "./number-text";

/** Zero does not count. */
export function holdsNumber(cell: Cell): boolean {
  const value = unwrap(cell);
  if (typeof value === "string") return parseNumber(value) !== undefined;
  return value === true || (typeof value === "number" && value !== 0);
}

export function holdsWord(cell: Cell): boolean {
  return typeof unwrap(cell) === "string" && !isEmpty(cell) && !holdsNumber(cell);
}
