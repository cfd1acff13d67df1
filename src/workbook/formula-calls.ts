// Reads the LFP calls out of a formula's text, so that the pane can solve exactly what the sheet solves.
import type { AstExpression } from "@borgar/fx";
import { type FunctionName, PARAMETERS } from "../model/call/parameters";
import type { Area } from "./area";
import { areaIn, parseFormula, partsOf, textOf } from "./formula";

export type Argument =
  | {
      readonly kind: "area";
      readonly area: Area;
      /** How any sheet names it, if it was given as a name, a table reference or a spill. */
      readonly text?: string;
      /** The table whose headers that reference leaves out. */
      readonly headless?: string;
    }
  | { readonly kind: "value"; readonly value: unknown; readonly text: string }
  | { readonly kind: "call"; readonly call: FormulaCall }
  /** A calculation, or a `reference` that the formula's text alone does not place. */
  | { readonly kind: "other"; readonly reference?: string };

export interface FormulaCall {
  readonly name: FunctionName;
  readonly args: readonly Argument[];
}

function functionAt(node: AstExpression): FunctionName | undefined {
  const name = node.type === "CallExpression" && /^LFP\.(\w+)$/i.exec(node.callee.name)?.[1].toUpperCase();
  return name && Object.hasOwn(PARAMETERS, name) ? (name as FunctionName) : undefined;
}

function argumentOf(node: AstExpression | null, formula: string, sheet: string): Argument {
  if (!node) return { kind: "value", value: null, text: "" };
  const rows = node.type === "ArrayExpression" ? node.elements : [[node]];
  const value = rows.map((row) => row.map((each) => (each.type === "Literal" ? each.value : undefined)));
  if (!value.flat().includes(undefined)) return { kind: "value", value, text: textOf(formula, node) };
  const area = node.type === "ReferenceIdentifier" && areaIn(node.value, sheet);
  if (area) return { kind: "area", area };
  const isSpill = node.type === "UnaryExpression" && node.operator === "#";
  const target = isSpill ? node.arguments[0] : node;
  // A name may be one that LET or LAMBDA gives, which hides the workbook's.
  if (target.type === "ReferenceIdentifier" && !/\b(LET|LAMBDA)\(/i.test(formula)) {
    return { kind: "other", reference: target.value + (isSpill ? "#" : "") };
  }
  const isModel = functionAt(node) === "MODEL" || functionAt(node) === "LISTMODEL";
  return isModel ? { kind: "call", call: firstCall(node, formula, sheet)! } : { kind: "other" };
}

function firstCall(node: AstExpression, formula: string, sheet: string): FormulaCall | undefined {
  const name = functionAt(node);
  if (name) return { name, args: partsOf(node).map((each) => argumentOf(each, formula, sheet)) };
  return partsOf(node)
    .map((each) => (each ? firstCall(each, formula, sheet) : undefined))
    .find(Boolean);
}

/** The first LFP call in a formula that stands on this sheet. */
export function callIn(formula: string, sheet: string): FormulaCall | undefined {
  const tree = /LFP\./i.test(formula) ? parseFormula(formula) : undefined;
  const call = tree && firstCall(tree, formula, sheet);
  return call?.args.length === 0 ? { ...call, args: [argumentOf(null, formula, sheet)] } : call;
}
