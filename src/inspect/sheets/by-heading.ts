// Formulas that find a column of the user's by its heading, so that columns may be inserted, moved or pasted over.
import { type Cell, unwrap } from "../../model/cells/cells";
import { addressOf, block } from "../../workbook/area";
import { formula, STYLES } from "../../workbook/draft";
import type { Page } from "../../workbook/page";

export const NO_HEADING = "Heading not found";
export const HEADING_TWICE = "Heading appears twice";

/** A block of the user's, as formulas name it. */
export interface Headed {
  readonly cells: string;
  readonly headings?: { readonly cells: string; readonly values: readonly Cell[] };
}

export interface Wanted {
  readonly name: string;
  /** Its place in the block today. */
  readonly index: number;
  readonly cells: string;
}

/** The addresses of the cells that hold a column's heading, and its place in the block or else why it has none. */
export interface Found {
  readonly heading: string;
  readonly place: string;
}

const textOf = (cell: Cell): string => {
  const value = unwrap(cell);
  return typeof value === "string" || typeof value === "number" ? String(value) : "";
};
const keyOf = (cell: Cell): string => textOf(cell).trim().replace(/ +/g, " ").toLowerCase();

/** Fills two cells, one over the other. A column with no heading of its own is followed by reference. */
export function putLookup(page: Page, row: number, column: number, { cells, headings }: Headed, wanted: Wanted): Found {
  const [heading, place] = [0, 1].map((down) => addressOf(block(row + down, column), "$"));
  const own = headings?.values[wanted.index] ?? "";
  if (headings && keyOf(own) && headings.values.filter((each) => keyOf(each) === keyOf(own)).length === 1) {
    // MATCH on the text itself would take * and ? for wildcards, and miss a heading that is a number.
    const matches = `IFERROR((TRIM(${headings.cells}&"")=TRIM(${heading}&""))*1,0)`;
    const lookup = `IF(SUMPRODUCT(${matches})>1,"${HEADING_TWICE}",IFERROR(MATCH(1,${matches},0),"${NO_HEADING}"))`;
    page.put(row, column, [[textOf(own)]], STYLES.input);
    page.put(row + 1, column, [[formula(lookup)]], STYLES.figure);
  } else {
    const lookup = `MIN(COLUMN(${wanted.cells}))-MIN(COLUMN(${cells}))+1`;
    page.put(row, column, [[wanted.name], [formula(lookup)]], STYLES.figure);
  }
  return { heading, place };
}
