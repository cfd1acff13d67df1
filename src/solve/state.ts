// One attempt at one model: its engines, its warm starts, and what it has to show so far.
import type { Optimum } from "../engine/basis/certify";
import type { Vertex } from "../engine/basis/vertex";
import type { Basis, Lp } from "../engine/port";
import type { Solver } from "../engine/solver";
import type { Sum } from "../engine/sums";
import type { Settings } from "../model/call/options";
import { tidy } from "../model/tidy";
import { linearOptimum, type LinearRequest } from "./linear-optimum";
import type { Step } from "./outcome";
import { type Point, ratioAt, toPlan } from "./point";
import { type Problem, ratioUnit } from "./problem";
import { chooseAmongTies } from "./proof/ties";
import type { Hints } from "./warm-start/memory";
import type { BestSoFar } from "./whole-numbers/best-so-far";
import type { IntegerResult } from "./whole-numbers/integer-optimum";

export interface Progress {
  readonly step: number;
  readonly ratio: number | null;
  readonly best?: BestSoFar;
}

/** What one formula has to work with. */
export interface Context {
  /** For an analysis that pushes the solved problem the other way, where a maximum needs its switches after all. */
  readonly keepsSwitches?: boolean;
  readonly solver: Solver;
  readonly options: Settings;
  readonly onProgress?: (progress: Progress) => void;
  /** Plans that the user took instead of waiting for the proof. */
  readonly accepted?: readonly BestSoFar[];
  /** Plans found for other questions on the same variables. A search for whole numbers starts from the best that fits. */
  readonly knownPlans?: readonly Float64Array[];
  /** Told of the best plan and the bound during a long search. */
  readonly onBest?: (problem: Problem, best: Point, bound: number, step: number) => void;
}

export interface Route {
  /** False if the run may start anywhere, because nobody will see its iterations. */
  readonly listed: boolean;
  /** True if its result counts only where every route must give the same one. */
  readonly shortcut: boolean;
  /** The bases on which an earlier run's LPs ended, by the LP's name. */
  readonly hints?: ReadonlyMap<string, Basis>;
}

/** A shortcut met something that a plain solve might settle another way. */
export class ShortcutFailed extends Error {}

/** The plan in hand is proved to be within the gap that the user allows. */
export class CloseEnough extends Error {}

export class SolveState {
  readonly steps: Step[] = [];
  readonly bases = new Map<string, Basis>();
  /** The best plan so far, and the best ratio not ruled out, in the problem's units. */
  best: Point | undefined;
  bound = Infinity;
  leastDenominator: number | undefined;
  last: Hints["last"];
  /** True once our own search for whole numbers has been tried, and did not end. */
  isHard = false;
  /** How often a long search has told of its progress. */
  reports = 0;
  readonly solver: Solver;
  readonly options: Settings;

  constructor(
    private readonly context: Context,
    readonly route: Route,
  ) {
    this.solver = context.solver;
    this.options = context.options;
  }

  get knownPlans(): readonly Float64Array[] {
    return this.context.knownPlans ?? [];
  }

  /** For a solve beside this one, whose iterations are neither shown nor limited by the user. */
  aside(shortcut = false): SolveState {
    const options = { ...this.options, iterations: 1000, tolerance: 0 };
    return new SolveState({ solver: this.solver, options }, { listed: false, shortcut });
  }

  /** A `name` files the LP's basis, for the same LP after the next edit. */
  maximise(name: string | undefined, problem: Problem, request: Omit<LinearRequest, "lp" | "whole">): IntegerResult {
    const near = (name ? this.route.hints?.get(name) : undefined) ?? request.near;
    const found = linearOptimum(
      { ...request, lp: problem.lp, whole: problem.whole, near, isHard: this.isHard },
      this.solver,
    );
    if (name && found.status === "optimal" && found.optimum) this.bases.set(name, found.optimum.vertex.system.basis);
    return found;
  }

  choose(problem: Problem, lp: Lp, optimum: Optimum): Vertex {
    const { vertex, decisive } = chooseAmongTies(problem, lp, optimum, this.solver);
    if (!decisive && this.route.shortcut) throw new ShortcutFailed();
    return vertex;
  }

  /** The plan to go on from. One that will be shown must not depend on a warm start. */
  planOf(problem: Problem, { x, optimum }: IntegerResult & { status: "optimal" }): Float64Array {
    return optimum && this.route.listed ? this.choose(problem, problem.lp, optimum).x : x;
  }

  consider(point: Point): void {
    if (point.D.value > 0 && (!this.best || ratioAt(point).value > ratioAt(this.best).value)) this.best = point;
  }

  /** Called now and then in a long search, which it may end. */
  review(problem: Problem): void {
    if (!this.best) return;
    const [ratio, { gap }] = [ratioAt(this.best).value, this.options];
    if (gap > 0 && this.bound - ratio <= gap * Math.min(Math.abs(this.bound), Math.abs(ratio))) throw new CloseEnough();
    this.context.onBest?.(problem, this.best, Math.max(ratio, this.bound), this.steps.length);
  }

  /** Adds a row to the iteration table. `reached` is a plan, or the ratio that an endless direction tends to. */
  record(problem: Problem, lambda: Sum | undefined, F: Sum | undefined, reached?: Point | Sum): void {
    if (!this.route.listed) return;
    const ratioOf = (ratio: Sum): number => tidy(ratio.value * ratioUnit(problem));
    const plan = reached && "x" in reached ? toPlan(problem, reached) : undefined;
    const ratio = reached && !("x" in reached) ? ratioOf(reached) : plan?.ratio;
    this.steps.push({ lambda: lambda && ratioOf(lambda), F: F && tidy(F.value * problem.N.unit), ratio, x: plan?.x });
    this.context.onProgress?.({ step: this.steps.length, ratio: ratio ?? null });
  }
}
