// A formula's text as a tree, and a reference's text as an area.
import {
  type AstExpression,
  isReference,
  MAX_COLS,
  MAX_ROWS,
  parse,
  parseA1Ref,
  type Token,
  tokenize,
} from "@borgar/fx";
import type { Area } from "./area";

function treeOf(tokens: Token[]): AstExpression | undefined {
  try {
    return parse(tokens, { looseRefCalls: true });
  } catch {
    return undefined;
  }
}

/** The parser refuses -A1#, @A1# and A1#:B2. So it is given no #, and each is put back on what stood before it. */
function treeWithSpills(tokens: readonly Token[]): AstExpression | undefined {
  const marks = new Set(tokens.flatMap(({ value, loc }) => (value === "#" ? loc![0] : [])));
  function marked(part: unknown): unknown {
    if (Array.isArray(part)) return part.map(marked);
    if (!part || typeof part !== "object") return part;
    const node = Object.fromEntries(Object.entries(part).map(([key, each]) => [key, marked(each)])) as AstExpression;
    const [start, end] = node.loc ?? [];
    const isSpill = (node.type === "ReferenceIdentifier" || node.type === "CallExpression") && marks.delete(end);
    if (isSpill) return { type: "UnaryExpression", operator: "#", arguments: [node], loc: [start, end + 1] };
    // An operator's text ends with its last operand's, which may now be longer.
    const last = "operator" in node ? node.arguments.at(-1)?.loc?.[1] : undefined;
    return last && last > end ? { ...node, loc: [start, last] } : node;
  }
  const tree = marked(treeOf(tokens.filter(({ value }) => value !== "#"))) as AstExpression | undefined;
  return marks.size === 0 ? tree : undefined;
}

/** Each node knows its place in the text. Undefined if the text is no formula. */
export function parseFormula(text: string): AstExpression | undefined {
  const tokens = tokenize(text, { withLocation: true });
  return treeOf(tokens) ?? (text.includes("#") ? treeWithSpills(tokens) : undefined);
}

/** Deleting cells or a sheet leaves Sheet1!#REF! or #REF!A1 behind, which the parser takes only as a bare #REF!. */
export function withBareErrors(formula: string): string {
  if (!formula.includes("#REF!")) return formula;
  const tokens = tokenize(formula);
  const isDeleted = (at: number): boolean => tokens[at]?.value === "#REF!";
  const isLeftover = (token: Token, at: number): boolean =>
    (token.value === "!" && isDeleted(at + 1)) ||
    (tokens[at + 1]?.value === "!" && isDeleted(at + 2)) ||
    ((isReference(token) || isDeleted(at)) && isDeleted(at - 1));
  return tokens.map((token, at) => (isLeftover(token, at) ? "" : token.value)).join("");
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
