// Reads the LFP calls out of a formula's text, so that the pane can solve exactly what the sheet solves.
import { type FunctionName, PARAMETERS } from "../model/call/parameters";
import { columnIndex } from "../model/cells/address";
import type { Area } from "./area";

export type Argument =
  | { readonly kind: "area"; readonly area: Area }
  | { readonly kind: "value"; readonly value: unknown; readonly text: string }
  | { readonly kind: "call"; readonly call: FormulaCall }
  /** A name or a calculation, which only the spreadsheet can work out. */
  | { readonly kind: "other" };

export interface FormulaCall {
  readonly name: FunctionName;
  readonly args: readonly Argument[];
}

const [SHEET_ROWS, SHEET_COLUMNS] = [1_048_576, 16_384];
const TOKEN = /"(?:[^"]|"")*"|'(?:[^']|'')*'|[\w.]+\(?|[^]/g;
const REFERENCE = /^(?:(?:'((?:[^'[]|'')+)'|([^\s'![\]():+*/&,-]+))!)?([$A-Z\d]+)(?::([$A-Z\d]+))?$/i;

const tokensOf = (text: string): string[] => text.match(TOKEN) ?? [];

function functionAt(token: string): FunctionName | undefined {
  const name = /^LFP\.(\w+)\($/i.exec(token)?.[1].toUpperCase();
  return name && Object.hasOwn(PARAMETERS, name) ? (name as FunctionName) : undefined;
}

/** Splits at each separator outside brackets, up to the bracket that closes the list. */
function split(tokens: readonly string[], separator: string): { parts: string[]; length: number } {
  const parts = [""];
  let depth = 0;
  let length = 0;
  for (const token of tokens) {
    length++;
    if (/^[)}\]]$/.test(token) && depth-- === 0) break;
    if (/^[\w.]*[({[]$/.test(token)) depth++;
    if (token === separator && depth === 0) parts.push("");
    else parts[parts.length - 1] += token;
  }
  return { parts: parts.map((part) => part.trim()), length };
}

function cornerOf(text: string): { row?: number; column?: number } | undefined {
  const [, letters, digits] = /^\$?([A-Z]{0,3})\$?(\d*)$/.exec(text.toUpperCase()) ?? [];
  if (!letters && !digits) return undefined;
  const column = letters ? columnIndex(letters) : undefined;
  return (column ?? 0) < SHEET_COLUMNS ? { row: digits ? Number(digits) - 1 : undefined, column } : undefined;
}

function areaIn(text: string, ownSheet: string): Area | undefined {
  const [, quoted, bare, first = "", last] = REFERENCE.exec(text) ?? [];
  const [from, to] = [cornerOf(first), cornerOf(last ?? first)];
  if (!from || !to || (!last && (from.row === undefined || from.column === undefined))) return undefined;
  const [row, column] = [from.row ?? 0, from.column ?? 0];
  const [rows, columns] = [(to.row ?? SHEET_ROWS - 1) - row + 1, (to.column ?? SHEET_COLUMNS - 1) - column + 1];
  if (rows < 1 || columns < 1) return undefined;
  return { sheet: quoted?.replaceAll("''", "'") ?? bare ?? ownSheet, row, column, rows, columns };
}

function constantIn(text: string): string | number | boolean | undefined {
  if (/^"(?:[^"]|"")*"$/.test(text)) return text.slice(1, -1).replaceAll('""', '"');
  if (/^(true|false)$/i.test(text)) return /^t/i.test(text);
  return /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(text) ? Number(text) : undefined;
}

function argumentOf(text: string, sheet: string): Argument {
  if (text === "") return { kind: "value", value: null, text };
  const rows = /^\{.*\}$/s.test(text) ? split(tokensOf(text.slice(1, -1)), ";").parts : undefined;
  const value = rows?.map((row) => split(tokensOf(row), ",").parts.map(constantIn)) ?? [[constantIn(text)]];
  if (!value.flat().includes(undefined)) return { kind: "value", value, text };
  const area = areaIn(text, sheet);
  if (area) return { kind: "area", area };
  const [first, ...rest] = tokensOf(text);
  const isOneModel = functionAt(first) === "MODEL" && split(rest, ",").length === rest.length;
  return isOneModel ? { kind: "call", call: callIn(text, sheet)! } : { kind: "other" };
}

/** The first LFP call in a formula that stands on this sheet. */
export function callIn(formula: string, sheet: string): FormulaCall | undefined {
  if (!/LFP\./i.test(formula)) return undefined;
  const tokens = tokensOf(formula);
  const at = tokens.findIndex(functionAt);
  if (at < 0) return undefined;
  const { parts } = split(tokens.slice(at + 1), ",");
  return { name: functionAt(tokens[at])!, args: parts.map((part) => argumentOf(part, sheet)) };
}
