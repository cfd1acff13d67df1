import type { Vertex } from "../engine/basis/vertex";
import type { Model } from "../model/model";
import type { Problem } from "./problem";
import type { RiskOptimum } from "./risk/solve-risk";

/** In the user's units and signs, as is everything in this file that a user is shown. */
export interface Plan {
  readonly x: Float64Array;
  readonly numerator: number;
  readonly denominator: number;
  /** Undefined where the denominator is 0. */
  readonly ratio: number | undefined;
}

/** A row of the iteration table. */
export interface Step {
  readonly lambda?: number;
  readonly F?: number;
  readonly ratio?: number;
  readonly x?: Float64Array;
}

export type Assumption = "continuous" | "positive denominator" | "bounded" | "beta" | "size";

export type RiskAssumption = "max" | "continuous" | "default method" | "gain" | "variances";

export interface Optimal {
  /** "Within gap" is an answer too, but its proof stopped at the Bound. */
  readonly status: "Optimal" | "Within gap";
  /** True if it was the user who stopped it. */
  readonly isAccepted?: boolean;
  /** True if other continuous plans have the same ratio. */
  readonly tied: boolean;
  /** How many of the second goals had a best plan, where they were needed. */
  readonly secondGoalsMet?: number;
  /** Which of the tied plans this is. */
  readonly tieRule?: "largest" | "smallest";
  /** For the analyses that start from the optimum. There is no vertex in a whole-number model. */
  readonly solved: {
    readonly problem: Problem;
    readonly x: Float64Array;
    readonly vertex?: Vertex;
    readonly risk?: RiskOptimum;
  };
}

/** Why a solve stopped, kept apart from whether it has a plan. `variables` are those that the message names. */
export type Reason =
  | Optimal
  | { readonly status: "Infeasible" | "Denominator is zero" }
  /** `constraint` is the ratio limit whose divisor does, where it is not D. */
  | { readonly status: "Denominator changes sign"; readonly constraint?: number }
  | { readonly status: "Iteration limit" | "Time limit" }
  | {
      readonly status: "Unbounded";
      readonly as: "x grows" | "D falls to 0" | "no risk";
      readonly variables: readonly number[];
    }
  /** At a step, `step` is its open constraint, and `nearPlan` is just short of it. */
  | {
      readonly status: "Not attained";
      readonly variables: readonly number[];
      readonly step?: number;
      readonly nearPlan?: Plan;
    }
  /** Conditional constraints for which no bound follows, and the variables in them that have none. */
  | {
      readonly status: "Not applicable";
      readonly uncapped: { readonly constraints: readonly number[]; readonly variables: readonly number[] };
    }
  | { readonly status: "Numerical trouble"; readonly cause: "no proof" | "highs not loaded" }
  | { readonly status: "Not applicable"; readonly assumption: Assumption }
  | { readonly status: "Not applicable"; readonly needs: RiskAssumption };

export type Status = Reason["status"];

export type Outcome = Reason & {
  readonly plan?: Plan;
  /** The best ratio not ruled out. */
  readonly bound?: number;
  readonly steps: readonly Step[];
};

/** An outcome, with its model as results speak of it. */
export type Solved = Outcome & { readonly model: Model };

export type OptimalOutcome = Outcome & Optimal & { readonly plan: Plan };

export const isAnswer = <Of extends Outcome>(outcome: Of): outcome is Of & OptimalOutcome =>
  (outcome.status === "Optimal" || outcome.status === "Within gap") && outcome.plan !== undefined;
