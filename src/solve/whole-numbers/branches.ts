// The parts into which a search has split the plans, and the order in which it takes them up.
import type { Basis, Lp } from "../../engine/port";
import type { Core } from "./core";

/** A part of the region: its parent's, with some bounds tightened. */
export interface Branch {
  readonly parent?: Branch;
  /** In threes: a variable, its lower bound and its upper bound. */
  readonly limits: number[];
  readonly depth: number;
  /** No plan in it is worth more. */
  readonly bound: number;
  /** How far its first limit moves that variable from the parent's plan. */
  readonly move: number;
  readonly basis?: Basis;
}

/** The plans of `lp` that are in the branch, and whose whole numbers are still in the core. */
export function regionOf(branch: Branch, lp: Lp, whole: Uint8Array, core: Core | undefined): Lp {
  const [lower, upper] = [lp.lower.slice(), lp.upper.slice()];
  const narrow = (j: number, least: number, most: number): void => {
    [lower[j], upper[j]] = [Math.max(lower[j], least), Math.min(upper[j], most)];
  };
  for (let each: Branch | undefined = branch; each; each = each.parent)
    for (let k = 0; k < each.limits.length; k += 3) narrow(each.limits[k], each.limits[k + 1], each.limits[k + 2]);
  core?.places.forEach((at, j) => {
    if (whole[j] && at < 0) narrow(j, core.settled[j], core.settled[j]);
    else if (whole[j]) narrow(j, core.lp.lower[at], core.lp.upper[at]);
  });
  return { matrix: lp.matrix, lower, upper };
}

/** Beyond this many the newest go first, which finishes branches instead of filling memory with them. */
const MOST_BY_BOUND = 100_000;

/** Among equal bounds the shallowest goes first, since in an endless region the deepest might never come back. */
const goesBefore = (a: Branch, b: Branch): boolean => a.bound > b.bound || (a.bound === b.bound && a.depth < b.depth);

/** At the end of a dive, the search backs up only to a branch with this share of the best one's lead over the cutoff. */
const WORTH_BACKING_UP = 0.5;

/** Until there is a plan it backs up to any, but only this often before it starts afresh from the best. */
const DEAD_ENDS_A_DIVE = 4;

export class Branches {
  /** True from a split until its first part is taken. */
  isDiving = false;
  private deadEnds = 0;
  /** A binary heap, with the next at its top. */
  private readonly byBound: Branch[] = [];
  private readonly newest: Branch[] = [];

  constructor(bound: number) {
    this.dive({ limits: [], depth: 0, bound, move: 0 });
  }

  /** The best of their bounds. */
  bound(): number {
    return this.newest.reduce((most, { bound }) => Math.max(most, bound), this.byBound[0]?.bound ?? -Infinity);
  }

  /** Makes this the next. */
  dive(branch: Branch): void {
    this.newest.push(branch);
  }

  fork(next: Branch, other: Branch): void {
    this.newest.push(other, next);
    this.isDiving = true;
  }

  /** The newest branches wait their turn, back to one whose bound is at least `bar`. */
  endDive(bar = Infinity): void {
    const { newest, byBound } = this;
    while (newest.length > 0 && newest[newest.length - 1].bound < bar && byBound.length < MOST_BY_BOUND)
      this.wait(newest.pop()!);
  }

  private wait(branch: Branch): void {
    const heap = this.byBound;
    let at = heap.length;
    for (; at > 0 && goesBefore(branch, heap[(at - 1) >> 1]); at = (at - 1) >> 1) heap[at] = heap[(at - 1) >> 1];
    heap[at] = branch;
  }

  /** The next whose bound is above `cutoff`. */
  take(cutoff: number): Branch | undefined {
    // A near branch takes few pivots to reach.
    if (!this.isDiving && this.byBound.length < MOST_BY_BOUND) {
      if (cutoff > -Infinity) this.endDive(cutoff + WORTH_BACKING_UP * (this.bound() - cutoff));
      else if (++this.deadEnds % DEAD_ENDS_A_DIVE === 0) this.endDive();
    }
    this.isDiving = false;
    let branch: Branch | undefined;
    do branch = this.newest.pop() ?? this.takeByBound();
    while (branch && branch.bound <= cutoff);
    return branch;
  }

  private takeByBound(): Branch | undefined {
    const heap = this.byBound;
    const [top, last] = [heap[0], heap.pop()];
    if (!last || last === top) return last;
    let at = 0;
    for (let child = 1; child < heap.length; at = child, child = 2 * at + 1) {
      if (child + 1 < heap.length && goesBefore(heap[child + 1], heap[child])) child++;
      if (!goesBefore(heap[child], last)) break;
      heap[at] = heap[child];
    }
    heap[at] = last;
    return top;
  }
}
