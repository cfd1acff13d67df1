// Finds the parts of a model table among its titles, headings and gaps. It reads no numbers, and known-layouts.ts relies on that.
import { nameOfCell, readName, readWord } from "../cells/cell-reader";
import { type Cell, describeNonText, isEmpty, quote, unwrap } from "../cells/cells";
import type { MatrixLayout } from "../cells/coefficients";
import { holdsNumber, holdsWord } from "../cells/contents";
import { describedBy, type Range, refuseCell } from "../cells/range";
import { isRelation, NO_BOUND, type Role, ROLES, TYPES } from "../cells/words";
import { refuse } from "../formula-error";
import { enforceLimit } from "../limits";
import { defaultVariableName, listOf } from "../model";
import { interned, memoized } from "../recall";
import { checkVersion, isAddedRole } from "./added-lines";
import { findOwnTable } from "./own-table";
import { afterRoles, isWordsOnly, unitLines } from "./annotations";
import { cellsOf, type TableView, viewTable } from "./table-view";

export interface RoleLine {
  readonly line: number;
  readonly role: Role;
  readonly label: string | undefined;
}

type AddedLine = Omit<RoleLine, "role"> & { readonly role: string };

export interface TableLayout extends TableView {
  /** The table's range, naming its cells by the user's labels. */
  readonly range: Range;
  /** The line of the variables' names, or −1, and the field of the lines' labels. */
  readonly header: number;
  readonly labelField: number;
  readonly roleLines: readonly RoleLine[];
  readonly constraintLines: readonly RoleLine[];
  /** True if LFP wrote the table and says so in it. Only such a table has added lines. */
  readonly isOwn: boolean;
  readonly addedLines: readonly AddedLine[];
  readonly variableFields: readonly number[];
  readonly variableNames: readonly string[];
  /** The names as the user gave them, which is not at all where `variableNames` has made one up. */
  readonly givenNames: readonly (string | undefined)[];
  /** The first and last field that a plan lines up with. They stay where a total at either end is left out. */
  readonly span: readonly [number, number];
  /** Sentences about the fields that were skipped. */
  readonly notes: readonly string[];
  /** The header's own word over the constants. */
  readonly constantName: string | undefined;
}

/** How many fields of titles and gaps may come before the labels. */
const LEADING_FIELDS = 25;

const holdsNumbers = (role: Role | undefined): boolean =>
  role !== undefined && role !== "lower" && role !== "upper" && role !== "type";

/**
 * The first field that names both halves of the ratio. Everything before it is skipped, so a field with numbers is
 * passed over only as a title beside a full set of labels: otherwise a stray word could drop a variable unseen.
 */
function findLabelField(view: TableView, range: Range): number {
  const [lines, ratioLines, riskLines]: number[][] = [[], [], []];
  view.roles.forEach((role, line) => {
    if (holdsNumbers(role)) lines.push(line);
    if (role === "max" || role === "min" || role === "per") ratioLines.push(line);
    if (role === "risk") riskLines.push(line);
  });
  const cells = (field: number, among = lines): Cell[] => among.map((line) => view.cell(line, field));
  const isLabelled = (field: number, among: number[]): boolean =>
    // A risk line is labelled with a variable's name, which may be a number.
    among.every((line) => holdsWord(view.cell(line, field)) || view.roles[line] === "risk") &&
    !cells(field, riskLines).some(isEmpty);
  let [partlyLabelled, numbersBefore] = [-1, false];
  for (let field = 0; field < Math.min(view.roleField - 1, LEADING_FIELDS); field++) {
    if (isLabelled(field, numbersBefore ? lines : ratioLines)) return field;
    numbersBefore ||= cells(field).some(holdsNumber);
    if (partlyLabelled < 0 && !numbersBefore && cells(field).some(holdsWord)) partlyLabelled = field;
  }
  if (partlyLabelled < 0 && cells(0).some(holdsNumber)) {
    const part = view.sideways ? "row" : "column";
    refuse(`${range.name}: the first ${part} holds numbers where labels belong. Include the labels in the selection.`);
  }
  return Math.max(0, partlyLabelled);
}

function isModelContent(cell: Cell): boolean {
  if (isEmpty(cell)) return false;
  const value = unwrap(cell);
  if (holdsNumber(cell) || describeNonText(cell)) return true;
  return typeof value === "string" && (TYPES.find(value) ?? NO_BOUND.find(value)) !== undefined;
}

const headsConstants = (view: TableView, line: number): boolean => holdsWord(view.cell(line, view.constantField));

/** The lines before the model starts that might name the variables. */
function headerCandidates(view: TableView, fields: readonly number[], firstRoleLine: number): number[] {
  const has = (line: number, test: (cell: Cell) => boolean): boolean =>
    fields.some((field) => test(view.cell(line, field)));
  const mayHead = (line: number): boolean =>
    !holdsNumber(view.cell(line, view.constantField)) && has(line, (cell) => !isEmpty(cell));
  const candidates = listOf(firstRoleLine, (line) => line).filter(mayHead);
  // The header's word over the roles is free, so it may happen to be a role, such as "Type".
  const isNoType = (cell: Cell): boolean =>
    !isEmpty(cell) && !TYPES.find(String(unwrap(cell))) && (view.roles[firstRoleLine] === "type" || holdsWord(cell));
  const namesNoTypes = (): boolean =>
    /^(?:type|total)$/.test(view.roles[firstRoleLine] ?? "") && has(firstRoleLine, isNoType);
  if (mayHead(firstRoleLine)) {
    const isNames = headsConstants(view, firstRoleLine) || !has(firstRoleLine, isModelContent);
    if (isNames || (candidates.length === 0 && namesNoTypes())) candidates.push(firstRoleLine);
  }
  return candidates;
}

/** The line that names the variables: the one with the most different names. */
function findHeader(
  view: TableView,
  candidates: readonly number[],
  fields: readonly number[],
  firstRoleLine: number,
): number {
  if (candidates.length === 1) return candidates[0];

  let best = { line: -1, score: 0 };
  for (const line of candidates) {
    const cells = fields.map((field) => unwrap(view.cell(line, field))).filter((cell) => !isEmpty(cell));
    const headsBoth = line < firstRoleLine && holdsWord(view.cell(line, view.roleField)) && headsConstants(view, line);
    const inWords = headsBoth || cells.some(holdsWord);
    // Bare numbers may be years, but also a row that lacks its role, so they outrank only a one-cell title.
    const several = cells.length > 1 ? 0.4 : 0;
    const score = inWords ? new Set(cells).size + several + Number(headsBoth) : 0.8 + several;
    if (score > best.score || (score === best.score && inWords && line < firstRoleLine)) best = { line, score };
  }
  return best.line;
}

function labelled(view: Pick<TableView, "sideways" | "cell">, range: Range, header: number, labelField: number): Range {
  const named = (cell: Cell, index: number): string =>
    isEmpty(cell) || describeNonText(cell) ? String(index + 1) : quote(cell);
  return describedBy(range, ({ row, column }) => {
    const [line, field] = view.sideways ? [column, row] : [row, column];
    const lineName = named(view.cell(line, labelField), line);
    const fieldName = named(header < 0 ? null : view.cell(header, field), field);
    return view.sideways ? `row ${fieldName}, column ${lineName}` : `row ${lineName}, column ${fieldName}`;
  });
}

const fieldsAfter = (view: TableView, labelField: number): number[] =>
  listOf(view.roleField - labelField - 1, (k) => labelField + 1 + k);

/** Where someone else's table has its labels, its header and any lines of units. */
function guessParts(range: Range): { view: TableView; labelField: number; header: number; units: number[] } {
  const view = viewTable(range);
  const firstRoleLine = view.roles.findIndex(Boolean);
  const labelField = findLabelField(view, range);
  const fields = fieldsAfter(view, labelField);
  const candidates = headerCandidates(view, fields, firstRoleLine);
  const units = unitLines(view, candidates, fields);
  const others = candidates.filter((line) => !units.includes(line));
  return { view, labelField, header: findHeader(view, others, fields, firstRoleLine), units };
}

const withDefaults = memoized((names: TableLayout["givenNames"]) =>
  names.map((name, j) => name ?? defaultVariableName(j)),
);

export function findLayout(plainRange: Range): TableLayout {
  const own = findOwnTable(plainRange);
  const { view, labelField, header, units } = own ? { ...own, units: new Array<number>() } : guessParts(plainRange);
  const { roles } = view;
  const fields = fieldsAfter(view, labelField);
  const range = labelled(view, plainRange, header, labelField);
  const { constantField, skipped } = afterRoles(view, range, header);
  if (own?.signature !== undefined) checkVersion({ ...view, range }, own.signature, constantField);
  // LFP leaves no name empty, so a 0 in a table of its own is the name "0".
  const nameIn = (line: number, field: number): string | undefined =>
    nameOfCell(view.cell(line, field)) ??
    (own && view.cell(line, field) === 0 ? "0" : readName(range, view.position(line, field)));

  const roleLines: RoleLine[] = [];
  const addedLines: AddedLine[] = [];
  for (let line = header + 1; line < view.lines; line++) {
    const role = roles[line];
    if (role) {
      roleLines.push({ line, role, label: nameIn(line, labelField) });
    } else if (own && isAddedRole(view.cell(line, view.roleField))) {
      addedLines.push({ line, role: String(unwrap(view.cell(line, view.roleField))), label: nameIn(line, labelField) });
    } else if (
      !units.includes(line) &&
      [...fields, constantField].some((field) => isModelContent(view.cell(line, field)))
    ) {
      const position = view.position(line, view.roleField);
      readWord(range, position, ROLES);
      refuseCell(
        range,
        position,
        `this ${view.sideways ? "column" : "row"} has values but no role. Use ${ROLES.expected}.`,
      );
    }
  }

  const nameAt = (field: number): string | undefined => (header < 0 ? undefined : nameIn(header, field));
  const filledFields: number[] = [];
  const names: (string | undefined)[] = [];
  for (const field of fields) {
    const name = nameAt(field);
    // In a list of projects, a name with nothing beside it is a section heading.
    const isNamed = name !== undefined && !view.sideways && !own;
    if (!isNamed && roleLines.every(({ line }) => isEmpty(view.cell(line, field)))) continue;
    const isAtEnd = filledFields.length === 0 || field >= view.roleField - 2;
    if (isAtEnd && isWordsOnly(name, () => roleLines.map(({ line }) => view.cell(line, field)))) {
      if (name !== undefined) skipped.push(quote(name));
      continue;
    }
    names.push(name);
    filledFields.push(field);
  }
  const [variableFields, givenNames] = [interned(filledFields), interned(names)];
  if (variableFields.length === 0)
    refuse(`${range.name}: the table has no variables between its labels and its roles.`);
  enforceLimit(range.name, variableFields.length, "variables");
  const { sideways, lines, roleField, laterFields, cell, position } = view;
  return {
    sideways,
    lines,
    roleField,
    roles,
    laterFields,
    cell,
    position,
    range,
    header,
    labelField,
    roleLines,
    constraintLines: roleLines.filter(({ role }) => isRelation(role)),
    isOwn: own !== undefined,
    addedLines,
    constantField,
    variableFields,
    givenNames,
    variableNames: withDefaults(givenNames),
    span: [variableFields[0], variableFields[variableFields.length - 1]],
    constantName: nameAt(constantField),
    notes: skipped.map((name) => `${view.sideways ? "Row" : "Column"} ${name} was skipped.`),
  };
}

/** The same layout, over the cells of another range. */
export function onRange(layout: TableLayout, range: Range): TableLayout {
  const { sideways, header, labelField } = layout;
  const cell = cellsOf(range, sideways);
  return { ...layout, cell, range: labelled({ sideways, cell }, range, header, labelField) };
}

/** Where these lines' coefficients are. */
export const blockOf = ({ variableFields, sideways }: TableLayout, lines: readonly RoleLine[]): MatrixLayout => ({
  constraintLines: lines.map(({ line }) => line),
  variableLines: variableFields,
  sideways,
});

/** The layout with only the variables at these places. */
export function keepVariables(layout: TableLayout, kept: readonly number[]): TableLayout {
  return {
    ...layout,
    variableFields: kept.map((j) => layout.variableFields[j]),
    variableNames: kept.map((j) => layout.variableNames[j]),
    givenNames: kept.map((j) => layout.givenNames[j]),
  };
}
