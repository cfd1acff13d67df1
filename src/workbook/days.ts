const [DAY, UNIX_START] = [86_400_000, 25_569];

/** A time as JavaScript counts it, in Excel's days from 30 December 1899. */
export const dayNumberOf = (milliseconds: number): number => milliseconds / DAY + UNIX_START;

export const utcDateOf = (day: number): Date => new Date((day - UNIX_START) * DAY);

/** 1 March 1900. Excel takes that year for a leap year, so earlier days are one out. */
export const FIRST_TRUE_DAY = 61;

/** 31 December 9999. */
export const LAST_DAY = 2_958_465;

/** How much lower each day's number is in a workbook that counts from 1904. */
export const DAYS_TO_1904 = 1462;

/** True for a number that is likely a date, of 1927 to 2119. */
export const isDayNumber = (cell: unknown): boolean => typeof cell === "number" && cell > 10_000 && cell < 80_000;
