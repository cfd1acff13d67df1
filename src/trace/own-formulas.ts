// The last word on a plan: the workbook's own formulas, worked out on it, with no helper in sight.
import { tidy } from "../model/tidy";
import { type Area, block, cellOf, nameOf } from "../workbook/area";
import type { Snapshot } from "../workbook/snapshot";
import type { SolverSetup } from "../workbook/solver-setup";
import { formsIn } from "./algebra/grid";
import { numberOf } from "./algebra/terms";
import { tracerAt } from "./at-plan";
import { changingCellsOf, needsOwnFormulas } from "./sheet/helpers";
import type { TracedLine, TracedModel } from "./traced-model";

interface Plan {
  /** By variable. */
  readonly x: ArrayLike<number>;
  readonly ratio: number | undefined;
}

/** Of the terms that make a figure up. A step is far larger, and the solver's rounding far smaller. */
const TOLERANCE = 1e-8;

function atPlan({ terms: { indices, values }, constant }: TracedLine, { x }: Plan): { value: number; size: number } {
  const parts = [constant.value, ...Array.from(indices, (j, k) => values[k].value * x[j])];
  return { value: parts.reduce((a, b) => a + b), size: parts.reduce((a, b) => a + Math.abs(b), 0) };
}

/**
 * A sentence that names the cell, unless the formulas give the plan's goal and meet every limit. Where none bends, the
 * model's lines are those formulas, and the solver's own check has done this. May throw SheetNeeded.
 */
export function breachOf(snapshot: Snapshot, setup: SolverSetup, traced: TracedModel, plan: Plan): string | undefined {
  const { lines, goal } = traced;
  if (!needsOwnFormulas(traced)) return undefined;
  const home = { sheet: setup.sheet, ...block(0, 0) };
  const tracer = tracerAt(snapshot, changingCellsOf(traced), plan.x);
  const valuesOf = (text: string): { value: number; cell?: Area }[] => {
    const grid = tracer.trace(`=${text}`, home);
    return (grid.parts ?? [grid]).flatMap(({ area, columns }, at, parts) =>
      formsIn(parts[at]).map((form, k) => ({
        value: form.kind !== "term" ? NaN : form.value === "" ? 0 : numberOf(form),
        cell: area && cellOf(area, { row: Math.floor(k / columns), column: k % columns }),
      })),
    );
  };
  const shown = (value: number): string => (Number.isNaN(value) ? "no sure value" : String(tidy(value)));
  const sizeOf = (line: TracedLine, below = line.divisor): number =>
    atPlan(line, plan).size / (below ? Math.abs(atPlan(below, plan).value) : 1);

  if (goal && setup.goal && plan.ratio !== undefined) {
    const [{ value }] = valuesOf(setup.goal);
    const per = lines.find(({ role }) => role === "per");
    const size = Math.abs(plan.ratio) + (per ? sizeOf(lines[0], per) : 0);
    if (!(Math.abs(value - plan.ratio) <= TOLERANCE * size))
      return `At the best plan ${nameOf(goal.cell)} comes to ${shown(value)}, and not to ${shown(plan.ratio)}.`;
  }
  const sizes = new Map<string, number>();
  for (const line of lines) {
    if (!line.origin || line.isHelper) continue;
    // A ratio limit is read multiplied out, and so holds where it has nothing to divide by.
    const divisor = line.divisor && atPlan(line.divisor, plan);
    const size = divisor && Math.abs(divisor.value) <= 1e-14 * divisor.size ? Infinity : sizeOf(line);
    sizes.set(nameOf(line.origin), Math.max(size, sizes.get(nameOf(line.origin)) ?? 0));
  }
  for (const { left, relation, right } of setup.limits) {
    if (right === undefined || (relation !== "<=" && relation !== ">=" && relation !== "=")) continue;
    const rights = valuesOf(right);
    for (const [k, { value, cell }] of valuesOf(left).entries()) {
      const limit = rights[k] ?? rights[0];
      const size = sizes.get(nameOf(cell ?? limit.cell ?? home)) ?? 0;
      const excess =
        relation === "=" ? Math.abs(value - limit.value) : (value - limit.value) * (relation === "<=" ? 1 : -1);
      if (size < Infinity && !(excess <= TOLERANCE * (size + Math.abs(limit.value)) + 1e-12))
        return `At the best plan ${cell ? nameOf(cell) : left} comes to ${shown(value)}, and must be ${relation} ${shown(limit.value)}.`;
    }
  }
  return undefined;
}
