// Numbers as the pane writes and reads them, with the workbook's decimal mark.
import { type Decimal, parseNumber } from "../model/cells/number-text";

const LOCALES: Record<Decimal, string> = { point: "en-US", comma: "de-DE" };

/** A number, or a word such as n/a. */
export type Figure = string | number;

export const isFigure = (value: number | undefined): value is number => Number.isFinite(value);

/** Rounded to `digits` significant digits, but never to less than hundredths. Text such as n/a passes through. */
export function formatFigure(value: Figure, decimal: Decimal, digits = 6): string {
  if (typeof value === "string") return value;
  const size = Math.abs(value);
  if (size === 0) return "0";
  if (size < 1e-9 || size >= 1e15) {
    return value.toLocaleString(LOCALES[decimal], { notation: "scientific", maximumSignificantDigits: digits });
  }
  const decimals = Math.max(2, digits - 1 - Math.floor(Math.log10(size)));
  return value.toLocaleString(LOCALES[decimal], { maximumFractionDigits: Math.min(20, decimals) });
}

/** Rounds a limit that just works to six digits, away from the one that does not, so that typing it in works. */
export function roundAwayFrom(limit: number, works: number): number {
  if (works === 0) return 0;
  const step = Math.min(0.01, 10 ** (Math.floor(Math.log10(Math.abs(works))) - 5));
  const steps = Number((works / step).toPrecision(14));
  return Number(((works > limit ? Math.ceil(steps) : Math.floor(steps)) * step).toPrecision(15));
}

/** A number typed in the pane. Unlike a cell's text, it has to use the workbook's own decimal mark. */
export function readFigure(text: string, decimal: Decimal): number | undefined {
  return /\d/.test(text) ? parseNumber(text)?.[decimal] : undefined;
}

export const plural = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;
