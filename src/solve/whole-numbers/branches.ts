// The parts into which a search has split the plans, and the order in which it takes them up.
import type { Basis, Lp } from "../../engine/port";

/** A part of the region: its parent's, with some bounds tightened. */
export interface Branch {
  readonly parent?: Branch;
  /** In threes: a variable, its lower bound and its upper bound. */
  readonly cuts: number[];
  readonly depth: number;
  /** No plan in it is worth more. */
  readonly bound: number;
  /** How far its first cut moves that variable from the parent's plan. */
  readonly move: number;
  readonly basis?: Basis;
}

/** Beyond this many the newest go first, which finishes branches instead of filling memory with them. */
const MOST_BY_BOUND = 100_000;

/** Among equal bounds the shallowest goes first, since in an endless region the deepest might never come back. */
const goesBefore = (a: Branch, b: Branch): boolean => a.bound > b.bound || (a.bound === b.bound && a.depth < b.depth);

export class Branches {
  /** The bounds of the branch that was taken last. */
  readonly region: Lp;
  /** A binary heap, with the next at its top. */
  private readonly byBound: Branch[] = [];
  private readonly newest: Branch[] = [];
  private taken: Branch | undefined;

  constructor(private readonly lp: Lp) {
    this.region = { matrix: lp.matrix, lower: lp.lower.slice(), upper: lp.upper.slice() };
  }

  /** The best of their bounds. */
  bound(): number {
    return this.newest.reduce((most, { bound }) => Math.max(most, bound), this.byBound[0]?.bound ?? -Infinity);
  }

  /** Makes this the next. */
  dive(branch: Branch): void {
    this.newest.push(branch);
  }

  wait(branch: Branch): void {
    const heap = this.byBound;
    if (heap.length >= MOST_BY_BOUND) return this.dive(branch);
    let at = heap.length;
    for (; at > 0 && goesBefore(branch, heap[(at - 1) >> 1]); at = (at - 1) >> 1) heap[at] = heap[(at - 1) >> 1];
    heap[at] = branch;
  }

  /** The next whose bound is above `cutoff`. */
  take(cutoff: number): Branch | undefined {
    let branch: Branch | undefined;
    do branch = this.newest.pop() ?? this.takeByBound();
    while (branch && branch.bound <= cutoff);
    if (branch) this.enter(branch);
    return branch;
  }

  /** Tightens the branch that was taken last, and so all its parts. */
  narrow(variable: number, lower: number, upper: number): void {
    this.taken?.cuts.push(variable, lower, upper);
    this.region.lower[variable] = lower;
    this.region.upper[variable] = upper;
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

  private enter(branch: Branch): void {
    const { lower, upper } = this.region;
    const from = branch.parent === this.taken ? this.taken : undefined;
    if (!from) {
      lower.set(this.lp.lower);
      upper.set(this.lp.upper);
    }
    for (let each: Branch | undefined = branch; each && each !== from; each = each.parent) {
      const { cuts } = each;
      for (let k = 0; k < cuts.length; k += 3) {
        const j = cuts[k];
        if (cuts[k + 1] > lower[j]) lower[j] = cuts[k + 1];
        if (cuts[k + 2] < upper[j]) upper[j] = cuts[k + 2];
      }
    }
    this.taken = branch;
  }
}
