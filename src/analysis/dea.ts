// Data envelopment analysis: efficiency, rank, peers and targets for each unit.
import type { Solver } from "../engine/solver";
import type { Options } from "../model/call/options";
import type { Unit } from "../model/dea/read-units";
import { tidy } from "../model/tidy";
import { type Envelope, EnvelopmentLp } from "./dea-lp";

export interface Rating extends Envelope {
  readonly rank: number;
  /** The inputs, then the outputs, of the mix of peers. They include any slack. */
  readonly targets: readonly number[];
}

/** Figures closer than this share are the same figure. */
const SAME = 1e-10;

const isSame = (a: number, b: number): boolean => Math.abs(a - b) <= SAME * Math.max(a, b);

/** Each measure as a multiple of its mean, so that its units drop out, also from the weighing of slacks. */
function unitFree(data: readonly (readonly number[])[], returns: Options["returns"]): Float64Array[] {
  const means = data[0].map((_, i) => data.reduce((sum, row) => sum + row[i] / data.length, 0) || 1);
  return data.map((row) =>
    Float64Array.from([...row.map((value, i) => value / means[i]), ...(returns === "variable" ? [1] : [])]),
  );
}

/** 1 for the best. Equal scores share a rank, and the next rank is skipped. */
function ranksOf(scores: readonly number[]): number[] {
  const order = [...scores.keys()].sort((a, b) => scores[b] - scores[a]);
  const ranks = new Array<number>(scores.length);
  order.forEach((unit, k) => {
    ranks[unit] = k > 0 && isSame(scores[unit], scores[order[k - 1]]) ? ranks[order[k - 1]] : k + 1;
  });
  return ranks;
}

export function rateUnits(units: readonly Unit[], { returns, orientation }: Options, solver: Solver): Rating[] {
  const data = units.map(({ inputs, outputs }) => [...inputs, ...outputs]);
  const lp = new EnvelopmentLp(
    unitFree(data, returns),
    units[0].inputs.length,
    units[0].outputs.length,
    orientation,
    solver,
  );
  const rated = data.map((own, unit) => {
    solver.clock.check();
    const { efficiency, peers } = lp.envelop(unit);
    const targets = own.map((value, i) => {
      const target = peers.reduce((sum, peer) => sum + peer.weight * data[peer.unit][i], 0);
      return isSame(target, value) ? value : tidy(target);
    });
    // A unit that nothing improves on is its own peer, even where others could match it.
    if (efficiency > 0 && targets.every((target, i) => target === own[i]))
      return { efficiency: 1, peers: [{ unit, weight: 1 }], targets };
    const byWeight = [...peers].sort((a, b) => b.weight - a.weight || a.unit - b.unit);
    return { efficiency: isSame(efficiency, 1) ? 1 : tidy(efficiency), peers: byWeight, targets };
  });
  const ranks = ranksOf(rated.map(({ efficiency }) => efficiency));
  return rated.map((rating, unit) => ({ ...rating, rank: ranks[unit] }));
}
