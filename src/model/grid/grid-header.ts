// Where a grid's two sets of names are, among its titles and margins.
import { type Cell, type Grid, isEmpty, unwrap } from "../cells/cells";
import { holdsNumber, holdsWord } from "../cells/contents";
import { isShortened } from "../cells/amounts";
import { isMissing, saysNotOffered } from "../list/offers";

export const isNoOffer = (cell: Cell): boolean => isMissing(cell) || saysNotOffered(cell);
export const isFigure = (cell: Cell): boolean => (holdsNumber(cell) || isShortened(cell)) && !isMissing(cell);
export const isLabel = (cell: Cell): boolean => holdsWord(cell) && !isFigure(cell) && !isNoOffer(cell);

type IsExcepted = (cell: Cell) => boolean;

/** True for words and years that all differ. */
function mayBeHeadings(cells: readonly Cell[]): boolean {
  const years = cells.filter((cell) => !isLabel(cell)).map((cell) => Number(unwrap(cell)));
  const areYears = years.length > 1 && years.every((year, k) => year > 1900 && year === years[0] + k);
  return (years.length === 0 || areYears) && new Set(cells.map(unwrap)).size === cells.length;
}

/** True for whole numbers in order, as periods, sizes and codes are. */
const isSeries = (cells: readonly Cell[]): boolean =>
  cells.map((cell) => Number(unwrap(cell))).every((value, k, all) => Number.isInteger(value) && !(all[k - 1] >= value));

/** The row of the columns' names, or -1 if no row could be that. */
export function findHeaderRow(grid: Grid, isExcepted: IsExcepted): number {
  const top = grid.slice(0, 100);
  const left = Math.min(...top.map((cells) => cells.findIndex((cell) => !isEmpty(cell))).filter((j) => j >= 0));
  const filled = top.map((cells) => cells.slice(left + 1).filter((cell) => !isEmpty(cell)));
  const widest = Math.max(0, ...filled.map((cells) => cells.length));
  const isEdge = (row: number): boolean => isExcepted(top[row].find((cell) => !isEmpty(cell)));
  const wide = [...top.keys()].filter((row) => 2 * filled[row].length > widest);
  const named = wide.find((row) => !isEdge(row) && filled[row].some(isExcepted));
  if (named !== undefined) return named;

  // An excepted row may stand over the header, but the header may start with an excepted column.
  const rows = wide.filter((row) => !isEdge(row) || (row === wide[0] && filled[row].every(isLabel)));
  const isTitle = (row: number, k: number): boolean => {
    const next = rows[k + 1];
    if (next === undefined || !mayBeHeadings(filled[next])) return false;
    if (!rows.slice(k + 2).some((below) => filled[below].some(isFigure))) return false;
    const isSetOff = top[row + 1].every(isEmpty) || isEmpty(top[row][left]) || filled[row].some(isFigure);
    return filled[next].length > filled[row].length || (isSetOff && filled[next].every(isLabel));
  };
  const header = rows.find((row, k) => !isTitle(row, k)) ?? -1;
  // Under a header that lacks half its names, a row of figures must not pass for one.
  const isUnderNames = header > 0 && filled[header - 1].some(isLabel) && !isEmpty(top[header - 1][left]);
  return isUnderNames && filled[header].every(isFigure) && isLabel(top[header][left]) && !isSeries(filled[header])
    ? header - 1
    : header;
}

/** The column of the rows' names, or -1. Row numbers, or an excepted column, may stand before it. */
export function findNameColumn(grid: Grid, headerRow: number, isExcepted: IsExcepted): number {
  const header = grid[headerRow];
  const body = grid.slice(headerRow + 1).filter((cells) => cells.filter((cell) => !isEmpty(cell)).length > 1);
  const count = (j: number, test: (cell: Cell) => boolean): number => body.filter((cells) => test(cells[j])).length;
  const firstHeading = header.findIndex((cell) => !isEmpty(cell));
  const first = header.findIndex((_, j) => j === firstHeading || count(j, (cell) => !isEmpty(cell)) > 0);
  const mayGiveWay = (j: number): boolean => isExcepted(header[j]) || (isEmpty(header[j]) && count(j, isLabel) === 0);
  const next = header.findIndex((_, j) => j >= first && !mayGiveWay(j));
  const hasFigures = header.some((_, j) => j > next && count(j, isFigure) > 0);
  return next > first && hasFigures && 2 * count(next, isLabel) > body.length ? next : first;
}
