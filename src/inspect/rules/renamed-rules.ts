// A scenario finds a rule by its Name, so a new name leaves it with nothing to change.
import { quote, someOf } from "../../model/cells/cells";
import { nameKey } from "../../model/cells/words";
import { type Area, cellOf, nameOf } from "../../workbook/area";
import type { Workbook } from "../../workbook/workbook";
import { callsOnEverySheet } from "../selection/scan";
import { readKept } from "./kept-scenarios";

interface NamedRule {
  /** Undefined for a rule that is not on the sheet yet. */
  readonly row?: number;
  readonly Name?: string;
}

/** The cells that say `name`, in the scenarios of every formula on these rules. */
async function cellsNaming(workbook: Workbook, rules: Area, name: string): Promise<string[]> {
  const cells = new Set<string>();
  for (const call of await callsOnEverySheet(workbook, rules)) {
    const [, own, scenarios] = call.args;
    if (call.name !== "SCENARIOS" || own?.kind !== "area" || scenarios?.kind !== "area") continue;
    // By the corner, since saving may have added rows.
    const [corner, wanted] = [own.area, rules].map((area) => nameOf(cellOf(area, { row: 0, column: 0 })).toLowerCase());
    const kept = corner === wanted && (await readKept(workbook, scenarios.area));
    if (!kept) continue;
    const column = kept.places[1];
    for (const row of kept.scenarios.flatMap(({ rows }) => rows))
      if (nameKey(String(kept.cells.values[row][column])) === nameKey(name))
        cells.add(nameOf(cellOf(kept.area, { row, column })));
  }
  return [...cells];
}

/** What to retype in the scenarios, now that the rules in `area` have been saved. Empty if nothing. */
export async function scenariosToMend(
  workbook: Workbook,
  area: Area,
  before: readonly NamedRule[],
  after: readonly NamedRule[],
): Promise<string> {
  const sentences: string[] = [];
  for (const { row, Name: old } of before) {
    if (!old || after.some(({ Name = "" }) => nameKey(Name) === nameKey(old))) continue;
    const cells = await cellsNaming(workbook, area, old);
    if (cells.length === 0) continue;
    const name = after.find((rule) => rule.row === row)?.Name?.trim();
    const advice = name ? `Type ${quote(name)} there.` : "Name another rule there, or clear that change.";
    sentences.push(
      `The scenarios still say ${quote(old)} in ${someOf(cells)}, and no rule has that name now. ${advice}`,
    );
  }
  return sentences.join(" ");
}
