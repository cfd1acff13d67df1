// Clears a variable whose name or size suggests a total or a result, by showing that no plan could give its figures.
import { entryAt, lineOf } from "../../sparse";
import type { Model } from "../model";

/** Results are often shown rounded. */
const ROUNDING = 0.01;

interface Figures {
  readonly peers: ReadonlyMap<number, number>;
  /** With and without the line's constant, which a result may include. */
  readonly own: readonly number[];
}

/**
 * A plan's profit per cost lies between the least and the most of its variables', and so for any two lines. A total
 * with some figures out of date is not cleared, since others of them still add up.
 */
export function cannotBeTotal(
  { A, b, c, d, alpha, beta, lower }: Model,
  j: number,
  isPeer: (k: number) => boolean,
): boolean {
  if (lower.some((least) => least < 0)) return false;
  function figuresOf(indices: ArrayLike<number>, values: ArrayLike<number>, constant = 0): Figures {
    const all = Array.from(indices, (k, at) => [k, values[at]] as const);
    const own = all.find(([k]) => k === j)?.[1] ?? 0;
    return {
      peers: new Map(all.filter(([k, value]) => k !== j && isPeer(k) && value !== 0)),
      own: [own, own - constant],
    };
  }
  const every = [...c.keys()];
  const rows = [...b.keys()]
    .filter((i) => entryAt(A, i, j) !== 0)
    .map((i) => lineOf(A, i))
    .map(({ indices, values }) => figuresOf(indices, values));
  const lines = [figuresOf(every, d, beta), figuresOf(every, c, alpha), ...rows].filter(({ own }) => own[0] !== 0);
  const addsUp = ({ peers, own: [own] }: Figures): boolean =>
    Math.abs([...peers.values()].reduce((sum, value) => sum + value, 0) - own) <= 1e-9 * Math.abs(own);
  const count = every.filter((k) => k !== j && isPeer(k)).length;
  const base = lines.find(
    ({ peers, own }) => peers.size === count && own[0] > 0 && [...peers.values()].every((v) => v > 0),
  );
  if (!base || lines.some(addsUp)) return false;
  return lines.some(({ peers, own }) => {
    const ratios = [...base.peers].map(([k, value]) => (peers.get(k) ?? 0) / value);
    const [least, most] = [Math.min(...ratios), Math.max(...ratios)];
    const isWithin = (ratio: number): boolean =>
      ratio >= least - ROUNDING * Math.abs(least) && ratio <= most + ROUNDING * Math.abs(most);
    return !own.some((top) => base.own.some((bottom) => isWithin(top / bottom)));
  });
}
