// A plain search over checked LPs. It proves small whole-number models with no tolerance of an engine's in the way.
import type { Optimum } from "../../engine/basis/certify";
import { slackBasis } from "../../engine/lp";
import type { Basis, Lp } from "../../engine/port";
import type { Solver } from "../../engine/solver";
import { accurateDot, type Objective, worthOf } from "../../engine/sums";
import { withFixedInLimits } from "../rewrites/big-m";

export interface WholeRequest {
  readonly lp: Lp;
  readonly whole: Uint8Array;
  readonly objective: Objective;
  /** A plan known to be feasible. It is kept unless another is better. */
  readonly inHand?: Float64Array;
  /** Any plan worth more than this will do. */
  readonly enough?: number;
  /** Told of progress, which is all there is to show if time runs out. */
  readonly onPlan?: (x: Float64Array) => void;
  readonly onBound?: (worth: number) => void;
  /** Called now and then once a search has proved long. What it throws ends the search. */
  readonly onLongSearch?: () => void;
}

/** A part of the region: its parent's, with one bound tightened. */
interface Branch {
  readonly parent?: Branch;
  readonly cut?: { readonly variable: number; readonly side: "lower" | "upper"; readonly at: number };
  readonly depth: number;
  /** No plan in it is worth more. */
  readonly bound: number;
  readonly size: number;
  readonly basis: Basis;
}

const NO_BETTER = 1e-13;
const NEARLY_WHOLE = 1e-9;
/** The search gives up beyond this, rather than exhaust memory or follow an endless region. */
const MOST_OPEN = 200_000;
const MOST_DEPTH = 20_000;

export class BranchAndBound {
  best: { readonly x: Float64Array; readonly worth: number; readonly size: number } | undefined;
  /** By rising bound. The last is next. */
  private readonly open: Branch[];
  private diving: Branch | undefined;

  constructor(
    private readonly request: WholeRequest,
    root: Optimum,
    private readonly solver: Solver,
    /** True if a big M is left, beside which a row's other terms would pass for rounding. */
    private readonly hasBigM = false,
  ) {
    this.open = [{ depth: 0, bound: Infinity, size: 0, basis: root.vertex.system.basis }];
    if (request.inHand) this.keep(request.inHand);
  }

  /** True if a plan worth this much would be better than the best, by more than rounding. */
  private isBetter(worth: number, size: number): boolean {
    return !this.best || worth - this.best.worth > NO_BETTER * (size + this.best.size);
  }

  /** Rounds a nearly whole plan, solves for its other variables, and keeps it if it is feasible and the best. */
  offer(x: Float64Array, near: Basis = slackBasis(this.request.lp)): void {
    const { lp, whole, objective } = this.request;
    const fixed = (bounds: Float64Array): Float64Array =>
      bounds.map((bound, j) => (whole[j] ? Math.min(lp.upper[j], Math.max(lp.lower[j], Math.round(x[j]) + 0)) : bound));
    const others = withFixedInLimits({ ...lp, lower: fixed(lp.lower), upper: fixed(lp.upper) }, whole);
    const rest = this.solver.maximise(others, objective, near);
    if (rest.status === "optimal") this.keep(rest.vertex.x);
  }

  /** Explores up to `budget` branches. True once the answer is proved. */
  run(budget: number): boolean {
    for (let explored = 0; !this.isDone(); explored++) {
      if (explored >= budget || this.open.length > MOST_OPEN || (this.diving?.depth ?? 0) > MOST_DEPTH) return false;
      this.solver.clock.check();
      if (explored % 64 === 63) this.report();
      const branch = this.diving ?? (this.open.pop() as Branch);
      this.diving = undefined;
      if (this.isBetter(branch.bound, branch.size)) this.explore(branch);
    }
    return true;
  }

  private report(): void {
    const bounds = [this.best?.worth, this.diving?.bound, this.open.at(-1)?.bound];
    this.request.onBound?.(Math.max(...bounds.map((bound) => bound ?? -Infinity)));
    this.request.onLongSearch?.();
  }

  private isDone(): boolean {
    const { best, request } = this;
    if (best && best.worth - (request.enough ?? Infinity) > NO_BETTER * best.size) return true;
    const next = this.open.at(-1);
    return !this.diving && (!next || !this.isBetter(next.bound, next.size));
  }

  private keep(x: Float64Array): void {
    const { value, size } = worthOf(this.request.objective, x);
    if (!this.isBetter(value, size)) return;
    this.best = { x, worth: value, size };
    this.request.onPlan?.(x);
  }

  private regionOf(branch: Branch): Lp {
    const { lp } = this.request;
    const [lower, upper] = [lp.lower.slice(), lp.upper.slice()];
    for (let each: Branch | undefined = branch; each?.cut; each = each.parent) {
      const { variable, side, at } = each.cut;
      if (side === "lower") lower[variable] = Math.max(lower[variable], at);
      else upper[variable] = Math.min(upper[variable], at);
    }
    const region = { matrix: lp.matrix, lower, upper };
    return this.hasBigM ? withFixedInLimits(region, this.request.whole) : region;
  }

  /** For a plan that only looks whole: the open whole number with the largest coefficient in the most broken row. */
  private suspect({ matrix: { n, m, rows }, lower, upper }: Lp, x: Float64Array): number {
    const { whole } = this.request;
    let [variable, worst, largest] = [-1, -Infinity, 0];
    for (let i = 0; i < m; i++) {
      const used = (limit: number): number =>
        accurateDot(-limit, rows.values, x, rows.indices, rows.starts[i], rows.starts[i + 1]);
      const broken = Math.max(0, used(upper[n + i]), -used(lower[n + i]));
      for (let k = rows.starts[i]; k < rows.starts[i + 1] && broken >= worst; k++) {
        const [j, size] = [rows.indices[k], Math.abs(rows.values[k])];
        if (whole[j] && lower[j] < upper[j] && (broken > worst || size > largest))
          [variable, worst, largest] = [j, broken, size];
      }
    }
    return variable;
  }

  private explore(branch: Branch): void {
    const { whole, objective } = this.request;
    const region = this.regionOf(branch);
    const relaxed = this.solver.maximise(region, objective, branch.basis);
    if (relaxed.status !== "optimal") return;
    const { x, system } = relaxed.vertex;
    const { value: bound, size } = worthOf(objective, x);

    let [variable, furthest] = [-1, 0];
    for (const j of system.basicVariables) {
      const distance = whole[j] ? Math.abs(x[j] - Math.round(x[j])) : 0;
      if (distance > furthest) [variable, furthest] = [j, distance];
    }
    if (!this.isBetter(bound, size)) return;
    if (furthest <= NEARLY_WHOLE) this.offer(x, system.basis);
    if (!this.isBetter(bound, variable < 0 ? 100 * size : size)) return;
    if (variable < 0) variable = this.suspect(region, x);
    if (variable < 0) return;

    // A copy of the basis, so that waiting branches do not keep its factors alive.
    const child = { parent: branch, depth: branch.depth + 1, bound, size, basis: system.basis.slice() };
    const below = Math.min(Math.floor(x[variable]), region.upper[variable] - 1);
    const down: Branch = { ...child, cut: { variable, side: "upper", at: below } };
    const up: Branch = { ...child, cut: { variable, side: "lower", at: below + 1 } };
    const [nearer, further] = x[variable] - below <= 0.5 ? [down, up] : [up, down];
    this.wait(further);
    // Diving finds plans early, but in an endless region it might never come back.
    if (branch.depth < 10 + 2 * x.length) this.diving = nearer;
    else this.wait(nearer);
  }

  /** Among equal bounds the oldest goes first, for the same reason. */
  private wait(branch: Branch): void {
    let [low, high] = [0, this.open.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.open[middle].bound < branch.bound) low = middle + 1;
      else high = middle;
    }
    this.open.splice(low, 0, branch);
  }
}
