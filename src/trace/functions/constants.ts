// A function of constants alone is a constant. No saved value can show a wrong figure for a changing cell that is 0, so
// only the functions listed here are worked out, and test/trace/second-source.test.js holds each against LibreOffice.
import { shorten } from "../../model/cells/cells";
import { nameOf } from "../../workbook/area";
import { DAYS_TO_1904, FIRST_TRUE_DAY, LAST_DAY } from "../../workbook/days";
import { fault, type Fault, faultAmong, type Form } from "../algebra/forms";
import { asCall, beyondOf, cellByCell, formsIn, type FormGrid, gridOf, single, wholeOf } from "../algebra/grid";
import { call, type Cause, isInDoubt, literal, type Term, termOf, type FormulaText } from "../algebra/terms";
import { caseByCase, casesOf } from "../bends/cases";
import { spendTerms } from "../limits";
import { Failed, rangeAs, Unsure, valueAs } from "./arguments";
import { DATES } from "./known/dates";
import { FINANCE } from "./known/finance";
import { type Known, NOT_AVAILABLE, type KnownValue } from "./known/known";
import { LOGIC } from "./known/logic";
import { MATHS } from "./known/maths";
import { STATISTICS } from "./known/statistics";
import { TEXT } from "./known/text";

export const KNOWN_FUNCTIONS: ReadonlyMap<string, Known> = new Map(
  Object.entries({ ...MATHS, ...STATISTICS, ...FINANCE, ...DATES, ...TEXT, ...LOGIC }),
);

const CURVES = /^(?:SQRT|POWER|EXP|LN|LOG|LOG10|PMT|PV|FV|SIN|COS|TAN|ATAN)$/;

const usesChanging = (name: string, forms: readonly Form[]): Fault =>
  faultAmong(
    forms,
    `uses ${name} on a value that depends on the changing cells, which cannot be solved exactly`,
    CURVES.test(name) ? "curve" : "function",
  );

export const unknown = (name: string): Fault =>
  fault(`uses ${name} in a way that cannot be worked out here (put that part in a cell of its own)`);

export const countsEmptyRows = (name: string): Fault =>
  fault(`uses ${name} on whole columns or rows whose empty cells would count (give it just the cells in use)`);

/** What stops a test for an error that may be none in the user's Excel. */
export const doubtfulText = ({ text, cell }: Cause): Fault =>
  fault(
    `takes the text "${shorten(text ?? "")}"${cell ? ` in ${nameOf(cell)}` : ""} for a number, which depends on the country (type it as a number)`,
  );

const isRange = (letter: string): boolean => letter < "a";

/** The letter for each of `count` arguments, unless the function does not take that many. */
function lettersFor(signature: string, count: number): string[] | undefined {
  const [takes] = signature.split("→");
  const letters = [...takes.replace(/[?+]/g, "")];
  const least = takes.includes("?") ? takes.indexOf("?") : letters.length;
  if (count < least || (count > letters.length && !takes.endsWith("+"))) return undefined;
  return Array.from({ length: count }, (_, k) => letters[Math.min(k, letters.length - 1)]);
}

/** A day of the 1900 system, as the workbook counts it. */
function inOwnDays(day: KnownValue, date1904: boolean): KnownValue {
  if (typeof day !== "number" || !(day >= (date1904 ? DAYS_TO_1904 : FIRST_TRUE_DAY) && day <= LAST_DAY))
    return undefined;
  return date1904 ? day - DAYS_TO_1904 : day;
}

/** `args` has a term for each single value, and a grid for each range. */
function resultOf(
  [signature, work]: Known,
  args: readonly (Term | FormGrid)[],
  date1904: boolean,
): KnownValue | Failed {
  const letters = lettersFor(signature, args.length)!;
  try {
    const values = args.map((arg, k) =>
      "kind" in arg ? valueAs(letters[k], arg, date1904) : rangeAs(letters[k], arg, date1904),
    );
    if (/[A-Z]\+/.test(signature)) values.push(values.splice(signature.indexOf("+") - 1).flat());
    const result = work(...(values as never[]));
    return signature.endsWith("→d") ? inOwnDays(result, date1904) : result;
  } catch (error) {
    if (error instanceof Unsure) return undefined;
    if (error instanceof Failed) return error;
    throw error;
  }
}

function termFor(name: string, result: Exclude<KnownValue, number[][]> | Failed, { text }: FormulaText): Form {
  if (result === undefined) return unknown(name);
  if (result instanceof Failed) return { ...termOf(NaN, text), cause: result.why };
  if (result === NOT_AVAILABLE || (typeof result === "number" && !Number.isFinite(result)))
    return { ...termOf(NaN, text), cause: { isNA: result === NOT_AVAILABLE } };
  return termOf(result === 0 ? 0 : result, text);
}

/** A whole column with one of the cells that were cut off, to see whether those would count. */
function withOneBeyond(grid: FormGrid): FormGrid {
  const beyond = beyondOf(grid);
  if (beyond?.kind !== "term") return grid;
  const forms = [...formsIn(grid), beyond];
  return { rows: forms.length, columns: 1, at: (row) => forms[row] };
}

export function constantCall(name: string, args: readonly FormGrid[], date1904 = false): FormGrid {
  const known = KNOWN_FUNCTIONS.get(name);
  const letters = known && lettersFor(known[0], args.length);
  const ranges = args.filter((_, k) => !letters || isRange(letters[k]));
  if (!ranges.every(wholeOf)) return single(usesChanging(name, args.flatMap(formsIn)));
  if (!known || !letters) return single(unknown(name));
  /** All the arguments, from the single values and what stands for each range. */
  const merged = <One, Range>(ones: readonly One[], ofRange: (grid: FormGrid) => Range): (One | Range)[] => {
    const left = [...ones];
    return args.map((grid, k) => (isRange(letters[k]) ? ofRange(grid) : left.shift()!));
  };
  const write = (...texts: FormulaText[]): FormulaText => asCall(name)(...merged(texts, (grid) => wholeOf(grid)!));
  if (ranges.length > 0 && ranges.length === args.length) {
    const rows = known[0] === "M" ? resultOf(known, args, date1904) : undefined;
    const whole = write();
    if (Array.isArray(rows)) {
      const cellAt = (i: number, j: number): Term => call("INDEX", rows[i][j], whole, literal(i + 1), literal(j + 1));
      return { ...gridOf(rows.length, rows[0].length, cellAt), whole: () => whole };
    }
  }
  const each = (...forms: Form[]): Form => {
    const at = forms.findIndex(casesOf);
    if (at >= 0) return caseByCase(forms[at], (own) => each(...forms.map((form, k) => (k === at ? own : form))));
    if (!forms.every((form) => form.kind === "term")) return usesChanging(name, forms);
    const doubt = forms.find(({ cause }, k) => letters[k] === "e" && isInDoubt(cause));
    if (doubt) return doubtfulText(doubt.cause!);
    for (const { rows, columns } of ranges) spendTerms((rows * columns) / 10);
    const resultWith = (ofRange: (grid: FormGrid) => FormGrid): ReturnType<typeof resultOf> =>
      resultOf(known, merged(forms, ofRange), date1904);
    const result = resultWith((grid) => grid);
    if (!(result instanceof Failed) && ranges.some(beyondOf)) {
      // Only the least and the most are sure to stay as they are under a million more of the same.
      const isHarmless = (grid: FormGrid): boolean =>
        /^(?:MIN|MAX|AND|OR)$/.test(name) || typeof (beyondOf(grid) as Term | undefined)?.value !== "number";
      if (!Object.is(result, resultWith(withOneBeyond)) || !ranges.every(isHarmless)) return countsEmptyRows(name);
    }
    return termFor(name, Array.isArray(result) ? undefined : result, write(...forms));
  };
  return cellByCell(
    args.filter((_, k) => !isRange(letters[k])),
    each,
    write,
  );
}
