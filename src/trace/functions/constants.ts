// A function of constants alone is a constant. Formula.js gives today's value of it, and is kept from where it differs
// from Excel: no saved value can show a wrong figure for a changing cell that is 0.
import * as formulas from "@formulajs/formulajs";
import { listOf } from "../../model/model";
import { dayNumberOf } from "../../workbook/days";
import { fault, type Fault, faultAmong, type Form } from "../algebra/forms";
import { asCall, cellByCell, formsIn, type Grid, gridOf, isSingle, single, wholeOf } from "../algebra/grid";
import { call, literal, numberOf, type Plain, type Term, termOf } from "../algebra/terms";

const namesIn = (text: string): Set<string> => new Set(text.split(/\s+/));

/** These take single values, and work on a range cell by cell. */
const CELL_BY_CELL = namesIn(`ABS SQRT EXP LN LOG LOG10 INT ROUND ROUNDUP ROUNDDOWN TRUNC CEILING FLOOR MOD SIGN NOT N
  ISNUMBER ISTEXT ISBLANK ISERROR ISNA ISERR ISEVEN ISODD LEFT RIGHT MID LEN TRIM UPPER LOWER EXACT SEARCH FIND VALUE
  YEAR MONTH DAY WEEKDAY DATE PMT PV FV`);

/** These count only the numbers in a range. */
const OF_NUMBERS = namesIn(`MIN MAX MEDIAN SMALL LARGE COUNT SUMSQ GEOMEAN HARMEAN MODE MODE.SNGL IRR MIRR
  STDEV STDEV.S STDEVP STDEV.P VAR VAR.S VARP VAR.P PERCENTILE PERCENTILE.INC PERCENTILE.EXC QUARTILE QUARTILE.INC
  QUARTILE.EXC RANK RANK.EQ RANK.AVG`);

/** These take any range. */
const OF_ANYTHING = namesIn("COUNTA COUNTBLANK AND OR CONCAT TEXTJOIN");

/** These take only ranges that are full of numbers. A function in none of these lists is given no range. */
const OF_FULL_RANGES = namesIn(`CORREL PEARSON COVARIANCE.P COVARIANCE.S SLOPE INTERCEPT RSQ FORECAST MINVERSE MDETERM
  XNPV XIRR SUBTOTAL SUMXMY2 SUMX2MY2 SUMX2PY2`);

/** Older names that Formula.js lacks, or has for a group of functions. */
const NEWER: Record<string, string> = {
  STDEV: "STDEV.S",
  VAR: "VAR.S",
  RANK: "RANK.EQ",
  MODE: "MODE.SNGL",
  PERCENTILE: "PERCENTILE.INC",
  QUARTILE: "QUARTILE.INC",
};

/** The first have another value at each recalculation, so there is no one model to read. TEXT depends on the country. */
const NEVER = /^(?:RAND|RANDBETWEEN|RANDARRAY|TEXT|DATEVALUE)$/;

/** Excel rounds the figure that it shows, so that ROUNDUP(0.1*3, 1) is 0.3. */
const rounding =
  (toWhole: (size: number) => number) =>
  (value: Plain, places: Plain = 0): number => {
    const [figure, shift] = [numberOf({ value }), 10 ** Math.trunc(numberOf({ value: places }))];
    return (Math.sign(figure) * toWhole(Number((Math.abs(figure) * shift).toPrecision(15)))) / shift + 0;
  };

const OWN: Record<string, (...values: Plain[]) => unknown> = {
  ROUND: rounding(Math.round),
  ROUNDUP: rounding(Math.ceil),
  ROUNDDOWN: rounding(Math.floor),
  TRUNC: rounding(Math.floor),
};

function functionNamed(name: string): ((...args: unknown[]) => unknown) | undefined {
  const member = (of: unknown, key: string): unknown =>
    of && Object.hasOwn(of, key) ? (of as Record<string, unknown>)[key] : undefined;
  const found = name.split(".").reduce(member, formulas) ?? member(formulas, name.replaceAll(".", ""));
  return typeof found === "function" && !NEVER.test(name) ? (found as () => unknown) : undefined;
}

const toLibrary = (value: Plain): unknown => (Number.isNaN(value) ? formulas.NA() : value);

function fromLibrary(value: unknown): Plain {
  if (value instanceof Date) return dayNumberOf(value.getTime() - value.getTimezoneOffset() * 60_000);
  return typeof value === "string" || typeof value === "boolean" || Number.isFinite(value) ? (value as Plain) : NaN;
}

function attempt(name: string, args: unknown[]): unknown {
  try {
    return functionNamed(NEWER[name] ?? name)?.(...args);
  } catch {
    return undefined;
  }
}

export const usesChanging = (name: string): string =>
  `uses ${name} on a value that depends on the changing cells, and only sums and ratios of those can be solved exactly`;

const unknown = (name: string): Fault =>
  fault(`uses ${name} in a way that cannot be worked out here (put that part in a cell of its own)`);

export function constantCall(name: string, args: readonly Grid[]): Grid {
  if (CELL_BY_CELL.has(name)) {
    const each = (...forms: Form[]): Form => {
      if (!forms.every((form) => form.kind === "term")) return faultAmong(forms, usesChanging(name));
      const values = forms.map((term) => term.value);
      if (name === "SEARCH" && /[*?~]/.test(String(values[0]))) return unknown(name);
      const value = OWN[name]?.(...values) ?? attempt(name, values.map(toLibrary));
      return value === undefined ? unknown(name) : call(name, fromLibrary(value), ...forms);
    };
    return cellByCell(args, each, asCall(name));
  }
  const texts = args.map(wholeOf);
  if (!texts.every((text) => text !== undefined)) return single(faultAmong(args.flatMap(formsIn), usesChanging(name)));
  const valueAt = (grid: Grid, i: number, j: number): unknown => toLibrary((grid.at(i, j) as Term).value);
  const numbersOf = (grid: Grid): number[] =>
    (formsIn(grid) as Term[]).map(({ value }) => value).filter((value) => typeof value === "number");
  const isFull = (grid: Grid): boolean => numbersOf(grid).length === grid.rows * grid.columns;
  const isTaken = (grid: Grid): boolean =>
    isSingle(grid) || OF_NUMBERS.has(name) || OF_ANYTHING.has(name) || (OF_FULL_RANGES.has(name) && isFull(grid));
  function argumentOf(grid: Grid, k: number): unknown {
    if (texts[k]?.text === "") return undefined;
    if (isSingle(grid) && !(grid.area && /^(?:MIN|MAX|MEDIAN|COUNT)$/.test(name))) return valueAt(grid, 0, 0);
    if (OF_NUMBERS.has(name)) return numbersOf(grid).map(toLibrary);
    return listOf(grid.rows, (i) => listOf(grid.columns, (j) => valueAt(grid, i, j)));
  }
  // SMALL(range, {1,2,3}) gives a value for each of several places, which Formula.js does not.
  const isSeveral = /^(?:SMALL|LARGE|PERC|QUART|RANK)/.test(name) && args.filter((grid) => !isSingle(grid)).length > 1;
  const result = args.every(isTaken) && !isSeveral ? attempt(name, args.map(argumentOf)) : undefined;
  if (result === undefined) return single(unknown(name));
  const whole = asCall(name)(...texts);
  if (!Array.isArray(result)) return single(termOf(fromLibrary(result), whole.text));
  const rows: unknown[][] = Array.isArray(result[0]) ? result : [result];
  const cellAt = (i: number, j: number): Term =>
    call("INDEX", fromLibrary(rows[i][j]), whole, literal(i + 1), literal(j + 1));
  return { ...gridOf(rows.length, rows[0].length, cellAt), whole: () => whole };
}
