// A formula's text as a tree, and a reference's text as an area.
import { type AstExpression, isReference, MAX_COLS, MAX_ROWS, parse, parseA1Ref, tokenize } from "@borgar/fx";
import type { Area } from "./area";

/** Each node knows its place in the text. Undefined if the text is no formula. */
export function parseFormula(text: string): AstExpression | undefined {
  try {
    return parse(tokenize(text, { withLocation: true }), { looseRefCalls: true });
  } catch {
    return undefined;
  }
}

export const textOf = (formula: string, { loc = [] }: AstExpression): string => formula.slice(loc[0], loc[1]);

/** Undefined for a name, and for cells in another file or on several sheets. */
export function areaIn(reference: string, ownSheet: string): Area | undefined {
  const parsed = parseA1Ref(reference);
  const [sheet = ownSheet, ...more] = parsed?.context ?? [];
  if (!parsed || !("range" in parsed) || more.length > 0 || sheet.includes(":")) return undefined;
  const { top, left, bottom, right } = parsed.range;
  const [row, column] = [top ?? 0, left ?? 0];
  return { sheet, row, column, rows: (bottom ?? MAX_ROWS) - row + 1, columns: (right ?? MAX_COLS) - column + 1 };
}

export function partsOf(node: AstExpression): readonly (AstExpression | null)[] {
  if (node.type === "LetExpression") return [...node.declarations.map(({ init }) => init), node.body];
  return "arguments" in node ? node.arguments : "body" in node ? [node.body] : [];
}

/** The text with `change` made to each of its references. */
export function withReferences(text: string, change: (reference: string, isName: boolean) => string): string {
  return tokenize(text)
    .map((token) => (isReference(token) ? change(token.value, token.type === "range_named") : token.value))
    .join("");
}
