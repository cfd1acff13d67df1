// Whether a plan can go into a workbook beside others. Each must stay the best for the figures around it.
import { type Area, block, contains, nameOf, positionsIn } from "../workbook/area";
import type { PlannedCell } from "./at-plan";
import type { CellIndex } from "./cell-index";

export interface SheetPlan {
  readonly sheet: string;
  readonly plan: readonly PlannedCell[];
  /** The ranges that its goal and limits rest on. */
  readonly reads: readonly Area[];
}

const figuresOf = ({ plan }: SheetPlan): Map<string, number> =>
  new Map(plan.map(({ cell, value }) => [nameOf(cell), value]));

/** The first of these cells that the model reads, other than its own changing cells. */
export function inputAmong(cells: readonly PlannedCell[], model: SheetPlan): Area | undefined {
  const own = figuresOf(model);
  return cells.find(({ cell }) => !own.has(nameOf(cell)) && model.reads.some((area) => contains(area, cell)))?.cell;
}

const isNear = (a: number, b: number): boolean => Math.abs(a - b) <= 1e-12 * Math.abs(a);

function clashWithPlans(model: SheetPlan, others: readonly SheetPlan[], index: CellIndex): string | undefined {
  const own = figuresOf(model);
  const moved = model.plan.filter(({ cell, value }) => {
    const held = index.at(cell.sheet, cell.row, cell.column);
    return held?.value !== value || held.formula !== undefined;
  });
  for (const other of others) {
    const shared = other.plan.find(({ cell, value }) => !isNear(value, own.get(nameOf(cell)) ?? value));
    const cell = shared?.cell ?? inputAmong(moved, other);
    if (cell)
      return `the plan of ${other.sheet} ${shared ? "has another figure in" : "rests on"} ${nameOf(cell)}. Solve this sheet alone to get a copy with its plan.`;
  }
  return undefined;
}

/** Part of an array cannot be replaced. */
function clashWithArrays(model: SheetPlan, index: CellIndex): string | undefined {
  const [own, seen] = [figuresOf(model), new Set<object>()];
  for (const { cell } of model.plan) {
    const held = index.at(cell.sheet, cell.row, cell.column);
    const { fills } = held?.filledBy ?? held ?? {};
    if (!fills || seen.has(fills)) continue;
    seen.add(fills);
    if (positionsIn(fills).some(({ row, column }) => !own.has(nameOf({ ...cell, ...block(row, column) }))))
      return `${nameOf(cell)} is part of a formula that fills ${nameOf({ ...fills, sheet: cell.sheet })}. Replace that with values first.`;
  }
  return undefined;
}

/** Why the plan cannot go in, to follow "since". `index` has the workbook before any plan. */
export const clashOf = (model: SheetPlan, others: readonly SheetPlan[], index: CellIndex): string | undefined =>
  clashWithPlans(model, others, index) ?? clashWithArrays(model, index);
