// The number formats of the cells that the user's figures came from.
import { isRelation } from "../../../model/cells/words";
import { type Area, cellOf } from "../../../workbook/area";
import type { Workbook } from "../../../workbook/workbook";
import type { OwnModel } from "../../own-workbook/own-models";
import type { Solvable } from "../../selection/subject";

type FormatList = readonly (string | undefined)[];

export interface OwnFormats {
  /** Of a list's totalled columns, or of a table's variables. */
  readonly amounts: FormatList;
  /** Of a table's constraints. */
  readonly limits: FormatList;
}

/** Each takes a request of its own. */
const MOST_CELLS = 40;

export const formatsAt = (workbook: Workbook, cells: readonly (Area | undefined)[]): Promise<FormatList> =>
  Promise.all(cells.slice(0, MOST_CELLS).map(async (cell) => cell && (await workbook.numberFormats?.(cell))?.[0][0]));

function cellsOf(subject: Solvable, own: OwnModel | undefined): Record<keyof OwnFormats, (Area | undefined)[]> {
  if (subject.kind === "list") {
    const { problem, listArea, grid } = subject;
    const amounts = problem.totalled.map(({ column, figures }) => {
      const place = problem.choices.position(Math.max(0, figures.findIndex(Boolean)), column!);
      return grid ? grid.cellBehind(place) : listArea && cellOf(listArea, place);
    });
    return { amounts, limits: [] };
  }
  if (own?.verdict.isCurrent) {
    const { variables, lines } = own.verdict.traced;
    const limits = lines.filter(({ role }) => isRelation(role)).map(({ sides, origin }) => sides?.left.cell ?? origin);
    return { amounts: variables.map(({ origin }) => origin), limits };
  }
  const { area, grid, table } = subject;
  const { layout, constraintLines } = table;
  // A table that a formula makes has no cells.
  if (area.rows < grid.length || area.columns < grid[0].length) return { amounts: [], limits: [] };
  const bounds = layout.roleLines.find(({ role }) => role === "upper" || role === "lower");
  return {
    amounts: bounds ? layout.variableFields.map((field) => cellOf(area, layout.position(bounds.line, field))) : [],
    limits: constraintLines.map(({ line }) => cellOf(area, layout.position(line, layout.constantField))),
  };
}

export async function readOwnFormats(workbook: Workbook, subject: Solvable, own?: OwnModel): Promise<OwnFormats> {
  const { amounts, limits } = cellsOf(subject, own);
  return { amounts: await formatsAt(workbook, amounts), limits: await formatsAt(workbook, limits) };
}
