// What people call a cell: the labels to its left and above it.
import { shorten } from "../model/cells/cells";
import { headsRemarks, headsUnits } from "../model/cells/labels";
import { nameKey, RELATIONS } from "../model/cells/words";
import { groupBy } from "../model/model";
import { holdsWord } from "../model/table/table-view";
import { addressOf, type Area, type Block, sizeOf } from "../workbook/area";
import { CellIndex } from "./cell-index";

/** How far a label may be from its cell, past other figures. */
const FURTHEST = 60;

function labelBeside(index: CellIndex, { sheet, row, column }: Area, down: number, across: number): string | undefined {
  for (let step = 1, gap = 0; step <= FURTHEST && gap <= 2 && row >= step * down && column >= step * across; step++) {
    const value = index.at(sheet, row - step * down, column - step * across)?.value;
    const isLabel = typeof value === "string" && /\p{L}/u.test(value) && !RELATIONS.find(value) && holdsWord(value);
    if (isLabel)
      return shorten(
        value
          .split(/\s+/)
          .join(" ")
          .replace(/^ |[ :=]+$/g, ""),
      );
    gap = value === undefined ? gap + 1 : 0;
  }
  return undefined;
}

/**
 * The best first. A cell in a row of cells is told from the others by what is above it, and one in a column by what is
 * to its left.
 */
export function labelsFor(index: CellIndex, cell: Area, among: Block): string[] {
  const [left, above] = [labelBeside(index, cell, 0, 1), labelBeside(index, cell, 1, 0)];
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
