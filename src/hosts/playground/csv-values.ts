// What the fields of a .csv file stand for. No setting or locale comes with it, so its columns have to show that.
import type { Decimal } from "../../model/cells/number-text";
import type { Position } from "../../model/formula-error";
import { listOf } from "../../model/model";
import type { Value } from "../../workbook/workbook";
import { dayFirstShownBy, isFigureDate, readDatesAs, spelledDateOf } from "./entered-date";
import { decimalsShownBy, isTwoWay, readEntered, readingsOf } from "./entered-number";

/** What the file leaves open about a field. */
export type Doubt = "number kept as text" | "number read" | "date kept as text" | "short year";

export interface CsvValue {
  readonly value: Value;
  readonly pattern?: string;
  readonly doubt?: Doubt;
}

export type CsvCell = CsvValue & Position;

/** Would not come back as written: 007, a telephone number, 12E3, or the clause 4.1.10. */
const CODE = /^(?:0\d+(?: \d+)*|\+\d{8,}|\d+e\d+|(?!\d\d\.\d\d\.)\d+\.\d+\.\d\d?)$/i;
/** How an export keeps Excel from making a number of a code. */
const QUOTED_AS_FORMULA = /^="([^"]*)"$/;
const ERROR = /^#(?:N\/A|DIV\/0!|VALUE!|REF!|NAME\?|NUM!|NULL!)$/;

function plainValueOf(field: string): Value {
  const text = field.trim();
  if (/^(?:true|false)$/i.test(text)) return /^t/i.test(text);
  return ERROR.test(text) ? { code: text } : (QUOTED_AS_FORMULA.exec(text)?.[1] ?? field);
}

/** What the other columns show, for one that shows nothing itself. */
interface FileHabits {
  readonly decimal?: Decimal;
  /** True if nothing in the file shows that mark, or its separator speaks against it. */
  readonly isDecimalAssumed: boolean;
  readonly isDayFirst?: boolean;
}

function numbersIn(column: readonly string[], habits: FileHabits): (CsvValue | undefined)[] {
  const readings = column.map(readingsOf);
  const own = decimalsShownBy(readings);
  const decimal = own.length === 0 ? habits.decimal : own.length === 1 ? own[0] : undefined;
  return column.map((text, at) => {
    if (!readings[at]) return undefined;
    const isOpen = isTwoWay(readings[at]);
    if (isOpen && !decimal) return { value: text, doubt: "number kept as text" };
    const [number] = readEntered([text], decimal ?? "point");
    if (typeof number !== "object") return undefined;
    // The General format would show a bar code as 5.01E+12.
    const pattern = number.pattern ?? (/^\d{12,}$/.test(text.trim()) ? "0" : undefined);
    const isAssumed = isOpen && own.length === 0 && habits.isDecimalAssumed;
    return { ...number, pattern, doubt: isAssumed ? "number read" : undefined };
  });
}

function datesIn(column: readonly string[], habits: FileHabits): (CsvValue | undefined)[] {
  return readDatesAs(column, dayFirstShownBy(column) ?? habits.isDayFirst).map((date, at) => {
    const text = column[at];
    if (!isFigureDate(text)) return typeof date === "object" ? date : spelledDateOf(text);
    if (typeof date !== "object") return { value: text, doubt: "date kept as text" };
    // 22/01/05 has its year first in some countries.
    return /^\s*\d\d\D\d\d\D\d\d\b/.test(text) ? { ...date, doubt: "short year" } : date;
  });
}

/** Row by row, without the empty ones. */
export function csvCellsOf(rows: readonly (readonly string[])[], separator?: string): CsvCell[] {
  const width = rows.reduce((most, { length }) => Math.max(most, length), 0);
  const columns = listOf(width, (): { row: number; field: string }[] => []);
  rows.forEach((fields, row) =>
    fields.forEach((field, column) => field.trim() && columns[column].push({ row, field })),
  );
  const texts = columns.map((fields) => fields.map(({ field }) => (CODE.test(field.trim()) ? "" : field)));
  const shown = decimalsShownBy(texts.flat().map(readingsOf));
  // Countries with a decimal comma mostly put semicolons between fields, but others do too.
  const usual = separator?.includes(",") ? "point" : undefined;
  const habits: FileHabits = {
    decimal: shown.length === 1 ? shown[0] : usual,
    isDecimalAssumed: shown.length !== 1 || shown[0] !== (usual ?? shown[0]),
    isDayFirst: dayFirstShownBy(texts.flat()),
  };
  const cells = columns.flatMap((fields, column) => {
    const [numbers, dates] = [numbersIn(texts[column], habits), datesIn(texts[column], habits)];
    return fields.map(({ row, field }, at) => ({
      row,
      column,
      ...(numbers[at] ?? dates[at] ?? { value: plainValueOf(field) }),
    }));
  });
  return cells.sort((a, b) => a.row - b.row);
}
