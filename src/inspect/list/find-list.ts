// Which cells are the list under the selection: its table, the cells selected, or the block around one cell.
import { isBlank } from "../../model/cells/cells";
import { labelOf } from "../../model/cells/labels";
import { type Area, block, contains, overlap } from "../../workbook/area";
import type { TableInfo, Value, Workbook } from "../../workbook/workbook";
import { type Scan, scanAround, seesAround } from "../selection/scan";
import { holdsAmount, holdsText } from "./cell-kinds";

/** More blank rows than this end a list. */
const LONGEST_GAP = 2;

export interface ListPlace {
  readonly area: Area;
  readonly table?: TableInfo;
  /** The list with the figures under it, where those may or may not belong to it. */
  readonly longer?: Area;
}

const endOf = ({ row, rows }: Area): number => row + rows;
const isFigure = (cell: Value): boolean => typeof cell === "number" || holdsAmount(cell);

function cellsIn({ area, values }: Scan, { row, column, rows, columns }: Area): Value[][] {
  return Array.from({ length: rows }, (_, down) =>
    Array.from(
      { length: columns },
      (_, across) => values[row + down - area.row]?.[column + across - area.column] ?? "",
    ),
  );
}

const isFilled = (scan: Scan, area: Area): boolean => cellsIn(scan, area).some((cells) => !cells.every(isBlank));

/** Grows a cell to the filled block around it, as Ctrl+A does. */
function regionAround(scan: Scan, cell: Area): Area {
  let { row, column, rows, columns } = { ...cell, rows: 1, columns: 1 };
  const holds = (...cells: Parameters<typeof block>): boolean => isFilled(scan, { ...cell, ...block(...cells) });
  for (;;) {
    if (holds(row + rows, column, 1, columns)) rows++;
    else if (holds(row - 1, column, 1, columns)) [row, rows] = [row - 1, rows + 1];
    else if (holds(row, column + columns, rows)) columns++;
    else if (holds(row, column - 1, rows)) [column, columns] = [column - 1, columns + 1];
    else return { sheet: cell.sheet, row, column, rows, columns };
  }
}

/** The run of filled rows beyond a gap under the area (1) or over it (-1), in the same columns. */
function beyondGap(scan: Scan, area: Area, way: 1 | -1): Area | undefined {
  const edge = way > 0 ? endOf(area) - 1 : area.row;
  const holds = (step: number): boolean => isFilled(scan, { ...area, row: edge + way * step, rows: 1 });
  let near = 1;
  while (!holds(near)) if (++near > LONGEST_GAP + 1) return undefined;
  let far = near;
  while (holds(far + 1)) far++;
  return { ...area, row: Math.min(edge + way * near, edge + way * far), rows: far - near + 1 };
}

const isHeader = (cells: Value[]): boolean => cells.filter(holdsText).length > 1 && !cells.some(isFigure);
const isTotal = (cells: Value[]): boolean => cells.some((cell) => holdsText(cell) && labelOf(String(cell))?.isPlain);
const figureRows = (rows: Value[][]): Value[][] => rows.filter((cells) => cells.some(isFigure) && !isTotal(cells));
const shapeOf = (cells: Value[]): string => cells.map((cell) => (isFigure(cell) ? 1 : isBlank(cell) ? 0 : 2)).join("");

/** True if a row has a shape's name and most of its figures. A cap or a remark may be missing from either. */
function fits(own: string, shape: string): boolean {
  const figures = [...shape].flatMap((kind, at) => (kind === "1" ? [own[at]] : []));
  const agrees = [...own].every((kind, at) => kind === shape[at] || (at > 0 && (kind === "0" || shape[at] === "0")));
  return agrees && 2 * figures.filter((kind) => kind === "1").length > figures.length;
}

/** Rows filled as the list's are, with no heading of their own. One alone may be a line of budgets. */
function continues(list: Value[][], next: Value[][]): boolean {
  const [shapes, headers] = [new Set(figureRows(list).map(shapeOf)), new Set(list.filter(isHeader).map(String))];
  const rows = figureRows(next);
  return (
    rows.length > 1 &&
    [...new Set(rows.map(shapeOf))].every((own) => [...shapes].some((shape) => fits(own, shape))) &&
    next.filter(isHeader).every((cells) => headers.has(String(cells)))
  );
}

function outline(scan: Scan, cell: Area): ListPlace {
  let area = regionAround(scan, cell);
  const isHeaded = (each: Area): boolean => cellsIn(scan, { ...each, rows: Math.min(each.rows, 10) }).some(isHeader);
  for (let above = area; !isHeaded(area);) {
    const next = beyondGap(scan, above, -1);
    if (!next) break;
    above = { ...next, rows: endOf(area) - next.row };
    if (isHeaded(next)) area = above;
  }
  for (let seen = area, next; (next = beyondGap(scan, seen, 1));) {
    const [list, more] = [cellsIn(scan, area), cellsIn(scan, next)];
    seen = { ...area, rows: endOf(next) - area.row };
    if (continues(list, more) || figureRows(list).length === 0) area = seen;
    else if (figureRows(more).length > 0) return { area, longer: seen };
  }
  return { area };
}

export async function findList(workbook: Workbook, selection: Area): Promise<ListPlace> {
  const table = (await workbook.tables()).find(({ area }) => contains(area, selection));
  if (table?.headerRows === 0) throw new Error(`The table ${table.name} hides its header row. Show it first.`);
  if (table) return { area: { ...table.area, rows: table.area.rows - table.totalsRows }, table };
  if (selection.rows > 1 && selection.columns > 1) {
    const area = overlap(selection, await workbook.usedArea(selection.sheet));
    return { area: area ?? { ...selection, rows: 1, columns: 1 } };
  }
  const scan = await scanAround(workbook, selection);
  const place = outline(scan, selection);
  if (!seesAround(scan, place.area, LONGEST_GAP + 1))
    throw new Error("This list is long, so select all of it, with its headings.");
  return place;
}
