// Numbers as the pane writes and reads them, with the workbook's decimal mark.
import { type Decimal, parseNumber } from "../model/cells/number-text";

const LOCALES: Record<Decimal, string> = { point: "en-US", comma: "de-DE" };

/** A number, or a word such as n/a. */
export type ShownValue = string | number;

export const isFigure = (value: number | undefined): value is number => Number.isFinite(value);

/** Making one takes far longer than using it, and a list may have 10,000 rows to write. */
const writers = new Map<string, Intl.NumberFormat>();

function writerFor(decimal: Decimal, maximumFractionDigits: number): Intl.NumberFormat {
  const key = decimal + maximumFractionDigits;
  if (!writers.has(key)) writers.set(key, new Intl.NumberFormat(LOCALES[decimal], { maximumFractionDigits }));
  return writers.get(key)!;
}

/** Rounded to `digits` significant digits, but never to less than hundredths. Text such as n/a passes through. */
export function formatFigure(value: ShownValue, decimal: Decimal, digits = 6): string {
  if (typeof value === "string") return value;
  const size = Math.abs(value);
  if (size === 0) return "0";
  if (size < 1e-9 || size >= 1e15) {
    return value.toLocaleString(LOCALES[decimal], { notation: "scientific", maximumSignificantDigits: digits });
  }
  const decimals = Math.max(2, digits - 1 - Math.floor(Math.log10(size)));
  return writerFor(decimal, Math.min(20, decimals)).format(value);
}

/** What a figure is measured in. Money may have no known sign, and may be in thousands or millions. */
export type Measure =
  | { readonly kind: "plain" | "percent" | "times" }
  | { readonly kind: "money"; readonly sign?: string; readonly isAfter?: boolean; readonly scale?: string };

/** Enough digits to show a figure as it was typed. */
export const TYPED = 12;

export const PLAIN: Measure = { kind: "plain" };

/** Such as 84%, $238.57 or 1.63×. Without `digits`, it is rounded as such a figure usually is. */
export function formatMeasured(value: ShownValue, measure: Measure, decimal: Decimal, digits?: number): string {
  if (typeof value === "string" || measure.kind === "plain") return formatFigure(value, decimal, digits);
  if (measure.kind === "money") {
    const isLarge = digits === undefined && Math.abs(value) >= 1000;
    const size = formatFigure(isLarge ? Math.round(Math.abs(value)) : Math.abs(value), decimal, digits ?? 3);
    const text = size.replace(decimal === "point" ? /\.\d$/ : /,\d$/, "$&0");
    const { sign = "", isAfter } = measure;
    const signed = isAfter ? `${text}\u00a0${sign}` : sign + (/\p{L}$/u.test(sign) ? "\u00a0" : "") + text;
    return (value < 0 ? "-" : "") + signed;
  }
  if (measure.kind === "times") return `${formatFigure(value, decimal, digits ?? 3)}×`;
  const percent = Number(
    (100 * value).toPrecision(Math.max(digits ?? 3, Math.ceil(Math.log10(Math.abs(100 * value))))),
  );
  return `${formatFigure(percent, decimal, digits)}%`;
}

/** Rounds a limit that just works to six digits, away from the one that does not, so that typing it in works. */
export function roundAwayFrom(limit: number, works: number): number {
  if (works === 0) return 0;
  const step = Math.min(0.01, 10 ** (Math.floor(Math.log10(Math.abs(works))) - 5));
  const steps = Number((works / step).toPrecision(14));
  return Number(((works > limit ? Math.ceil(steps) : Math.floor(steps)) * step).toPrecision(15));
}

/** A number typed in the pane. The workbook's decimal mark settles one that can be read two ways, as 1.250 can. */
export function readFigure(text: string, decimal: Decimal): number | undefined {
  const readings = /\d/.test(text) ? parseNumber(text) : undefined;
  return readings?.[decimal] ?? readings?.point ?? readings?.comma;
}

export const plural = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;

export type Format = (value: string | number, digits?: number, measure?: Measure) => string;

/** Figures as they are shown. Each row starts with its name. */
export interface ShownTable {
  readonly headings: readonly string[];
  readonly rows: readonly (readonly string[])[];
}
