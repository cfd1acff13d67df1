// What typed or pasted dates stand for. Univer would read each alone, month first, and give this year to one that has none.
import { dayNumberOf } from "../../workbook/days";
import type { EnteredNumber } from "./entered-number";

const WHOLE_DATE = /^(\d\d?)([-/.])(\d\d?)\2(\d{4}|\d\d)(?: +(\d\d?):(\d\d)(?::(\d\d))? *([ap]m)?)?$/i;
const MONTH_AND_YEAR = /^(\d\d?)[-/]((?:19|20)\d\d)$/;
const MONTH = "(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\\.?";
/** 1/22 and Jan-22 are a month to one person, and a day to another. */
const NO_SURE_YEAR = new RegExp(
  `^(?:\\d\\d?[-/]\\d\\d?(?:[-/]\\d)?|${MONTH}[-/ ]*\\d\\d?|\\d\\d?[-/. ]*${MONTH})$`,
  "i",
);

/** True for text that is not to be left to Univer. */
export const isDoubtfulDate = (text: string): boolean =>
  [WHOLE_DATE, MONTH_AND_YEAR, NO_SURE_YEAR].some((form) => form.test(text.trim()));

/** True for a day, month and year in figures, with the year last. */
export const isFigureDate = (text: string): boolean => WHOLE_DATE.test(text.trim());

function dayOf(year: number, month: number, day: number): number | undefined {
  const date = new Date(Date.UTC(year, month - 1, day));
  return date.getUTCMonth() === month - 1 && year >= 1900 ? dayNumberOf(date.getTime()) : undefined;
}

function wholeDateIn(parts: RegExpExecArray, isDayFirst: boolean): number | undefined {
  const [first, , second, written, hour, minute, seconds] = parts.slice(1).map((part) => Number(part ?? 0));
  // Excel's rule for a year of two digits.
  const year = parts[4].length > 2 ? written : written + (written < 30 ? 2000 : 1900);
  const day = isDayFirst ? dayOf(year, second, first) : dayOf(year, first, second);
  const hours = parts[8] ? (hour % 12) + (/p/i.test(parts[8]) ? 12 : 0) : hour;
  return day && day + (hours + minute / 60 + seconds / 3600) / 24;
}

/** As the first of each month is, and the first twelve days of each January are not. */
function isEvenlySpaced(days: readonly number[]): boolean {
  const steps = days.slice(1).map((day, at) => day - days[at]);
  return steps.length > 2 && steps.every((step) => Math.abs(step / steps[0] - 1) < 0.15);
}

const wholeDatesIn = (texts: readonly string[]): RegExpExecArray[] =>
  texts.map((text) => WHOLE_DATE.exec(text.trim())).filter((date) => date !== null);

/** The orders, as day first or not, that fit all the dates. One that spaces them evenly rules out one that does not. */
function ordersOf(dates: readonly RegExpExecArray[]): boolean[] {
  const fitting = [true, false].flatMap((isDayFirst) => {
    const days = dates.map((date) => wholeDateIn(date, isDayFirst));
    return days.every((day) => day !== undefined) ? [{ isDayFirst, days }] : [];
  });
  const even = fitting.filter(({ days }) => isEvenlySpaced(days));
  return (even.length > 0 ? even : fitting).map(({ isDayFirst }) => isDayFirst);
}

/** Undefined unless the dates themselves settle it. No country puts the month first between full stops. */
export function dayFirstShownBy(texts: readonly string[]): boolean | undefined {
  const dates = wholeDatesIn(texts);
  const orders = ordersOf(dates);
  if (orders.length < 2) return orders[0];
  return (dates.length > 0 && dates.every((date) => date[2] === ".")) || undefined;
}

/** The order that the column itself shows, or else the locale's. Undefined if no one order fits all of it. */
function isDayFirstIn(dates: readonly RegExpExecArray[], locale: string): boolean | undefined {
  const parts = new Intl.DateTimeFormat(locale).formatToParts().map(({ type }) => type);
  if (parts[0] === "year" && dates.some((date) => date[4].length === 2)) return undefined;
  const orders = ordersOf(dates);
  return orders.length < 2 ? orders[0] : parts.indexOf("day") < parts.indexOf("month");
}

type EnteredDate = EnteredNumber | "text" | undefined;

/** Reads one column. Undefined is no such date, and "text" has to stay as written. */
export function readDates(column: readonly string[], locale: string): EnteredDate[] {
  const dates = wholeDatesIn(column);
  return readDatesAs(column, dates.length > 0 ? isDayFirstIn(dates, locale) : undefined);
}

/** The format names the month that was read. */
export function readDatesAs(column: readonly string[], isDayFirst: boolean | undefined): EnteredDate[] {
  return column.map((text) => {
    const [date, month] = [WHOLE_DATE.exec(text.trim()), MONTH_AND_YEAR.exec(text.trim())];
    const day = date && isDayFirst !== undefined && wholeDateIn(date, isDayFirst);
    if (day) return { value: day, pattern: date[5] ? "d mmm yyyy h:mm" : "d mmm yyyy" };
    const value = month && dayOf(Number(month[2]), Number(month[1]), 1);
    if (value) return { value, pattern: "mmm yyyy" };
    return isDoubtfulDate(text) ? "text" : undefined;
  });
}

const MONTHS = "january february march april may june july august september october november december".split(" ");
const SPELLED_DATES = [
  /^(?<year>\d{4})([-/.])(?<month>\d\d?)\2(?<day>\d\d?)(?:[ T](?<time>.+))?$/,
  /^(?<day>\d\d?)[-/. ]+(?<month>[a-z]{3,9})[-/., ]+(?<year>\d{4}|\d\d)(?: (?<time>.+))?$/i,
  /^(?<month>[a-z]{3,9})\.? (?<day>\d\d?),? (?<year>\d{4})(?:,? (?<time>.+))?$/i,
];

/** A date that shows its own order, as 2026-04-03 and 3 Apr 2026 do. In the grid, Univer reads these. */
export function spelledDateOf(text: string): EnteredNumber | undefined {
  const parts = SPELLED_DATES.map((form) => form.exec(text.trim())?.groups).find(Boolean);
  if (!parts) return undefined;
  const { day, month, year, time = "" } = parts;
  const number = Number(month) || MONTHS.findIndex((name) => name.startsWith(month.toLowerCase())) + 1;
  const [date] = readDatesAs([`${day}/${number}/${year} ${time}`], true);
  return typeof date === "object" ? date : undefined;
}

/** A cell that shows its date in figures is edited in that order, whatever the browser's locale. */
export function localeShownBy(format = ""): string | undefined {
  if (/\bdd?\W+mm?\W+y/i.test(format)) return "en-GB";
  return /\bmm?\W+dd?\W+y/i.test(format) ? "en-US" : undefined;
}
