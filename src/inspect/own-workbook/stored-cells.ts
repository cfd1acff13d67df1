// What the changing cells held before a plan was put there. It is kept in the workbook, so that Restore works after reopening.
// Ctrl+Z and Paste bring back cells but not settings, so Restore takes nothing out of it.
import type { Position } from "../../model/formula-error";
import { groupBy } from "../../model/model";
import { type Area, isOneCell } from "../../workbook/area";
import type { Entry, Formula } from "../../workbook/draft";

export const CELLS_KEY = "lfp.cells";
const VERSION = 2;

export type Content = Entry | boolean;

/** A formula comes with the place where it stood. */
export type Original = Exclude<Content, Formula> | (Formula & Position);

/** A cell that was written. A number carries no key, so it is known again by its row's marks. */
export interface PutCell extends Position {
  /** Its place in the model sheet, which follows the cell as rows are inserted. */
  readonly variable: number;
  readonly key: number;
  /** The marks of what was put there, of its row's label, and of the rest of what is typed in its row. */
  readonly put: string;
  readonly label: string;
  readonly rest: string;
}

/** One writing of a plan, as numbers or as links. */
export interface Put {
  /** The model sheet's identifier. */
  readonly model: string;
  readonly sheet: string;
  /** False once it has been restored or written over, after which only Ctrl+Z brings it back. */
  readonly isOpen: boolean;
  readonly cells: readonly PutCell[];
}

export interface CellRecord {
  /** By the key that a link carries. Cells that held the same share a key. */
  readonly originals: ReadonlyMap<number, Original>;
  /** Oldest first. */
  readonly puts: readonly Put[];
}

const MARK_LENGTH = 5;

/** A short stand-in for a text or a number, by the FNV-1a hash. A spreadsheet may drop a number's last digits. */
export function markOf(value: string | number): string {
  const text = typeof value === "number" ? value.toPrecision(11) : value;
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return (hash >>> 0).toString(36).padStart(MARK_LENGTH, "0").slice(-MARK_LENGTH);
}

export const LINK_MARK = markOf("link");

// Excel's settings hold about 1 MB, so cells are stored field by field, and whole numbers as steps from the one before.
const COUNTS = ["variable", "row", "column", "key"] as const;
const stepsOf = (numbers: readonly number[]): number[] => numbers.map((each, at) => each - (numbers[at - 1] ?? 0));

function fromSteps(steps: readonly number[]): number[] {
  if (!steps.every(Number.isInteger)) throw new TypeError("Not whole numbers.");
  let total = 0;
  return steps.map((step) => (total += step));
}

type PackedOriginal = Exclude<Content, Formula> | [formula: string, row: number, column: number];

interface Packed {
  readonly keys: readonly number[];
  readonly originals: readonly PackedOriginal[];
  readonly puts: readonly (Omit<Put, "cells"> & { readonly counts: number[][]; readonly marks: string })[];
}

export function writeRecord({ originals, puts }: CellRecord): string {
  const packed: Packed = {
    keys: stepsOf([...originals.keys()]),
    originals: [...originals.values()].map((was) =>
      typeof was === "object" && was ? [was.formula, was.row, was.column] : was,
    ),
    puts: puts.map(({ cells, ...put }) => ({
      ...put,
      counts: COUNTS.map((field) => stepsOf(cells.map((cell) => cell[field]))),
      marks: cells.map(({ put, label, rest }) => put + label + rest).join(""),
    })),
  };
  return JSON.stringify({ version: VERSION, ...packed });
}

function unpackOriginal(was: PackedOriginal): Original {
  if (typeof was !== "object" || !was) return was;
  const [formula, row, column] = was;
  if (typeof formula !== "string" || ![row, column].every(Number.isInteger)) throw new TypeError("Not a formula.");
  return { formula, row, column };
}

function unpack({ keys, originals, puts }: Packed): CellRecord {
  if (keys.length !== originals.length) throw new TypeError("Not a key for each.");
  return {
    originals: new Map(fromSteps(keys).map((key, at) => [key, unpackOriginal(originals[at])])),
    puts: puts.map(({ model, sheet, isOpen, counts, marks }) => {
      const [variables, rows, columns, keys] = counts.map(fromSteps);
      const cells = variables.map((variable, at) => {
        const [put, label, rest] = [0, 1, 2]
          .map((k) => (3 * at + k) * MARK_LENGTH)
          .map((from) => marks.slice(from, from + MARK_LENGTH));
        return { variable, row: rows[at], column: columns[at], key: keys[at], put, label, rest };
      });
      return { model, sheet, isOpen, cells };
    }),
  };
}

interface CellOfVersion1 {
  readonly key: number;
  readonly model: string;
  readonly variable: number;
  readonly cell: Area;
  readonly beside: string;
  readonly was: Content;
  readonly put: number | "link";
}

function isCellOfVersion1(stored: Partial<CellOfVersion1> | null): stored is CellOfVersion1 {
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

export const originalAt = ({ row, column }: Position, was: Content): Original =>
  typeof was === "object" && was ? { formula: was.formula, row, column } : was;

function fromVersion1(cells: readonly CellOfVersion1[]): CellRecord {
  // The keys of one writing counted up from its first variable.
  const writings = groupBy(cells, ({ model, key, variable }) => `${model} ${key - variable}`);
  return {
    originals: new Map(cells.map(({ key, cell, was }) => [key, originalAt(cell, was)])),
    puts: [...writings.values()].map((written) => ({
      model: written[0].model,
      sheet: written[0].cell.sheet,
      isOpen: true,
      cells: written.map(({ variable, cell: { row, column }, key, put, beside }) => ({
        ...{ variable, row, column, key },
        ...{ put: markOf(put), label: markOf(beside), rest: markOf("") },
      })),
    })),
  };
}

/** Throws where there is a record that this version cannot read, since writing over it would lose what it holds. */
export function readRecord(text: string | undefined): CellRecord {
  if (text === undefined) return { originals: new Map(), puts: [] };
  try {
    const stored = JSON.parse(text);
    if (stored.version === 1) return fromVersion1(stored.cells.filter(isCellOfVersion1));
    if (stored.version === VERSION) return unpack(stored);
  } catch {
    // It is refused below.
  }
  throw new Error("This version of LFP cannot read the workbook's record of what the changing cells held.");
}
