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

/** The order that the column itself shows, or else the locale's. Undefined if no one order fits all of it. */
function isDayFirstIn(dates: readonly RegExpExecArray[], locale: string): boolean | undefined {
  const parts = new Intl.DateTimeFormat(locale).formatToParts().map(({ type }) => type);
  if (parts[0] === "year" && dates.some((date) => date[4].length === 2)) return undefined;
  const usual = parts.indexOf("day") < parts.indexOf("month");
  const fitting = [usual, !usual].flatMap((isDayFirst) => {
    const days = dates.map((date) => wholeDateIn(date, isDayFirst));
    return days.every((day) => day !== undefined) ? [{ isDayFirst, days }] : [];
  });
  return (fitting.find(({ days }) => isEvenlySpaced(days)) ?? fitting.at(0))?.isDayFirst;
}

/** Reads one column. Undefined is no such date, and "text" has to stay as written. The format names the month that was read. */
export function readDates(column: readonly string[], locale: string): (EnteredNumber | "text" | undefined)[] {
  const dates = column.map((text) => WHOLE_DATE.exec(text.trim()));
  const whole = dates.filter((date) => date !== null);
  const isDayFirst = whole.length > 0 ? isDayFirstIn(whole, locale) : undefined;
  return column.map((text, at) => {
    const [date, month] = [dates[at], MONTH_AND_YEAR.exec(text.trim())];
    if (date && isDayFirst !== undefined)
      return { value: wholeDateIn(date, isDayFirst)!, pattern: date[5] ? "d mmm yyyy h:mm" : "d mmm yyyy" };
    const value = month && dayOf(Number(month[2]), Number(month[1]), 1);
    if (value) return { value, pattern: "mmm yyyy" };
    return isDoubtfulDate(text) ? "text" : undefined;
  });
}

/** A cell that shows its date in figures is edited in that order, whatever the browser's locale. */
export function localeShownBy(format = ""): string | undefined {
  if (/\bdd?\W+mm?\W+y/i.test(format)) return "en-GB";
  return /\bmm?\W+dd?\W+y/i.test(format) ? "en-US" : undefined;
}
