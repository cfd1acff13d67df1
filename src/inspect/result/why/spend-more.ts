// The two ways out of an unspent budget: a least spending, or the total as the goal.
import { writeAmount } from "../../rules/amounts";
import { type FormRule, formRule } from "../../rules/form-rule";
import { openRules } from "../../rules/open-list";
import { rulesInForm, saveRules } from "../../rules/sheet-rules";
import type { ListSubject } from "../../selection/list-subject";
import { modelOf, type Solvable } from "../../selection/subject";
import type { Services } from "../../services";
import type { PaneResult } from "../result";
import type { MoneyBeside } from "./money";

export type WayOut = "floor" | "total";

/** The ways that the pane can take itself. A fixed amount of what is spent could not stay beside a plain total. */
export function waysOffered(subject: Solvable, { floor }: MoneyBeside): WayOut[] {
  if (subject.kind !== "list" || !subject.rulesArea || !(subject.listArea ?? subject.grid)) return [];
  const { sense, plusRules } = subject.problem.goal;
  const hasFixed = plusRules.some((rules, side) => rules.length > 0 && (side === 1) === (sense === "max"));
  return [...(floor ? ["floor" as const] : []), ...(hasFixed ? [] : ["total" as const])];
}

/** For the other ways. */
export function whatToType({ subject, written }: PaneResult, money: MoneyBeside): string {
  const { floor, budget, gain } = money;
  const offered = waysOffered(subject, money);
  const { sense, names } = modelOf(subject);
  const spent = sense === "max" ? names.denominator : names.numerator;
  const [toFloor, toTotal] =
    subject.kind === "list"
      ? [
          `add a rule: ${budget.listLimit!.total.name} >= ${floor?.text}`,
          `make the goal the highest ${gain}, with no Per and no fixed amount of ${spent}`,
        ]
      : written
        ? [
            `set the model up again with one more limit: ${budget.name} >= ${floor?.text}`,
            `set it up again with the cell of ${gain} as the goal to maximise`,
          ]
        : [
            `insert a copy of the line ${budget.name} in the table, with >= as its role and ${floor?.text} as its constant`,
            sense === "max"
              ? `make the figures of ${spent} 0, and its constant 1`
              : `give ${gain} the role max, and ${spent} the role per, with figures of 0 and a constant of 1`,
          ];
  return [
    floor && !offered.includes("floor") && `To spend at least ${floor.text}, ${toFloor}.`,
    !offered.includes("total") && `For the most ${gain}, ${toTotal}.`,
  ]
    .filter(Boolean)
    .join(" ");
}

/** Saves the change as the form would, and says what it was. */
export async function takeWayOut(
  sources: Pick<Services, "workbook" | "store" | "solve">,
  { listArea, grid, rulesArea, missing }: ListSubject,
  { floor, budget, gain }: MoneyBeside,
  way: WayOut,
): Promise<string> {
  const { list, sheetRules } = await openRules(sources, { list: listArea ?? grid!.area, rules: rulesArea!, missing });
  const rules = rulesInForm(sheetRules!, list).filter(({ row }) => row !== undefined);
  const save = (changed: FormRule[]): Promise<void> => saveRules(sources.workbook, sheetRules!, changed, list);
  if (way === "floor") {
    const { Total } = budget.listLimit!.rule.text;
    const Name = sheetRules!.rules.some(({ text }) => text.Name) ? "Spend at least" : "";
    await save([
      ...rules,
      formRule("limit", { Name, Total, Is: ">=", Value: writeAmount(floor!.value, list.decimal) }),
    ]);
    return `Added a rule: ${Total} is at least ${floor!.text}. Change it with Edit rules.`;
  }
  const asTotal = (rule: FormRule): FormRule => ({
    ...rule,
    Is: "max",
    Total: rule.Is === "max" ? rule.Total : rule.Per,
    Per: "",
  });
  await save(rules.map((rule) => (rule.shape === "goal" ? asTotal(rule) : rule)));
  return `The goal is now the highest ${gain}. Change it back with Edit rules.`;
}
