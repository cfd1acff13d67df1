// What a reference, a table's column or a name in a formula stands for.
import { type AstExpression, parseA1Ref, translateFormulaToA1, translateFormulaToR1C1 } from "@borgar/fx";
import { addressOf, type Area, sheetPrefix } from "../workbook/area";
import { areaIn } from "../workbook/formula";
import { nameIn, tablePart } from "../workbook/references";
import type { Snapshot } from "../workbook/snapshot";
import type { DefinedName } from "../workbook/workbook";
import { fault, type Fault } from "./algebra/forms";
import { CellIndex } from "./cell-index";

/** A name of the whole workbook may be written after any sheet's. */
function sharedName(text: string, names: readonly DefinedName[]): DefinedName | undefined {
  const bare = text.slice(text.lastIndexOf("!") + 1).toLowerCase();
  return names.find(({ name, sheet }) => sheet === undefined && name.toLowerCase() === bare);
}

/** An address without its dollar signs is kept in a name as seen from A1, and moves with the cell that uses it. */
function movedTo(own: Area, formula: string): string {
  if (!/(?:^|[^$\w])[A-Z]{1,3}\$?\d|\$[A-Z]{1,3}\d/i.test(formula.replace(/(?:'[^']*'|[\w.]+)!/g, "!"))) return formula;
  return translateFormulaToA1(translateFormulaToR1C1(formula, "A1"), addressOf(own));
}

/** Jan:Mar!B4 as a union of each sheet's B4. */
function acrossSheets(text: string, { sheets }: Snapshot): string | undefined {
  const ends = parseA1Ref(text)?.context?.[0]?.toLowerCase().split(":") ?? [];
  const [first, last] = ends
    .map((end) => sheets.findIndex(({ name }) => name.toLowerCase() === end))
    .sort((a, b) => a - b);
  if (ends.length !== 2 || first < 0) return undefined;
  const cells = text.slice(text.lastIndexOf("!") + 1);
  return `=(${sheets
    .slice(first, last + 1)
    .map(({ name }) => sheetPrefix(name) + cells)
    .join(",")})`;
}

export const unreadableName = (name: string, formula: string): Fault =>
  fault(`uses the name ${name}, whose formula ${formula.slice(0, 90)} cannot be read (put it in a cell)`);

export const foreignFunction = (name: string, called: string): Fault =>
  fault(`uses the name ${name}, whose function ${called} is not known here (put its formula in a cell)`);

/** Cells, a formula to work out in its place, or why it is neither. */
export function resolve(text: string, kind: string, own: Area, index: CellIndex): Area | string | Fault {
  const { names, tables } = index.snapshot;
  if (/^'?[^!]*\[[^\]]*\][^!]*!|\.xls[xmb]?'?!/i.test(text))
    return { ...fault("links to another file, which is not read"), isInAnotherFile: true };
  const defined = kind === "name" ? (nameIn(text, own.sheet, names) ?? sharedName(text, names)) : undefined;
  if (defined) return movedTo(own, defined.formula);
  const area = kind === "name" || kind === "table" ? tablePart(text, own, tables) : areaIn(text, own.sheet);
  return (
    (area && index.locate(area)) ??
    acrossSheets(text, index.snapshot) ??
    fault(`refers to ${text}, which is no range of this workbook`)
  );
}

/** The cells that part of a formula is, if it is just a reference or a name for one. */
export function areaOf(node: AstExpression | null | undefined, own: Area, index: CellIndex): Area | undefined {
  for (const seen = new Set<string>(); node?.type === "ReferenceIdentifier";) {
    const found = resolve(node.value, node.kind, own, index);
    if (typeof found !== "string") return "kind" in found ? undefined : found;
    node = seen.has(found) ? undefined : index.treeOf(found);
    seen.add(found);
  }
  return undefined;
}

/** The formula of the defined name that a call is of, unless that is plainly no LAMBDA. */
export function lambdaNamed(name: string, own: Area, index: CellIndex): string | undefined {
  const found = resolve(name, "name", own, index);
  if (typeof found !== "string") return undefined;
  return (index.treeOf(found)?.type ?? "LambdaExpression") === "LambdaExpression" ? found : undefined;
}
