import type { LimitFigures, Sensitivity, VariableFigures } from "../analysis/sensitivity";
import type { Options } from "../model/call/options";
import type { Model } from "../model/model";
import type { Plan } from "../solve/outcome";
import { end, figure, rectangle, type Spill } from "./spill";

const ONE_SIDED =
  "slopes are one-sided: each is for raising the limit, or for lowering it where raising leaves no plan, and is n/a " +
  "if neither leaves one or the ratio jumps. Ranges hold, but may be too narrow; try other values with LFP.SWEEP.";

const CAVEATS: Record<NonNullable<Sensitivity["caveat"]>, string> = {
  "whole numbers":
    "With integer or binary variables the ratio moves in jumps, so it has no slopes or ranges; try values with LFP.SWEEP.",
  degenerate: `The optimum is degenerate (more limits meet here than are needed), so ${ONE_SIDED}`,
  tied: `Several plans tie, so the optimum is degenerate and ${ONE_SIDED}`,
};

const UNFINISHED = " Some slopes could not be worked out in time, and are n/a too; allow more seconds.";

function limitCells(figures: LimitFigures | undefined): Spill[number] {
  const { shadowPrice, limits, ratios } = figures ?? {};
  return [figure(shadowPrice), end(limits?.[0]), end(limits?.[1]), figure(ratios?.[0]), figure(ratios?.[1])];
}

function variableCells(figures: VariableFigures | undefined): Spill[number] {
  const { reducedCost, numerator, denominator } = figures ?? {};
  return [figure(reducedCost), end(numerator?.[0]), end(numerator?.[1]), end(denominator?.[0]), end(denominator?.[1])];
}

export function sensitivitySpill(found: Sensitivity, { names, b }: Model, { x }: Plan, show: Options["show"]): Spill {
  const constraints: Spill = [
    [
      "Constraint",
      "Used",
      "Limit",
      "Slack",
      "Binding",
      "Shadow price",
      "Limit from",
      "Limit to",
      "Ratio at from",
      "Ratio at to",
    ],
    ...found.usage.map(({ used, slack }, i) => [
      names.constraints[i],
      figure(used),
      b[i],
      figure(slack),
      slack === 0 ? "Yes" : "No",
      ...limitCells(found.limits[i]),
    ]),
  ];
  const variables: Spill = [
    ["Variable", "Value", "Reduced cost", "Numerator from", "Numerator to", "Denominator from", "Denominator to"],
    ...names.variables.map((name, j) => [name, x[j], ...variableCells(found.variables[j])]),
  ];
  const blocks = { constraints, variables, both: [...constraints, [], ...variables] }[show];
  const note = found.caveat && CAVEATS[found.caveat] + (found.unfinished ? UNFINISHED : "");
  return rectangle(note ? [...blocks, ["Note", note]] : blocks);
}
