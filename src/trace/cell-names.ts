// What people call a cell: the labels to its left and above it.
import { shorten } from "../model/cells/cells";
import { holdsWord } from "../model/cells/contents";
import { headsRemarks, headsUnits } from "../model/cells/labels";
import { nameKey, RELATIONS } from "../model/cells/words";
import { groupBy, listOf } from "../model/model";
import { addressOf, type Area, cellOf, referenceTo, sizeOf } from "../workbook/area";
import { addPremise } from "./algebra/terms";
import { CellIndex, type IndexedCell } from "./cell-index";

/** How far a label may be from its cell, past other figures. */
const FURTHEST = 60;
/** How many cells of an area are looked at, to find which line beside it has its names. */
const SAMPLED = 30;

const isLabel = (cell: IndexedCell | undefined): cell is IndexedCell =>
  typeof cell?.value === "string" && /\p{L}/u.test(cell.value) && !RELATIONS.find(cell.value) && holdsWord(cell.value);

const textOf = ({ value }: IndexedCell): string =>
  shorten(
    String(value)
      .trim()
      .replace(/\s+/g, " ")
      .replace(/ ?[:=]+$/, ""),
  );

/** The labels to the left or above, nearest first. After the first, a gap ends them, since another table may lie beyond. */
function labelsBeside(index: CellIndex, { sheet, row, column }: Area, side: "row" | "column"): IndexedCell[] {
  const [down, across] = side === "row" ? [1, 0] : [0, 1];
  const found: IndexedCell[] = [];
  for (let step = 1, gap = 0; step <= Math.min(FURTHEST, row * down + column * across); step++) {
    const cell = index.at(sheet, row - step * down, column - step * across);
    if (isLabel(cell)) found.push(cell);
    gap = cell?.value === undefined ? gap + 1 : 0;
    if (gap > (found.length > 0 ? 0 : 2)) break;
  }
  return found;
}

const namingLines = new WeakMap<Area, { row?: number; column?: number }>();

/** The row or column that best tells the area's cells apart. Of two as good, names come before their attributes. */
function namingLine(index: CellIndex, among: Area, side: "row" | "column"): number | undefined {
  const count = Math.min(SAMPLED, side === "row" ? among.columns : among.rows);
  const cells = listOf(count, (k) => cellOf(among, side === "row" ? { row: 0, column: k } : { row: k, column: 0 }));
  const lines = groupBy(
    cells.flatMap((cell) => labelsBeside(index, cell, side)),
    (label) => label[side],
  );
  const ranked = [...lines].map(([line, labels]) => ({ line, distinct: new Set(labels.map(textOf)).size }));
  const [best] = ranked.sort((a, b) => b.distinct - a.distinct || a.line - b.line);
  return best?.distinct > 1 ? best.line : undefined;
}

/** The cells that label this one, to its left and above it. */
export function labelCellsFor(index: CellIndex, cell: Area, among: Area): (IndexedCell | undefined)[] {
  if (!namingLines.has(among))
    namingLines.set(among, { row: namingLine(index, among, "row"), column: namingLine(index, among, "column") });
  return (["column", "row"] as const).map((side) => {
    const line = namingLines.get(among)![side];
    const { row, column }: Area = { ...cell, [side]: line };
    const named = line === undefined ? undefined : index.at(cell.sheet, row, column);
    return isLabel(named) ? named : labelsBeside(index, cell, side)[0];
  });
}

/** Sorting moves a row's figures and leaves every formula as it was. Only its label shows it. */
export function watchLabels(index: CellIndex, cell: Area, among: Area, within?: string): void {
  for (const label of labelCellsFor(index, cell, among)) {
    if (label && !label.formula && !label.filledBy && (within?.includes(textOf(label)) ?? true))
      addPremise({ text: referenceTo(label.area) });
  }
}

/**
 * The best first. A cell in a row of cells is told from the others by what is above it, and one in a column by what is
 * to its left.
 */
export function labelsFor(index: CellIndex, cell: Area, among: Area): string[] {
  const [left, above] = labelCellsFor(index, cell, among).map((each) => each && textOf(each));
  if (!left || !above) return [left ?? above].filter((label) => label !== undefined);
  const both = `${left}, ${above}`;
  if (among.rows > 1 && among.columns > 1) return [both];
  return sizeOf(among) === 1 ? [left, above, both] : [among.columns > 1 ? above : left, both];
}

/** For each item, the first of its labels that no other item has in that place. One with none gets its cell's address. */
export function distinctNames(
  items: readonly { labels: readonly string[]; cell: Area }[],
  inUse: readonly string[] = [],
): string[] {
  const alike = [0, 1, 2].map((k) =>
    groupBy([...items.flatMap(({ labels }) => labels[k] ?? labels.slice(-1)), ...inUse], nameKey),
  );
  const taken = new Map(inUse.map((name) => [nameKey(name), 1]));
  return items.map(({ labels, cell }) => {
    const own = labels.find((label, k) => alike[k].get(nameKey(label))!.length === 1);
    // A table's reader would take these for headings of units or notes.
    const isClear = own && !headsUnits(own) && !headsRemarks(own);
    const name = isClear ? own : labels.length > 0 ? `${own ?? labels[0]} (${addressOf(cell)})` : addressOf(cell);
    const count = taken.set(nameKey(name), (taken.get(nameKey(name)) ?? 0) + 1).get(nameKey(name))!;
    return count === 1 ? name : `${name} (${count})`;
  });
}
