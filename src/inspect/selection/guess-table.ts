// Finds a model table that no formula points at, by its roles. Stopping at the first blank row, as Excel's
// "current region" does, could drop constraints and so give a wrong answer.
import { isBlank } from "../../model/cells/cells";
import { holdsNumber, holdsWord } from "../../model/cells/contents";
import { isRulesHeader } from "../../model/list/read-rules";
import { roleIn } from "../../model/table/table-view";
import { type Area, block, contains } from "../../workbook/area";
import type { Value } from "../../workbook/workbook";

/** The most blank lines and section headings in a row that a table may have inside it. */
export const LONGEST_GAP = 10;

/** A cell by its line and its field, so that one search serves a table whichever way it is turned. */
type Lookup = (line: number, field: number) => Value | undefined;

/** True at a role for the bottom of a ratio. Risk is also a common label, so it counts only beside another. */
export function isBottomRole(values: readonly (readonly Value[])[], row: number, column: number): boolean {
  const role = roleIn(values[row][column]);
  if (role !== "risk") return role === "per";
  return roleIn(values[row + 1]?.[column]) === "risk" || roleIn(values[row][column + 1]) === "risk";
}

/** The last line of the table, going from its `per` line in one direction. */
function lastLine(cell: Lookup, per: number, roleField: number, step: 1 | -1): number {
  let last = per;
  for (let line = per + step; line >= 0 && Math.abs(line - last) <= LONGEST_GAP + 1; line += step) {
    const [role, constant] = [cell(line, roleField), cell(line, roleField + 1)];
    const isHeader = holdsWord(role) && !roleIn(role) && holdsWord(constant);
    if (isHeader || roleIn(role) === "per") break;
    // A mistyped or missing role belongs to the table too, so that it is reported and not passed over.
    const isSlip = holdsWord(role) || (isBlank(role) && holdsNumber(constant));
    if (roleIn(role) || (isSlip && (Math.abs(line - last) === 1 || holdsNumber(constant)))) last = line;
  }
  return last;
}

function tableAround(cell: Lookup, per: number, roleField: number): [number, number, number, number] | undefined {
  const [first, last] = [lastLine(cell, per, roleField, -1), lastLine(cell, per, roleField, 1)];
  let goal = first;
  while (goal <= last && !["max", "min"].includes(roleIn(cell(goal, roleField)) ?? "")) goal++;
  if (first === last) return undefined;
  const labelled = goal <= last ? [goal, per] : [first, last];
  let labels = roleField - 2;
  while (labels > 0 && !labelled.every((line) => holdsWord(cell(line, labels)))) labels--;
  if (labels < 0) return undefined;

  const hasNames = (line: number): boolean => {
    for (let field = labels + 1; field < roleField; field++) if (!isBlank(cell(line, field))) return true;
    return false;
  };
  let header = first - 1;
  while (header >= 0 && first - header <= LONGEST_GAP && !hasNames(header)) header--;
  const top = header >= 0 && hasNames(header) ? header : first;
  return [top, labels, last - top + 1, roleField + 2 - labels];
}

/** The table that a cell stands in, given the values of an area around it. */
export function guessTable(values: readonly (readonly Value[])[], scanned: Area, target: Area): Area | undefined {
  const upright: Lookup = (line, field) => values[line]?.[field];
  const sideways: Lookup = (line, field) => values[field]?.[line];
  const placed = (row: number, column: number, rows: number, columns: number): Area => ({
    sheet: scanned.sheet,
    ...block(scanned.row + row, scanned.column + column, rows, columns),
  });
  const rolesBeside = (cell: Lookup, line: number, field: number): number => {
    let count = 0;
    for (let step = -LONGEST_GAP; step <= LONGEST_GAP; step++) if (step && roleIn(cell(line + step, field))) count++;
    return count;
  };

  for (const [row, cells] of values.entries()) {
    for (const column of cells.keys()) {
      if (!isBottomRole(values, row, column)) continue;
      const [down, across] = [rolesBeside(upright, row, column), rolesBeside(sideways, column, row)];
      // Per and Total head a list's rules too.
      if (down + across === 0 || isRulesHeader(cells)) continue;
      const found = down >= across ? tableAround(upright, row, column) : tableAround(sideways, column, row);
      if (!found) continue;
      const [line, field, lines, fields] = found;
      const table = down >= across ? placed(line, field, lines, fields) : placed(field, line, fields, lines);
      if (contains(table, target)) return table;
    }
  }
  return undefined;
}
