import type { Methods } from "../answer/compare";
import { figure, type Spill, withPlan } from "./spill";

export function compareSpill({ rows, variables }: Methods): Spill {
  return [
    ["Method", "Status", "Ratio", "Steps", "Note", ...variables],
    ...rows.map(({ method, status, plan, steps, note }) =>
      withPlan([method, status, figure(plan?.ratio), figure(steps), note], plan?.x, variables.length),
    ),
  ];
}
