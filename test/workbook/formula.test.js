const { parseFormula, partsOf, textOf, withBareErrors } = require("../../src/workbook/formula");

/** With brackets round each operation. */
function bracketed(node) {
  const parts = partsOf(node).map(bracketed);
  if (node.callee) return `${node.callee.name}[${parts}]`;
  if (node.type === "LetExpression") return `LET[${parts}]`;
  if (!node.operator) return String(node.value);
  return `(${parts.length > 1 ? parts.join(node.operator) : /[#%]/.test(node.operator) ? parts + node.operator : node.operator + parts})`;
}

test.each([
  ["=-A1#", "(-(A1#))"],
  ["=SUM(-Plan!$A$1#*B1#,--costs#)", "SUM[((-(Plan!$A$1#))*(B1#)),(-(-(costs#)))]"],
  ["=@A1#%", "((@(A1#))%)"],
  ["=A1#:B2", "((A1#):B2)"],
  ["=-INDEX(A1:A3,2)#", "(-(INDEX[A1:A3,2]#))"],
  ['=LET(x,-A1#,x&"#")', "LET[(-(A1#)),(x&#)]"],
])("%s is read as %s", (formula, expected) => expect(bracketed(parseFormula(formula))).toBe(expected));

test("a part with a # keeps its text", () => {
  const formula = "=SUM(2*-A1#,B1)";
  expect(partsOf(parseFormula(formula)).map((part) => textOf(formula, part))).toEqual(["2*-A1#", "B1"]);
});

test.each(["=-2#", "=#", "=-A1##", '=-"a"#', "=-A1#+"])("%s is no formula", (formula) =>
  expect(parseFormula(formula)).toBeUndefined(),
);

test("what deleting leaves behind becomes a bare error, outside text", () =>
  expect(withBareErrors(`=SUM('Bob''s'!#REF!,Q1!#REF!,#REF!$A$1:$B$2,#REF!A:A,#REF!1:3,#REF!#REF!)&"a!#REF!"`)).toBe(
    '=SUM(#REF!,#REF!,#REF!,#REF!,#REF!,#REF!)&"a!#REF!"',
  ));
