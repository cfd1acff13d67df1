// What people call a cell: the labels to its left and above it.
import { shorten } from "../model/cells/cells";
import { headsRemarks, headsUnits, labelOf } from "../model/cells/labels";
import { nameKey, RELATIONS } from "../model/cells/words";
import { groupBy } from "../model/model";
import { holdsWord } from "../model/table/table-view";
import { addressOf, type Area, type Block } from "../workbook/area";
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
          .replace(/\s+/g, " ")
          .replace(/[\s:=]+$/, "")
          .trim(),
      );
    gap = value === undefined ? gap + 1 : 0;
  }
  return undefined;
}

/** A cell in a row of cells is told from the others by what is above it, and one in a column by what is to its left. */
export function labelFor(index: CellIndex, cell: Area, among: Block): string | undefined {
  const [left, above] = [labelBeside(index, cell, 0, 1), labelBeside(index, cell, 1, 0)];
  if (among.rows > 1 && among.columns > 1) return [left, above].filter(Boolean).join(", ") || undefined;
  return among.columns > 1 ? (above ?? left) : (left ?? above);
}

/** Each label once. One that is missing, repeated or might be taken for a total or a role gets its cell's address. */
export function distinctNames(
  items: readonly { label?: string; cell: Area }[],
  inUse: readonly string[] = [],
): string[] {
  const alike = groupBy([...items.map(({ label }) => label ?? ""), ...inUse], nameKey);
  const taken = new Map(inUse.map((name) => [name, 1]));
  return items.map(({ label, cell }) => {
    const isClear =
      label && alike.get(nameKey(label))!.length === 1 && !labelOf(label) && !headsUnits(label) && !headsRemarks(label);
    const name = isClear ? label : label ? `${label} (${addressOf(cell)})` : addressOf(cell);
    const count = taken.set(name, (taken.get(name) ?? 0) + 1).get(name)!;
    return count === 1 ? name : `${name} ${count}`;
  });
}
