// A model table seen the same way whichever way it is turned: lines that have roles, crossed by fields.
import { type Cell, isEmpty, unwrap } from "../cells/cells";
import type { Range } from "../cells/range";
import { conditionalRoleIn, ratioRoleIn, type Role, ROLES } from "../cells/words";
import { type Position, refuse } from "../formula-error";
import { listOf } from "../model";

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
  cell(line: number, field: number): Cell;
  position(line: number, field: number): Position;
}

export function roleIn(cell: Cell): Role | undefined {
  const value = unwrap(cell);
  return typeof value === "string"
    ? (ROLES.find(value) ?? (ratioRoleIn(value) ?? conditionalRoleIn(value))?.relation)
    : undefined;
}

/** How many filled fields may follow the roles: the constants, and some of remarks or results. */
const MOST_LATER_FIELDS = 8;

/** The views with the roles in each of the last `depth` filled fields. */
function candidates({ grid, height, width }: Range, sideways: boolean, depth: number): Omit<TableView, "roles">[] {
  const [lines, fields] = sideways ? [width, height] : [height, width];
  const base = {
    sideways,
    lines,
    cell: (line: number, field: number): Cell => (sideways ? grid[field]?.[line] : grid[line][field]),
    position: (line: number, field: number): Position =>
      sideways ? { row: field, column: line } : { row: line, column: field },
  };
  const filled: number[] = [];
  for (let field = fields - 1; field > 0 && filled.length < depth; field--) {
    const empty = sideways ? grid[field].every(isEmpty) : grid.every((row) => isEmpty(row[field]));
    if (!empty) filled.push(field);
  }
  return filled
    .map((roleField, k) => ({
      ...base,
      roleField,
      constantField: filled[k - 1] ?? roleField + 1,
      laterFields: filled.slice(0, k).reverse(),
    }))
    .reverse();
}

/** Every view that a table's roles could be in, the nearest to its end first. */
export const viewsFromEnd = (range: Range): Omit<TableView, "roles">[] =>
  [true, false].flatMap((sideways) => candidates(range, sideways, MOST_LATER_FIELDS + 1).reverse());

export const withRoles = (view: Omit<TableView, "roles">): TableView => ({
  ...view,
  roles: listOf(view.lines, (line) => roleIn(view.cell(line, view.roleField))),
});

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
  for (const each of [...candidates(range, false, depth), ...candidates(range, true, depth)]) {
    const view = withRoles(each);
    const score = likelihood(view.roles);
    if (score > best.score) best = { view, score };
    if (score >= CERTAIN) break;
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
