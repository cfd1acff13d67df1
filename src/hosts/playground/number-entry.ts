// Reads typed and pasted numbers and dates before Univer does, which takes every comma for a thousands mark. Its clipboard has no
// hook that early, so this wraps private methods; the browser test of pasting has to pass again after any upgrade.
import { AFTER_CELL_EDIT, ISheetClipboardService, SheetInterceptorService } from "@univerjs/preset-sheets-core";
import {
  CellValueType,
  DateSystem,
  type FUniver,
  getNumfmtParseValueFilter,
  type ICellData,
  isDefaultFormat,
  type IStyleData,
  isTextFormat,
  type Nullable,
  numfmt,
  type ObjectMatrix,
  type Univer,
} from "@univerjs/presets";
import type { Decimal } from "../../model/cells/number-text";
import { DAYS_TO_1904 } from "../../workbook/days";
import { isDoubtfulDate, localeShownBy, readDates } from "./entered-date";
import { type EnteredNumber, readEntered, readingsOf } from "./entered-number";
import type { Say } from "./notice";
import { LOCALES } from "./number-display";
import { withTabs } from "./separated-text";

/** Before all of Univer's own interceptors. */
const FIRST = 1000;

interface Clipboard {
  _pastePlainText(text: string, ...rest: unknown[]): Promise<boolean>;
  readonly _htmlToUSM: {
    convert(html: string): { cellMatrix?: ObjectMatrix<ICellData> };
    _getMsoNumfmtForNode(cell: HTMLElement): string | undefined;
  };
}

type Entered = EnteredNumber | "text";

/** True also of slips such as 1,2,3%, but not of dates and times. */
const isNumberToUniver = (text: string): boolean =>
  Object.values(LOCALES).some((locale) => {
    const read = getNumfmtParseValueFilter(text.trim(), { locale });
    return typeof read?.v === "number" && !numfmt.isDateFormat(read.z ?? "General");
  });

/** Reads what was entered together, given column by column. Undefined where Univer can be left to read the text. */
type Reader = (columns: readonly (readonly string[])[], locale?: string) => (Entered | undefined)[];

const readerFor =
  (api: FUniver, decimal: () => Decimal): Reader =>
  (columns, locale = navigator.language) => {
    const start = api.getActiveWorkbook()!.getWorkbook().getDateSystem() === DateSystem.Date1904 ? DAYS_TO_1904 : 0;
    const dates = columns
      .flatMap((column) => readDates(column, locale))
      .map((date) => (typeof date === "object" ? { ...date, value: date.value - start } : date));
    const texts = columns.flat();
    return readEntered(texts, decimal()).map(
      (entered, at) => entered ?? dates[at] ?? (isNumberToUniver(texts[at]) ? "text" : undefined),
    );
  };

/** A cell's text, unless it is a formula, is marked as text, or has a raised or lowered part as 10² has. */
function textIn({ v, f, p, t }: ICellData): string {
  if (f || t === CellValueType.FORCE_STRING || p?.body?.textRuns?.some(({ ts }) => (ts?.va ?? 1) !== 1)) return "";
  return p?.body?.dataStream.replace(/\r\n$/, "") ?? (typeof v === "string" ? v : "");
}

const styleOf = ({ s }: ICellData): Nullable<IStyleData> => (typeof s === "object" ? s : undefined);

function filled(cell: ICellData, entered: Entered, pattern: string | undefined): ICellData {
  const content =
    entered === "text"
      ? { v: textIn(cell), t: CellValueType.FORCE_STRING }
      : { v: entered.value, t: CellValueType.NUMBER };
  return {
    ...cell,
    ...content,
    f: null,
    si: null,
    p: null,
    ...(pattern && { s: { ...styleOf(cell), n: { pattern } } }),
  };
}

/** One entry, into a cell that has this format. As in Excel the format stays, unless the entry is a new per cent or date. */
function enteredInto(format: string | undefined, cell: ICellData, read: Reader): ICellData | undefined {
  const [entered] = read([[textIn(cell)]], localeShownBy(format));
  if (!entered) return undefined;
  if (entered === "text" || isTextFormat(format)) return filled(cell, "text", undefined);
  const kindOf = (pattern = "General") => (numfmt.isDateFormat(pattern) ? "date" : pattern.includes("%") && "per cent");
  const isKept = !isDefaultFormat(format) && [false, kindOf(format)].includes(kindOf(entered.pattern));
  return filled(cell, entered, isKept ? undefined : entered.pattern);
}

function readPasted(clipboard: Clipboard, api: FUniver, read: Reader, hint: Say): void {
  const target = () => api.getActiveWorkbook()!.getActiveRange()!;
  const formatAt = (down: number, across: number): string | undefined => {
    const [corner, sheet] = [target(), api.getActiveWorkbook()!.getActiveSheet().getSheet()];
    return sheet.getCellStyle(corner.getRow() + down, corner.getColumn() + across)?.n?.pattern;
  };

  const pasteText = clipboard._pastePlainText.bind(clipboard);
  clipboard._pastePlainText = async (text, ...rest) => {
    const cell = /[\t\r\n]/.test(text) ? undefined : enteredInto(formatAt(0, 0), { v: text }, read);
    if (!cell) {
      const [isPasted, table] = [await pasteText(text, ...rest), withTabs(text)];
      if (isPasted && table) {
        const run = (): void => void pasteText(table, ...rest);
        hint("That went into one column, as it has commas or semicolons between its values.", {
          label: "Split into columns",
          run,
        });
      }
      return isPasted;
    }
    api.getActiveWorkbook()!.getActiveSheet().getRange(target().getRow(), target().getColumn()).setValue(cell);
    return true;
  };

  // Univer reads a cell that has a format from Excel on the spot. That is safe if the format explains the text.
  const tables = clipboard._htmlToUSM;
  const formatOf = tables._getMsoNumfmtForNode.bind(tables);
  tables._getMsoNumfmtForNode = (cell) => {
    const [pattern, text] = [formatOf(cell), cell.textContent];
    if (isDoubtfulDate(text) && !readingsOf(text) && numfmt.isDateFormat(pattern ?? "General")) return undefined;
    if (!pattern || !(readingsOf(text) || isNumberToUniver(text))) return pattern;
    const value = readingsOf(text)?.point;
    const written =
      value === undefined || isTextFormat(pattern) ? "" : numfmt.format(pattern, value, { throws: false });
    return written.replace(/\s/g, "") === text.replace(/\s/g, "") ? pattern : undefined;
  };

  const convert = tables.convert.bind(tables);
  tables.convert = (html) => {
    const table = convert(html);
    const columns: { row: number; column: number; cell: ICellData }[][] = [];
    table.cellMatrix?.forValue((row, column, cell) => {
      if (cell && !styleOf(cell)?.n?.pattern) (columns[column] ??= []).push({ row, column, cell });
    });
    const cells = columns.flat();
    read(columns.map((column) => column.map(({ cell }) => textIn(cell)))).forEach((entered, at) => {
      const { row, column, cell } = cells[at];
      if (!entered || isTextFormat(formatAt(row, column))) return;
      // Any format, even General, keeps Univer from reading the cell again.
      const pattern = (entered !== "text" && entered.pattern) || "General";
      table.cellMatrix!.setValue(row, column, filled(cell, entered, pattern));
    });
    return table;
  };
}

export function readEnteredNumbers(univer: Univer, api: FUniver, decimal: () => Decimal, hint: Say): void {
  const injector = univer.__getInjector();
  const read = readerFor(api, decimal);
  injector.get(SheetInterceptorService).writeCellInterceptor.intercept(AFTER_CELL_EDIT, {
    priority: FIRST,
    handler(cell, { worksheet, row, col }, next) {
      const format = worksheet.getCellStyle(row, col)?.n?.pattern;
      return (cell && !isTextFormat(format) && enteredInto(format, cell, read)) || next(cell);
    },
  });
  readPasted(injector.get(ISheetClipboardService) as unknown as Clipboard, api, read, hint);
}
