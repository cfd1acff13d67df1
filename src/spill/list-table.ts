// The layout of LISTMODEL, which must read back as the problem that it was written from.
import type { Answers } from "../answer/answers";
import type { ListTable } from "../answer/list-plan";
import { NumberReader } from "../model/cells/cell-reader";
import { toRange } from "../model/cells/range";
import { FormulaError } from "../model/formula-error";
import { enforceLimit } from "../model/limits";
import { hasBends, listOf, type Names } from "../model/model";
import { textsOf } from "../model/notes";
import { addedLines, type Additions } from "../model/table/added-lines";
import { readTable } from "../model/table/read-table";
import { modelSpill } from "./model-table";
import { rectangle, type Spill } from "./spill";

/** The lines on their side, with an empty row wherever the list has one that is no choice. */
function besideList(lines: Spill, { heading, rows }: ListTable): Spill {
  const field = (k: number): Spill[number] => lines.map((line) => line[k]);
  const table: Spill = listOf(rows[rows.length - 1] + 1, () => []);
  table[0] = [heading, ...field(0).slice(1)];
  rows.forEach((row, j) => (table[row] = field(j + 1)));
  // Any helpers follow the list, and then come the roles and the constants.
  return rectangle([...table, ...listOf(lines[0].length - rows.length - 1, (k) => field(rows.length + 1 + k))]);
}

const allNames = ({ numerator, denominator, variables, constraints }: Names): string =>
  JSON.stringify([numerator, denominator, variables, constraints]);

/** Only the reader knows what it would take for a total or a heading, so it is asked. */
function readsBack(cells: Spill, { model, rows }: ListTable): boolean {
  try {
    const { model: read, layout } = readTable(toRange("model", cells), new NumberReader("point"));
    return (
      layout.sideways &&
      read.notes.length === 0 &&
      rows.every((row, j) => layout.variableFields[j] === row) &&
      allNames(read.names) === allNames(model.names)
    );
  } catch (error) {
    if (error instanceof FormulaError) return false;
    throw error;
  }
}

/** Lines are added only where they are needed, so that the spill of a plain list is the problem alone. */
export function listModelSpill(table: Answers["LISTMODEL"]): Spill {
  const { model, inBounds, rows } = table;
  const { notes, cautions, strictRows, names } = model;
  const additions: Additions = {
    notes: textsOf(notes),
    cautions,
    strict: strictRows.map((i) => names.constraints[i]),
    inBounds,
  };
  const lines = modelSpill(model);
  if (!hasBends(model) && Object.values(additions).every(({ length }) => length === 0)) {
    const plain = besideList(lines, table);
    if (readsBack(plain, table)) return plain;
  }
  const all = [...lines, ...addedLines(additions, model.c.length, hasBends(model))];
  enforceLimit("The model table", all.length * (rows[rows.length - 1] + 3 + model.c.length - rows.length), "cells");
  return besideList(all, table);
}
