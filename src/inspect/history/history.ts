// A history of prices or returns as it lies on a sheet: which columns are funds, and which rows are periods.
import { columnLetters } from "../../model/cells/address";
import { isBlank, quote, someOf } from "../../model/cells/cells";
import { holdsNumber, holdsWord } from "../../model/cells/contents";
import { labelOf } from "../../model/cells/labels";
import { nameKey } from "../../model/cells/words";
import { listOf } from "../../model/model";
import type { Area } from "../../workbook/area";
import type { Cells, TableInfo, Value, Workbook } from "../../workbook/workbook";
import { findList } from "../list/find-list";
import { countsPeriods, headsDates, isDateFormat, mayBeDate, namesMonth, type DateReading, readingsOf } from "./dates";

export interface HistoryColumn {
  readonly name: string;
  /** On the sheet. */
  readonly column: number;
  /** One for each period. */
  readonly cells: readonly Value[];
}

export interface History {
  /** The periods, without headings or summaries. */
  readonly area: Area;
  /** Where the periods are all the rows of a table. */
  readonly table?: TableInfo;
  readonly funds: readonly HistoryColumn[];
  /** The columns that name or count the periods. */
  readonly labels: readonly HistoryColumn[];
  /** The one of those that holds dates, as it is read, and all the ways in which it could be. */
  readonly dates?: HistoryColumn & DateReading & { readonly readings: readonly DateReading[] };
  /** The sheet's row that names the columns, and its cells. */
  readonly headings?: { readonly row: number; readonly cells: readonly Value[] };
  /** The sheet's rows just above and below the periods. */
  readonly edges?: readonly (readonly Value[])[];
  /** Sentences about the rows that were left out. */
  readonly notes: readonly string[];
}

const SUMMARY_LABEL =
  /^(?:mean|median|min|max|st\.? ?dev|std|standard dev|sd\b|varian|volatil|weight|sharpe|expected|annual|count)/i;
const SUMMARY_FORMULA =
  /\b(?:AVERAGEA?|SUM|MEDIAN|MIN|MAX|COUNT|GEOMEAN|SUBTOTAL|(?:STDEV|VAR)[.\w]*)\((?:\d+,)?\$?([A-Z]+)\$?\d+:\$?\1\$?\d+/i;
/** The formats of this many periods are looked at, to tell dates from figures. */
const ROWS_SAMPLED = 12;

const isFigure = (cell: Value): boolean => typeof cell === "number" || holdsNumber(cell);
const isMostly = (cells: readonly Value[], test: (cell: Value) => boolean): boolean =>
  2 * cells.filter(test).length > cells.filter((cell) => !isBlank(cell)).length;

/** A fund may have #N/A, or some word for it, in most of its periods. */
const isWords = (cells: readonly Value[]): boolean =>
  !isMostly(cells, isFigure) && (!cells.some(isFigure) || new Set(cells.filter(holdsWord)).size > 2);

/** The row that names the funds, or −1. Funds may be known by number, in a row that starts with Date. */
function headerIn(values: Cells["values"]): { header: number; first: number } {
  const found = values.findIndex((cells) => cells.some((cell) => typeof cell === "number") && !headsDates(cells[0]));
  if (found < 0)
    throw new Error(
      "There are no numbers here, or they are stored as text. Select a cell in a history with a column for each fund.",
    );
  const counts = values.slice(0, found).map((cells) => new Set(cells.filter((cell) => !isBlank(cell))).size);
  const most = Math.max(0, ...counts);
  const header = most > 1 ? counts.lastIndexOf(most) : -1;
  return { header, first: header < 0 ? found : header + 1 };
}

export function historyIn(
  area: Area,
  { values, formulas }: Cells,
  formats: readonly (readonly string[])[] = [],
  table?: TableInfo,
): History {
  const { header, first } = headerIn(values);
  const top = values[Math.max(0, header)];
  const isDated = (cell: Value, at: number): boolean =>
    namesMonth(cell) ||
    (mayBeDate(cell) && (typeof cell === "string" || isDateFormat(formats[Math.max(0, header)]?.[at])));
  if (isMostly(top.slice(1), (cell) => isDated(cell, top.indexOf(cell))) || (top.length > 3 && countsYears(top)))
    throw new Error(
      "The periods run across. Turn the history, with Paste Special and Transpose, so that each fund is a column.",
    );

  const fields = listOf(area.columns, (at) => at).filter((at) =>
    values.slice(first).some((cells) => !isBlank(cells[at])),
  );
  const body = (at: number): Value[] => values.slice(first).map((cells) => cells[at]);
  const isLabel = (at: number): boolean =>
    headsDates(top[at]) ||
    formats.slice(first).some((row) => isDateFormat(row[at])) ||
    isWords(body(at)) ||
    isMostly(body(at), (cell) => typeof cell === "string" && mayBeDate(cell) && /\D.*\D|-|\//.test(cell)) ||
    (at === fields[0] && countsPeriods(body(at)) && (header < 0 || isBlank(top[at]) || isMostly(body(at), mayBeDate)));
  const labelFields = fields.filter(isLabel);
  const fundFields = fields.filter((at) => !labelFields.includes(at));
  if (fundFields.length < 2) throw new Error("A portfolio needs two funds or more, each with a column of figures.");

  const datedFields = labelFields.filter((at) => isMostly(body(at), mayBeDate) && !body(at).some(namesMonth));
  const isPeriod = (row: number): boolean => {
    const cells = values[row];
    const isSummary = (cell: Value): boolean =>
      holdsWord(cell) && (SUMMARY_LABEL.test(String(cell).trim()) || labelOf(String(cell))?.isPlain === true);
    return (
      fundFields.some((at) => isFigure(cells[at])) &&
      !fundFields.some((at) => SUMMARY_FORMULA.test(formulas[row][at])) &&
      !labelFields.some((at) => isSummary(cells[at])) &&
      (datedFields.length === 0 ||
        labelFields.some((at) => mayBeDate(cells[at]) || isFigure(cells[at]) || namesMonth(cells[at])))
    );
  };
  const rows = listOf(values.length - first, (at) => first + at);
  const periods = rows.filter(isPeriod);
  if (periods.length < 3) throw new Error("A history needs three periods or more, each in a row.");
  const [from, to] = [periods[0], periods[periods.length - 1]];
  const nameOfRow = (row: number): string => {
    const label = labelFields.map((at) => values[row][at]).find(holdsWord);
    return `${area.row + row + 1}${label === undefined ? "" : ` (${quote(label)})`}`;
  };
  const strays = rows.filter((row) => !isPeriod(row) && fundFields.some((at) => isFigure(values[row][at])));
  const inside = strays.find((row) => row > from && row < to);
  if (inside !== undefined)
    throw new Error(
      `Row ${nameOfRow(inside)} has no date, or sums up other rows. Mend it, or move it out of the history.`,
    );

  const taken = new Set<string>();
  const columnAt = (at: number): HistoryColumn => {
    const letters = columnLetters(area.column + at);
    const given =
      header < 0 || isBlank(top[at]) || typeof top[at] === "object" ? `Column ${letters}` : String(top[at]).trim();
    const name = taken.has(nameKey(given)) ? `${given} (${letters})` : given;
    taken.add(nameKey(name));
    return { name, column: area.column + at, cells: values.slice(from, to + 1).map((cells) => cells[at]) };
  };
  const [funds, labels] = [fundFields.map(columnAt), labelFields.map(columnAt)];
  const dated = labels.flatMap((each) => {
    const readings = readingsOf(each.cells);
    return readings.length > 0 ? [{ ...each, ...readings[0], readings }] : [];
  });
  const skipped = strays.length === 1 ? "Row # is not a period, and was" : "Rows # are not periods, and were";
  return {
    area: { ...area, row: area.row + from, rows: to - from + 1 },
    table: table && from === table.headerRows && to === values.length - 1 ? table : undefined,
    headings: header < 0 ? undefined : { row: area.row + header, cells: top },
    funds,
    labels,
    dates: dated.sort((a, b) => new Set(b.days).size - new Set(a.days).size)[0],
    notes: strays.length > 0 ? [`${skipped.replace("#", () => someOf(strays.map(nameOfRow)))} left out.`] : [],
  };
}

const countsYears = (cells: readonly Value[]): boolean =>
  cells.slice(1).every((cell) => typeof cell === "number" && mayBeDate(cell)) && countsPeriods(cells);

export async function readHistory(workbook: Workbook, selection: Area): Promise<History> {
  const { area, table, longer } = await findList(workbook, selection);
  const [cells, formats] = await Promise.all([
    workbook.read(area),
    workbook.numberFormats?.({ ...area, rows: Math.min(area.rows, ROWS_SAMPLED) }),
  ]);
  const found = historyIn(area, cells, formats, table);
  const edgeAt = async (row: number): Promise<readonly Value[]> =>
    row < 0 ? [] : (await workbook.read({ ...area, row, rows: 1 })).values[0];
  const history = {
    ...found,
    edges: await Promise.all([found.area.row - 1, found.area.row + found.area.rows].map(edgeAt)),
  };
  const below = `The figures under the gap after row ${area.row + area.rows} were left out. To use them, close the gap.`;
  return longer ? { ...history, notes: [...history.notes, below] } : history;
}
