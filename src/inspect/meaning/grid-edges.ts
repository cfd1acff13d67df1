// Which of a grid's rows and columns look like its edges, such as Demand and Capacity, by their names and figures.
import { amountReader } from "../../model/cells/amounts";
import type { Cell } from "../../model/cells/cells";
import type { Decimal } from "../../model/cells/number-text";
import type { CrossTable, GridLine } from "../../model/grid/cross-table";
import { isFigure } from "../../model/grid/grid-header";
import { saysCost, saysDemand, saysFee, saysLeast, saysMost, saysQuantity, saysSmallestOrder } from "./column-meaning";

/** What a row or column at the grid's edge says. `other` limits nothing by itself. */
export type EdgeRole = "demand" | "least" | "most" | "fee" | "minimum" | "minimumEach" | "other";

export function roleOf(name: string): EdgeRole | undefined {
  if (saysSmallestOrder(name)) return "minimum";
  if (saysFee(name)) return "fee";
  if (saysLeast(name)) return "least";
  if (saysDemand(name) && !/\bmax/i.test(name)) return "demand";
  if (saysMost(name)) return "most";
  return saysQuantity(name) && !saysCost(name) ? "demand" : undefined;
}

const median = (figures: readonly number[]): number => [...figures].sort((a, b) => a - b)[figures.length >> 1];
/** How many times larger or smaller than the grid's figures an edge's may be taken to be. */
const FAR = 8;

export const cellsAt = ({ range }: CrossTable, down: readonly GridLine[], across: readonly GridLine[]): Cell[] =>
  down.flatMap((row) => across.map((column) => range.grid[row.index][column.index]));

function sizeOf(cells: readonly Cell[], decimal: Decimal): number {
  const numbers = amountReader(decimal);
  return median(
    cells
      .filter(isFigure)
      .map((cell) => Math.abs(typeof cell === "string" ? (numbers.inText(cell) ?? 0) : Number(cell))),
  );
}

/** Tells whether some cells' figures are of another size than the usual ones. */
export function farFrom(usual: readonly Cell[], decimal: Decimal): (cells: readonly Cell[]) => boolean {
  const size = sizeOf(usual, decimal);
  return (cells) => Math.abs(Math.log(sizeOf(cells, decimal) / size)) > Math.log(FAR);
}

/** `beside` are the row's cells in the columns at the edge. "End cap" is a part if it has a demand. */
export function isEdgeRow({ name }: GridLine, isFar: boolean, beside: readonly Cell[]): boolean {
  const isBare = beside.length > 0 && !beside.some(isFigure);
  return isBare || (roleOf(name) !== undefined && (isFar || !/\s/.test(name) || beside.length === 0));
}

/** The rows from `first` on that look like edges, in a grid whose own edges are known. */
export function newEdgeRows(table: CrossTable, first: number, decimal: Decimal): GridLine[] {
  const { rows, columns } = table;
  const old = rows.lines.filter(({ index }) => index < first);
  const isFar = farFrom(cellsAt(table, old, columns.lines), decimal);
  return rows.lines
    .slice(old.length)
    .filter((row) => isEdgeRow(row, isFar(cellsAt(table, [row], columns.lines)), cellsAt(table, [row], columns.edges)));
}
