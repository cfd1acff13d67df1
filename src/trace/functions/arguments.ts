// How Excel takes an argument as what a function needs. The letters are those of a signature in known/known.ts.
import { listOf } from "../../model/model";
import { DAYS_TO_1904, LAST_DAY } from "../../workbook/days";
import type { Area } from "../../workbook/area";
import type { Form } from "../algebra/forms";
import { formsIn, type FormGrid, isSingle } from "../algebra/grid";
import { type Cause, causeAmong, isErrorTerm, numberOf, summand, type Term, textOf } from "../algebra/terms";
import { caseByCase, casesOf, isMixed } from "../bends/cases";

/** The arguments, the way to the cells of any other area, and whether the workbook counts its days from 1904. */
export type TracedFunction = (
  args: readonly FormGrid[],
  cellsOf: (area: Area) => FormGrid,
  date1904?: boolean,
) => FormGrid | undefined;

export const asSummand = (form: Form): Form =>
  form.kind === "term" ? summand(form) : isMixed(form) && casesOf(form) ? caseByCase(form, asSummand) : form;
export const isNumber = (form: Form): boolean => form.kind !== "term" || typeof form.value === "number";

/** Thrown where an argument makes an error of the call. */
export class Failed extends Error {
  constructor(readonly why: Cause | undefined) {
    super();
  }
}

/** Thrown where we cannot be sure what Excel makes of an argument. */
export class Unsure extends Error {}

/** Typed, or worked out: TRUE and "3" then count as numbers, which in a reference they do not. */
export const isTyped = (grid: FormGrid): boolean => isSingle(grid) && !grid.area && !grid.today;

function sound(term: Term): Term {
  if (isErrorTerm(term)) throw new Failed(term.cause);
  return term;
}

function number(term: Term): number {
  const value = numberOf(term);
  if (Number.isNaN(value)) throw new Failed(causeAmong([term]));
  return value;
}

function day(value: number, date1904: boolean): number {
  const whole = Math.floor(value) + (date1904 ? DAYS_TO_1904 : 0);
  // The last half second of a day shows as the next, and the 1904 system has days below 0.
  if (value % 1 > 0.99999 || (date1904 && value < 0)) throw new Unsure();
  if (whole < 0 || whole > LAST_DAY) throw new Failed({ isNA: false });
  return whole;
}

export function valueAs(letter: string, term: Term, date1904: boolean): unknown {
  if (letter === "e") return term.value;
  if (letter === "v") return sound(term).value;
  if (letter === "t") return textOf(sound(term));
  if ("xd".includes(letter) && typeof term.value === "boolean") throw new Unsure();
  const value = number(term);
  if (letter === "i" && value < 0 && value > -1) throw new Unsure();
  return letter === "d" ? day(value, date1904) : letter === "i" ? Math.trunc(value) : value;
}

function numbersIn(grid: FormGrid, withTests: boolean): number[] {
  const terms = (formsIn(grid) as Term[]).map(sound);
  if (isTyped(grid) && typeof terms[0].value !== "number") {
    // IF and CHOOSE hand on a cell as a reference, where VLOOKUP hands on its value.
    if (withTests ? typeof terms[0].value !== "boolean" : terms[0].source) throw new Unsure();
    return [number(terms[0])];
  }
  return terms
    .filter(({ value }) => typeof value === "number" || (withTests && typeof value === "boolean"))
    .map(number);
}

export function rangeAs(letter: string, grid: FormGrid, date1904: boolean): unknown[] {
  if (letter === "N" || letter === "L") return numbersIn(grid, letter === "L");
  const values = (formsIn(grid) as Term[]).map((term) => (letter === "E" ? term : sound(term)).value);
  if (letter === "E" || letter === "V") return values;
  const numbers = values.filter((value) => typeof value === "number");
  if (numbers.length < values.filter((value) => letter !== "D" || value !== null).length) throw new Unsure();
  if (letter === "D") return numbers.map((each) => day(each, date1904));
  return letter === "F" ? numbers : listOf(grid.rows, (i) => numbers.slice(i * grid.columns, (i + 1) * grid.columns));
}
