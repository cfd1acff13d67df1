// One linear objective, with or without whole numbers.
import { hasEmptyBounds } from "../engine/lp";
import type { Basis } from "../engine/port";
import type { Solver } from "../engine/solver";
import type { WholeRequest } from "./whole-numbers/branch-and-bound";
import { type IntegerResult, integerOptimum } from "./whole-numbers/integer-optimum";

export interface LinearRequest extends Omit<WholeRequest, "whole"> {
  readonly whole: Uint8Array | undefined;
  readonly near?: Basis;
}

/** The best plan for a linear objective, whether or not some variables must be whole. */
export function linearOptimum(request: LinearRequest, solver: Solver): IntegerResult {
  const { lp, whole, objective, near } = request;
  if (hasEmptyBounds(lp)) return { status: "infeasible" };
  if (whole) return integerOptimum({ ...request, whole }, solver, near);
  const verdict = solver.maximise(lp, objective, near);
  if (verdict.status === "optimal")
    return { status: "optimal", x: verdict.vertex.x, optimum: verdict, basis: verdict.vertex.system.basis };
  return verdict.status === "unbounded" ? { ...verdict, x: verdict.vertex.x } : verdict;
}
