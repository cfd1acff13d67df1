// The cells of one of Univer's sheets as cells to write, with what its formulas spill.
import type { ICellData, IStyleData, IWorkbookData, IWorksheetData } from "@univerjs/presets";
import type { CellStyle } from "hucre/xlsx";
import type { Position } from "../../model/formula-error";
import { type Area, type Block, block, nameOf, positionsIn } from "../../workbook/area";
import { movedFormula } from "../../workbook/moved-formula";
import type { Named } from "../../workbook/references";
import type { Value } from "../../workbook/workbook";
import { withoutIntersections } from "../xlsx/intersections";
import { needsArrayMark } from "../xlsx/plain-or-array";
import { type FormulaScope, storedFormula } from "../xlsx/stored-formula";
import type { BookToWrite, CellToWrite } from "../xlsx/write-xlsx";
import { blockOf, BOOLEAN, type ByCell, FORCED_TEXT, type GridState, NUMBER, TEXT, WRAP } from "./grid-data";
import type { Losses } from "./losses";
import { unspilledIn } from "./unspilled";
import { fileStyleOf } from "./xlsx-styles";

export interface SavingContext extends FormulaScope, Named {
  readonly grid: GridState;
  /** Each layer lies over those before it. */
  readonly styleOf: (layers: readonly ICellData["s"][]) => CellStyle | undefined;
  readonly losses: Losses;
}

const MOST_TEXT = 32_767;
const ERROR = /^#(?:N\/A|NAME\?|(?:DIV\/0|VALUE|REF|NUM|NULL|SPILL|CALC|CYCLE|ERROR)!)$/;

export function stylesOf({ styles }: IWorkbookData, font: BookToWrite["font"]): SavingContext["styleOf"] {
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

function entriesOf<Entry>(cells: ByCell<Entry> = {}): [Position, Entry][] {
  return Object.entries(cells).flatMap(([row, inRow]) =>
    Object.entries(inRow ?? {}).flatMap(([column, entry]): [Position, Entry][] =>
      entry ? [[{ row: Number(row), column: Number(column) }, entry]] : [],
    ),
  );
}

function valueOf({ v, t, p, f, si }: ICellData): Value | undefined {
  // A paragraph of rich text ends with \r, and the whole with \n.
  if (p?.body && !f && !si) return p.body.dataStream.replace(/\r\n$/, "").replaceAll("\r", "\n");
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

/** How a formula is saved. One from before spills stays so, unless something is in the way of its cells. */
function formulaToWrite(
  typed: string,
  cell: ICellData,
  area: Area,
  spill: Block | undefined,
  context: SavingContext,
): Pick<CellToWrite, "formula" | "fills" | "neverSpills"> {
  const mark = cell.v === "#SPILL!" ? undefined : unspilledIn(cell);
  if (mark && !mark.size && !spill) return { formula: storedFormula(withoutIntersections(typed), context) };
  const fills = spill ?? (mark || needsArrayMark(typed, area, context) ? area : undefined);
  return { formula: storedFormula(typed, context), fills, neverSpills: !!mark?.size };
}

export function cellsToWrite(sheet: IWorksheetData, context: SavingContext): CellToWrite[] {
  const { grid, losses, styleOf } = context;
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
      losses.add("longText", nameOf(area));
    }
    if (!typed) {
      if (hasInnerFormats(cell)) losses.add("richText", nameOf(area));
      add(place, { value, isQuoted: cell.t === FORCED_TEXT });
      continue;
    }
    if (value === "#GETTING_DATA") throw new Error(`${nameOf(area)} has not been worked out. Enter its formula again.`);
    const range = grid.spills[sheet.id]?.[place.row]?.[place.column];
    const spill = range && cell.v !== "#SPILL!" ? blockOf(range) : undefined;
    if (spill) spills.push(spill);
    const written = formulaToWrite(typed, cell, area, spill, context);
    if (written.formula === undefined) losses.add("formula", nameOf(area));
    // A blank that is spilled shows as 0.
    add(place, { ...written, value: spill ? (value ?? 0) : value });
  }
  for (const place of spills.flatMap((spill) => positionsIn(spill).slice(1))) {
    const cell = grid.spilled[sheet.id]?.[place.row]?.[place.column] || undefined;
    add(place, { value: (cell && valueOf(cell)) ?? 0 });
  }
  return [...cells.values()];
}
