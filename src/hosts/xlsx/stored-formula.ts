// A formula as it is typed, and as a file holds it.
import {
  type AstExpression,
  isFunction,
  isReference,
  isWhitespace,
  parseA1Ref,
  stringifyA1Ref,
  type Token,
  tokenize,
} from "@borgar/fx";
import { parseFormula, partsOf, withBareErrors } from "../../workbook/formula";
import { type ArgumentCounts, takesFormula } from "./excel-takes";
import { isGridsOwn, storedName, typedName } from "./function-names";

const MOST_CHARACTERS = 8192;
export const FILE_ERRORS = new Set(["#NULL!", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#N/A"]);

/** What a formula may refer to and call. */
export interface FormulaScope {
  readonly sheets: readonly string[];
  readonly argumentCounts: ArgumentCounts;
}

/** Where in the text the names stand that LET and LAMBDA give. */
function placesOfVariables(node: AstExpression | null, known: readonly string[] = []): number[] {
  if (!node) return [];
  const placeOf = ({ loc = [] }: { loc?: number[] }): number => loc[0];
  if (node.type === "LetExpression" || node.type === "LambdaExpression") {
    const given = node.type === "LetExpression" ? node.declarations.map(({ id }) => id) : node.params;
    const names = given.map(({ name }) => name.toLowerCase());
    const knownIn = (part: number): string[] => (node.type === "LetExpression" ? names.slice(0, part) : names);
    return [
      ...given.map(placeOf),
      ...partsOf(node).flatMap((part, k) => placesOfVariables(part, [...known, ...knownIn(k)])),
    ];
  }
  const isCall = node.type === "CallExpression";
  // A LAMBDA may be called where it stands.
  const callee = isCall && node.callee.type !== "Identifier" ? [node.callee as unknown as AstExpression] : [];
  const name = isCall ? node.callee.name : node.type === "ReferenceIdentifier" ? node.value : undefined;
  const within = [...callee, ...partsOf(node)].flatMap((part) => placesOfVariables(part, known));
  return name && known.includes(name.toLowerCase()) ? [placeOf(node), ...within] : within;
}

/** Undefined for another file, a sheet that is not there, or a trimmed range. */
function storedReference(text: string, { sheets }: FormulaScope): string | undefined {
  if (!/[!.]/.test(text)) return text;
  const parsed = parseA1Ref(text);
  const [sheet, ...more] = parsed?.context ?? [];
  if (!parsed || more.length > 0 || ("range" in parsed && parsed.range.trim)) return undefined;
  if (sheet === undefined) return text;
  if (!sheet.split(":").every((name) => sheets.some((each) => each.toLowerCase() === name.toLowerCase())))
    return undefined;
  if (text.startsWith("'")) return text;
  // The grid does without quotes where Excel would see a number or an address.
  const prefix = stringifyA1Ref({ context: [sheet], name: "x" }).slice(0, -1);
  return prefix + text.slice(text.lastIndexOf("!") + 1);
}

function storedToken(token: Token, scope: FormulaScope): string | undefined {
  const { type, value } = token;
  if (isFunction(token)) return isGridsOwn(value) ? undefined : storedName(value);
  if (type === "structured") return undefined;
  if (isReference(token)) return storedReference(value, scope);
  return type === "error" && !FILE_ERRORS.has(value.toUpperCase()) ? undefined : value;
}

/** Joins the tokens' texts, with A1# and @A1 as the functions that a file has for them. */
function withOperatorsAsCalls(tokens: readonly Token[], texts: readonly string[]): string {
  let at = 0;
  function operand(): string {
    const [token, start] = [tokens[at], texts[at++]];
    if (token.value === "@") {
      while (isWhitespace(tokens[at])) at++;
      return `_xlfn.SINGLE(${operand()})`;
    }
    let text = start;
    if (isFunction(token)) text += texts[at++];
    if (isFunction(token) || token.value === "(") text += sequence() + texts[at++];
    if (tokens[at]?.value !== "#") return text;
    at++;
    return `_xlfn.ANCHORARRAY(${text})`;
  }
  function sequence(): string {
    let text = "";
    while (at < tokens.length && tokens[at].value !== ")") text += operand();
    return text;
  }
  return sequence();
}

/** Without its "=". Undefined if Excel would not take it, since one such formula has it offer to repair the file. */
export function storedFormula(typed: string, scope: FormulaScope): string | undefined {
  const formula = withBareErrors(typed);
  const tokens = tokenize(formula, { withLocation: true }).slice(1);
  const tree = parseFormula(formula);
  if (!tree || formula.length > MOST_CHARACTERS || !takesFormula(tree, scope.argumentCounts)) return undefined;
  const variables = new Set(placesOfVariables(tree));
  const texts = tokens.map((token) =>
    variables.has(token.loc![0]) ? `_xlpm.${token.value}` : storedToken(token, scope),
  );
  return texts.every((text) => text !== undefined) ? withOperatorsAsCalls(tokens, texts) : undefined;
}

/** A formula from the converter, with LFP's functions by the names that people type. */
export function typedFormula(formula: string): string {
  if (!formula.includes("_xldudf_")) return formula;
  return tokenize(formula)
    .map((token) => (isFunction(token) ? typedName(token.value) : token.value))
    .join("");
}
