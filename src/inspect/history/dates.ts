// What a history's dates say about its order and the length of its periods.
import { isBlank } from "../../model/cells/cells";
import type { Value } from "../../workbook/workbook";
import { dayNumberOf, isDayNumber, utcDateOf } from "../../workbook/days";
import { median } from "../selection/median";

export type Order = "oldest" | "newest";

const MONTHS = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];
const MONTH = new RegExp(`\\b(${MONTHS.join("|")})(?:\\b|uary|ruary|ch|il|e|y|ust|t|tember|ober|ember)\\b`, "i");
const HEADING =
  /^(?:(?:trade|trading|price|as of|end|nav) )?(?:dates?|days?|weeks?|months?|quarters?|years?|periods?|time(?:stamp)?|t|#|no\.?|obs|datum|monat|jahr|mois|année|fecha|mes|año|data)(?: end(?:ing|ed)?)?:?$/i;

export const headsDates = (cell: Value): boolean => typeof cell === "string" && HEADING.test(cell.trim());

/** A date's format has no digits, and no letters but its codes. So General is none in any language, such as Standard. */
export function isDateFormat(format = ""): boolean {
  const codes = format.split(";")[0].replace(/"[^"]*"|\[[^\]]*\]|[\\_*].|AM\/PM|A\/P|s[.,]0+/gi, "");
  return /[dy]|mm/i.test(codes) && !/[0#?]|(?![dmyhstjage])[a-z]/i.test(codes);
}

export const namesMonth = (cell: Value): boolean => typeof cell === "string" && MONTH.exec(cell)?.[0] === cell.trim();

/** As Excel counts them. */
function dayOf(year: number, month: number, day = 1): number | undefined {
  if (!(month >= 1 && month <= 12 && day >= 1 && day <= 31)) return undefined;
  return dayNumberOf(Date.UTC(year < 100 ? year + (year < 70 ? 2000 : 1900) : year, month - 1, day));
}

/** The order of the day, month and year in a date that does not show it. */
type Layout = "dmy" | "mdy" | "my" | "dm" | "md";
const LAYOUTS: readonly Layout[] = ["dmy", "mdy", "my", "dm", "md"];
/** Stands in where the dates have no year. It has a 29 February. */
const SOME_YEAR = 2000;

function dayInText(text: string, layout: Layout, year = SOME_YEAR): number | undefined {
  const date = text.replace(/[ T]\d\d?:\d\d.*$/, "").trim();
  const parts = (date.match(/\d+/g) ?? []).map(Number);
  const [a, b, c] = parts;
  const month = MONTHS.indexOf(MONTH.exec(text)?.[1].toLowerCase() ?? "") + 1;
  const hasYear = layout.includes("y");
  if (month > 0 && parts.length === 1) return hasYear ? dayOf(a, month) : dayOf(year, month, a);
  if (month > 0) return parts.length !== 2 || !hasYear ? undefined : a > 31 ? dayOf(a, month, b) : dayOf(b, month, a);
  if (/q[1-4]/i.test(text) && parts.length === 2) return a > 4 ? dayOf(a, 3 * b) : dayOf(b, 3 * a);
  if (!/^\d+(?:[-/.]\d+){1,2}$/.test(date)) return undefined;
  if (a > 1000) return dayOf(a, b, c);
  if (parts.length !== layout.length) return undefined;
  const [d, m, y] = [..."dmy"].map((part): number | undefined => parts[layout.indexOf(part)]);
  return dayOf(y ?? year, m!, d);
}

/** A date, a year, or one written as 202401 or 20240131. */
function dayInNumber(value: number): number | undefined {
  if (isDayNumber(value)) return value;
  if (!Number.isInteger(value)) return undefined;
  if (value >= 1900 && value <= 2100) return dayOf(value, 12);
  if (value > 190_000 && value < 210_100) return dayOf(Math.floor(value / 100), value % 100);
  const isFull = value > 19_000_000 && value < 21_010_000;
  return isFull ? dayOf(Math.floor(value / 10_000), Math.floor(value / 100) % 100, value % 100) : undefined;
}

function dayIn(cell: Value, layout: Layout, year?: number): number | undefined {
  if (typeof cell === "number") return dayInNumber(cell);
  return typeof cell === "string" ? dayInText(cell, layout, year) : undefined;
}

export const mayBeDate = (cell: Value): boolean => LAYOUTS.some((layout) => dayIn(cell, layout) !== undefined);

const stepsIn = (values: readonly number[]): number[] => values.slice(1).map((value, at) => value - values[at]);

export function orderOf(values: readonly number[]): Order | undefined {
  const steps = stepsIn(values);
  return steps.every((step) => step > 0) ? "oldest" : steps.every((step) => step < 0) ? "newest" : undefined;
}

/** True for whole numbers that count periods or days, under no heading that says so. */
export function countsPeriods(cells: readonly Value[]): boolean {
  const values = cells.filter((cell) => typeof cell === "number");
  if (!values.every(Number.isInteger) || !orderOf(values)) return false;
  return values.every(mayBeDate) || stepsIn(values).every((step) => Math.abs(step) === 1);
}

/** One way to read a whole column of dates. */
export interface DateReading {
  readonly days: readonly number[];
  readonly layout?: Layout;
  /** True if the cells are real dates, but a spreadsheet mistook them as they were entered. */
  readonly isCorrected?: boolean;
}

const isComplete = (days: (number | undefined)[]): days is number[] => !days.includes(undefined);
const spanOf = (days: readonly number[]): number => Math.abs(days[days.length - 1] - days[0]);

/** Dates with no year pass into the next, or the one before, where that makes the shorter step. */
function daysAs(cells: readonly Value[], layout: Layout): (number | undefined)[] {
  let [year, last] = [SOME_YEAR, NaN];
  return cells.map((cell) => {
    const step = (dayIn(cell, layout, year) ?? NaN) - last;
    if (Math.abs(step) > 190) year -= Math.sign(step);
    const day = dayIn(cell, layout, year);
    last = day ?? NaN;
    return day;
  });
}

/** 1/2/2022 may have been entered as 1 February for 2 January, and 1/22 as 22 January of that year. */
function correctedReadings(days: readonly number[]): DateReading[] {
  const dates = days.map(utcDateOf);
  const swapped = dates.map((date) => dayOf(date.getUTCFullYear(), date.getUTCDate(), date.getUTCMonth() + 1));
  const isOneYear = new Set(dates.map((date) => date.getUTCFullYear())).size === 1;
  const asYears = dates.map((date) => dayOf(date.getUTCDate(), date.getUTCMonth() + 1));
  return [swapped, ...(isOneYear ? [asYears] : [])]
    .filter(isComplete)
    .filter((each) => orderOf(each) && isSteady(each) && [12, 4].includes(periodsInYear(each) ?? 0))
    .filter((each) => periodsInYear(each) !== periodsInYear(days) || !orderOf(days))
    .map((each) => ({ days: each, isCorrected: true }));
}

/**
 * The ways to read the cells, if all are dates. Those that put the column in order and space it steadily rule out the
 * rest. More than one is left only if they differ in order or spacing, and then the user has to say.
 */
export function readingsOf(cells: readonly Value[]): DateReading[] {
  if (cells.length === 0 || cells.some(isBlank)) return [];
  const whole = LAYOUTS.flatMap((layout) => {
    const days = daysAs(cells, layout);
    return isComplete(days) ? [{ days, layout }] : [];
  });
  if (whole.length > 0 && whole[0].days.every((day, at) => day === cells[at]))
    return [{ days: whole[0].days }, ...correctedReadings(whole[0].days)];
  const merit = ({ days }: DateReading): number => (orderOf(days) ? 2 : 0) + (isSteady(days) ? 1 : 0);
  const effect = ({ days }: DateReading): string => `${orderOf(days)} ${periodsInYear(days)}`;
  const best = Math.max(...whole.map(merit));
  return whole
    .filter((each) => merit(each) === best)
    .filter((each, at, all) => all.findIndex((other) => effect(other) === effect(each)) === at)
    .sort((a, b) => spanOf(b.days) - spanOf(a.days));
}

export const daysIn = (cells: readonly Value[]): readonly number[] | undefined => readingsOf(cells)[0]?.days;

/**
 * The reading that needs no answer. Of several, that is the user's own way to write dates, if it is also the longest:
 * the first of each month is likelier than the first few days of January.
 */
export function likelyReading(readings: readonly DateReading[], locale: string): DateReading | undefined {
  const parts = new Intl.DateTimeFormat(locale).formatToParts().map(({ type }) => type);
  const [own, other] = parts.indexOf("day") < parts.indexOf("month") ? ["dmy", "mdy"] : ["mdy", "dmy"];
  const [first, second] = readings;
  return !second || (first.layout === own && second.layout === other) ? first : undefined;
}

const SPACINGS: Readonly<Record<number, string>> = {
  365: "daily",
  252: "on working days",
  52: "weekly",
  26: "fortnightly",
  12: "monthly",
  4: "quarterly",
  2: "half-yearly",
  1: "yearly",
};

/** Such as "Jan 2022 to Dec 2024, monthly". */
export function inWords({ days, layout }: DateReading): string {
  const periods = periodsInYear(days) ?? 0;
  const hasYear = layout?.includes("y") ?? true;
  const words = new Intl.DateTimeFormat("en-GB", {
    day: hasYear && periods >= 1 && periods <= 12 ? undefined : "numeric",
    month: "short",
    year: hasYear ? "numeric" : undefined,
    timeZone: "UTC",
  });
  const [first, last] = [Math.min(...days), Math.max(...days)].map((day) => words.format(utcDateOf(day)));
  return `${first} to ${last}, ${(isSteady(days) && SPACINGS[periods]) || "unevenly spaced"}`;
}

const sortedSteps = (days: readonly number[]): number[] => stepsIn([...days].sort((a, b) => a - b));

export function periodsInYear(days: readonly number[]): number | undefined {
  const steps = sortedSteps(days);
  const step = median(steps);
  if (step === 1) return steps.length > 7 && steps.every((each) => each === 1) ? 365 : 252;
  return [52, 26, 12, 4, 2, 1].find((count) => Math.abs((step * count) / 365 - 1) < 0.1);
}

/** True if gaps take up little of the span, so that the usual step tells the length of a period. */
export function isSteady(days: readonly number[]): boolean {
  const steps = sortedSteps(days);
  const longest = longestPeriod(days);
  const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);
  return 2 * sum(steps.filter((step) => step > longest)) <= sum(steps);
}

/** The most days that one period may take, allowing for holidays. */
export function longestPeriod(days: readonly number[]): number {
  const usual = median(sortedSteps(days));
  return Math.floor(Math.max(1.6 * usual, usual + 5));
}

/** The places of the dates that come too long after the one before. */
export function leapsIn(days: readonly number[], longest = longestPeriod(days)): number[] {
  const steps = sortedSteps(days);
  const inOrder = [...days.keys()].sort((a, b) => days[a] - days[b]);
  return inOrder.slice(1).filter((_, at) => steps[at] > longest);
}
