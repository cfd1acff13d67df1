// DEA's ratings, with the units by name.
import type { Rating } from "../analysis/dea";
import { someOf } from "../model/cells/cells";
import type { Units } from "../model/dea/read-units";

export interface RankedUnit extends Omit<Rating, "peers"> {
  readonly name: string;
  readonly emptyOutputs?: readonly string[];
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
    emptyOutputs: units[k].emptyOutputs,
    peers: rating.peers.map(({ unit, weight }) => ({ name: units[unit].name, weight })),
  }));
  return { units: named, summaries, measures: [...inputNames, ...outputNames] };
}

/** DEA has no message, so what there is to say about a unit follows its peers. */
export function peersOf({ peers, emptyOutputs = [] }: RankedUnit): string {
  const mix = peers.map(({ name, weight }) => `${name} (${Number(weight.toPrecision(4))})`).join(", ");
  if (emptyOutputs.length === 0) return mix;
  const note = `Its empty ${someOf(emptyOutputs)} ${emptyOutputs.length > 1 ? "were" : "was"} read as 0.`;
  return mix ? `${mix}. ${note}` : note;
}
