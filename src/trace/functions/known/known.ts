// How a function of constants is declared: what it takes, and how its value is worked out.
import * as formulas from "@formulajs/formulajs";
import type { Plain } from "../../algebra/terms";

/** NaN is an error other than #N/A. Undefined says that we are not sure what Excel gives. */
export type KnownValue = Plain | typeof NOT_AVAILABLE | number[][] | undefined;
export const NOT_AVAILABLE = Symbol("#N/A");

/**
 * The signature has a letter for each argument, and "?" before those that may be left out. A small letter is one
 * value, and a range in its place is worked cell by cell. A capital is a range, and "+" gathers the rest into it.
 *
 *     n  a number      i  the same, cut to a whole one      x  a number, but not TRUE or FALSE      t  text
 *     v  any value     e  any value or error                d  a day, as the 1900 date system counts it
 *     N  the numbers in a range, without its text, TRUE, FALSE and empty cells      L  the same, with TRUE and FALSE
 *     F  a range full of numbers      M  the same, by rows      D  the days in a range
 *     V  the values in a range        E  the same, with errors
 *
 * After "→", d says that the result is a day. An error in any other argument is the result.
 */
export type Known = readonly [signature: string, work: (...args: never[]) => KnownValue];

export type KnownFunctions = Record<string, Known>;

/**
 * Formula.js's function, for arguments of which `isUsual` holds. Outside those it often gives a number where Excel
 * has an error, so neither that nor an error of its own is believed.
 */
export function library<Args extends unknown[]>(
  name: string,
  isUsual: (...args: Args) => boolean = () => true,
): (...args: Args) => KnownValue {
  const member = (of: unknown, key: string): unknown => (of as Record<string, unknown>)[key];
  const work = name.split(".").reduce(member, formulas) as (...args: Args) => unknown;
  return (...args) => {
    try {
      const result = isUsual(...args) ? work(...args) : undefined;
      return [result].flat(2).every(Number.isFinite) ? (result as KnownValue) : undefined;
    } catch {
      return undefined;
    }
  };
}

export const total = (numbers: readonly number[]): number => numbers.reduce((sum, each) => sum + each, 0);
