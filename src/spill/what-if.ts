// The layouts of CONFLICT, SWEEP, GRID and FRONTIER.
import type { Member } from "../analysis/conflict";
import type { FrontierRow } from "../analysis/frontier";
import type { SweepPoint } from "../analysis/sweep";
import { end, figure, type Spill, withPlan } from "./spill";

export function conflictSpill(members: readonly Member[]): Spill {
  if (members.length === 0) return [["No conflict"]];
  return [
    ["Constraint", "Relation", "Limit", "Feasible at"],
    ...members.map(({ name, relation, limit, feasibleAt }) => [name, relation, limit, figure(feasibleAt)]),
  ];
}

export function sweepSpill(
  values: readonly number[],
  points: readonly SweepPoint[],
  variables: readonly string[],
): Spill {
  return [
    ["Value", "Status", "Ratio", "Numerator", "Denominator", ...variables],
    ...points.map(({ status, plan }, k) => {
      const figures = [plan?.ratio, plan?.numerator, plan?.denominator].map(figure);
      return withPlan([end(values[k]), status, ...figures], plan?.x, variables.length);
    }),
  ];
}

export function gridSpill(down: readonly number[], across: readonly number[], cells: Spill): Spill {
  return [["", ...across.map(end)], ...cells.map((row, k) => [end(down[k]), ...row])];
}

export function frontierSpill(rows: readonly FrontierRow[], variables: readonly string[]): Spill {
  return [
    ["Denominator", "Numerator", "Ratio", "Note", ...variables],
    ...rows.map(({ plan, marks }) => {
      const figures = [plan.denominator, plan.numerator, plan.ratio].map(figure);
      return withPlan([...figures, marks.join(", ")], plan.x, variables.length);
    }),
  ];
}
