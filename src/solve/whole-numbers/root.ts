// Work on the whole core pays in every branch: settling the whole numbers that cannot move, and adding cuts.
import type { QuickLp } from "./quick-lp";

/** The core is rebuilt once this share of it is settled. */
const SHRINK_AT = 0.2;
const MOST_ROUNDS = 30;
/** Of the lead over the cutoff: what a round of cuts has to take off, and what all of them have to. */
const [ROUND_GAIN, TOTAL_GAIN] = [0.02, 0.2];

type BoundOf = (quick: QuickLp) => number;

/** The core with only the plans that could beat `cutoff`, solved, and its bound. */
export function narrowedRoot(given: QuickLp, cutoff: number, boundOf: BoundOf): [QuickLp, number] {
  for (let quick = given; ; quick = quick.shrunk()) {
    quick.enter();
    const bound = boundOf(quick);
    const isOpen = quick.isSolved && bound > cutoff && bound < Infinity;
    if (!isOpen || quick.narrowByGains(bound - cutoff) <= SHRINK_AT * quick.core.whole.length) return [quick, bound];
  }
}

/** Adds cuts in rounds, for as long as they lower this `bound`. None if they do not lower it enough to pay their way. */
export function withCutRounds(given: QuickLp, bound: number, cutoff: number, boundOf: BoundOf): QuickLp | undefined {
  let [quick, now, idle] = [given, bound, 0];
  // Until there is a plan, the only yardstick is what the cuts have done so far.
  const leadOf = (from: number): number => (cutoff > -Infinity ? from - cutoff : 2 * (bound - now));
  for (let round = 0; round < MOST_ROUNDS && idle < 2 && now > cutoff && quick.isSolved; round++) {
    const next = quick.withCuts();
    if (!next) break;
    const before = now;
    now = Math.min(now, boundOf((quick = next)));
    idle = before - now > ROUND_GAIN * leadOf(before) ? 0 : idle + 1;
  }
  return bound - now > TOTAL_GAIN * leadOf(bound) ? quick.shrunk(given.core.lp.matrix.m) : undefined;
}
