// The ranges of a list's formula as they are now. The spreadsheet moves them when rows are inserted or deleted.
import { type Area, nameOf, overlap } from "../../workbook/area";
import type { FormulaCall } from "../../workbook/formula-calls";
import type { Workbook } from "../../workbook/workbook";
import { listCallIn } from "../selection/list-call";
import { areaInGridCall, gridCallIn } from "../selection/list-grid";
import { callsOnEverySheet, type PlacedCall, scanAround } from "../selection/scan";

export interface PlanRanges {
  readonly list: Area;
  readonly rules: Area;
  /** An UNPIVOT inside the formula. `list` is then its grid. */
  readonly gridCall?: FormulaCall;
}

type Placed = PlanRanges & { readonly cell: Area };

const plansAmong = (calls: readonly PlacedCall[]): Placed[] =>
  calls.flatMap((call) => {
    const [list, rules] = listCallIn(call)?.args ?? [];
    const gridCall = list?.kind === "call" ? gridCallIn(list) : undefined;
    const area = list?.kind === "area" ? list.area : areaInGridCall(gridCall, "table");
    return area && rules?.kind === "area" ? [{ list: area, rules: rules.area, gridCall, cell: call.cell }] : [];
  });

/** Gives a function that reads the ranges again. They stay as given if no formula is found to have them. */
export async function followPlan(workbook: Workbook, given: PlanRanges): Promise<() => Promise<PlanRanges>> {
  const isGiven = ({ list, rules }: Placed): boolean =>
    nameOf(list) === nameOf(given.list) && nameOf(rules) === nameOf(given.rules);
  const around = async (cell: Area): Promise<Placed[]> => plansAmong((await scanAround(workbook, cell)).calls);
  const found =
    (await around(given.rules)).find(isGiven) ??
    plansAmong(await callsOnEverySheet(workbook, given.list)).find(isGiven);
  if (!found) return async () => given;
  let [last, plans] = [found, await around(found.cell)];
  return async () => {
    const now = await around(last.cell);
    // The formula moves too, but keeps its place among its sheet's formulas unless one has come or gone.
    const own =
      now.length === plans.length
        ? now[plans.findIndex(({ cell }) => nameOf(cell) === nameOf(last.cell))]
        : now.find(({ list, rules }) => overlap(list, last.list) && overlap(rules, last.rules));
    if (!own) throw new Error(`The formula that was in ${nameOf(last.cell)} no longer has a list and its rules.`);
    [last, plans] = [own, now];
    return own;
  };
}
