// What a history's dates say about its order and the length of its periods.
import { isBlank } from "../../model/cells/cells";
import type { Value } from "../../workbook/workbook";
import { dayNumberOf } from "../../workbook/days";

export type Order = "oldest" | "newest";

const MONTHS = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];
const MONTH = new RegExp(`\\b(${MONTHS.join("|")})(?:\\b|uary|ruary|ch|il|e|y|ust|t|tember|ober|ember)\\b`, "i");
const HEADING =
  /^(?:(?:trade|trading|price|as of|end|nav) )?(?:dates?|days?|weeks?|months?|quarters?|years?|periods?|time(?:stamp)?|t|#|no\.?|obs|datum|monat|jahr|mois|année|fecha|mes|año|data)(?: end(?:ing|ed)?)?:?$/i;

export const headsDates = (cell: Value): boolean => typeof cell === "string" && HEADING.test(cell.trim());

export const isDateFormat = (format = ""): boolean => /[dy]|mm/i.test(format.replace(/"[^"]*"|\[[^\]]*\]|\\./g, ""));

export const namesMonth = (cell: Value): boolean => typeof cell === "string" && MONTH.exec(cell)?.[0] === cell.trim();

/** As Excel counts them. */
function dayOf(year: number, month: number, day = 1): number | undefined {
  if (!(month >= 1 && month <= 12 && day >= 1 && day <= 31)) return undefined;
  return dayNumberOf(Date.UTC(year < 100 ? year + (year < 70 ? 2000 : 1900) : year, month - 1, day));
}

function dayInText(text: string, isDayFirst: boolean): number | undefined {
  const date = text.replace(/[ T]\d\d?:\d\d.*$/, "").trim();
  const parts = (date.match(/\d+/g) ?? []).map(Number);
  const [a, b, c] = parts;
  const month = MONTHS.indexOf(MONTH.exec(text)?.[1].toLowerCase() ?? "") + 1;
  if (month > 0) return parts.length === 1 ? dayOf(a, month) : parts.length === 2 ? dayOf(b, month, a) : undefined;
  if (/q[1-4]/i.test(text) && parts.length === 2) return a > 4 ? dayOf(a, 3 * b) : dayOf(b, 3 * a);
  if (!/^\d+(?:[-/.]\d+){1,2}$/.test(date)) return undefined;
  if (a > 1000) return dayOf(a, b, c);
  return parts.length === 2 ? dayOf(b, a) : isDayFirst ? dayOf(c, b, a) : dayOf(c, a, b);
}

/** A date, a year, or one written as 202401 or 20240131. */
function dayInNumber(value: number): number | undefined {
  if (value > 10_000 && value < 80_000) return value;
  if (!Number.isInteger(value)) return undefined;
  if (value >= 1900 && value <= 2100) return dayOf(value, 12);
  if (value > 190_000 && value < 210_100) return dayOf(Math.floor(value / 100), value % 100);
  const isFull = value > 19_000_000 && value < 21_010_000;
  return isFull ? dayOf(Math.floor(value / 10_000), Math.floor(value / 100) % 100, value % 100) : undefined;
}

function dayIn(cell: Value, isDayFirst: boolean): number | undefined {
  return typeof cell === "number"
    ? dayInNumber(cell)
    : typeof cell === "string"
      ? dayInText(cell, isDayFirst)
      : undefined;
}

export const mayBeDate = (cell: Value): boolean => (dayIn(cell, true) ?? dayIn(cell, false)) !== undefined;

export const median = (values: readonly number[]): number => [...values].sort((a, b) => a - b)[values.length >> 1];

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

/** Each cell's day, if all are dates. Text such as 01/02/2024 is read the way that spaces the dates most evenly. */
export function daysIn(cells: readonly Value[]): number[] | undefined {
  if (cells.length === 0 || cells.some(isBlank)) return undefined;
  const unevenness = (days: number[]): number => {
    const steps = stepsIn(days).map(Math.abs);
    return (orderOf(days) ? 0 : 1e6) + Math.max(...steps) / Math.max(1, median(steps));
  };
  const readings = [true, false].map((isDayFirst) => cells.map((cell) => dayIn(cell, isDayFirst)));
  const whole = readings.filter((days): days is number[] => !days.includes(undefined));
  // The first of each month is more likely than the first few days of January.
  const span = (days: number[]): number => Math.abs(days[days.length - 1] - days[0]);
  return whole.sort((a, b) => Math.round(unevenness(a) - unevenness(b)) || span(b) - span(a))[0];
}

const sortedSteps = (days: readonly number[]): number[] => stepsIn([...days].sort((a, b) => a - b));

export function periodsInYear(days: readonly number[]): number | undefined {
  const steps = sortedSteps(days);
  const step = median(steps);
  if (step === 1) return steps.length > 7 && steps.every((each) => each === 1) ? 365 : 252;
  return [52, 26, 12, 4, 2, 1].find((count) => Math.abs((step * count) / 365 - 1) < 0.1);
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
