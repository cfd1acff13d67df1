// The criteria of SUMIF, COUNTIF and their kin.
import { shorten } from "../../model/cells/cells";
import { parseNumber } from "../../model/cells/number-text";
import { dayNumberOf, DAYS_TO_1904, utcDateOf } from "../../workbook/days";
import { fault, type Fault } from "../algebra/forms";
import { addPremise, call, isErrorTerm, literal, numberOf, type Plain, RANKS, type Term } from "../algebra/terms";
import { compareValues, holds, isEqual } from "./matching";

export type Criterion = (value: Plain) => boolean;

const ISO_DATE = /^(\d{4})([-/])(\d\d?)\2(\d\d?)$/;
const MONTH = "(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*";
const LOCAL_DATE = new RegExp(
  `^(?:\\d+[-/:]\\d+.*|\\d+\\.\\d+\\.\\d+|\\d+[-/ ]${MONTH}(?:[-/ ]\\d+)?|${MONTH}[-/ ]\\d+(?:, ?\\d+)?)$`,
  "i",
);

/** A number as a cell may show it in English: 2.5, 10%, $25, 45,330 or 2024-03-01. Anything else is NaN. */
function numberIn(text: string, date1904: boolean): number {
  const [, year, , month, day] = ISO_DATE.exec(text) ?? [];
  if (year) {
    const number = dayNumberOf(Date.UTC(+year, +month - 1, +day));
    const isReal = +year > (date1904 ? 1903 : 1900) && utcDateOf(number).getUTCMonth() === +month - 1;
    return isReal ? number - (date1904 ? DAYS_TO_1904 : 0) : NaN;
  }
  const isFormatted = /^(?:-\p{Sc}?|\p{Sc}-?)?(?:[1-9]\d{0,2}(?:,\d{3})+|\d+)(?:\.\d+)?$/u.test(text);
  return numberOf({ value: isFormatted ? text.replace(/[\p{Sc},]/gu, "") : text });
}

/**
 * The other numbers that Excel may make of the text, by the country of the computer. Nobody writes 2.5 to mean 25,
 * nor 1,000 to mean 1.
 */
function otherReadings(text: string, english: number): number[] {
  const isSure = !Number.isNaN(english) && !/(?:^|[^\d.,])[1-9]\d{0,2}(?:\.\d{3}|,\d\d[1-9])(?![\d.,])/.test(text);
  if (isSure || !/\d/.test(text) || /\p{L}/u.test(text)) return [];
  return Object.values(parseNumber(text) ?? {});
}

function criterionFor(operator: string, key: Plain, date1904: boolean): Criterion {
  if (key === "")
    return (value) =>
      operator === "<>" ? value !== null : /^=?$/.test(operator) && (value === null || (!operator && value === ""));
  if (operator === "<>") return (value) => !isEqual(value, key, true);
  if (operator === "" || operator === "=") {
    const readsText = typeof key === "number";
    return (value) =>
      isEqual(readsText && typeof value === "string" ? numberIn(value.trim(), date1904) : value, key, true);
  }
  return (value) => typeof value === typeof key && !Number.isNaN(value) && holds(operator, compareValues(value, key));
}

const partsOf = (value: Plain): string[] =>
  /^(<>|<=|>=|[<>=]|)([^]*)$/.exec(typeof value === "string" ? value : "")!.slice(1);

/** In ">"&B1, Excel writes the number and reads it by the same rules. */
const isWrittenByExcel = (term: Term, number: string): boolean =>
  term.rank === RANKS["&"] && !/"[^"]*\d[.,]\d[^"]*"/.test(term.text) && /^[-\d.]+$/.test(number);

/** The criterion as a test of any number. Undefined unless it is sure to be one. */
export function thresholdOf(term: Term, date1904: boolean): { operator: string; limit: Term } | undefined {
  const [operator, rest] = partsOf(term.value);
  const isNumber = Number.isFinite(term.value);
  const number = isNumber ? Number(term.value) : numberIn(rest.trim(), date1904);
  if (Number.isNaN(number) || (!isWrittenByExcel(term, rest) && otherReadings(rest.trim(), number).length > 0))
    return undefined;
  const isTyped = term.text === literal(term.value!).text;
  if (operator) addPremise(call("LEFT", operator, term, literal(operator.length)));
  const written = call("MID", rest, term, literal(operator.length + 1), literal(99));
  return {
    operator: operator || "=",
    limit: isNumber ? term : isTyped ? literal(number) : call("VALUE", number, written),
  };
}

/** A fault where it is not sure which of `cells` Excel would count. */
export function readCriterion(term: Term, cells: readonly Term[], date1904: boolean): Criterion | Fault {
  const { value } = term;
  const [operator, rest] = partsOf(value);
  if ((isErrorTerm(term) || rest.startsWith("#")) && cells.some(isErrorTerm))
    return fault("has an error as a criterion, which cannot be worked out here");
  if (typeof value !== "string") return criterionFor("", value ?? 0, date1904);
  const text = rest.trim();
  const number = numberIn(text, date1904);
  if (Number.isNaN(number) && LOCAL_DATE.test(text) && cells.some((cell) => typeof cell.value === "number"))
    return fault(`tests for a date written as text, "${shorten(value)}" (use DATE, or a cell with the date)`);
  const key = /^(?:true|false)$/i.test(rest) ? /^t/i.test(rest) : Number.isNaN(number) ? rest : number;
  const criterion = criterionFor(operator, key, date1904);
  const rivals = isWrittenByExcel(term, text)
    ? []
    : otherReadings(text, number).map((each) => criterionFor(operator, each, date1904));
  return rivals.some((rival) => cells.some((cell) => rival(cell.value) !== criterion(cell.value)))
    ? fault(`tests for "${shorten(value)}", whose number depends on the country (put it in a cell, as in ">"&A1)`)
    : criterion;
}
