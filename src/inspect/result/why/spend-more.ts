// The two ways out of an unspent budget: a least spending, or the total as the goal.
import { modelOf } from "../../selection/subject";
import type { PaneResult } from "../result";
import type { MoneyBeside } from "./money";

export type WayOut = "floor" | "total";

/** The ways that the pane can take itself. A fixed amount of what is spent could not stay beside a plain total. */
export function waysOffered({ subject, written }: PaneResult, { floor }: MoneyBeside): WayOut[] {
  if (subject.kind === "model") {
    const { sideways, isOwn, lines } = subject.table.layout;
    const takesRow = !written && !sideways && !isOwn && subject.area.rows >= lines;
    return floor && takesRow ? ["floor"] : [];
  }
  if (!subject.rulesArea || !(subject.listArea ?? subject.grid?.area)) return [];
  const { sense, plusRules } = subject.problem.goal;
  const hasFixed = plusRules.some((rules, side) => rules.length > 0 && (side === 1) === (sense === "max"));
  return [...(floor ? ["floor" as const] : []), ...(hasFixed ? [] : ["total" as const])];
}

/** For the other ways. */
export function whatToType(result: PaneResult, money: MoneyBeside): string {
  const { subject, written } = result;
  const { floor, budget, gain } = money;
  const offered = waysOffered(result, money);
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
            `add a limit to the set-up: the cell that ${budget.name} limits >= ${floor?.text}`,
            `make a cell that holds ${gain} the goal of the set-up, to be made highest`,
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
