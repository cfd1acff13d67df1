// One cell of a model table, named by its labels, and the values to try in it.
import type { Sparse } from "../../sparse";
import type { Arguments } from "../call/parameters";
import { type NumberReader, readName } from "../cells/cell-reader";
import { isBlank, quote } from "../cells/cells";
import { FIRST_CELL, onlyCell, type Range, refuseCell } from "../cells/range";
import { nameKey } from "../cells/words";
import { type Position, refuse } from "../formula-error";
import { enforceLimit } from "../limits";
import type { Model, Totals } from "../model";
import { withCovariance } from "../risk/covariance";
import { noteOnCopies } from "./list-figures";
import { isListTable } from "./own-table";
import type { Table } from "./read-table";
import type { RoleLine } from "./table-layout";

export interface WhatIf {
  /** Equal for two mentions of one figure, as on either side of the covariances' diagonal. */
  readonly figure: string;
  /** ±Infinity stands for a bound of none. */
  readonly values: readonly number[];
  /** Says so if this is a list's figure that stands elsewhere in the table too. */
  readonly note?: string;
  apply(model: Model, value: number): Model;
}

const CONSTANT = -1;
/** Every variable of a line of bounds, such as the cap that all of a portfolio's weights share. */
const ALL = -2;

function replaced(values: Float64Array, index: number, value: number): Float64Array {
  const copy = values.slice();
  copy[index] = value;
  return copy;
}

function withCoefficient(A: Sparse, row: number, column: number, value: number): Sparse {
  let at = A.starts[row];
  while (at < A.starts[row + 1] && A.indices[at] < column) at++;
  const removed = at < A.starts[row + 1] && A.indices[at] === column ? 1 : 0;
  const added = value === 0 ? 0 : 1;
  const spliced = <Values extends Int32Array | Float64Array>(old: Values, copy: Values, entry: number): Values => {
    copy.set(old.subarray(0, at));
    copy.set(old.subarray(at + removed), at + added);
    if (added) copy[at] = entry;
    return copy;
  };
  const count = A.values.length - removed + added;
  return {
    starts: A.starts.map((start, i) => (i > row ? start - removed + added : start)),
    indices: spliced(A.indices, new Int32Array(count), column),
    values: spliced(A.values, new Float64Array(count), value),
  };
}

function editOf(table: Table, line: RoleLine, j: number): WhatIf["apply"] {
  const { role } = line;
  if (role === "max" || role === "min") {
    return (model, value) =>
      j === CONSTANT ? { ...model, alpha: value } : { ...model, c: replaced(model.c, j, value) };
  }
  if (role === "per") {
    return (model, value) =>
      j === CONSTANT ? { ...model, beta: value } : { ...model, d: replaced(model.d, j, value) };
  }
  if (role === "risk") {
    const i = table.layout.variableNames.findIndex((name) => nameKey(name) === nameKey(line.label!));
    return (model, value) => ({ ...model, risk: withCovariance(model.risk!, i, j, value) });
  }
  if (role === "lower" || role === "upper") {
    return (model, value) => ({
      ...model,
      [role]: j === ALL ? model[role].map(() => value) : replaced(model[role], j, value),
    });
  }
  if (role === "total") {
    const k = table.totalLines.indexOf(line);
    const edited = ({ names, rows, constants }: Totals, value: number): Totals =>
      j === CONSTANT
        ? { names, rows, constants: replaced(constants, k, value) }
        : { names, rows: withCoefficient(rows, k, j, value), constants };
    return (model, value) => ({ ...model, totals: edited(model.totals, value) });
  }
  const i = table.constraintLines.indexOf(line);
  return (model, value) =>
    j === CONSTANT
      ? { ...model, b: replaced(model.b, i, value) }
      : { ...model, A: withCoefficient(model.A, i, j, value) };
}

function nameIn(range: Range): string {
  return readName(range, onlyCell(range)) ?? refuse(`${range.name} is empty. Give a name from the table.`);
}

function onlyMatch<Match>(matches: readonly Match[], range: Range, name: string, expected: string): Match {
  if (matches.length === 1) return matches[0];
  const cause = matches.length === 0 ? `is not ${expected}` : "stands more than once in the table. Rename one";
  refuse(`${range.name}: ${quote(name)} ${cause}.`);
}

function linesNamed({ layout, model, constraintLines }: Table, name: string): RoleLine[] {
  const key = nameKey(name);
  const labelled = layout.roleLines.filter(({ label }) => label !== undefined && nameKey(label) === key);
  return labelled.length > 0 ? labelled : constraintLines.filter((_, i) => nameKey(model.names.constraints[i]) === key);
}

function fieldsNamed({ layout }: Table, name: string): number[] {
  const key = nameKey(name);
  const variables = layout.variableNames.flatMap((variable, j) => (nameKey(variable) === key ? [j] : []));
  if (key === "constant") return [...variables, CONSTANT];
  return variables.length === 0 && key === nameKey(layout.constantName ?? "") ? [CONSTANT] : variables;
}

function readWhatIf(table: Table, row: Range, column: Range, values: Range, numbers: NumberReader): WhatIf {
  let [label, variable] = [nameIn(row), nameIn(column)];
  // In a table on its side, people name the row and column as they see them. A variable's name also labels its risk.
  const fitsAsGiven = linesNamed(table, label).some(
    ({ role }) => role !== "risk" || fieldsNamed(table, variable).length > 0,
  );
  if (!fitsAsGiven && linesNamed(table, variable).length > 0) {
    if (fieldsNamed(table, label).length > 0) [label, variable] = [variable, label];
  }
  const line = onlyMatch(linesNamed(table, label), row, label, "a label in the table");
  const { role } = line;
  const isBound = role === "lower" || role === "upper";
  const fields = fieldsNamed(table, variable);
  const isAll = isBound && fields.length === 0 && nameKey(variable) === "all";
  const j = isAll ? ALL : onlyMatch(fields, column, variable, "a variable's name or Constant");
  if (role === "type") refuse(`${row.name}: ${quote(label)} holds types, and only numbers can be varied.`);
  if (isBound && j === CONSTANT) refuse(`${column.name}: ${quote(label)} holds bounds, so name a variable.`);
  if (role === "risk" && j === CONSTANT)
    refuse(`${column.name}: ${quote(label)} holds covariances, so name a variable.`);

  const count = values.grid.reduce((sum, cells) => sum + cells.filter((cell) => !isBlank(cell)).length, 0);
  if (count === 0) refuse(`${values.name} is empty. Give the values to try.`);
  enforceLimit(values.name, count, "points");
  const read = (position: Position): number =>
    isBound ? numbers.bound(values, position, role) : numbers.coefficient(values, position);
  return {
    figure: role === "risk" ? JSON.stringify([label, variable].map(nameKey).sort()) : `${line.line} ${j}`,
    values: values.grid.flatMap((cells, i) =>
      cells.flatMap((cell, k) => (isBlank(cell) ? [] : [read({ row: i, column: k })])),
    ),
    note:
      j !== CONSTANT && !isBound && isListTable(table.layout)
        ? noteOnCopies(table.model, table.inBounds, line.label ?? "", j)
        : undefined,
    apply: editOf(table, line, j),
  };
}

export function readSweep(table: Table, { range, numbers }: Arguments): WhatIf {
  const whatIf = readWhatIf(table, range("row"), range("column"), range("values"), numbers);
  enforceLimit("The sweep", whatIf.values.length * table.model.c.length, "result cells");
  return whatIf;
}

export function readGrid(table: Table, { range, numbers }: Arguments): [WhatIf, WhatIf] {
  const down = readWhatIf(table, range("row1"), range("column1"), range("values1"), numbers);
  const across = readWhatIf(table, range("row2"), range("column2"), range("values2"), numbers);
  enforceLimit("The grid", down.values.length * across.values.length, "points");
  if (down.figure === across.figure) {
    refuse("row2 and column2 name the same cell as row1 and column1. Vary two different cells.");
  }
  return [down, across];
}

const [USUAL_PLANS, MOST_PLANS] = [5, 100];

/** The number of plans that NEXTBEST lists. */
export function readCount({ range, numbers }: Arguments): number {
  const given = range("count");
  const count = numbers.coefficient(given, onlyCell(given)) || USUAL_PLANS;
  if (!Number.isInteger(count) || count < 1 || count > MOST_PLANS)
    refuseCell(given, FIRST_CELL, `${count} is not a whole number from 1 to ${MOST_PLANS}.`);
  return count;
}

const USUAL_POINTS = 21;

/** The number of levels on a frontier. */
export function readPoints(model: Model, { range, numbers }: Arguments): number {
  const given = range("points");
  const points = numbers.coefficient(given, onlyCell(given)) || USUAL_POINTS;
  if (!Number.isInteger(points) || points < 2)
    refuseCell(given, FIRST_CELL, `${points} is not a whole number from 2 up.`);
  enforceLimit("The frontier", points, "points");
  enforceLimit("The frontier", points * model.c.length, "result cells");
  return points;
}
