// Our own search. Quick pivots guide it, but a branch is dropped only on a proof from the LP's own numbers, and a plan
// is kept only once it is checked. So no tolerance of an engine's is in the way.
import { FEASIBLE } from "../../engine/basis/dense-dual";
import type { Basis, Lp } from "../../engine/port";
import type { Solver } from "../../engine/solver";
import { type Objective, worthOf } from "../../engine/sums";
import { nonZerosOf, sparseOf } from "../../sparse";
import { withFixedInLimits } from "../rewrites/big-m";
import { stepOf } from "../rewrites/integer-rows";
import { type Branch, Branches, regionOf } from "./branches";
import { LOOKS_WHOLE, Pseudocosts, branchForViolatedRow } from "./branching";
import { basisAt, exactPlan, withWholeOf } from "./exact-plan";
import type { QuickLp } from "./quick-lp";
import { narrowedRoot, withCutRounds } from "./root";
import { Rounding } from "./rounding";

export interface Goal {
  readonly objective: Objective;
  /** Told of progress, which is all there is to show if time runs out. */
  readonly onPlan?: (x: Float64Array) => void;
  readonly onBound?: (worth: number) => void;
  /** Called now and then once a search has proved long. What it throws ends the search. */
  readonly onLongSearch?: () => void;
}

export interface WholeRequest extends Goal {
  readonly lp: Lp;
  readonly whole: Uint8Array;
  /** A plan known to be feasible. It is kept unless another is better. */
  readonly inHand?: Float64Array;
  /** Any plan worth more than this will do. */
  readonly enough?: number;
  /** True if our own search has been tried on these plans, and did not end. */
  readonly isHard?: boolean;
}

export interface SearchRequest extends WholeRequest {
  /**
   * The goal to go on with from a better plan, or none to give up. No plan may lead the new best under the new goal by
   * more than it led the old best under the old.
   */
  readonly goalAfter?: (x: Float64Array) => Goal | undefined;
}

const NO_BETTER = 1e-13;
const NEARLY_WHOLE = 1e-9;
/** The search gives up beyond this, rather than follow an endless region. */
const MOST_DEPTH = 20_000;
/** Work is counted in multiplications and not in time, so that results repeat. This is about 10 ms of it. */
const WORK_BETWEEN_REPORTS = 4e6;
/** The search's first allowance grows with the model, as HiGHS's time would. It may come to ten allowances in all. */
const [WORK_AN_ENTRY, LEAST_WORK, MOST_WORK, MOST_ALLOWANCES] = [5e4, 5e7, 4e8, 10];
/** Most searches end sooner than cuts would pay. They are tried again whenever the splits have grown fourfold. */
const SPLITS_BEFORE_CUTS = 100;

/** The least by which two plans' worths can differ, where only whole numbers count and in like steps. Else 0. */
function stepOfWorth({ cost }: Objective, whole: Uint8Array): number {
  return cost.every((value, j) => value === 0 || whole[j]) ? stepOf(sparseOf([nonZerosOf(cost)]), 0) : 0;
}

export class BranchAndBound {
  best: { readonly x: Float64Array; readonly worth: number; readonly size: number } | undefined;
  private goal: Goal;
  /** A branch is of no use unless its bound is above this. */
  private cutoff = -Infinity;
  /** Branches count their bounds from here, so that those still hold when the goal moves. */
  private origin = 0;
  private branches = new Branches(Infinity);
  private readonly costs: Pseudocosts;
  private readonly rounding: Rounding;
  private readonly entries: number;
  private ownWork = 0;
  private splits = 0;
  private cutsAt = SPLITS_BEFORE_CUTS;
  /** The cutoff by which the core was last narrowed, and the work from which it may be again. */
  private narrowed = { cutoff: -Infinity, nextAt: 0 };
  private isLost = false;

  /** Without `quick` every branch takes a careful LP. `start` is near the best fractional plan. */
  constructor(
    private readonly request: SearchRequest,
    private readonly solver: Solver,
    public quick: QuickLp | undefined,
    private readonly start?: Basis,
  ) {
    const { lp, whole, inHand } = request;
    this.goal = request;
    this.costs = new Pseudocosts(whole.length);
    this.rounding = new Rounding(lp);
    this.entries = 400 + lp.lower.length + lp.matrix.rows.values.length;
    if (inHand) this.keep(inHand);
  }

  get work(): number {
    return this.ownWork + (this.quick?.work ?? 0);
  }

  /** Rounds a nearly whole plan, solves for its other variables, and keeps it. True if it is feasible and the best. */
  offer(x: Float64Array, near?: Basis): boolean {
    const fixed = withWholeOf(x, this.request.lp, this.request.whole);
    this.ownWork += 60 * this.entries;
    const rest = this.solver.maximise(fixed, this.goal.objective, near ?? basisAt(fixed, x));
    return rest.status === "optimal" && this.keep(rest.vertex.x);
  }

  /** Goes on for up to this much work. True once the answer is proved. */
  run(budget: number): boolean {
    const until = this.work + budget;
    for (let reportAt = this.work + WORK_BETWEEN_REPORTS; !this.isLost;) {
      const { best, work } = this;
      if (best && best.worth - (this.request.enough ?? Infinity) > NO_BETTER * best.size) return true;
      if (work >= until) return this.branches.bound() <= this.cutoff - this.origin;
      if (work >= reportAt) {
        reportAt = work + WORK_BETWEEN_REPORTS;
        this.report();
        // The best branch gets its turn, so that the bound keeps falling.
        if (!this.branches.isDiving) this.branches.endDive();
      }
      if (this.quick && !this.branches.isDiving && this.isSettledAtRoot(this.quick)) return true;
      const branch = this.branches.take(this.cutoff - this.origin);
      if (!branch) return true;
      if (branch.depth > MOST_DEPTH) this.isLost = true;
      else this.explore(branch);
    }
    return false;
  }

  /** Doubles its work for as long as the bound falls at a rate that will soon end the search. True if it does end. */
  runWhilePromising(): boolean {
    const lead = (): number => this.branches.bound() + this.origin - this.cutoff;
    const allowance = Math.min(MOST_WORK, Math.max(LEAST_WORK, WORK_AN_ENTRY * this.entries));
    if (this.run(allowance)) return true;
    if (!this.best) return false;
    for (let before = lead(); !this.run(this.work); before = lead()) {
      const doublingsLeft = lead() / (before - lead());
      if (this.isLost || !(doublingsLeft >= 0 && this.work * 2 ** doublingsLeft <= MOST_ALLOWANCES * allowance))
        return false;
    }
    return true;
  }

  private report(): void {
    this.goal.onBound?.(Math.max(this.cutoff, this.branches.bound() + this.origin));
    this.goal.onLongSearch?.();
    this.solver.clock.check();
  }

  /** True if a plan worth this much would be better than the best, by more than rounding. */
  private isBetter(worth: number, size: number): boolean {
    return !this.best || worth - this.best.worth > NO_BETTER * (size + this.best.size);
  }

  private keep(x: Float64Array): boolean {
    const { goalAfter, whole } = this.request;
    let { value, size } = worthOf(this.goal.objective, x);
    if (!this.isBetter(value, size)) return false;
    this.goal.onPlan?.(x);
    if (goalAfter) {
      const goal = goalAfter(x);
      this.isLost ||= !goal;
      this.goal = goal ?? this.goal;
      ({ value, size } = worthOf(this.goal.objective, x));
      this.origin = value;
    }
    this.best = { x, worth: value, size };
    const step = stepOfWorth(this.goal.objective, whole);
    this.cutoff = value + Math.max(2 * NO_BETTER * size, size < 1e9 * step ? 0.99 * step : 0);
    return true;
  }

  private readonly boundOf = (quick: QuickLp): number =>
    quick.solve(this.goal.objective, this.cutoff - 1e-9 * (this.best?.size ?? 0));

  /** Goes back to the whole core, to narrow it by a new cutoff or to add cuts. True if no better plan is left in it. */
  private isSettledAtRoot(given: QuickLp): boolean {
    const { cutoff, work, narrowed, boundOf } = this;
    const needsCuts = this.splits >= this.cutsAt;
    if (!needsCuts && (cutoff === narrowed.cutoff || work < narrowed.nextAt)) return false;
    let [quick, bound] = narrowedRoot(given, cutoff, boundOf);
    if (needsCuts) {
      this.cutsAt = 4 * this.splits;
      const stronger = bound < Infinity && withCutRounds(quick, bound, cutoff, boundOf);
      // The first splits were chosen for a weaker LP, and are better made again.
      if (stronger) {
        [quick, bound] = narrowedRoot(stronger, cutoff, boundOf);
        this.branches = new Branches(bound - this.origin);
      }
    }
    this.quick = quick;
    this.narrowed = { cutoff, nextAt: 2 * this.work - work };
    return bound <= cutoff;
  }

  private explore(branch: Branch): void {
    const { quick } = this;
    if (quick && (!quick.enter(branch) || this.exploreQuickly(branch, quick))) return;
    if (!quick?.dual.refine() || !this.exploreQuickly(branch, quick)) this.exploreCarefully(branch);
  }

  /** False if the quick pivots settle nothing. */
  private exploreQuickly(branch: Branch, quick: QuickLp): boolean {
    const { cutoff, costs } = this;
    const bound = this.boundOf(quick);
    costs.learn(branch.limits[0], branch.move, branch.bound + this.origin - bound);
    if (bound <= cutoff) return true;
    if (!quick.isSolved || bound === Infinity) return false;

    const { x } = quick.dual;
    const lead = bound - cutoff;
    let variable = costs.choose(quick, lead, LOOKS_WHOLE);
    if (variable < 0) {
      if (this.keepExactly(quick.inFull(x))) return this.returnTo(branch);
      variable = costs.choose(quick, lead, 5 * FEASIBLE);
      if (variable < 0) return false;
    }
    const rounded = this.rounding.of(quick, lead);
    quick.narrowByGains(lead, variable);
    const { lower, upper } = quick.region;
    this.split(branch, quick.core.variables[variable], x[variable], [lower[variable], upper[variable]], bound);
    const plan = rounded && quick.completed(rounded, this.goal.objective, cutoff);
    if (plan) this.keepExactly(plan);
    return true;
  }

  private keepExactly(x: Float64Array): boolean {
    const { value, size } = worthOf(this.goal.objective, x);
    if (!this.isBetter(value, size)) return false;
    this.ownWork += 30 * this.entries;
    const exact = exactPlan(x, this.request.lp, this.request.whole);
    return exact !== undefined && this.keep(exact);
  }

  /** A better plan may move the goal, so its branch needs another look. */
  private returnTo(branch: Branch): true {
    this.branches.dive({ ...branch, move: 0 });
    return true;
  }

  private exploreCarefully(branch: Branch): void {
    const { quick } = this;
    const { lp, whole } = this.request;
    const { objective } = this.goal;
    this.ownWork += 200 * this.entries;
    // Beside a big M, a row's other terms would pass for rounding.
    const region = withFixedInLimits(regionOf(branch, lp, whole, quick?.core), whole);
    const near = branch.basis ?? (quick?.isSolved ? basisAt(region, quick.inFull(quick.dual.x)) : this.start);
    const relaxed = this.solver.maximise(region, objective, near);
    this.isLost ||= relaxed.status === "unbounded";
    if (relaxed.status !== "optimal") return;
    const { x, system } = relaxed.vertex;
    const { value: bound, size } = worthOf(objective, x);
    if (!this.isBetter(bound, size)) return;

    let [variable, furthest] = [-1, 0];
    for (const j of system.basicVariables) {
      const distance = whole[j] ? Math.abs(x[j] - Math.round(x[j])) : 0;
      if (distance > furthest) [variable, furthest] = [j, distance];
    }
    if (furthest <= NEARLY_WHOLE && this.offer(x, system.basis) && this.returnTo(branch)) return;
    if (!this.isBetter(bound, variable < 0 ? 100 * size : size)) return;
    if (variable < 0) variable = branchForViolatedRow(region, whole, x);
    if (variable < 0) return;
    // A copy of the basis, so that waiting branches do not keep its factors alive.
    this.split(
      branch,
      variable,
      x[variable],
      [region.lower[variable], region.upper[variable]],
      bound,
      system.basis.slice(),
    );
  }

  private split(
    parent: Branch,
    variable: number,
    value: number,
    [least, most]: number[],
    worth: number,
    basis?: Basis,
  ): void {
    const { branches } = this;
    const below = Math.max(least, Math.min(Math.floor(value), most - 1));
    this.splits++;
    const [depth, bound] = [parent.depth + 1, worth - this.origin];
    const down = { parent, limits: [variable, -Infinity, below], depth, bound, move: below - value, basis };
    const up = { parent, limits: [variable, below + 1, Infinity], depth, bound, move: below + 1 - value, basis };
    const [nearer, further] = value - below <= 0.5 ? [down, up] : [up, down];
    branches.fork(nearer, further);
    // Diving finds plans early, but in an endless region it might never come back.
    if (depth > 10 + 2 * this.request.whole.length) branches.endDive();
  }
}
