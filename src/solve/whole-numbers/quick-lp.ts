// The LP of the branch in hand, on the core alone. Quick pivots solve it, and its own numbers prove its bound.
import { DenseDual } from "../../engine/basis/dense-dual";
import { PriceBound, ROUNDING } from "../../engine/basis/price-bound";
import { type LpRow, slackBasis, withRows } from "../../engine/lp";
import { BASIC, type Basis, type Lp } from "../../engine/port";
import { type Objective, worthOf } from "../../engine/sums";
import type { Branch } from "./branches";
import { type Core, fullCore, shrunk } from "./core";
import { gomoryCuts } from "./cuts";
import { missingLinks } from "./links";

/** A guess at the core leaves open this many whole numbers, and two for each binding row, if that is a quarter at most. */
const LIKELIEST = 40;

const copyOf = ({ matrix, lower, upper }: Lp): Lp => ({ matrix, lower: lower.slice(), upper: upper.slice() });

/** With new rows that start out loose. */
function withMore(core: Core, basis: Basis, rows: readonly LpRow[]): [Core, Basis] {
  if (rows.length === 0) return [core, basis];
  const longer = new Uint8Array(basis.length + rows.length).fill(BASIC);
  longer.set(basis);
  return [{ ...core, lp: withRows(core.lp, rows) }, longer];
}

export class QuickLp {
  /** The core, within the bounds of the branch that was entered last. */
  readonly region: Lp;
  readonly dual: DenseDual;
  /** After a solve: whether its plan is the best fractional one. */
  isSolved = false;
  private readonly proof: PriceBound;
  private entered: Branch | undefined;
  /** The objective that was given last, the same on the core, and the most that the rest adds to it. */
  private aim: { readonly given: Objective; readonly own: Objective; readonly offset: number } | undefined;

  /** Solved for `objective`. None if the model is too large for quick pivots. */
  static of(lp: Lp, whole: Uint8Array, objective: Objective): QuickLp | undefined {
    const [core, basis] = shrunk(fullCore(lp, whole), slackBasis(lp));
    const quick = new QuickLp(...withMore(core, basis, missingLinks(core)), 0);
    return quick.solve(objective, -Infinity) < Infinity || quick.isSolved ? quick : undefined;
  }

  private constructor(
    readonly core: Core,
    basis: Basis,
    workBefore: number,
  ) {
    this.dual = new DenseDual(core.lp, basis);
    this.dual.inverse.work += workBefore + 20 * core.lp.matrix.rows.values.length;
    this.region = copyOf(core.lp);
    this.proof = new PriceBound(core.whole.length);
  }

  get work(): number {
    return this.dual.inverse.work;
  }

  /** The objective of the last solve, on the core. */
  get cost(): Float64Array {
    return this.aim!.own.cost;
  }

  /** The whole core if there is no branch. False if none of the branch is left in it. */
  enter(branch?: Branch): boolean {
    const { lower, upper } = this.region;
    const { lp, places, settled } = this.core;
    const from = branch?.parent === this.entered ? this.entered : undefined;
    if (!from) {
      lower.set(lp.lower);
      upper.set(lp.upper);
    }
    this.entered = undefined;
    for (let each = branch; each && each !== from; each = each.parent) {
      const { limits } = each;
      for (let k = 0; k < limits.length; k += 3) {
        const j = places[limits[k]];
        const least = limits[k + 1];
        const most = limits[k + 2];
        if (j < 0 ? settled[limits[k]] < least || settled[limits[k]] > most : least > upper[j] || most < lower[j])
          return false;
        if (j >= 0 && least > lower[j]) lower[j] = least;
        if (j >= 0 && most < upper[j]) upper[j] = most;
      }
      this.dual.inverse.work += 10 + limits.length;
    }
    this.entered = branch;
    return true;
  }

  /** No plan in the region is worth more. It may stop once that is below `cutoff`. Infinite if nothing is proved. */
  solve(objective: Objective, cutoff: number, region = this.region): number {
    const { dual, proof } = this;
    const { own, offset } = this.aimAt(objective);
    const ending = dual.solve(region, own.cost, cutoff - offset);
    dual.inverse.work += 200 + 4 * own.cost.length + region.matrix.m;
    this.isSolved = ending === "optimal";
    if (ending === "stalled") return Infinity;
    if (ending === "infeasible") return proof.contradicts(region, dual.prices, dual.x) ? -Infinity : Infinity;
    return offset + proof.most(region, own, dual.prices, dual.x);
  }

  /** The best plan with the whole numbers of `x`, rounded. None if it cannot beat `cutoff`. It is unchecked. */
  completed(x: Float64Array, objective: Objective, cutoff: number): Float64Array | undefined {
    const { whole } = this.core;
    if (!whole.includes(0)) return this.inFull(x);
    const fixed = copyOf(this.core.lp);
    for (let j = 0; j < x.length; j++) if (whole[j]) fixed.lower[j] = fixed.upper[j] = Math.round(x[j]);
    return this.solve(objective, cutoff, fixed) > cutoff && this.isSolved ? this.inFull(this.dual.x) : undefined;
  }

  /** True if, after a solve, a variable that has one of these `figures` can move at next to no loss. */
  mayTieIn(figures: Float64Array): boolean {
    const { directions, gains } = this.dual;
    const { sizes } = this.aim!.own;
    return this.core.variables.some(
      (j, at) => figures[j] !== 0 && directions[at] !== 0 && Math.abs(gains[at]) <= 1e-8 * sizes[at],
    );
  }

  /** A plan of the core as one of the full LP. */
  inFull(x: Float64Array): Float64Array {
    const { variables, settled } = this.core;
    const full = settled.slice();
    for (let j = 0; j < variables.length; j++) full[variables[j]] = x[j];
    return full;
  }

  /**
   * No whole number can stray further from its best bound than the `lead` over the cutoff will pay for. That narrows
   * the branch that was entered, or with none the core. Gives the number of the core's variables that are then fixed.
   */
  narrowByGains(lead: number, except = -1): number {
    const { whole, variables, lp } = this.core;
    const { gains } = this.proof;
    const { lower, upper } = this.region;
    let fixed = 0;
    for (let j = 0; j < whole.length; j++) {
      if (whole[j] && j !== except && Math.abs(gains[j]) * (upper[j] - lower[j]) > lead) {
        const steps = Math.floor((lead / Math.abs(gains[j])) * (1 + 1e-12));
        if (gains[j] > 0) lower[j] = Math.max(lower[j], upper[j] - steps);
        else upper[j] = Math.min(upper[j], lower[j] + steps);
        if (this.entered) this.entered.limits.push(variables[j], lower[j], upper[j]);
        else [lp.lower[j], lp.upper[j]] = [lower[j], upper[j]];
      }
      if (lower[j] === upper[j]) fixed++;
    }
    return fixed;
  }

  /**
   * After a solve of a long list: a guess at a far smaller core, in which only the whole numbers that cost least to move
   * are left open. None if the core is not that long.
   */
  likeliest(): QuickLp | undefined {
    const { core, dual } = this;
    const count = LIKELIEST + 2 * dual.inverse.width;
    const open = core.variables.flatMap((_, j) => (core.whole[j] && dual.directions[j] !== 0 ? j : []));
    if (!this.isSolved || open.length < 4 * count) return undefined;
    const lp = copyOf(core.lp);
    const losses = Float64Array.from(open, (j) => Math.abs(dual.gains[j])).sort();
    for (const j of open) if (Math.abs(dual.gains[j]) > losses[count]) lp.lower[j] = lp.upper[j] = dual.x[j];
    return new QuickLp(...shrunk({ ...core, lp }, dual.basis()), 0);
  }

  /** Without the variables that are fixed, or the rows from `firstCut` on that are loose. */
  shrunk(firstCut = Infinity): QuickLp {
    const basis = this.dual.basis();
    const isWanted = (i: number): boolean => i < firstCut || basis[this.core.whole.length + i] !== BASIC;
    return new QuickLp(...shrunk(this.core, basis, isWanted), this.work);
  }

  /** With cuts for the plan of the last solve, if there are any. */
  withCuts(): QuickLp | undefined {
    const cuts = gomoryCuts(this.core, this.dual);
    return cuts.length > 0 ? new QuickLp(...withMore(this.core, this.dual.basis(), cuts), this.work) : undefined;
  }

  private aimAt(given: Objective): NonNullable<QuickLp["aim"]> {
    if (this.aim?.given === given) return this.aim;
    const { variables, settled } = this.core;
    const own = { cost: new Float64Array(variables.length), sizes: new Float64Array(variables.length) };
    for (let j = 0; j < variables.length; j++) {
      own.cost[j] = given.cost[variables[j]];
      own.sizes[j] = given.sizes[variables[j]];
    }
    const { value, size } = worthOf(given, settled);
    return (this.aim = { given, own, offset: value + ROUNDING * size });
  }
}
