// What the formulas on the way to a model's goal and limits come to, once some cells hold other numbers.
import { isRelation } from "../model/cells/words";
import { type Area, block, nameOf } from "../workbook/area";
import type { NewValue, Snapshot } from "../workbook/snapshot";
import type { SolverSetup } from "../workbook/solver-setup";
import type { Value } from "../workbook/workbook";
import type { Form } from "./algebra/forms";
import { isErrorTerm, isInDoubt, startWorkings } from "./algebra/terms";
import { startBends } from "./bends/helpers";
import { CellIndex } from "./cell-index";
import { startTrace } from "./limits";
import { Tracer } from "./tracer";

export interface PlannedCell {
  readonly cell: Area;
  readonly value: number;
}

/** Starts a trace in which each formula comes to a plain value. `plan` has a figure for each of the cells. */
export function tracerAt(snapshot: Snapshot, cells: readonly Area[], plan: ArrayLike<number>): Tracer {
  const index = new CellIndex(snapshot);
  startWorkings();
  startTrace();
  startBends(new Float64Array(), { yesNo: () => undefined, neverNegative: () => undefined });
  return new Tracer(
    index,
    cells.map((cell) => index.reserve(cell)),
    plan,
  );
}

/** Undefined where that is not certain. */
function shownBy(form: Form): Value | undefined {
  if (form.kind !== "term") return undefined;
  // A formula that gives an empty cell shows 0.
  if (!isErrorTerm(form)) return form.value ?? 0;
  const { cause } = form;
  if (!cause || isInDoubt(cause)) return undefined;
  const code = cause.isNA ? "#N/A" : cause.text === undefined ? cause.code : "#VALUE!";
  return code === undefined ? undefined : { code };
}

const isSame = (a: Value | undefined, b: Value | undefined): boolean =>
  typeof a === "object" && typeof b === "object" ? a.code === b.code : a === b;

export interface AtPlan {
  /** The planned cells and the formulas, as far as they differ from what the workbook has. */
  readonly values: readonly NewValue[];
  /** Every range that the models read, however indirectly. */
  readonly reads: readonly Area[];
}

/** May throw SheetNeeded. Where a cell is planned twice, the first counts. */
export function workOutAt(snapshot: Snapshot, setups: readonly SolverSetup[], plan: readonly PlannedCell[]): AtPlan {
  const planned = [...new Map([...plan].reverse().map((each) => [nameOf(each.cell), each])).values()];
  const tracer = tracerAt(
    snapshot,
    planned.map(({ cell }) => cell),
    planned.map(({ value }) => value),
  );
  for (const { sheet, changing, goal, limits } of setups) {
    const sides = limits.flatMap(({ left, relation, right }) => (isRelation(relation) ? [left, right] : []));
    for (const text of [changing, goal, ...sides]) if (text) tracer.trace(`=${text}`, { sheet, ...block(0, 0) });
  }
  const all: NewValue[] = [
    ...planned.map((each) => ({ ...each, isTyped: true })),
    ...tracer.workedOut.map(({ cell, form }) => ({ cell, value: shownBy(form) })),
  ];
  const values = all.filter(({ cell, value, isTyped }) => {
    const held = tracer.index.at(cell.sheet, cell.row, cell.column);
    return !isSame(held?.value, value) || (isTyped && held?.formula !== undefined);
  });
  return { values, reads: tracer.reads };
}
