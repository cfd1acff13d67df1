import type { Rating } from "../analysis/dea";
import type { Units } from "../model/read-units";
import { figure, type Spill } from "./spill";

export function deaSpill(ratings: readonly Rating[], { units, inputNames, outputNames }: Units): Spill {
  const peerText = ({ unit, weight }: Rating["peers"][number]): string =>
    `${units[unit].name} (${Number(weight.toPrecision(4))})`;
  return [
    ["Unit", "Efficiency", "Rank", "Peers", ...[...inputNames, ...outputNames].map((name) => `Target ${name}`)],
    ...ratings.map(({ efficiency, rank, peers, targets }, k) => [
      units[k].name,
      efficiency,
      rank,
      peers.map(peerText).join(", "),
      ...targets.map(figure),
    ]),
  ];
}
