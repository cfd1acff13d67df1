// Reads the LFP calls out of a formula's text, so that the pane can solve exactly what the sheet solves.
import type { AstExpression } from "@borgar/fx";
import { type FunctionName, PARAMETERS } from "../model/call/parameters";
import { didYouMean, nearestTo } from "../model/cells/spelling";
import type { Area } from "./area";
import { areaIn, parseFormula, partsOf, textOf, withBareErrors } from "./formula";

export type FormulaArgument =
  | {
      readonly kind: "area";
      readonly area: Area;
      /** How any sheet names it, if it was given as a name, a table reference or a spill. */
      readonly text?: string;
      /** The table whose headers that reference leaves out. */
      readonly headless?: string;
      readonly spilledBy?: GridFormula;
    }
  | { readonly kind: "value"; readonly value: unknown; readonly text: string }
  | { readonly kind: "call"; readonly call: FormulaCall }
  /** A calculation, or a `reference` that the formula's text alone does not place. */
  | {
      readonly kind: "other";
      readonly reference?: string;
      readonly isDeleted?: boolean;
      readonly spilledBy?: GridFormula;
    };

export interface FormulaCall {
  readonly name: FunctionName;
  readonly args: readonly FormulaArgument[];
}

/** The LFP.UNPIVOT behind a reference such as A1#. */
export type GridFormula = FormulaCall & { readonly cell: Area };

/** True for the functions whose first two arguments are a list and its rules. */
export const takesList = (name: FunctionName): boolean => PARAMETERS[name][0] === "list";

function functionAt(node: AstExpression): FunctionName | undefined {
  const name = node.type === "CallExpression" && /^LFP\.(\w+)$/i.exec(node.callee.name)?.[1].toUpperCase();
  return name && Object.hasOwn(PARAMETERS, name) ? (name as FunctionName) : undefined;
}

function argumentOf(node: AstExpression | null, formula: string, sheet: string): FormulaArgument {
  if (!node) return { kind: "value", value: null, text: "" };
  const rows = node.type === "ArrayExpression" ? node.elements : [[node]];
  const value = rows.map((row) => row.map((each) => (each.type === "Literal" ? each.value : undefined)));
  if (!value.flat().includes(undefined)) return { kind: "value", value, text: textOf(formula, node) };
  if (node.type !== "CallExpression" && textOf(formula, node).includes("#REF!"))
    return { kind: "other", isDeleted: true };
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
  const read = (each: AstExpression | null, at: number): FormulaArgument =>
    each && at === 0 && takesList(name!) && functionAt(each) === "UNPIVOT"
      ? { kind: "call", call: firstCall(each, formula, sheet)! }
      : argumentOf(each, formula, sheet);
  if (name) return { name, args: partsOf(node).map(read) };
  return partsOf(node)
    .map((each) => (each ? firstCall(each, formula, sheet) : undefined))
    .find(Boolean);
}

/** The first LFP call in a formula that stands on this sheet. */
export function callIn(text: string, sheet: string): FormulaCall | undefined {
  const formula = withBareErrors(text);
  const tree = /LFP\./i.test(formula) ? parseFormula(formula) : undefined;
  const call = tree && firstCall(tree, formula, sheet);
  return call?.args.length === 0 ? { ...call, args: [argumentOf(null, formula, sheet)] } : call;
}

/** The call of a formula that is an LFP.UNPIVOT and nothing else. Sorted or filtered, its rows would be others. */
export function unpivotIn(formula: string, sheet: string): FormulaCall | undefined {
  const tree = /UNPIVOT/i.test(formula) ? parseFormula(formula) : undefined;
  return tree && functionAt(tree) === "UNPIVOT" ? firstCall(tree, formula, sheet) : undefined;
}

/** What is wrong with a formula that was meant to call LFP, and in which `callIn` finds no call. */
export function mistakeIn(formula: string): string | undefined {
  const ours = Object.keys(PARAMETERS).map((name) => `LFP.${name}`);
  const called = formula.replace(/"[^"]*"/g, "").match(/[\w.]+(?=\s*\()/g) ?? [];
  const meant = called.find(
    (name) => /^LFP/i.test(name) || nearestTo(name, ours, 0.3) || Object.hasOwn(PARAMETERS, name.toUpperCase()),
  );
  if (meant === undefined) return undefined;
  return ours.includes(meant.toUpperCase())
    ? "This formula cannot be read. Check its brackets and commas."
    : `${meant} is not one of LFP's functions.${didYouMean(meant, ours)}`;
}
