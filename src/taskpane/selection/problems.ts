import { isBlank, shorten } from "../../model/cells";
import { FormulaError } from "../../model/formula-error";
import { cellAt, type Range } from "../../model/range";
import { findLayout, type TableLayout } from "../../model/table-layout";
import { roleIn } from "../../model/table-view";
import { isRelation } from "../../model/words";
import { addressOf, type Area, cellOf, contains } from "../area";

/** Something to mend or to check, and the cells to go to. */
export interface Problem {
  readonly text: string;
  readonly area?: Area;
  /** True if there is no answer until it is mended. */
  readonly isFatal: boolean;
}

/** Rethrows anything that is a fault in the program and not in the cells. */
export function refusalOf(error: unknown, table?: Area): Problem {
  if (!(error instanceof FormulaError)) throw error;
  const area = table && error.position && cellOf(table, error.position);
  return {
    text: error.message.replace(/^model[,:] (.)/, (_, first: string) => first.toUpperCase()),
    area,
    isFatal: true,
  };
}

function layoutOf(range: Range): TableLayout | undefined {
  try {
    return findLayout(range);
  } catch {
    // Reading the table reports the same fault.
    return undefined;
  }
}

/** Some builds of Excel hand a formula 0 for an empty cell. Only the pane can see that these are empty. */
export function emptyCells(range: Range, table: Area): Problem[] {
  const layout = layoutOf(range);
  if (!layout) return [];
  const { roleLines, variableFields, variableNames, constantField, position } = layout;
  const isEmpty = (line: number, field: number): boolean => isBlank(cellAt(range, position(line, field)));
  return roleLines.flatMap(({ line, role, label }): Problem[] => {
    if (role === "upper") {
      return variableFields.flatMap((field, at) => {
        const text = `The upper bound of ${shorten(variableNames[at])} is empty. The pane reads that as no limit, but some versions of Excel give formulas 0. Type none.`;
        return isEmpty(line, field) ? [{ text, area: cellOf(table, position(line, field)), isFatal: false }] : [];
      });
    }
    const isUsed = variableFields.some((field) => !isEmpty(line, field) && cellAt(range, position(line, field)) !== 0);
    if (!isRelation(role) || !isUsed || !isEmpty(line, constantField)) return [];
    const text = `The limit of ${shorten(label ?? "a constraint")} is empty. Type a number, 0 if you mean 0.`;
    return [{ text, area: cellOf(table, position(line, constantField)), isFatal: true }];
  });
}

/** A row typed under a table does not join the range that its formula names. */
export function linesLeftOut(table: Area, laidOut: Area, values: readonly (readonly unknown[])[]): Problem[] {
  return values.flatMap((cells, row) =>
    cells.flatMap((value, column) => {
      const area = cellOf(laidOut, { row, column });
      const isRoleCell = column === laidOut.columns - 2 || row === laidOut.rows - 2;
      if (!isRoleCell || row === 0 || column === 0 || !roleIn(value) || contains(table, area)) return [];
      const text = `This role lies outside ${addressOf(table)}, the range in the formula, so the answer ignores it. Extend the range.`;
      return [{ text, area, isFatal: false }];
    }),
  );
}
