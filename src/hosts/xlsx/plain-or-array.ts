// Excel reads a formula that a file does not mark as an array by its old rules, under which SUM(A1:A3*B1:B3) takes one row.
// The mark is never wrong, but older programs show it as {=…}, so it is left off where it cannot matter.
import type { AstExpression } from "@borgar/fx";
import { type Area, sizeOf } from "../../workbook/area";
import { parseFormula, partsOf } from "../../workbook/formula";
import { type Named, resolveReference } from "../../workbook/references";

const FUNCTIONS: readonly (readonly [names: string, takesRange: (place: number) => boolean])[] = [
  [
    "IF IFERROR IFNA NOT ABS ROUND ROUNDUP ROUNDDOWN INT MOD SQRT EXP LN LOG POWER N NA TEXT ISNUMBER ISBLANK ISERROR",
    () => false,
  ],
  ["DATE YEAR MONTH DAY TODAY LEFT RIGHT MID LEN TRIM CONCATENATE PMT PV FV", () => false],
  ["SUM SUMPRODUCT SUMSQ PRODUCT MIN MAX AVERAGE MEDIAN COUNT COUNTA AND OR ROWS COLUMNS CORREL", () => true],
  ["STDEV STDEV.S STDEV.P VAR VAR.S VAR.P COVARIANCE.S COVARIANCE.P", () => true],
  ["SUMIF AVERAGEIF COUNTIF COUNTIFS", (place) => place % 2 === 0],
  ["SUMIFS AVERAGEIFS", (place) => place === 0 || place % 2 === 1],
  ["VLOOKUP HLOOKUP MATCH", (place) => place === 1],
  ["NPV SUBTOTAL", (place) => place > 0],
];
/** Each gives one value, and reads a range whole in these places, by either rules. */
export const TAKES_RANGE = new Map(
  FUNCTIONS.flatMap(([names, places]) => names.split(" ").map((name) => [name, places] as const)),
);

export const isOperation = (node: AstExpression): boolean =>
  (node.type === "UnaryExpression" || node.type === "BinaryExpression") && !/[#@:, ]/.test(node.operator);

export function needsArrayMark(formula: string, cell: Area, named: Named): boolean {
  function isPlain(node: AstExpression | null, mayBeRange = false): boolean {
    if (!node || node.type === "Literal" || node.type === "ErrorLiteral") return true;
    if (node.type === "ReferenceIdentifier") {
      const area = resolveReference(node.value, cell, named);
      return !!area && (mayBeRange || sizeOf(area) === 1);
    }
    if (isOperation(node)) return partsOf(node).every((part) => isPlain(part));
    const takesRange = node.type === "CallExpression" && TAKES_RANGE.get(node.callee.name?.toUpperCase());
    return !!takesRange && partsOf(node).every((part, place) => isPlain(part, takesRange(place)));
  }
  const tree = parseFormula(formula);
  return !tree || !isPlain(tree);
}
