// How Excel compares values: in =, < and the like, in a lookup, and against SUMIF's criteria.
import { dayNumberOf } from "../../workbook/days";
import { numberOf, type Plain } from "../algebra/terms";

const typeRank = (value: Plain): number => ["number", "string", "boolean"].indexOf(typeof value);

/** Below 0, 0 or above 0. Numbers come before text, and text before FALSE and TRUE. */
export function compareValues(a: Plain, b: Plain): number {
  const blankLike = (other: Plain): Plain => (typeof other === "string" ? "" : typeof other === "boolean" ? false : 0);
  const [x, y] = [a ?? blankLike(b), b ?? blankLike(a)];
  if (typeof x !== typeof y) return typeRank(x) - typeRank(y);
  if (typeof x === "string") return x.toLowerCase().localeCompare(String(y).toLowerCase(), "en");
  return Math.abs(Number(x) - Number(y)) <= 1e-15 * Math.abs(Number(x)) ? 0 : Number(x) - Number(y);
}

/** Whether the operator holds of a comparison's result. */
export const holds = (operator: string, order: number): boolean =>
  operator === "<>" ? order !== 0 : order === 0 ? operator.includes("=") : operator.includes(order < 0 ? "<" : ">");

/** `*` and `?` stand for any text and any character, unless `~` comes first. */
function fitsPattern(text: string, pattern: string): boolean {
  const [letters, marks] = [[...text.toLowerCase()], pattern.toLowerCase().match(/~[*?~]|[^]/gu) ?? []];
  // Going back only to the last star keeps this quick, where a regular expression might not be.
  let [at, mark, star, from] = [0, 0, -1, 0];
  while (at < letters.length) {
    if (marks[mark] === "*") [star, from] = [mark++, at];
    else if (marks[mark] === "?" || marks[mark]?.replace(/^~(?=.)/, "") === letters[at])
      [at, mark] = [at + 1, mark + 1];
    else if (star >= 0) [at, mark] = [++from, star + 1];
    else return false;
  }
  return marks.slice(mark).every((each) => each === "*");
}

function isEqual(value: Plain, key: Plain, hasWildcards: boolean): boolean {
  if (typeof value !== typeof key || value === null) return false;
  if (typeof key !== "string") return compareValues(value, key) === 0;
  return hasWildcards && /[*?~]/.test(key)
    ? fitsPattern(String(value), key)
    : key.toLowerCase() === String(value).toLowerCase();
}

/** MATCH's answer, from 1, or NaN. `mode` is 0 for exact, 1 for a rising list and −1 for a falling one. */
export function positionOf(key: Plain, values: readonly Plain[], mode: number, hasWildcards = true): number {
  if (mode === 0) return values.findIndex((value) => isEqual(value, key, hasWildcards)) + 1 || NaN;
  let found = NaN;
  for (let k = 0; k < values.length; k++) {
    if (typeof values[k] !== typeof (key ?? 0) || Number.isNaN(values[k])) continue;
    if (mode * compareValues(values[k], key) > 0) break;
    found = k + 1;
  }
  return found;
}

/** XMATCH's answer. Where nothing is equal, a `mode` of 1 takes the next larger and −1 the next smaller, in any order. */
export function nearestPosition(key: Plain, values: readonly Plain[], mode: number): number {
  let found = positionOf(key, values, 0, false);
  if (found || mode === 0) return found;
  values.forEach((value, k) => {
    if (typeof value !== typeof key || Number.isNaN(value) || mode * compareValues(value, key) < 0) return;
    if (!found || mode * compareValues(value, values[found - 1]) < 0) found = k + 1;
  });
  return found;
}

const ISO_DATE = /^(\d{4})([-/])(\d\d?)\2(\d\d?)$/;
const MONTH = "(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*";
const LOCAL_DATE = new RegExp(
  `^(?:\\d+[-/:]\\d+.*|\\d+\\.\\d+\\.\\d+|\\d+[-/ ]${MONTH}(?:[-/ ]\\d+)?|${MONTH}[-/ ]\\d+(?:, ?\\d+)?)$`,
  "i",
);

/** True for a criterion such as ">=3/1/2024", or a time of day. */
export function holdsLocalDate(criterion: Plain): boolean {
  const rest = typeof criterion === "string" ? criterion.replace(/^[<>=]+/, "").trim() : "";
  return LOCAL_DATE.test(rest) && !ISO_DATE.test(rest);
}

/** A criterion's number may be written as in a cell: $25, 45,330 or 2024-03-01. */
function numberInCriterion(text: string): number {
  const [, year, , month, day] = ISO_DATE.exec(text.trim()) ?? [];
  if (year) return dayNumberOf(Date.UTC(+year, +month - 1, +day));
  const isFormatted = /^\s*-?\p{Sc}?-?\d{1,3}(?:,?\d{3})*(?:\.\d+)?\s*$/u.test(text);
  return numberOf({ value: isFormatted ? text.replace(/[\p{Sc},]/gu, "") : text });
}

export function meetsCriterion(value: Plain, criterion: Plain): boolean {
  const [, operator = "", rest] = /^(<>|<=|>=|[<>=])?([^]*)$/.exec(typeof criterion === "string" ? criterion : "")!;
  const number = numberInCriterion(rest);
  const typed = /^(?:true|false)$/i.test(rest) ? /^t/i.test(rest) : Number.isNaN(number) ? rest : number;
  const key = typeof criterion === "string" ? typed : (criterion ?? 0);
  if (key === "") return operator === "<>" ? value !== null : value === null || (operator === "" && value === "");
  if (operator === "<>") return !isEqual(value, key, true);
  if (operator === "" || operator === "=") {
    return isEqual(typeof key === "number" && typeof value === "string" ? numberInCriterion(value) : value, key, true);
  }
  return typeof value === typeof key && !Number.isNaN(value) && holds(operator, compareValues(value, key));
}
