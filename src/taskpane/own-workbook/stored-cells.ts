// What the changing cells held before a plan was put there. It is kept in the workbook, so that Restore works after reopening.
import { type Area, isOneCell } from "../../workbook/area";
import type { Entry } from "../../workbook/draft";

export const CELLS_KEY = "lfp.cells";
const VERSION = 1;

export interface StoredCell {
  /** A link carries this, and is found by it. */
  readonly key: number;
  /** The model sheet's identifier and the variable's place, by which a number is found after rows have moved. */
  readonly model: string;
  readonly variable: number;
  readonly cell: Area;
  /** The text at the start of its row, which shows whether the row is still the same one. */
  readonly beside: string;
  readonly was: Entry | boolean;
  readonly put: number | "link";
}

export const writeStoredCells = (cells: readonly StoredCell[]): string => JSON.stringify({ version: VERSION, cells });

function isStoredCell(stored: Partial<StoredCell> | null): stored is StoredCell {
  const { key, model, variable, cell, beside, was, put } = stored ?? {};
  const isContent = was !== undefined && (typeof was !== "object" || was === null || typeof was.formula === "string");
  return (
    [model, beside].every((text) => typeof text === "string") &&
    [key, variable].every(Number.isInteger) &&
    isOneCell(cell) &&
    isContent &&
    (put === "link" || Number.isFinite(put))
  );
}

/** Throws where there is a record that this version cannot read, since writing over it would lose what it holds. */
export function readStoredCells(text: string | undefined): StoredCell[] {
  if (text === undefined) return [];
  try {
    const { version, cells } = JSON.parse(text);
    if (version === VERSION) return cells.filter(isStoredCell);
  } catch {
    // It is refused below.
  }
  throw new Error("This version of LFP cannot read the workbook's record of what the changing cells held.");
}
