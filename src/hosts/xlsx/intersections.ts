// By Excel's old rules, =Price*Units takes one cell of each range. Today's Excel, and the grid, need an @ to say so.
import { type AstExpression, tokenize } from "@borgar/fx";
import { type Area, sizeOf } from "../../workbook/area";
import { parseFormula, partsOf } from "../../workbook/formula";
import { type Named, resolveReference } from "../../workbook/references";
import { isOperation, TAKES_RANGE } from "./plain-or-array";
import { type Splice, spliced } from "./xml-tags";

/** These may make an array of the arithmetic inside them, or read a range in a way of their own. */
const UNSURE = /^(?:SUMPRODUCT|CORREL|COVARIANCE\..|ROWS|COLUMNS|[VH]LOOKUP|MATCH|N)$/;

/** A formula that a file does not mark as an array, with @ where it surely takes one cell of a range. */
export function withIntersections(formula: string, cell: Area, named: Named): string {
  function marksIn(node: AstExpression | null | undefined, takesOne: boolean, hasSign = false): Splice[] {
    if (!node) return [];
    if (node.type === "ReferenceIdentifier") {
      const area = takesOne && resolveReference(node.value, cell, named);
      const [start, end] = node.loc!;
      // The grid finds a name after @ only in brackets.
      const text = node.kind !== "name" ? `@${node.value}` : hasSign ? `(@(${node.value}))` : `@(${node.value})`;
      return area && sizeOf(area) > 1 ? [{ start, end, text }] : [];
    }
    if (isOperation(node)) return partsOf(node).flatMap((part) => marksIn(part, true, node.type === "UnaryExpression"));
    const name = node.type === "CallExpression" ? node.callee.name?.toUpperCase() : "";
    const takesRange = !UNSURE.test(name) && TAKES_RANGE.get(name);
    if (!takesRange) return [];
    // IF hands on the range that it chooses.
    return partsOf(node).flatMap((part, k) => marksIn(part, name === "IF" && k > 0 ? takesOne : !takesRange(k)));
  }
  return spliced(formula, marksIn(parseFormula(formula), true));
}

export function withoutIntersections(formula: string): string {
  const texts = tokenize(formula).map(({ value }) => value);
  for (let at; (at = texts.indexOf("@")) >= 0;) {
    if (texts[at + 1] === "(" && texts[at + 3] === ")") texts.splice(at, 4, texts[at + 2]);
    else texts.splice(at, 1);
  }
  return texts.join("");
}
