// A model table seen the same way whichever way it is turned: lines that have roles, crossed by fields.
import { type Cell, isEmpty, unwrap } from "../cells/cells";
import type { Range } from "../cells/range";
import { conditionalRoleIn, ratioRoleIn, type Role, ROLES } from "../cells/words";
import { type Position, refuse } from "../formula-error";
import { memoizedByText } from "../recall";

export interface TableView {
  /** True if each variable is a row, and so each line a column. */
  readonly sideways: boolean;
  readonly lines: number;
  readonly roleField: number;
  /** Each line's role, where it has one. */
  readonly roles: readonly (Role | undefined)[];
  /** Beyond the range if the table has no constants. */
  readonly constantField: number;
  /** Every field after the roles that holds anything. */
  readonly laterFields: readonly number[];
  readonly cell: (line: number, field: number) => Cell;
  readonly position: (line: number, field: number) => Position;
}

const roleInText = memoizedByText(
  (text) => ROLES.find(text) ?? (ratioRoleIn(text) ?? conditionalRoleIn(text))?.relation,
);

export function roleIn(cell: Cell): Role | undefined {
  const value = unwrap(cell);
  return typeof value === "string" ? roleInText(value) : undefined;
}

/** How many filled fields may follow the roles: the constants, and some of remarks or results. */
export const MOST_LATER_FIELDS = 8;

/** One field's cell in every line. */
function cellsOfField({ grid }: Range, sideways: boolean, field: number): readonly Cell[] {
  return sideways ? [...grid[field]] : grid.map((row) => row[field]);
}

/** The last `depth` fields that hold anything, from the end. */
export function lastFilledFields({ grid, height, width }: Range, sideways: boolean, depth: number): number[] {
  const filled: number[] = [];
  for (let field = (sideways ? height : width) - 1; field > 0 && filled.length < depth; field--) {
    const empty = sideways ? grid[field].every(isEmpty) : grid.every((row) => isEmpty(row[field]));
    if (!empty) filled.push(field);
  }
  return filled;
}

export const cellsOf = ({ grid }: Range, sideways: boolean): TableView["cell"] =>
  sideways ? (line, field) => grid[field]?.[line] : (line, field) => grid[line][field];

const positionsOf = (sideways: boolean): TableView["position"] =>
  sideways ? (line, field) => ({ row: field, column: line }) : (line, field) => ({ row: line, column: field });

/** The view with the roles in the last of these fields. */
export function viewWith(range: Range, sideways: boolean, filled: readonly number[]): TableView {
  const [roleField, ...laterFields] = [...filled].reverse();
  return {
    sideways,
    lines: sideways ? range.width : range.height,
    roleField,
    roles: cellsOfField(range, sideways, roleField).map(roleIn),
    constantField: laterFields[0] ?? roleField + 1,
    laterFields,
    cell: cellsOf(range, sideways),
    position: positionsOf(sideways),
  };
}

/** 2 for the bottom of a ratio. One risk line alone counts for less, since Risk is a common label. */
function bottomScore(roles: TableView["roles"]): number {
  if (roles.includes("per")) return 2;
  return roles.includes("risk") ? Math.min(2, roles.filter((role) => role === "risk").length) : 0;
}

/** Counts roles, weighting the two that every table needs, since labels such as "Max" also read as roles. */
function likelihood(roles: TableView["roles"]): number {
  const needed = bottomScore(roles) + (roles.includes("max") || roles.includes("min") ? 1 : 0);
  const count = roles.reduce((sum, role) => (role ? sum + 1 : sum), 0);
  return needed > 0 ? needed + count : 0;
}

/** More than a line of labels or of numbers could score by chance. */
const CERTAIN = 20;

function likeliestView(range: Range, depth: number): TableView | undefined {
  let best: { view?: TableView; score: number } = { score: 0 };
  for (const sideways of [false, true]) {
    for (const filled = lastFilledFields(range, sideways, depth); filled.length > 0; filled.pop()) {
      const view = viewWith(range, sideways, filled);
      const score = likelihood(view.roles);
      if (score >= CERTAIN) return view;
      if (score > best.score) best = { view, score };
    }
  }
  return best.view;
}

const hasRatio = (view: TableView | undefined): boolean =>
  view !== undefined && bottomScore(view.roles) === 2 && (view.roles.includes("max") || view.roles.includes("min"));

export function viewTable(range: Range): TableView {
  const usual = likeliestView(range, 2);
  return (
    (hasRatio(usual) ? usual : likeliestView(range, MOST_LATER_FIELDS + 1)) ??
    refuse(
      `${range.name}: no roles found. Select the whole table. Its last two columns (or rows) hold each ` +
        `line's role (${ROLES.expected}) and constant.`,
    )
  );
}
