// The layouts of PLAN and LISTMODEL.
import type { ListPlan, ListTable } from "../answer/list-plan";
import { listOf } from "../model/model";
import { modelSpill } from "./model-table";
import { summaryRows } from "./report";
import { figure, rectangle, type Spill } from "./spill";

export function planSpill(plan: ListPlan): Spill {
  const { heading, columns, totals, rows } = plan;
  return rectangle([
    ...summaryRows(plan),
    [heading, "Units", ...columns],
    ["Total", ...listOf(columns.length + 1, (k) => figure(totals?.[k]))],
    ...rows.map(({ name, units, amounts }) => [name, figure(units), ...amounts.map(figure)]),
  ]);
}

/** The model table on its side, with an empty row wherever the list has one that is no choice. */
export function listModelSpill({ model, heading, rows }: ListTable): Spill {
  const lines = modelSpill(model);
  const field = (k: number): Spill[number] => lines.map((line) => line[k]);
  const table: Spill = listOf(rows[rows.length - 1] + 1, () => []);
  table[0] = [heading, ...field(0).slice(1)];
  rows.forEach((row, j) => (table[row] = field(j + 1)));
  return rectangle([...table, field(rows.length + 1), field(rows.length + 2)]);
}
