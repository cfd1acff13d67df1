import type { Sparse } from "../sparse";

/** An m × n matrix, held both ways round. */
export interface Matrix {
  readonly n: number;
  readonly m: number;
  readonly rows: Sparse;
  readonly columns: Sparse;
}

/**
 * The feasible region of a linear program. Variables and rows are numbered together, so that both are
 * simply quantities between bounds: j < n is variable j, and n + i is the value of row i.
 */
export interface Lp {
  readonly matrix: Matrix;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
}

/** Where each of the n + m quantities stands. The codes are those of HiGHS. */
export type Basis = Uint8Array;
export const AT_LOWER = 0;
export const BASIC = 1;
export const AT_UPPER = 2;
/** Without bounds, and held at 0. */
export const AT_ZERO = 3;

export type EngineStatus = "optimal" | "infeasible" | "unbounded" | "time limit" | "failed";

/** An engine's word is a claim. Its basis lets us work out the plan and the proof ourselves. */
export interface LpClaim {
  readonly status: EngineStatus;
  readonly basis?: Basis;
}

export interface MipRequest {
  readonly lp: Lp;
  readonly cost: Float64Array;
  /** 1 for each variable that must be a whole number. */
  readonly whole: Uint8Array;
  readonly seconds: number;
  readonly start?: Float64Array;
  /** Any plan worth more than this will do. */
  readonly enough?: number;
  /** Told of each better plan, and now and then of the bound. What it throws ends the search, and is thrown on. */
  readonly watch?: (news: MipNews) => void;
}

export interface MipNews {
  readonly x?: Float64Array;
  /** No plan is worth more than this. */
  readonly bound?: number;
}

export interface MipClaim extends MipNews {
  readonly status: EngineStatus;
}

/** Engines always maximise, and never throw for an outcome of the model. */
export interface Engine {
  solveLp(lp: Lp, cost: Float64Array, seconds: number, start?: Basis): LpClaim;
  solveMip?(request: MipRequest): MipClaim;
}
