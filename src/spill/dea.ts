import type { Rating } from "../analysis/dea";
import type { Units } from "../model/dea/read-units";
import { figure, NOT_AVAILABLE, type Spill } from "./spill";

/** A total keeps its row, so that the spill stays in line with the data. */
export function deaSpill(ratings: readonly Rating[], { units, summaries, inputNames, outputNames }: Units): Spill {
  const peerText = ({ unit, weight }: Rating["peers"][number]): string =>
    `${units[unit].name} (${Number(weight.toPrecision(4))})`;
  const measures = [...inputNames, ...outputNames];
  const rows: Spill = ratings.map(({ efficiency, rank, peers, targets }, k) => [
    units[k].name,
    efficiency,
    rank,
    peers.map(peerText).join(", "),
    ...targets.map(figure),
  ]);
  for (const { place, name, kind } of summaries) {
    const why = `Left out: ${kind === "total" ? "a total" : `the ${kind}`} of other rows`;
    rows.splice(place, 0, [name, NOT_AVAILABLE, NOT_AVAILABLE, why, ...measures.map(() => NOT_AVAILABLE)]);
  }
  return [["Unit", "Efficiency", "Rank", "Peers", ...measures.map((name) => `Target ${name}`)], ...rows];
}
