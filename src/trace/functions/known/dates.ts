// Days here are numbers of the 1900 date system.
import { dayNumberOf, FIRST_TRUE_DAY, LAST_DAY, utcDateOf } from "../../../workbook/days";
import type { Known, KnownFunctions } from "./known";

/** The year, the month from 1, and the day. Excel has a 0 January and a 29 February in 1900. */
function partsOf(day: number): [number, number, number] {
  if (day < FIRST_TRUE_DAY) return day <= 31 ? [1900, 1, day] : [1900, 2, day - 31];
  const date = utcDateOf(day);
  return [date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate()];
}

const dayOf = (year: number, month: number, day: number): number => dayNumberOf(Date.UTC(year, month - 1, day));
const isLeap = (year: number): boolean => dayOf(year, 3, 1) - dayOf(year, 2, 1) === 29;
const isMonthEnd = (day: number): boolean => partsOf(day + 1)[2] === 1;
const fromMonday = (day: number): number => (day + 5) % 7;

/** Reckoning with the first days of 1900, where Excel's calendar is not the true one, is declined. */
const onTrueDays = (signature: string, work: Known[1]): Known => [
  signature,
  (...args) =>
    args.some((day, k) => signature.replace("?", "")[k] === "d" && day < FIRST_TRUE_DAY) ? undefined : work(...args),
];

function date(year: number, month: number, day: number): number | undefined {
  const first = dayOf(year < 1900 ? year + 1900 : year, month, 1);
  return year < 0 || year > 9999 || first < FIRST_TRUE_DAY || Math.abs(day) > 32_767 ? undefined : first + day - 1;
}

function monthsOn(day: number, months: number, dayOfMonth = partsOf(day)[2]): number {
  const [year, month] = partsOf(day);
  return Math.min(dayOf(year, month + months, dayOfMonth), dayOf(year, month + months + 1, 0));
}

/** The day that starts the week, from 0 for Monday, by WEEKDAY's and WEEKNUM's code for it. */
const WEEK_STARTS: Record<number, number> = { 1: 6, 2: 0, 11: 0, 12: 1, 13: 2, 14: 3, 15: 4, 16: 5, 17: 6 };
const intoWeek = (day: number, code: number): number => (fromMonday(day) - WEEK_STARTS[code] + 7) % 7;

function isoWeek(day: number): number {
  const thursday = day - fromMonday(day) + 3;
  return Math.floor((thursday - dayOf(partsOf(thursday)[0], 1, 1)) / 7) + 1;
}

function weekNumber(day: number, code = 1): number {
  const first = dayOf(partsOf(day)[0], 1, 1);
  return code === 21 ? isoWeek(day) : Math.floor((day - first + intoWeek(first, code)) / 7) + 1;
}

function days360(start: number, end: number, isEuropean = 0): number | undefined {
  const [[y1, m1, d1], [y2, m2, d2]] = [partsOf(start), partsOf(end)];
  // Excel's American rule for the end of February is not the one that its manual gives.
  if (!isEuropean && (end < start || (m1 === 2 && isMonthEnd(start)))) return undefined;
  const last = d2 === 31 && (isEuropean || d1 >= 30) ? 30 : d2;
  return 360 * (y2 - y1) + 30 * (m2 - m1) + last - Math.min(d1, 30);
}

function yearFraction(a: number, b: number, basis = 0): number | undefined {
  const [start, end] = [Math.min(a, b), Math.max(a, b)];
  if (basis === 0 || basis === 4) {
    const days = days360(start, end, basis);
    return days && days / 360;
  }
  if (basis !== 1) return basis === 2 ? (end - start) / 360 : basis === 3 ? (end - start) / 365 : NaN;
  const [[first], [last]] = [partsOf(start), partsOf(end)];
  if (first === last || end > monthsOn(start, 12))
    return ((end - start) * (last - first + 1)) / (dayOf(last + 1, 1, 1) - dayOf(first, 1, 1));
  const holdsLeapDay = (year: number): boolean =>
    isLeap(year) && start <= dayOf(year, 2, 29) && dayOf(year, 2, 29) <= end;
  return (end - start) / ([first, last].some(holdsLeapDay) ? 366 : 365);
}

function difference(start: number, end: number, unit: string): number | undefined {
  const [[y1, m1, d1], [y2, m2, d2]] = [partsOf(start), partsOf(end)];
  const months = 12 * (y2 - y1) + m2 - m1 - Number(d2 < d1);
  const units = new Map(Object.entries({ D: end - start, M: months, Y: Math.floor(months / 12), YM: months % 12 }));
  return end < start ? NaN : units.get(unit.toUpperCase());
}

const isWorking = (day: number, holidays: readonly number[]): boolean => fromMonday(day) < 5 && !holidays.includes(day);
const MOST_DAYS = 40_000;

function workingDays(start: number, end: number, holidays: number[] = []): number | undefined {
  if (Math.abs(end - start) > MOST_DAYS) return undefined;
  let count = 0;
  for (let day = Math.min(start, end); day <= Math.max(start, end); day++) count += Number(isWorking(day, holidays));
  return end < start ? -count : count;
}

function workday(start: number, days: number, holidays: number[] = []): number | undefined {
  if (Math.abs(days) > MOST_DAYS || (days < 0 && !Number.isInteger(days))) return undefined;
  let day = start;
  for (let left = Math.trunc(Math.abs(days)); left > 0; left -= Number(isWorking(day, holidays)))
    day += Math.sign(days);
  return day;
}

const clock = (seconds: number, most: number): Known => [
  "n",
  (time: number) => (time < 0 || time > LAST_DAY ? NaN : Math.floor(Math.round((time % 1) * 86_400) / seconds) % most),
];

export const DATES = {
  DATE: [
    "nnn→d",
    (...parts: number[]) =>
      parts.some((x) => x < 0 && x % 1) ? undefined : date(...(parts.map(Math.trunc) as [number, number, number])),
  ],
  YEAR: ["d", (day: number) => partsOf(day)[0]],
  MONTH: ["d", (day: number) => partsOf(day)[1]],
  DAY: ["d", (day: number) => partsOf(day)[2]],
  WEEKDAY: ["d?i", (day: number, code = 1) => (code === 3 ? fromMonday(day) : intoWeek(day, code) + 1)],
  WEEKNUM: onTrueDays("d?i", weekNumber),
  ISOWEEKNUM: onTrueDays("d", isoWeek),
  EDATE: onTrueDays("di→d", monthsOn),
  EOMONTH: onTrueDays("di→d", (day: number, months: number) => monthsOn(day, months, 31)),
  DAYS: ["dd", (end: number, start: number) => end - start],
  DAYS360: onTrueDays("dd?n", days360),
  YEARFRAC: onTrueDays("dd?i", yearFraction),
  DATEDIF: onTrueDays("ddt", difference),
  NETWORKDAYS: onTrueDays("dd?D", workingDays),
  WORKDAY: onTrueDays("dn?D→d", workday),
  TIME: [
    "iii",
    (hours: number, minutes: number, seconds: number) => {
      const all = 3600 * hours + 60 * minutes + seconds;
      return Math.max(hours, minutes, seconds) > 32_767 || all < 0 ? NaN : (all % 86_400) / 86_400;
    },
  ],
  HOUR: clock(3600, 24),
  MINUTE: clock(60, 60),
  SECOND: clock(1, 60),
} satisfies KnownFunctions;
