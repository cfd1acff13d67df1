// The figures of a sensitivity analysis by constraint and by variable, and what to bear in mind about them.
import type { LimitFigures, Sensitivity, VariableFigures } from "../analysis/sensitivity";
import type { Options } from "../model/call/options";
import type { Usage } from "../model/lines";
import type { Model } from "../model/model";
import type { Plan } from "../solve/outcome";

export interface Limit extends Usage, Partial<LimitFigures> {
  readonly name: string;
  readonly limit: number;
  readonly isBinding: boolean;
}

export interface SensitivityReport {
  readonly constraints: readonly Limit[];
  readonly variables: readonly (Partial<VariableFigures> & { readonly name: string; readonly value: number })[];
  readonly note?: string;
  /** Which of the two lists was asked for. The other may lack its slopes. */
  readonly show: Options["show"];
}

const ONE_SIDED =
  "slopes are one-sided: each is for raising the limit, or for lowering it where raising leaves no plan, and is n/a " +
  "if neither leaves one or the ratio jumps. Ranges hold, but may be too narrow; try other values with LFP.SWEEP.";

const NO_RANGES =
  "With risk lines the best plan moves with every figure, so there are no ranges; try values with LFP.SWEEP.";

/** Of a model with whole numbers. */
export const SPARE_MAY_LIMIT =
  "A limit with some to spare may still hold the plan back, as a better plan may need more than is left.";

const CAVEATS: Record<NonNullable<Sensitivity["caveat"]>, string> = {
  "whole numbers": `With integer or binary variables the ratio moves in jumps, so it has no slopes or ranges; try values with LFP.SWEEP. ${SPARE_MAY_LIMIT}`,
  degenerate: `The optimum is degenerate (more limits meet here than are needed), so ${ONE_SIDED}`,
  tied: `Several plans tie, so the optimum is degenerate and ${ONE_SIDED}`,
  risk: NO_RANGES,
  "one-sided risk": `${NO_RANGES} The optimum is degenerate or tied, so each slope is for raising the limit, or for lowering it where raising leaves no plan, and is n/a if neither leaves one or the ratio jumps.`,
};

/** Where only LFP's own helpers are whole numbers. */
const WITH_BENDS = `Where a model bends or steps, as with MAX, IF or a fee, the ratio has no slopes or ranges; try other values. ${SPARE_MAY_LIMIT}`;

const UNFINISHED = " Some slopes could not be worked out in time, and are n/a too; allow more seconds.";

export function sensitivityReport(
  found: Sensitivity,
  { names, b, own, types }: Model,
  { x }: Plan,
  show: Options["show"],
): SensitivityReport {
  const isBentOnly =
    found.caveat === "whole numbers" && types.slice(0, own.variables).every((type) => type === "continuous");
  return {
    constraints: found.usage.slice(0, own.constraints).map((usage, i) => ({
      name: names.constraints[i],
      limit: b[i],
      isBinding: usage.slack === 0,
      ...usage,
      ...found.limits[i],
    })),
    variables: names.variables.slice(0, own.variables).map((name, j) => ({ name, value: x[j], ...found.variables[j] })),
    note: found.caveat && (isBentOnly ? WITH_BENDS : CAVEATS[found.caveat]) + (found.unfinished ? UNFINISHED : ""),
    show,
  };
}
