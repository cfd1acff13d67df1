// The rules that follow from what the user has said about a grid's edges.
import { saysCost, saysGain } from "../meaning/column-meaning";
import type { GridEdge, GridAnswers } from "../list/grid";
import type { EdgeRole } from "../meaning/grid-edges";
import type { Survey } from "../list/survey";
import { kindAndGoal } from "./first-rules";
import { type FormRule, formRule } from "./form-rule";

/** `list` is the one made from the grid. */
export function gridRules(list: Survey, answers: GridAnswers): FormRule[] {
  const [, down, across, figure] = list.choices.columns.map(({ heading }) => heading);
  const isGain = saysGain(figure) && !saysCost(figure);
  function ruleFor({ name, side, role }: GridEdge): FormRule | undefined {
    // A column of the grid has a figure for each of its rows.
    const own = { Each: side === "column" ? down : across, Value: name, isFromColumn: true };
    const cells = { ...own, Total: saysCost(name) || /\p{Sc}|\bvalue\b/iu.test(name) ? figure : list.count };
    const rules: Record<EdgeRole, () => FormRule | undefined> = {
      demand: () => formRule("limit", { ...cells, Is: "=" }),
      least: () => formRule("limit", { ...cells, Is: ">=" }),
      most: () => formRule("limit", { ...cells, Is: "<=" }),
      // A fee comes off a profit.
      fee: () =>
        formRule("fee", { ...own, Total: figure, Is: "plus if used", ...(isGain && { Value: `-1 * ${name}` }) }),
      minimum: () => formRule("minimum", { ...cells, Is: ">= if used" }),
      minimumEach: () => formRule("minimum", { ...cells, Each: list.eachRow, Is: ">= if used" }),
      other: () => undefined,
    };
    return role && rules[role]();
  }
  return [
    ...kindAndGoal(list, "continuous", { Total: figure, Per: list.count, Is: isGain ? "max" : "min" }),
    ...answers.edges.flatMap((edge) => ruleFor(edge) ?? []),
  ];
}
