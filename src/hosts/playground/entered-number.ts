// What typed or pasted text stands for, by the same reading as the formulas give to numbers stored as text.
import { visibleText } from "../../model/cells/cells";
import { type Decimal, parseNumber, type Readings } from "../../model/cells/number-text";

export interface EnteredNumber {
  readonly value: number;
  /** A number format that shows it as it was written, unless General does. */
  readonly pattern?: string;
}

/** Text with letters, such as "CHF 20", may be a label. It stays as it is, and the formulas still read it. */
const FIGURE = /^(?!')(?=.*\d)[-+−()%\d.,'’\s\p{Sc}]+(?:e[-+]?\d+)?$/iu;

export function readingsOf(text: string): Readings | undefined {
  return FIGURE.test(visibleText(text)) ? parseNumber(text) : undefined;
}

/** As 1,250 is. */
export const isTwoWay = (each?: Readings): boolean =>
  each?.point !== undefined && each.comma !== undefined && each.point !== each.comma;

const needs = (decimal: Decimal, each?: Readings): boolean =>
  !!each && each[decimal === "point" ? "comma" : "point"] === undefined;

/** The marks without which some of these would be no number. */
export const decimalsShownBy = (all: readonly (Readings | undefined)[]): Decimal[] =>
  (["point", "comma"] as const).filter((decimal) => all.some((each) => needs(decimal, each)));

function patternOf(text: string, decimal: Decimal): string | undefined {
  if (/e/i.test(text)) return "0.00E+00";
  const [whole, fraction = ""] = text.split(decimal === "point" ? "." : ",");
  const decimals = fraction.replace(/\D/g, "").replace(/./g, "0");
  const [currency] = /\p{Sc}/u.exec(text) ?? [];
  const isGrouped = /\d\D\d/.test(whole);
  const digits = `${isGrouped || currency ? "#,##0" : "0"}${decimals && "."}${decimals}`;
  if (text.includes("%")) return `${digits}%`;
  if (currency) return /\p{Sc}.*\d/u.test(text) ? `"${currency}"${digits}` : `${digits} "${currency}"`;
  return isGrouped ? digits : undefined;
}

/**
 * Reads texts that were entered together. Undefined is no number; "text" is one that has to stay as written.
 * Beside 4,5, a 1.250 may not be what the decimal point makes it. Both then stay text, for a formula to name them.
 */
export function readEntered(texts: readonly string[], decimal: Decimal): (EnteredNumber | "text" | undefined)[] {
  const other = decimal === "point" ? "comma" : "point";
  const all = texts.map(readingsOf);
  const isOtherWay = (each?: Readings): boolean => needs(other, each);
  const isMixed = all.some(isOtherWay) && all.some(isTwoWay);
  return all.map((readings, at) => {
    if (!readings) return undefined;
    if (isMixed && (isOtherWay(readings) || isTwoWay(readings))) return "text";
    // An account number has more digits than a number can hold.
    if (/^[1-9]\d{15,}$/.test(texts[at].trim())) return "text";
    const mark = isOtherWay(readings) ? other : decimal;
    return { value: readings[mark]!, pattern: patternOf(texts[at], mark) };
  });
}
