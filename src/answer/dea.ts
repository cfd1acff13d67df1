// DEA's ratings, with the units by name.
import type { Rating } from "../analysis/dea";
import type { Units } from "../model/dea/read-units";

export interface RankedUnit extends Omit<Rating, "peers"> {
  readonly name: string;
  readonly peers: readonly { readonly name: string; readonly weight: number }[];
}

export interface Ranking extends Pick<Units, "summaries"> {
  /** In the order of the data. */
  readonly units: readonly RankedUnit[];
  /** The inputs, then the outputs. */
  readonly measures: readonly string[];
}

export function rankingOf(ratings: readonly Rating[], { units, summaries, inputNames, outputNames }: Units): Ranking {
  const named = ratings.map((rating, k) => ({
    ...rating,
    name: units[k].name,
    peers: rating.peers.map(({ unit, weight }) => ({ name: units[unit].name, weight })),
  }));
  return { units: named, summaries, measures: [...inputNames, ...outputNames] };
}

export const peersOf = ({ peers }: RankedUnit): string =>
  peers.map(({ name, weight }) => `${name} (${Number(weight.toPrecision(4))})`).join(", ");
