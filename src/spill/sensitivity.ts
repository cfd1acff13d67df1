import type { SensitivityReport } from "../answer/sensitivity";
import { end, figure, rectangle, type Spill } from "./spill";

const ends = (span?: readonly number[]): Spill[number] => [end(span?.[0]), end(span?.[1])];

export function sensitivitySpill({ show, note, ...found }: SensitivityReport): Spill {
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
    ...found.constraints.map(({ name, used, limit, slack, isBinding, shadowPrice, limits, ratios }) => [
      name,
      figure(used),
      limit,
      figure(slack),
      isBinding ? "Yes" : "No",
      figure(shadowPrice),
      ...ends(limits),
      figure(ratios?.[0]),
      figure(ratios?.[1]),
    ]),
  ];
  const variables: Spill = [
    ["Variable", "Value", "Reduced cost", "Numerator from", "Numerator to", "Denominator from", "Denominator to"],
    ...found.variables.map(({ name, value, reducedCost, numerator, denominator }) => [
      name,
      value,
      figure(reducedCost),
      ...ends(numerator),
      ...ends(denominator),
    ]),
  ];
  const blocks =
    show === "constraints" ? constraints : show === "variables" ? variables : [...constraints, [], ...variables];
  return rectangle(note ? [...blocks, ["Note", note]] : blocks);
}
