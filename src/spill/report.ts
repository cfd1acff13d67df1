// The layout of SOLVE and REPORT. Its first eleven rows never move, because formulas point into them.
import type { Iterations, Report, Solution, Summary } from "../answer/report";
import { figure, rectangle, type Spill, withPlan } from "./spill";

export const statusSpill = ({ status, message }: Summary): Spill => [[status, message]];

export function iterationsSpill({ steps, variables }: Iterations): Spill {
  return [
    ["Iteration", "Lambda", "F(lambda)", "Ratio", ...variables],
    ...steps.map(({ lambda, F, ratio, x }, k) =>
      withPlan([k + 1, figure(lambda), figure(F), figure(ratio)], x, variables.length),
    ),
  ];
}

/** Rows 1 to 7, which PLAN has too. */
export function summaryRows({ status, message, plan, bound }: Summary): Spill {
  return [
    ["Status", status],
    ["Message", message],
    ["Ratio", figure(plan?.ratio)],
    ["Numerator", figure(plan?.numerator)],
    ["Denominator", figure(plan?.denominator)],
    ["Bound", figure(bound)],
    [],
  ];
}

export function reportSpill(report: Report): Spill {
  const { plan, steps, variables } = report;
  return rectangle([
    ...summaryRows(report),
    ["Variable", ...variables],
    withPlan(["Solution"], plan?.x, variables.length),
    [],
    ...iterationsSpill({ steps, variables }),
  ]);
}

/** x alone, lined up with the table's variables. */
export function solutionSpill({ x, variableFields, span, sideways }: Solution): Spill {
  const [first, last] = span;
  const cells = new Array<string | number>(last - first + 1).fill("");
  variableFields.forEach((field, j) => (cells[field - first] = x[j]));
  return sideways ? cells.map((cell) => [cell]) : [cells];
}
