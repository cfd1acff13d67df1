// An inserted sweep finds its number by name. These are the names as formulas, which follow a change of name.
import { unwrap } from "../../model/cells/cells";
import { nameKey } from "../../model/cells/words";
import { listOf } from "../../model/model";
import { type Area, cellOf, referenceTo, spanning } from "../../workbook/area";
import { quoted } from "../../workbook/draft";
import type { ListSubject } from "../selection/list-subject";
import type { ModelSubject, Solvable } from "../selection/subject";

/** Gives a formula for `text`, which becomes the cell's new name once it has one. */
type Live = (text: string) => string;

/** While the old name is still among its neighbours, it has only been sorted away from its cell. */
function tiedTo(cell: Area, held: unknown, among: Area): Live {
  const own = referenceTo(cell);
  const old = typeof held === "number" ? held : quoted(String(held));
  return (text) => `IF(OR(${referenceTo(among)}=${old}),${quoted(text)},${own})`;
}

function inRules({ model, places, problem, rules, rulesArea }: ListSubject, label: string): Live {
  const constraint = model.names.constraints.indexOf(label);
  const rule = problem.limits[places.findIndex((at) => "constraint" in at && at.constraint === constraint)]?.rule;
  const place = rule?.position("Name");
  if (!rulesArea || !place || rules[place.row][place.column] === undefined) return quoted;
  const cell = cellOf(rulesArea, place);
  if (rule.text.Name === undefined) return (text) => `IF(${referenceTo(cell)}="",${quoted(text)},${referenceTo(cell)})`;
  // A name that two rules share is numbered, and so is no cell's.
  if (rule.text.Name !== label) return quoted;
  return tiedTo(cell, unwrap(rules[place.row][place.column]), { ...rulesArea, column: cell.column, columns: 1 });
}

function inTable({ table: { layout }, grid, area }: ModelSubject, row: string, column: string): [Live, Live] {
  // A table that a formula makes has no cells.
  if (area.rows < grid.length || area.columns < grid[0].length) return [quoted, quoted];
  const at = (line: number, field: number): Area => cellOf(area, layout.position(line, field));
  const held = (line: number, field: number): unknown => unwrap(layout.cell(line, field));
  const holds = (line: number, field: number, name: string): boolean =>
    nameKey(String(held(line, field) ?? "")) === nameKey(name);
  const { roleLines, roleField, variableFields, givenNames, lines } = layout;

  const line = roleLines.find(({ label }) => label === row)?.line;
  const labels = line === undefined ? -1 : listOf(roleField, (field) => holds(line, field, row)).indexOf(true);
  const field = variableFields[givenNames.indexOf(column)];
  const header = field === undefined ? -1 : listOf(lines, (each) => holds(each, field, column)).indexOf(true);
  return [
    labels < 0
      ? quoted
      : tiedTo(at(line!, labels), held(line!, labels), spanning(at(0, labels), at(lines - 1, labels))),
    header < 0
      ? quoted
      : tiedTo(at(header, field), held(header, field), spanning(at(header, 0), at(header, roleField))),
  ];
}

/** `name` is what the sheet calls the number, and ends with its column if that is a variable. */
export function liveLabels(
  subject: Solvable,
  { row, column, name }: Readonly<Record<"row" | "column" | "name", string>>,
): Record<"row" | "column" | "name", string> {
  const [line, variable] = subject.kind === "list" ? [inRules(subject, row), quoted] : inTable(subject, row, column);
  const ending = `, ${column}`;
  return {
    row: line(row),
    column: variable(column),
    name: name.endsWith(ending) ? `${line(name.slice(0, -ending.length))}&", "&${variable(column)}` : line(name),
  };
}
