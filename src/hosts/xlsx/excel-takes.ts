// What the grid takes and Excel does not. One such formula or name in a file has Excel offer to repair it.
import { type AstExpression, tokenize } from "@borgar/fx";
import { partsOf } from "../../workbook/formula";

/** The fewest and the most arguments of each function, where they are known. */
export type ArgumentCounts = Readonly<Record<string, readonly [fewest: number, most: number] | undefined>>;

const [MOST_ARGUMENTS, MOST_NESTED, MOST_IN_TEXT, MOST_IN_NAME] = [255, 64, 255, 255];

/** The places in which these take cells, and not values. */
const NEEDS_CELLS: readonly (readonly [names: RegExp, isPlace: (place: number) => boolean])[] = [
  [/^(?:SUMIF|AVERAGEIF|COUNTIFS?)$/, (place) => place % 2 === 0],
  [/^(?:SUM|AVERAGE|MAX|MIN)IFS$/, (place) => place === 0 || place % 2 === 1],
  [/^(?:OFFSET|COUNTBLANK|ROW|COLUMN|AREAS)$/, (place) => place === 0],
  [/^RANK(?:\.EQ|\.AVG)?$/, (place) => place === 1],
  [/^SUBTOTAL$/, (place) => place > 0],
];

/** Only what surely gives values: many a function can give cells. */
function givesValues(node: AstExpression | null): boolean {
  if (node?.type === "UnaryExpression" || node?.type === "BinaryExpression") return !/[#@:, ]/.test(node.operator);
  if (node?.type === "CallExpression")
    return /^(?:FILTER|SORT|SORTBY|UNIQUE|SEQUENCE|TRANSPOSE|MMULT|[HV]STACK)$/i.test(node.callee.name);
  return node?.type === "Literal" || node?.type === "ArrayExpression";
}

function takesCall(name: string, parts: readonly (AstExpression | null)[], counts: ArgumentCounts): boolean {
  const [fewest, most] = counts[name] ?? [0, Infinity];
  const needsCells = NEEDS_CELLS.find(([names]) => names.test(name))?.[1];
  return (
    parts.length >= fewest &&
    parts.length <= Math.min(most, MOST_ARGUMENTS) &&
    !parts.some((part, place) => needsCells?.(place) && givesValues(part))
  );
}

/** `depth` is the number of calls around the node. */
export function takesFormula(node: AstExpression | null, counts: ArgumentCounts, depth = 0): boolean {
  if (!node) return true;
  if (node.type === "Literal")
    return typeof node.value === "number" ? Number.isFinite(node.value) : String(node.value).length <= MOST_IN_TEXT;
  if (node.type === "ArrayExpression") {
    const { elements: rows } = node;
    return rows.every((row) => row.length === rows[0].length && row.every((each) => takesFormula(each, counts)));
  }
  const parts = partsOf(node);
  if (node.type !== "CallExpression") return parts.every((part) => takesFormula(part, counts, depth));
  return (
    depth <= MOST_NESTED &&
    takesCall(node.callee.name?.toUpperCase(), parts, counts) &&
    parts.every((part) => takesFormula(part, counts, depth + 1))
  );
}

/** Not one that looks like a cell, as TAX2024 and R2C3 do. */
export function takesName(name: string): boolean {
  const [, only, ...more] = tokenize(`=${name}`);
  const isOneWord = only?.type === "range_named" && more.length === 0 && !name.includes("!");
  return isOneWord && name.length <= MOST_IN_NAME && !/^(?:r\d*)?(?:c\d*)?$/i.test(name);
}
