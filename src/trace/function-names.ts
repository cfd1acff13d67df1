// What a function's name alone tells of how it uses references.
import type { AstExpression, CallExpression } from "@borgar/fx";
import * as formulas from "@formulajs/formulajs";

/** "" for a call of a LAMBDA that has no name. */
export const functionNameOf = ({ callee }: CallExpression): string =>
  callee.type === "Identifier" ? callee.name.toUpperCase().replace(/^(?:_XL\w+\.)+/, "") : "";

/** What is called, where that is a formula and no name, as in LAMBDA(x,x+1)(2). The parser's types leave this out. */
export function calledFormulaOf(node: CallExpression): AstExpression | undefined {
  const callee = node.callee as CallExpression["callee"] | AstExpression;
  return callee.type === "Identifier" ? undefined : callee;
}

/** These ask where a reference is, and not what it holds. */
export const PLACE_FUNCTIONS = /^(?:ROWS?|COLUMNS?)$/;

/** These stretch their third argument to fit another, which is given by its place. */
export const STRETCHING_FUNCTIONS: ReadonlyMap<string, number> = new Map([
  ["SUMIF", 0],
  ["AVERAGEIF", 0],
  ["LOOKUP", 1],
]);

/** Formula.js names most of Excel's functions. These are the rest, up to the first dot, and a file's data TABLE. */
const OTHERS = `ACCRINTM ADDRESS AGGREGATE AMORDEGRC AMORLINC ANCHORARRAY AREAS ARRAYTOTEXT ASC BAHTTEXT BYCOL BYROW CELL
  CHIDIST CHIINV CHITEST CHOOSECOLS CHOOSEROWS CONFIDENCE COUPDAYBS COUPDAYS COUPDAYSNC COUPNCD COUPNUM COUPPCD COVAR
  CRITBINOM CUBEMEMBER CUBERANKEDMEMBER CUBESET CUBESETCOUNT CUBEVALUE DATEDIF DBCS DROP DURATION ECMA ENCODEURL ERROR
  EXPAND FILTER FILTERXML FINDB FORMULATEXT GETPIVOTDATA GROUPBY HSTACK HYPERLINK IMAGE INDIRECT INFO INTRATE ISFORMULA
  ISO ISOMITTED ISREF LEFTB LENB LOGINV MAKEARRAY MAP MDETERM MDURATION MIDB MINVERSE MUNIT ODDFPRICE ODDFYIELD ODDLPRICE
  ODDLYIELD OFFSET PERCENTOF PIVOTBY PRICE PRICEDISC PRICEMAT RANDARRAY RECEIVED REDUCE REGEXEXTRACT REGEXREPLACE
  REGEXTEST RIGHTB ROW RTD SCAN SEQUENCE SHEET SHEETS SINGLE SORT SORTBY STOCKHISTORY TABLE TAKE TEXTAFTER TEXTBEFORE
  TEXTSPLIT TOCOL TOROW TRIMRANGE UNIQUE VALUETOTEXT VDB VSTACK WEBSERVICE WEIBULL WRAPCOLS WRAPROWS XLOOKUP XMATCH
  YIELD YIELDDISC YIELDMAT`;
const EXCEL_FUNCTIONS = new Set([...Object.keys(formulas), ...OTHERS.split(/\s+/)]);

/** False for a macro, a named LAMBDA, and a function's name in another language. */
export function isExcelFunction(node: CallExpression): boolean {
  const isMarked = node.callee.type === "Identifier" && /^_xlfn\./i.test(node.callee.name);
  return isMarked || EXCEL_FUNCTIONS.has(functionNameOf(node).split(".")[0]);
}
