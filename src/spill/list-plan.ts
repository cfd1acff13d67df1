// The layout of PLAN.
import type { ListPlan } from "../answer/list-plan";
import { listOf } from "../model/model";
import { summaryRows } from "./report";
import { figure, rectangle, type Spill } from "./spill";

export function planSpill(plan: ListPlan): Spill {
  const { heading, columns, totals, rows } = plan;
  return rectangle([
    ...summaryRows(plan),
    [heading, "Units", ...columns],
    ["Total", ...listOf(columns.length + 1, (k) => figure(totals?.[k]))],
    ...rows.map(({ name, units, amounts }) => [name, figure(units)].concat(amounts.map(figure))),
  ]);
}
