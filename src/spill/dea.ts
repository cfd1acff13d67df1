import { peersOf, type Ranking } from "../answer/dea";
import { figure, NOT_AVAILABLE, type Spill } from "./spill";

/** A total keeps its row, so that the spill stays in line with the data. */
export function deaSpill({ units, summaries, measures }: Ranking): Spill {
  const rows: Spill = units.map((unit) => [
    unit.name,
    unit.efficiency,
    unit.rank,
    peersOf(unit),
    ...unit.targets.map(figure),
  ]);
  for (const { place, name, kind } of summaries) {
    const why = `Left out: ${kind === "total" ? "a total" : `the ${kind}`} of other rows`;
    rows.splice(place, 0, [name, NOT_AVAILABLE, NOT_AVAILABLE, why, ...measures.map(() => NOT_AVAILABLE)]);
  }
  return [["Unit", "Efficiency", "Rank", "Peers", ...measures.map((name) => `Target ${name}`)], ...rows];
}
