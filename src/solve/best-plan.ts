import { hasEmptyBounds } from "../engine/lp";
import type { Basis } from "../engine/port";
import type { Solver } from "../engine/solver";
import type { WholeRequest } from "./branch-and-bound";
import { type Found, maximiseWhole } from "./whole";

export interface Request extends Omit<WholeRequest, "whole"> {
  readonly whole: Uint8Array | undefined;
  readonly near?: Basis;
}

/** The best plan for a linear objective, whether or not some variables must be whole. */
export function bestPlan(request: Request, solver: Solver): Found {
  const { lp, whole, objective, near } = request;
  if (hasEmptyBounds(lp)) return { status: "infeasible" };
  if (whole) return maximiseWhole({ ...request, whole }, solver);
  const verdict = solver.maximise(lp, objective, near);
  if (verdict.status === "optimal") return { status: "optimal", x: verdict.vertex.x, optimum: verdict };
  return verdict.status === "unbounded" ? { ...verdict, x: verdict.vertex.x } : verdict;
}
