// The cells without formulas that a trace has read, as few blocks.
import { listOf } from "../model/model";
import type { Area } from "../workbook/area";

/** Each column of the areas once, from the top down, with overlapping parts joined. */
function stripsOf(areas: readonly Area[]): Area[] {
  const strips = areas
    .flatMap((area) => listOf(area.columns, (k) => ({ ...area, column: area.column + k, columns: 1 })))
    .sort((a, b) => (a.sheet === b.sheet ? a.column - b.column || a.row - b.row : a.sheet < b.sheet ? -1 : 1));
  const joined: typeof strips = [];
  for (const strip of strips) {
    const last = joined.at(-1);
    if (last?.sheet === strip.sheet && last.column === strip.column && strip.row <= last.row + last.rows)
      last.rows = Math.max(last.rows, strip.row + strip.rows - last.row);
    else joined.push(strip);
  }
  return joined;
}

/** Blocks that hold just those cells of the areas that `isTyped`. */
export function typedBlocks(
  areas: readonly Area[],
  isTyped: (sheet: string, row: number, column: number) => boolean,
): Area[] {
  const blocks: { -readonly [Key in keyof Area]: Area[Key] }[] = [];
  const latest = new Map<string, (typeof blocks)[number]>();
  for (const { sheet, row: top, rows, column } of stripsOf(areas)) {
    for (let row = top, end = top; row < top + rows; row = ++end) {
      while (end < top + rows && isTyped(sheet, end, column)) end++;
      if (end === row) continue;
      const key = `${row} ${end} ${sheet}`;
      const left = latest.get(key);
      if (left && left.column + left.columns === column) left.columns++;
      else latest.set(key, blocks[blocks.push({ sheet, row, column, rows: end - row, columns: 1 }) - 1]);
    }
  }
  return blocks;
}
