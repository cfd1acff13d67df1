// The words and places by which a model sheet is known again. They are stored in workbooks, so a change needs a new version.
import { TRACED_GUARD } from "../../model/cells/words";
import { type Area, referenceTo } from "../../workbook/area";

/**
 * Version 1 has fewer checks than 2, and is read in the same way. Version 3 is written only where formulas bend: its
 * table has helpers, which its plan leaves out, and their values at the plan in the user's cells have a section.
 */
export const SHEET_VERSIONS = { first: 1, straight: 2, bent: 3 } as const;

/** Cell A1 starts with this. */
export const TITLE = "Live model of ";

/** Each stands in column A. */
export const LABELS = {
  check: "Check",
  present: "In your cells",
  best: "Best plan",
  guard: TRACED_GUARD,
  read: "What was read",
  setup: "Set-up",
  goal: "Goal",
  changing: "Changing cells",
  limit: "Limit",
  nonNegative: "Never negative",
  fromSolver: "From Solver",
  id: "Identifier",
} as const;

export const AGREES = "OK";
export const UNCONFIRMED =
  "Not confirmed: with the best plan in your cells, your formulas do not give its goal, or break a limit. The column Best plan holds? shows which.";
export const REPLACED = "Out of date: a newer sheet has replaced this one, which you can delete.";

/** A formula that counts the cells of a reference. The spreadsheet keeps it up to date as rows move and sheets are renamed. */
export const cellCountOf = (reference: string): string => `IFERROR(ROWS(${reference})*COLUMNS(${reference}),0)`;

export function countedIn(formula: string): string | undefined {
  const both = /^=IFERROR\(ROWS\((.*)\),0\)$/s.exec(formula)?.[1];
  return both?.slice(0, (both.length - ")*COLUMNS(".length) / 2);
}

/** N makes 0 of text. The key goes wherever the cell is sorted or moved to, and outlasts the model sheet. */
export const linkTo = (cell: Area, key: number): string => `${referenceTo(cell)}+N("LFP ${key}")`;

export function linkIn(formula = ""): { target: string; key: number } | undefined {
  const [, target, key] = /^=(.*)\+N\("LFP (\d+)"\)$/s.exec(formula) ?? [];
  return key === undefined ? undefined : { target, key: Number(key) };
}
