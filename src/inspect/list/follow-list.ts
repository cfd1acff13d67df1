// Where the selection that a list was found by has gone, after rows or columns were inserted or deleted.
import { isBlank } from "../../model/cells/cells";
import { type Area, block, overlap } from "../../workbook/area";
import type { Value, Workbook } from "../../workbook/workbook";
import type { Survey } from "./survey";

/** How many rows, and how many columns, are looked through beyond the list. */
const REACH = [200, 20];

export interface Whereabouts {
  readonly selection: Area;
  /** The list that it gave, before any column was cut from it. */
  readonly list: Survey;
  /** The first name under the list, which is not one of its rows. */
  readonly beyond?: Value;
}

/** The sheet from A1 to some way past the list. */
async function cellsAround(workbook: Workbook, { sheet, row, column, rows, columns }: Area): Promise<Value[][]> {
  const wanted = { sheet, ...block(Math.max(0, row - REACH[0]), 0, rows + 2 * REACH[0], column + columns + REACH[1]) };
  const area = overlap(wanted, await workbook.usedArea(sheet));
  const cells: Value[][] = [];
  if (area)
    (await workbook.read(area)).values.forEach((values, at) => {
      cells[area.row + at] = [...Array<Value>(area.column).fill(""), ...values];
    });
  return cells;
}

export async function whereabouts(workbook: Workbook, selection: Area, list: Survey): Promise<Whereabouts> {
  const { area, choices } = list;
  const column = area.column + choices.columns[0].index;
  const under = { sheet: area.sheet, ...block(area.row + area.rows, column, REACH[0]) };
  const filled = overlap(under, await workbook.usedArea(area.sheet));
  const names = filled ? (await workbook.read(filled)).values.flat() : [];
  return { selection, list, beyond: names.find((name) => !isBlank(name)) };
}

/** A selection has no formula to move it, so the list is known again by its headings and the names of its rows. */
export async function movedSelection(workbook: Workbook, { selection, list, beyond }: Whereabouts): Promise<Area> {
  const { area, choices, range } = list;
  const cells = await cellsAround(workbook, area);
  const headings = range.grid[choices.headerRow];
  const [first, last] = [headings.findIndex((cell) => !isBlank(cell)), choices.columns.at(-1)!.index];
  const oldRow = area.row + choices.headerRow;
  const [row] = cells
    .flatMap((values, at) => (values.includes(headings[first] as Value) ? [at] : []))
    .sort((a, b) => Math.abs(a - oldRow) - Math.abs(b - oldRow));
  const down = row === undefined ? 0 : row - oldRow;
  const shiftOf = (index: number): number | undefined => {
    const [old, heading] = [area.column + index, headings[index] as Value];
    const now = cells[row]?.[old] === heading ? old : (cells[row]?.indexOf(heading) ?? -1);
    return now < 0 ? undefined : now - old;
  };
  const across = shiftOf(first) ?? 0;
  const moved = {
    ...selection,
    row: Math.max(0, selection.row + down),
    column: Math.max(0, selection.column + across),
  };
  if (selection.rows === 1 || selection.columns === 1) return moved;

  const [names, column] = [new Set(choices.names), area.column + choices.columns[0].index + across];
  const tail = area.rows - 1 - choices.rows.at(-1)!;
  let end = moved.row + moved.rows;
  for (let at = oldRow + down + 1; at < cells.length && names.size > 0; at++) {
    if (names.delete(String(cells[at]?.[column]).trim())) end = Math.max(end, at + 1 + tail);
  }
  // Deleted rows draw up what was under the list.
  const next =
    choices.named(String(beyond)).length > 0
      ? -1
      : cells.findIndex((values, at) => at > oldRow + down && beyond !== undefined && values?.[column] === beyond);
  if (next >= 0) end = Math.min(end, next);
  return { ...moved, rows: end - moved.row, columns: moved.columns + Math.max(0, (shiftOf(last) ?? across) - across) };
}
