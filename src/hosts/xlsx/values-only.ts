// A copy to send: what can be seen, and no more. Each thing is named that goes in, so that nothing new slips through.
import { TRACED_CORNER, TRACED_GUARD } from "../../model/cells/words";
import { positionsIn } from "../../workbook/area";
import type { BookToWrite, CellToWrite, SheetToWrite } from "./write-xlsx";

/** As with ;;; a format hides a value by an empty section. They are for positive numbers, negative ones, zero and text. */
function isHiddenByFormat({ value, style }: CellToWrite): boolean {
  const sections = (style?.numFmt ?? "General")
    .replace(/""|\[[^$\]]*\]/g, "")
    .replace(/"[^"]*"|\\./g, "x")
    .split(";");
  // A zero that is not shown is no secret.
  if (typeof value === "object" || value === 0) return false;
  const section = typeof value !== "number" ? sections[3] : value < 0 ? (sections[1] ?? sections[0]) : sections[0];
  return section?.trim() === "";
}

/** The row where a model sheet's table starts. From there on it has the user's inputs, and their formulas as text. */
function workingsRowIn(cells: readonly CellToWrite[]): number {
  const [corner, guard] = [TRACED_CORNER, TRACED_GUARD].map((label) => cells.find(({ value }) => value === label));
  return corner && corner.column === guard?.column ? corner.row : Infinity;
}

function seenOf({ cells, rowDefs, columns, merges, ...sheet }: SheetToWrite): SheetToWrite {
  const { name, rows, columnWidth, freezePane, view } = sheet;
  // A merged cell shows only its first, though the others may hold something.
  const covered = new Set(
    merges.flatMap((merge) => positionsIn(merge).slice(1)).map(({ row, column }) => `${row} ${column}`),
  );
  const end = workingsRowIn(cells);
  const seen = cells
    .filter(({ row, column }) => row < end && !rowDefs?.get(row)?.hidden && !columns?.[column]?.hidden)
    .map((cell) => {
      const { row, column, value, style, isQuoted } = cell;
      const isSeen = !covered.has(`${row} ${column}`) && !isHiddenByFormat(cell);
      return { row, column, style, isQuoted, value: isSeen ? value : undefined };
    });
  return { name, rows, rowDefs, columns, columnWidth, merges, freezePane, view, cells: seen };
}

export function valuesOnly({ sheets, activeSheet, font, date1904 }: BookToWrite): BookToWrite {
  return { sheets: sheets.filter(({ hidden }) => !hidden).map(seenOf), activeSheet, names: [], font, date1904 };
}
