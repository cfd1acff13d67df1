// The parts of a model table that are there for its readers: units of measure, remarks, and results beside the limits.
import { type Cell, isEmpty, quote, unwrap } from "../cells/cells";
import { holdsNumber, holdsWord } from "../cells/contents";
import { headsRemarks, headsUnits, labelOf } from "../cells/labels";
import { type Range, refuseCell } from "../cells/range";
import { isUnitOfMeasure } from "../cells/units";
import { NO_BOUND, TYPES } from "../cells/words";
import { type TableView } from "./table-view";

const textOf = (cell: Cell): string => (holdsWord(cell) ? String(unwrap(cell)) : "");
const isSetting = (cell: Cell): boolean => (TYPES.find(textOf(cell)) ?? NO_BOUND.find(textOf(cell))) !== undefined;
const isLowerCase = (cell: Cell): boolean => /^\p{Ll}/u.test(textOf(cell));

/** Of the lines that might name the variables, those that give their units while another line names them. */
export function unitLines(view: TableView, lines: readonly number[], fields: readonly number[]): number[] {
  if (lines.length < 2) return [];
  const filled = lines.map((line) =>
    fields.map((field) => unwrap(view.cell(line, field))).filter((cell) => !isEmpty(cell)),
  );
  return lines.filter((line, k) => {
    const cells = filled[k];
    const isFuller = (other: Cell[]): boolean =>
      new Set(other).size >= Math.max(cells.length, Math.min(2, fields.length));
    const namesAbove = filled.slice(0, k).filter((other) => isFuller(other) && !other.every(isUnitOfMeasure));
    if (view.roles[line]) return false;
    if (cells.every(isUnitOfMeasure)) {
      const areNames = (other: Cell[]): boolean =>
        isFuller(other) && other.every(holdsWord) && !other.every(isUnitOfMeasure);
      return namesAbove.length > 0 || filled.slice(k + 1).some(areNames);
    }
    if (namesAbove.length === 0 || !cells.every(holdsWord) || cells.every(isSetting)) return false;
    return (
      headsUnits(textOf(view.cell(line, fields[0] - 1))) ||
      (cells.length > 1 && new Set(cells).size === 1) ||
      (cells.every(isLowerCase) && !namesAbove.flat().some(isLowerCase) && !holdsWord(view.cell(line, view.roleField)))
    );
  });
}

/** True for a field among the variables that holds the lines' units, or remarks on them, and no number. */
export function isWordsOnly(name: string | undefined, cells: () => Cell[]): boolean {
  if (name !== undefined && !headsWords(name)) return false;
  const filled = cells().filter((cell) => !isEmpty(cell));
  if (filled.length === 0) return false;
  return name === undefined
    ? filled.every(isUnitOfMeasure)
    : filled.every((cell) => holdsWord(cell) || isUnitOfMeasure(cell));
}

const headsWords = (name: string): boolean => headsUnits(name) || headsRemarks(name);

/** Which of the fields after the roles holds the constants. The others are skipped, if they cannot be meant to count. */
export function afterRoles(
  view: TableView,
  range: Range,
  header: number,
): { constantField: number; skipped: string[] } {
  const { laterFields, roleField, roles } = view;
  const nameOf = (field: number): string => (header < 0 ? "" : textOf(view.cell(header, field)));
  const firstLine = (field: number, test: (cell: Cell) => boolean): number =>
    roles.findIndex((role, line) => role !== undefined && line > header && test(view.cell(line, field)));
  const isAside = (field: number): boolean => headsWords(nameOf(field)) || labelOf(nameOf(field))?.meaning === "result";
  // "Total" or "Value" may head the limits, so only a field with others after it gives way to them.
  const givesWay = (field: number): boolean =>
    labelOf(nameOf(field))?.isPlain ? isAside(field) : headsWords(nameOf(field)) && firstLine(field, holdsNumber) < 0;
  const [first = roleField + 1] = laterFields;
  const constantField =
    laterFields.find((field) => !givesWay(field)) ?? (first > roleField + 1 ? roleField + 1 : first);

  const part = view.sideways ? "row" : "column";
  const skipped: string[] = [];
  for (const field of laterFields) {
    if (field === constantField || firstLine(field, (cell) => !isEmpty(cell)) < 0) continue;
    const line = firstLine(field, holdsNumber);
    const isResult = isAside(field) || /^(?:shadow|dual|binding|check|ok|status)\b/i.test(nameOf(field));
    // Under a heading that may be a result's, the limits could be either field.
    const isTotal = labelOf(nameOf(field))?.isPlain === true;
    const isInDoubt = labelOf(nameOf(constantField)) !== undefined && !isAside(field);
    if (line >= 0 && (!(isResult || isTotal) || isInDoubt)) {
      const cause = `only one ${part} after the roles may hold numbers: the constants. Move this ${part}, or head it Notes.`;
      refuseCell(range, view.position(line, field), cause);
    }
    skipped.push(nameOf(field) ? quote(nameOf(field)) : String(field + 1));
  }
  return { constantField, skipped };
}
