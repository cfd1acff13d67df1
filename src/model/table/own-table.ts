// Knows a table that LFP wrote. Its parts are where LFP put them, so nothing in it is guessed at.
import { isMarked } from "../build/builder";
import { unwrap } from "../cells/cells";
import type { Range } from "../cells/range";
import { TRACED_CORNER, TRACED_ONE } from "../cells/words";
import { listOf, type Model } from "../model";
import { SIGNATURE } from "./added-lines";
import type { TableLayout } from "./table-layout";
import { lastFilledFields, MOST_LATER_FIELDS, type TableView, viewWith } from "./table-view";

export interface OwnTable {
  readonly view: TableView;
  readonly header: number;
  readonly labelField: number;
  /** The line that signs it. A model sheet with no added lines has none, and is known by its corner. */
  readonly signature?: number;
}

function lineWith(text: string, { grid, height, width }: Range, sideways: boolean, field: number): number | undefined {
  for (let line = 0, lines = sideways ? width : height; line < lines; line++) {
    const cell = sideways ? grid[field][line] : grid[line][field];
    if (typeof cell !== "number" && unwrap(cell) === text) return line;
  }
  return undefined;
}

/** Either way round, and with or without a margin, since it may have been pasted. */
export function findOwnTable(range: Range): OwnTable | undefined {
  const isTraced = unwrap(range.grid[0]?.[0]) === TRACED_CORNER;
  for (const sideways of [true, false]) {
    const filled = lastFilledFields(range, sideways, MOST_LATER_FIELDS + 1);
    for (const [k, roleField] of filled.entries()) {
      const signature = lineWith(SIGNATURE.role, range, sideways, roleField);
      const header = signature === undefined && !isTraced ? undefined : lineWith("Role", range, sideways, roleField);
      if (header === undefined || header >= (signature ?? 1)) continue;
      const view = viewWith(range, sideways, filled.slice(0, k + 1));
      const labelField =
        signature === undefined
          ? 0
          : listOf(roleField, (field) => unwrap(view.cell(signature, field))).indexOf(SIGNATURE.label);
      if (labelField >= 0) return { view, header, labelField, signature };
    }
  }
  return undefined;
}

/** True for LISTMODEL's table. One with no added lines has only its shape to show for it. */
export function isListTable(layout: TableLayout): boolean {
  const { isOwn, sideways, roleLines, constantName, variableFields } = layout;
  if (isOwn) return unwrap(layout.cell(0, 0)) !== TRACED_CORNER;
  const ends = roleLines.slice(-3);
  return (
    sideways &&
    constantName === "Constant" &&
    roleLines[1]?.role === "per" &&
    ends.map(({ label, role }) => `${label} ${role}`).join() === "Lower lower,Upper upper,Type type" &&
    variableFields.every((field) => /^(?:continuous|integer|binary)$/.test(String(layout.cell(ends[2].line, field))))
  );
}

/** A traced table's column for fixed amounts is a helper. It stands among any others, and only its name and bounds mark it. */
export function withFixedAmountsAsHelper(model: Model, layout: TableLayout): Model {
  const { names, lower, upper, own } = model;
  const j = own.variables - 1;
  const isTraced = layout.isOwn && !isListTable(layout);
  if (!(isTraced && names.variables[j] === TRACED_ONE && lower[j] === 1 && upper[j] === 1)) return model;
  return { ...model, own: { ...own, variables: names.variables.slice(0, j).map(isMarked).lastIndexOf(false) + 1 } };
}
