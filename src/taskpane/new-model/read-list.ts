// An ordinary list under the selection: a heading over each column, and a row for each project or product.
import { columnLetters } from "../../model/cells/address";
import { isBlank } from "../../model/cells/cells";
import { holdsNumber, holdsWord } from "../../model/table/table-view";
import { type Area, block, nameOf, overlap, sizeOf } from "../../workbook/area";
import type { Value, Workbook } from "../../workbook/workbook";
import { type Scan, scanAround, seesAround } from "../selection/scan";

const MOST_ROWS = 10_000;
const MOST_CELLS = 500_000;
const TOTAL_LABEL = /^\s*((grand|sub)[ -]?)?totals?:?\s*$|^\s*(sum|average)\s*$|\stotal\s*$/i;

export interface ListColumn {
  readonly heading: string;
  /** On the sheet. */
  readonly column: number;
  readonly isNumeric: boolean;
  readonly emptyCells: number;
}

export interface List {
  readonly area: Area;
  readonly columns: readonly ListColumn[];
  /** The sheet's rows that hold an item. */
  readonly rows: readonly number[];
  /** Rows that add up others, and so are left out. */
  readonly totals: readonly number[];
  /** True if more rows follow a gap under a list that the pane outlined itself. */
  readonly mayGoOn: boolean;
}

/** Grows a cell to the filled block around it, as Ctrl+A does. */
function regionAround({ area, values }: Scan, cell: Area): Area {
  const isFilled = (top: number, bottom: number, left: number, right: number): boolean => {
    for (let row = top; row <= bottom; row++) {
      for (let column = left; column <= right; column++) {
        if (!isBlank(values[row - area.row]?.[column - area.column])) return true;
      }
    }
    return false;
  };
  let [top, bottom, left, right] = [cell.row, cell.row, cell.column, cell.column];
  for (;;) {
    if (isFilled(bottom + 1, bottom + 1, left, right)) bottom++;
    else if (isFilled(top - 1, top - 1, left, right)) top--;
    else if (isFilled(top, bottom, right + 1, right + 1)) right++;
    else if (isFilled(top, bottom, left - 1, left - 1)) left--;
    else return { sheet: cell.sheet, ...block(top, left, bottom - top + 1, right - left + 1) };
  }
}

async function findList(workbook: Workbook): Promise<{ area?: Area; mayGoOn: boolean }> {
  const selection = await workbook.selection();
  if (selection.rows > 1 && selection.columns > 1) {
    return { area: overlap(selection, await workbook.usedArea(selection.sheet)), mayGoOn: false };
  }
  const scan = await scanAround(workbook, selection);
  const area = regionAround(scan, selection);
  if (!seesAround(scan, area, 1)) throw new Error("This list is long, so select all of it, with its headings.");
  const [under, left] = [area.row + area.rows - scan.area.row, Math.max(0, area.column - scan.area.column)];
  const next = scan.values.slice(under, under + 3);
  return { area, mayGoOn: next.some((cells) => cells.slice(left, left + area.columns).some(holdsNumber)) };
}

/** A sum down the cell's own column, where a sum across its row is just one of the item's figures. */
function addsUpColumn(formula: string, column: number): boolean {
  const letters = columnLetters(column);
  return new RegExp(`^=(SUBTOTAL\\(|(SUM|AVERAGE)\\(\\$?${letters}\\$?\\d+:\\$?${letters}\\$?\\d+\\)$)`, "i").test(
    formula,
  );
}

const filledIn = (cells: readonly Value[]): number => cells.filter((cell) => !isBlank(cell)).length;
const isFigure = (cell: Value): boolean => typeof cell === "number" || holdsNumber(cell);

/** Rejects with what to select instead. */
export async function readList(workbook: Workbook): Promise<List> {
  const { area, mayGoOn } = await findList(workbook);
  const advice = "Select a cell in a list that has a heading over each column and a row for each project or product.";
  if (!area || area.rows < 2) throw new Error(advice);
  if (area.rows > MOST_ROWS + 1 || sizeOf(area) > MOST_CELLS)
    throw new Error("A list can have up to 10,000 rows and 500,000 cells.");
  const { values, formulas } = await workbook.read(area);

  // A title may sit right above the headings.
  const header = values.findIndex((cells) => filledIn(cells) > 1);
  const headings = values[header] ?? [];
  if (headings.filter(holdsWord).length < 2) throw new Error(`${nameOf(area)} has no row of headings. ${advice}`);
  // A lone word is a section heading. A row of "tbc" is an item, and is refused later instead of dropped here.
  const body = values.flatMap((cells, at) =>
    at > header && (cells.some(isFigure) || filledIn(cells) > 1) ? [at] : [],
  );
  const isTotal = (at: number): boolean =>
    values[at].some((cell) => typeof cell === "string" && TOTAL_LABEL.test(cell)) ||
    formulas[at].some((formula, across) => formula !== "" && addsUpColumn(formula, area.column + across));
  const items = body.filter((at) => !isTotal(at));

  const columns = headings.map((heading, across) => {
    const cells = items.map((at) => values[at][across]);
    const column = area.column + across;
    const hasHeading = !isBlank(heading) && typeof heading !== "object";
    return {
      heading: hasHeading ? String(heading).trim() : `Column ${columnLetters(column)}`,
      column,
      isNumeric: 2 * cells.filter(isFigure).length >= Math.max(1, filledIn(cells)),
      emptyCells: cells.length - filledIn(cells),
    };
  });
  if (!columns.some(({ isNumeric }) => isNumeric))
    throw new Error(`${nameOf(area)} has no column of numbers. ${advice}`);
  const onSheet = (at: number): number => area.row + at;
  return { area, columns, rows: items.map(onSheet), totals: body.filter(isTotal).map(onSheet), mayGoOn };
}
