// Univer's workbook as one to write, with a list of what a file cannot hold.
import type {
  ICellData,
  IRange,
  ISheetDataValidationRule,
  IStyleData,
  IWorkbookData,
  IWorksheetData,
} from "@univerjs/presets";
import type { CellStyle, ColumnDef } from "hucre/xlsx";
import { someOf } from "../../model/cells/cells";
import type { Position } from "../../model/formula-error";
import { type Block, block, nameOf, positionsIn } from "../../workbook/area";
import { movedFormula } from "../../workbook/moved-formula";
import type { Named } from "../../workbook/references";
import type { Value } from "../../workbook/workbook";
import type { AddIn } from "../xlsx/add-in-part";
import { needsArrayMark } from "../xlsx/plain-or-array";
import { type FormulaScope, storedFormula } from "../xlsx/stored-formula";
import { POINTS_A_CHARACTER } from "../xlsx/units";
import type { BookToWrite, CellToWrite, SheetToWrite } from "../xlsx/write-xlsx";
import {
  blockOf,
  BOOLEAN,
  FILTERS,
  FORCED_TEXT,
  NAMES,
  NUMBER,
  PIXELS_A_POINT,
  PROTECTIONS,
  resourceOf,
  SOURCE_KEY,
  type SourceFile,
  TEXT,
  USUAL_COLUMN_PIXELS,
  VALIDATIONS,
  WRAP,
} from "./grid-data";
import { fileValidationOf } from "./xlsx-drop-downs";
import { fileColourOf, fileStyleOf } from "./xlsx-styles";

type ByCell<Entry> = Record<number, Record<number, Entry | null | void>>;

/** The grid at one moment. Univer keeps what is spilled apart from the workbook, by the id of its sheet. */
export interface GridState {
  readonly workbook: IWorkbookData;
  readonly activeSheet: string;
  readonly spills: Record<string, ByCell<IRange> | undefined>;
  readonly spilled: Record<string, ByCell<ICellData> | undefined>;
  readonly takes: FormulaScope["takes"];
}

export interface FileToSave {
  readonly book: BookToWrite;
  /** A sentence for each kind of thing that the saved file will lack. */
  readonly losses: readonly string[];
}

interface GridName {
  readonly name: string;
  readonly formulaOrRefString: string;
  readonly localSheetId?: string;
  readonly hidden?: boolean;
}

const LOSSES = {
  formula: "Excel would not take these formulas, so only their values are saved",
  name: "Excel would not take what these names stand for, so they become #REF!",
  longText: "Text is cut at Excel's 32,767 characters",
  richText: "Formats and links within a cell's text are not saved",
  validation: "Of data validation, only lists of up to 255 characters with no comma in a choice are saved",
  filter: "Filters are not saved, and the rows that they hide stay hidden",
  protection: "Protection is not saved",
};

interface Context extends FormulaScope, Named {
  readonly grid: GridState;
  readonly styleOf: (layers: readonly ICellData["s"][]) => CellStyle | undefined;
  readonly lose: (kind: keyof typeof LOSSES, place: string) => void;
}

const GRID_FONT = { name: "Arial", size: 11 };
const MOST_TEXT = 32_767;
const MOST_HEIGHT = 409;
const MOST_WIDTH = 255;
const ERROR = /^#(?:N\/A|NAME\?|(?:DIV\/0|VALUE|REF|NUM|NULL|SPILL|CALC|CYCLE|ERROR)!)$/;

const pointsOf = (pixels: number): number => Math.round(pixels / PIXELS_A_POINT);
const charactersOf = (pixels: number): number =>
  Math.min(MOST_WIDTH, Math.ceil((pointsOf(pixels) / POINTS_A_CHARACTER) * 256) / 256);

function entriesOf<Entry>(cells: ByCell<Entry> = {}): [Position, Entry][] {
  return Object.entries(cells).flatMap(([row, inRow]) =>
    Object.entries(inRow ?? {}).flatMap(([column, entry]): [Position, Entry][] =>
      entry ? [[{ row: Number(row), column: Number(column) }, entry]] : [],
    ),
  );
}

function valueOf({ v, t, p, f, si }: ICellData): Value | undefined {
  // A paragraph of rich text ends with \r, and the whole with \n.
  if (p?.body && !f && !si)
    return p.body.dataStream
      .replace(/\r\n$/, "")
      .replaceAll("\r", "\n")
      .replace(/[\u001e\u001f]/g, "");
  if (v === null || v === undefined) return undefined;
  if (t === BOOLEAN) return v === "TRUE" || Boolean(Number(v));
  if (t === FORCED_TEXT) return String(v);
  if (ERROR.test(String(v))) return { code: String(v) };
  if (typeof v === "number" && !Number.isFinite(v)) return { code: "#NUM!" };
  return t === TEXT ? String(v) : t === NUMBER && v !== "" && Number.isFinite(Number(v)) ? Number(v) : v;
}

/** The editor gives any text of several lines one run of formatting, over all of it. */
function hasInnerFormats({ p }: ICellData): boolean {
  const { textRuns = [], customRanges = [], dataStream = "" } = p?.body ?? {};
  return customRanges.length > 0 || textRuns.some(({ st, ed }) => st > 0 || ed < dataStream.trimEnd().length);
}

function cellsOf(sheet: IWorksheetData, context: Context): CellToWrite[] {
  const { grid, lose, styleOf } = context;
  const own = entriesOf<ICellData>(sheet.cellData);
  // A formula that was filled down is kept once, and its other cells have only its id.
  const shared = new Map(
    own.filter(([, { f, si }]) => f && si).map(([place, { f, si }]) => [si, { place, formula: f! }]),
  );
  const cells = new Map<string, CellToWrite>();
  const add = (place: Position, more: Partial<CellToWrite>): void => {
    const { row, column } = place;
    const cell = sheet.cellData[row]?.[column];
    const layers = [
      sheet.defaultStyle,
      sheet.columnData?.[column]?.s,
      sheet.rowData?.[row]?.s,
      cell?.s,
      // Excel shows line breaks only in text that wraps.
      (cell?.p?.body?.paragraphs?.length ?? 0) > 1 ? { tb: WRAP } : undefined,
    ];
    cells.set(`${row} ${column}`, { ...place, style: styleOf(layers), ...more });
  };
  const spills: Block[] = [];
  for (const [place, cell] of own) {
    const area = { sheet: sheet.name, ...block(place.row, place.column) };
    const first = shared.get(cell.si);
    const typed = cell.f || (first && movedFormula(first.formula, first.place, place));
    let value = valueOf(cell);
    if (typeof value === "string" && value.length > MOST_TEXT) {
      value = value.slice(0, MOST_TEXT);
      lose("longText", nameOf(area));
    }
    if (!typed) {
      if (hasInnerFormats(cell)) lose("richText", nameOf(area));
      add(place, { value, isQuoted: cell.t === FORCED_TEXT });
      continue;
    }
    const range = grid.spills[sheet.id]?.[place.row]?.[place.column];
    const spill = range && cell.v !== "#SPILL!" ? blockOf(range) : undefined;
    if (spill) spills.push(spill);
    const formula = storedFormula(typed, context);
    if (formula === undefined) lose("formula", nameOf(area));
    // A blank that is spilled shows as 0.
    if (spill) value ??= 0;
    add(place, { value, formula, fills: spill ?? (needsArrayMark(typed, area, context) ? area : undefined) });
  }
  for (const place of spills.flatMap((spill) => positionsIn(spill).slice(1))) {
    const cell = grid.spilled[sheet.id]?.[place.row]?.[place.column] || undefined;
    add(place, { value: (cell && valueOf(cell)) ?? 0 });
  }
  return [...cells.values()];
}

function columnsOf({ columnData = {} }: IWorksheetData, usual: number): ColumnDef[] {
  const count = Object.keys(columnData).reduce((most, key) => Math.max(most, Number(key) + 1), 0);
  return Array.from({ length: count }, (_, at) => {
    const { w, hd } = columnData[at] ?? {};
    return w || hd ? { width: w ? charactersOf(w) : usual, hidden: Boolean(hd) } : {};
  });
}

function sheetOf(sheet: IWorksheetData, context: Context): SheetToWrite {
  const { id, name, freeze } = sheet;
  const inSheet = <Entry>(resource: string): Entry | undefined =>
    resourceOf<Entry>(context.grid.workbook, resource)[id];
  const filter = inSheet<{ cachedFilteredOut?: number[] }>(FILTERS);
  if (filter) context.lose("filter", name);
  if (PROTECTIONS.some((resource) => inSheet<unknown[]>(resource)?.length)) context.lose("protection", name);
  const rules = (inSheet<ISheetDataValidationRule[]>(VALIDATIONS) ?? []).filter(({ ranges }) => ranges.length > 0);
  const dataValidations = rules.flatMap((rule) => {
    const validation = fileValidationOf(rule, context);
    if (!validation) context.lose("validation", nameOf({ sheet: name, ...blockOf(rule.ranges[0]) }));
    return validation ?? [];
  });

  const rowDefs: NonNullable<SheetToWrite["rowDefs"]> = new Map();
  for (const [row, data] of Object.entries(sheet.rowData ?? {})) {
    // A row that fits itself to its text is left for Excel to fit.
    const height = data?.h && !data.ia ? Math.min(MOST_HEIGHT, pointsOf(data.h)) : undefined;
    if (height || data?.hd) rowDefs.set(Number(row), { height, hidden: Boolean(data?.hd) });
  }
  for (const row of filter?.cachedFilteredOut ?? []) rowDefs.set(row, { ...rowDefs.get(row), hidden: true });
  const cells = cellsOf(sheet, context);
  // hucre writes no row below the last cell.
  const lastRow = [...rowDefs.keys()].reduce((last, row) => Math.max(last, row), -1);
  const columnWidth = charactersOf(sheet.defaultColumnWidth ?? USUAL_COLUMN_PIXELS);
  return {
    name,
    cells,
    rows: Array.from({ length: lastRow + 1 }, () => []),
    rowDefs,
    columnWidth,
    columns: columnsOf(sheet, columnWidth),
    dataValidations,
    hidden: sheet.hidden === 1,
    veryHidden: sheet.hidden === 2,
    merges: (sheet.mergeData ?? []).map(({ startRow, endRow, startColumn, endColumn }) => ({
      startRow,
      endRow,
      startCol: startColumn,
      endCol: endColumn,
    })),
    freezePane:
      freeze?.xSplit || freeze?.ySplit
        ? { rows: freeze.ySplit && freeze.startRow, columns: freeze.xSplit && freeze.startColumn }
        : undefined,
    view: { showGridLines: sheet.showGridlines !== 0, tabColor: fileColourOf(sheet.tabColor) },
  };
}

function stylesOf({ styles }: IWorkbookData, font: BookToWrite["font"]): Context["styleOf"] {
  const made = new Map<string, CellStyle>();
  return (layers) => {
    const given = layers.filter(Boolean);
    if (given.length === 0) return undefined;
    const key = JSON.stringify(given);
    if (!made.has(key)) {
      const style: IStyleData = Object.assign(
        {},
        ...given.map((each) => (typeof each === "string" ? styles[each] : each)),
      );
      made.set(key, fileStyleOf(style, font));
    }
    return made.get(key);
  };
}

function lossesOnOpening({ name }: IWorkbookData, source: SourceFile | undefined): string[] {
  if (source)
    return source.notKept.length > 0
      ? [`${name} had more than the playground keeps: ${source.notKept.join(", ")}.`]
      : [];
  // Earlier versions kept no such list.
  return /\.xls[xm]$/i.test(name)
    ? [`Of ${name} the playground kept only cells, formats and names: no charts, macros, pictures or comments.`]
    : [];
}

export function fileToSave(grid: GridState, addIn: AddIn): FileToSave {
  const { workbook, activeSheet, takes } = grid;
  const sheets = workbook.sheetOrder.map((id) => workbook.sheets[id] as IWorksheetData);
  const source: SourceFile | undefined = workbook.custom?.[SOURCE_KEY];
  const font = source?.font ?? GRID_FONT;
  const names = Object.values(resourceOf<GridName>(workbook, NAMES))
    // The names of a deleted sheet stay behind.
    .filter(({ localSheetId: id }) => !id || id === "AllDefaultWorkbook" || workbook.sheetOrder.includes(id))
    .map(({ name, formulaOrRefString, localSheetId = "", hidden = false }) => ({
      name,
      sheet: workbook.sheets[localSheetId]?.name,
      formula: formulaOrRefString.replace(/^=?/, "="),
      isHidden: hidden,
    }));
  const lost = new Map<keyof typeof LOSSES, string[]>();
  const context: Context = {
    ...{ grid, takes, names, tables: [] },
    sheets: sheets.map(({ name }) => name),
    styleOf: stylesOf(workbook, font),
    lose: (kind, place) => void (lost.get(kind)?.push(place) ?? lost.set(kind, [place])),
  };
  const book: BookToWrite = {
    sheets: sheets.map((sheet) => sheetOf(sheet, context)),
    names: names.map((each) => {
      const formula = storedFormula(each.formula, context);
      if (formula === undefined) context.lose("name", each.name);
      return { ...each, formula: formula ?? "#REF!" };
    }),
    activeSheet,
    font,
    date1904: workbook.dateSystem === "date1904",
    addIn: { ...addIn, stored: workbook.custom ?? {} },
  };
  const onSaving = [...lost].map(([kind, places]) => `${LOSSES[kind]}: ${someOf(places)}.`);
  return { book, losses: [...lossesOnOpening(workbook, source), ...onSaving] };
}
