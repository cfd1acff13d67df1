// LP answers that can be relied on: an engine finds a basis, and the verdict is worked out again from that basis.
import { certify, isInfeasibleAt, type LpCertificate } from "./basis/certify";
import { slackBasis } from "./lp";
import { lpSolver, tableauCells } from "./lp-solver";
import type { Basis, Engine, Lp } from "./port";
import { unheldVariable, withoutIdle } from "./reduce";
import { Clock, NumericalTrouble, OutOfTime } from "./stops";
import { type Objective, objectiveOf } from "./sums";

export type EngineChoice = "auto" | "lp-solver" | "highs" | "other first";

/** Up to about 50 × 30, javascript-lp-solver is the faster engine. */
const SMALL_TABLEAU = 2000;

/** Rounds of pivots spent on repairing an engine's basis before the other engine is asked. */
const REPAIR_ROUNDS = 400;

export class Solver {
  constructor(
    readonly choice: EngineChoice,
    readonly clock: Clock,
    private readonly loadHighs: () => Engine | undefined,
  ) {}

  /** The same solver with the engines in the other order, or undefined if the user chose an engine. */
  reversed(): Solver | undefined {
    return this.choice === "auto" ? new Solver("other first", this.clock, this.loadHighs) : undefined;
  }

  /** The same solver with only a share of the time that is left. */
  withShareOfTime(share: number): Solver {
    return new Solver(this.choice, new Clock(share * this.clock.secondsLeft()), this.loadHighs);
  }

  /** HiGHS, unless the user chose the other engine or, under auto, it failed to load. */
  highs(): Engine | undefined {
    const engine = this.choice === "lp-solver" ? undefined : this.loadHighs();
    if (!engine && this.choice === "highs") throw new NumericalTrouble("highs not loaded");
    return engine;
  }

  /** `near` is a basis thought to be close to the optimum, such as the last one before an edit. */
  maximise(lp: Lp, objective: Objective, near?: Basis): LpCertificate {
    const attempt = near && certify(lp, objective, near, "warm", this.clock);
    if (attempt && attempt.status !== "unproved") return attempt;

    this.clock.check();
    // An engine can take minutes over a large LP before it sees this.
    const unheld = unheldVariable(lp, objective);
    if (unheld >= 0) {
      const zeros = new Float64Array(lp.matrix.n);
      const any = this.maximise(lp, objectiveOf(zeros), slackBasis(lp));
      return any.status === "infeasible"
        ? any
        : { status: "unbounded", vertex: any.vertex, ray: zeros.fill(1, unheld, unheld + 1) };
    }
    for (const [engine, start] of this.attempts(lp, attempt?.closer)) {
      const { lp: reduced, shorten, shortenBasis, restore } = withoutIdle(lp, objective.cost, start);
      const claim = engine.solveLp(reduced, shorten(objective.cost), this.clock.check(), start && shortenBasis(start));
      if (claim.status === "time limit") throw new OutOfTime();
      const basis = claim.basis ? restore(claim.basis) : slackBasis(lp);
      const proof = claim.status === "infeasible" ? isInfeasibleAt(lp, basis, this.clock) : undefined;
      const verdict = proof ?? certify(lp, objective, basis, REPAIR_ROUNDS, this.clock);
      if (verdict.status !== "unproved") return verdict;
    }
    throw new NumericalTrouble();
  }

  /** Lazy, so that HiGHS is not loaded for a model that the other engine settles. */
  private *attempts(lp: Lp, start?: Basis): Generator<[Engine, Basis?]> {
    const lpSolverFirst = tableauCells(lp) <= SMALL_TABLEAU !== (this.choice === "other first");
    if (lpSolverFirst && this.choice !== "highs") yield [lpSolver];
    const highs = this.highs();
    if (highs && start) yield [highs, start];
    if (highs) yield [highs];
    if (!lpSolverFirst && this.choice !== "highs") yield [lpSolver];
  }
}
