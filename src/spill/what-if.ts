// The layouts of CONFLICT, SWEEP, GRID and FRONTIER.
import type { Answers, Frontier, RatioGrid, Sweep } from "../answer/answers";
import { end, figure, rectangle, type Spill, withPlan } from "./spill";

export function conflictSpill(members: Answers["CONFLICT"]): Spill {
  if (members.length === 0) return [["No conflict"]];
  return [
    ["Constraint", "Relation", "Limit", "Feasible at"],
    ...members.map(({ name, relation, limit, feasibleAt }) => [name, relation, limit, figure(feasibleAt)]),
  ];
}

const withNotes = (rows: Spill, notes: readonly string[]): Spill =>
  notes.length === 0 ? rows : rectangle([...rows, ["Note", notes.join(" ")]]);

export function sweepSpill({ values, points, variables, notes }: Sweep): Spill {
  const rows = [
    ["Value", "Status", "Ratio", "Numerator", "Denominator", ...variables],
    ...points.map(({ status, plan }, k) => {
      const figures = [plan?.ratio, plan?.numerator, plan?.denominator].map(figure);
      return withPlan([end(values[k]), status, ...figures], plan?.x, variables.length);
    }),
  ];
  return withNotes(rows, notes);
}

export function gridSpill({ down, across, ratios, notes }: RatioGrid): Spill {
  return withNotes([["", ...across.map(end)], ...ratios.map((row, k) => [end(down[k]), ...row])], notes);
}

export function frontierSpill({ rows, variables }: Frontier): Spill {
  return [
    ["Denominator", "Numerator", "Ratio", "Note", ...variables],
    ...rows.map(({ plan, marks }) => {
      const figures = [plan.denominator, plan.numerator, plan.ratio].map(figure);
      return withPlan([...figures, marks.join(", ")], plan.x, variables.length);
    }),
  ];
}
