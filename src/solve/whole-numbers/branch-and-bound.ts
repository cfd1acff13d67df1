// Our own search. Quick pivots guide it, but a branch is dropped only on a proof from the LP's own numbers, and a plan
// is kept only once it is checked. So no tolerance of an engine's is in the way.
import { DenseDual, fitsDensely } from "../../engine/basis/dense-dual";
import { PriceBound } from "../../engine/basis/price-bound";
import type { Basis, Lp } from "../../engine/port";
import type { Solver } from "../../engine/solver";
import { type Objective, worthOf } from "../../engine/sums";
import { nonZerosOf, sparseOf } from "../../sparse";
import { withFixedInLimits } from "../rewrites/big-m";
import { stepOf } from "../rewrites/integer-rows";
import { type Branch, Branches } from "./branches";
import { Pseudocosts, branchForViolatedRow } from "./branching";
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
/** The search always gets twice the first, and more while it looks set to end within so many doublings. */
const [FIRST_WORK, MOST_WORK, FEW_DOUBLINGS] = [2e7, 5e8, 3];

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
  private readonly branches: Branches;
  private readonly costs: Pseudocosts;
  private readonly rounding: Rounding;
  private readonly proof: PriceBound;
  private readonly dual: DenseDual | undefined;
  private readonly entries: number;
  private ownWork = 0;
  private isLost = false;

  /** `start` is near the best fractional plan. */
  constructor(
    private readonly request: SearchRequest,
    private readonly start: Basis,
    private readonly solver: Solver,
  ) {
    const { lp, whole, inHand } = request;
    this.goal = request;
    this.branches = new Branches(lp);
    this.branches.dive({ cuts: [], depth: 0, bound: Infinity, move: 0, basis: start });
    this.costs = new Pseudocosts(whole);
    this.rounding = new Rounding(lp, whole);
    this.proof = new PriceBound(lp.matrix.n);
    this.dual = fitsDensely(lp.matrix) ? new DenseDual(lp.matrix, start) : undefined;
    this.entries = 400 + lp.lower.length + lp.matrix.rows.values.length;
    if (inHand) this.keep(inHand);
  }

  get work(): number {
    return this.ownWork + (this.dual?.work ?? 0);
  }

  /** Rounds a nearly whole plan, solves for its other variables, and keeps it. True if it is feasible and the best. */
  offer(x: Float64Array, near = this.start): boolean {
    const { lp, whole } = this.request;
    const [lower, upper] = [lp.lower.slice(), lp.upper.slice()];
    for (let j = 0; j < whole.length; j++) {
      if (whole[j]) lower[j] = upper[j] = Math.min(upper[j], Math.max(lower[j], Math.round(x[j]) + 0));
    }
    this.ownWork += 30 * this.entries;
    const rest = this.solver.maximise(withFixedInLimits({ ...lp, lower, upper }, whole), this.goal.objective, near);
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
      }
      const branch = this.branches.take(this.cutoff - this.origin);
      if (!branch) return true;
      this.ownWork += 10 * branch.depth;
      if (branch.depth > MOST_DEPTH) this.isLost = true;
      else if (!this.dual || !this.exploreQuickly(branch, this.dual)) this.exploreCarefully(branch);
    }
    return false;
  }

  /** Doubles its work for as long as the bound falls at a rate that will soon end the search. True if it does end. */
  runWhilePromising(): boolean {
    const lead = (): number => this.branches.bound() + this.origin - this.cutoff;
    if (this.run(FIRST_WORK)) return true;
    if (!this.best) return false;
    for (let before = lead(); !this.run(this.work); before = lead()) {
      const doublingsLeft = lead() / (before - lead());
      const isPromising = doublingsLeft >= 0 && doublingsLeft <= FEW_DOUBLINGS;
      if (this.isLost || !isPromising || this.work > MOST_WORK) return false;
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

  /** False if the quick pivots settle nothing. */
  private exploreQuickly(branch: Branch, dual: DenseDual): boolean {
    const { cutoff, proof } = this;
    const { objective } = this.goal;
    const { region } = this.branches;
    const ending = dual.solve(region, objective.cost, cutoff - 1e-9 * (this.best?.size ?? 0));
    this.ownWork += this.entries;
    if (ending === "stalled") return false;
    if (ending === "infeasible") return proof.contradicts(region, dual.prices, dual.x);
    const bound = proof.most(region, objective, dual.prices, dual.x);
    this.costs.learn(branch.cuts[0], branch.move, branch.bound + this.origin - bound);
    if (bound <= cutoff) return true;
    if (ending === "cut off" || bound === Infinity) return false;

    const variable = this.costs.choose(dual, bound - cutoff);
    if (variable < 0) return this.offerAndReturnTo(branch, dual.x, dual.basis());
    const rounded = this.rounding.of(dual, objective.cost, bound - cutoff);
    if (rounded && this.offerAndReturnTo(branch, rounded, dual.basis())) return true;
    this.narrowByGains(bound - cutoff, variable);
    this.split(branch, variable, dual.x[variable], bound);
    return true;
  }

  /** No whole number can stray further from its best bound than the `lead` over the cutoff will pay for. */
  private narrowByGains(lead: number, except: number): void {
    const { whole } = this.request;
    const { gains } = this.proof;
    const { lower, upper } = this.branches.region;
    for (let j = 0; j < whole.length; j++) {
      if (!whole[j] || j === except || !(Math.abs(gains[j]) * (upper[j] - lower[j]) > lead)) continue;
      const steps = Math.floor((lead / Math.abs(gains[j])) * (1 + 1e-12));
      if (gains[j] > 0) this.branches.narrow(j, Math.max(lower[j], upper[j] - steps), upper[j]);
      else this.branches.narrow(j, lower[j], Math.min(upper[j], lower[j] + steps));
    }
  }

  /** A better plan may move the goal, so its branch needs another look. */
  private offerAndReturnTo(branch: Branch, x: Float64Array, near: Basis): boolean {
    const isKept = this.offer(x, near);
    if (isKept) this.branches.dive({ ...branch, bound: Infinity, move: 0 });
    return isKept;
  }

  private exploreCarefully(branch: Branch): void {
    const { whole } = this.request;
    const { objective } = this.goal;
    this.ownWork += 60 * this.entries;
    // Beside a big M, a row's other terms would pass for rounding.
    const { matrix, lower, upper } = this.branches.region;
    const region = withFixedInLimits({ matrix, lower: lower.slice(), upper: upper.slice() }, whole);
    const relaxed = this.solver.maximise(region, objective, branch.basis ?? this.dual?.basis());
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
    if (furthest <= NEARLY_WHOLE && this.offerAndReturnTo(branch, x, system.basis)) return;
    if (!this.isBetter(bound, variable < 0 ? 100 * size : size)) return;
    if (variable < 0) variable = branchForViolatedRow(region, whole, x);
    if (variable < 0) return;
    // A copy of the basis, so that waiting branches do not keep its factors alive.
    this.split(branch, variable, x[variable], bound, system.basis.slice());
  }

  private split(parent: Branch, variable: number, value: number, worth: number, basis?: Basis): void {
    const { branches } = this;
    const { lower, upper } = branches.region;
    const below = Math.max(lower[variable], Math.min(Math.floor(value), upper[variable] - 1));
    const [depth, bound] = [parent.depth + 1, worth - this.origin];
    const down = { parent, cuts: [variable, -Infinity, below], depth, bound, move: below - value, basis };
    const up = { parent, cuts: [variable, below + 1, Infinity], depth, bound, move: below + 1 - value, basis };
    const [nearer, further] = value - below <= 0.5 ? [down, up] : [up, down];
    branches.wait(further);
    // Diving finds plans early, but in an endless region it might never come back.
    if (depth <= 10 + 2 * this.request.whole.length) branches.dive(nearer);
    else branches.wait(nearer);
  }
}
