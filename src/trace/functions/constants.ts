// A function of constants alone is a constant, whichever function it is. Formula.js gives today's value of it.
import * as formulas from "@formulajs/formulajs";
import { listOf } from "../../model/model";
import { fault, type Fault, faultAmong, type Form } from "../algebra/forms";
import { asCall, cellByCell, formsIn, type Grid, gridOf, isSingle, single, wholeOf } from "../algebra/grid";
import { call, literal, type Plain, type Term, termOf } from "../algebra/terms";

/** These take single values, and work on a range cell by cell. */
const CELL_BY_CELL = new Set(
  `ABS SQRT EXP LN LOG LOG10 INT ROUND ROUNDUP ROUNDDOWN TRUNC CEILING FLOOR MOD SIGN NOT N ISNUMBER ISTEXT ISBLANK ISERROR
  ISNA ISERR ISEVEN ISODD LEFT RIGHT MID LEN TRIM UPPER LOWER EXACT SEARCH FIND VALUE YEAR MONTH DAY WEEKDAY PMT PV FV`.split(
    /\s+/,
  ),
);

/** Their value is another at each recalculation, so there is no one model to read. */
const VOLATILE = /^(?:RAND|RANDBETWEEN|RANDARRAY)$/;

function functionNamed(name: string): ((...args: unknown[]) => unknown) | undefined {
  const member = (of: unknown, key: string): unknown =>
    of && Object.hasOwn(of, key) ? (of as Record<string, unknown>)[key] : undefined;
  const found = name.split(".").reduce(member, formulas) ?? member(formulas, name.replaceAll(".", ""));
  return typeof found === "function" && !VOLATILE.test(name) ? (found as () => unknown) : undefined;
}

const toLibrary = (value: Plain): unknown => (Number.isNaN(value) ? formulas.NA() : value);

function fromLibrary(value: unknown): Plain {
  // Excel counts days from 30 December 1899.
  if (value instanceof Date) return (value.getTime() - value.getTimezoneOffset() * 60_000) / 86_400_000 + 25_569;
  return typeof value === "string" || typeof value === "boolean" || Number.isFinite(value) ? (value as Plain) : NaN;
}

function attempt(name: string, args: unknown[]): unknown {
  try {
    return functionNamed(name)?.(...args);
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
      const value = attempt(
        name,
        forms.map((term) => toLibrary(term.value)),
      );
      return value === undefined ? unknown(name) : call(name, fromLibrary(value), ...forms);
    };
    return cellByCell(args, each, asCall(name));
  }
  const texts = args.map(wholeOf);
  if (!texts.every((text) => text !== undefined)) return single(faultAmong(args.flatMap(formsIn), usesChanging(name)));
  const valueAt = (grid: Grid, i: number, j: number): unknown => toLibrary((grid.at(i, j) as Term).value);
  const values = args.map((grid, k) =>
    texts[k].text === ""
      ? undefined
      : isSingle(grid)
        ? valueAt(grid, 0, 0)
        : listOf(grid.rows, (i) => listOf(grid.columns, (j) => valueAt(grid, i, j))),
  );
  const result = attempt(name, values);
  if (result === undefined) return single(unknown(name));
  const whole = asCall(name)(...texts);
  if (!Array.isArray(result)) return single(termOf(fromLibrary(result), whole.text));
  const rows: unknown[][] = Array.isArray(result[0]) ? result : [result];
  const cellAt = (i: number, j: number): Term =>
    call("INDEX", fromLibrary(rows[i][j]), whole, literal(i + 1), literal(j + 1));
  return { ...gridOf(rows.length, rows[0].length, cellAt), whole: () => whole };
}
