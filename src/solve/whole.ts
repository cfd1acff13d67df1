// The best whole-number plan for a linear objective: our own search for small models, HiGHS for the rest.
import type { Optimum } from "../engine/basis/settle";
import type { Solver } from "../engine/solver";
import { NumericalTrouble, OutOfTime } from "../engine/stops";
import { objectiveOf, worthOf } from "../engine/sums";
import { BranchAndBound, type WholeRequest } from "./branch-and-bound";
import { hasEmptyBounds } from "./problem";
import { withReachableLimits } from "./whole-limits";

export type Found =
  | { readonly status: "optimal"; readonly x: Float64Array; readonly optimum?: Optimum }
  | { readonly status: "unbounded"; readonly x: Float64Array; readonly ray: Float64Array }
  | { readonly status: "infeasible" };

/** Our own search gets about this much work, in branches × matrix entries. Not a time, so results repeat. */
const OWN_WORK = 120_000;

/** HiGHS stops this early, to leave time for checking its plan. */
const TIME_SHARE = 0.97;

/** Asks HiGHS, and checks its plan. True if its claim stands. */
function askHighs(request: WholeRequest, search: BranchAndBound, solver: Solver, audit: number): boolean {
  const { lp, whole, objective, enough } = request;
  const highs = solver.highs();
  if (!highs?.solveMip) return false;
  const seconds = TIME_SHARE * solver.clock.check();
  const claim = highs.solveMip({ lp, whole, cost: objective.cost, seconds, start: search.best?.x, enough });
  if (claim.x) search.offer(claim.x);
  if (claim.status === "time limit") {
    if (claim.bound !== undefined && claim.bound > (search.best?.worth ?? -Infinity)) request.onBound?.(claim.bound);
    throw new OutOfTime();
  }
  if (search.run(audit)) return true;
  if (claim.status === "infeasible") return !search.best;
  if (claim.status !== "optimal" || !claim.x || !search.best) return false;
  // A plan that loses worth when made exact, or that our search beats, shows that tolerances misled HiGHS.
  const { value, size } = worthOf(objective, claim.x);
  return Math.abs(value - search.best.worth) <= 1e-8 * (size + search.best.size);
}

export function maximiseWhole(given: WholeRequest, solver: Solver): Found {
  const request = { ...given, lp: withReachableLimits(given.lp, given.whole) };
  const { lp, objective, inHand } = request;
  if (hasEmptyBounds(lp)) return { status: "infeasible" };
  const root = solver.maximise(lp, objective);
  if (root.status === "infeasible") return root;
  if (root.status === "unbounded") {
    // Whole-number plans, if there are any, go on without end in the same directions as the others (Meyer, 1974).
    const anyPlan = { lp, whole: request.whole, objective: objectiveOf(objective.cost, 0) };
    const some = inHand ? { status: "optimal" as const, x: inHand } : maximiseWhole(anyPlan, solver);
    return some.status === "infeasible" ? some : { status: "unbounded", x: some.x, ray: root.ray };
  }
  request.onBound?.(worthOf(objective, root.vertex.x).value);

  const search = new BranchAndBound(request, root, solver);
  const budget = OWN_WORK / (100 + lp.lower.length + lp.matrix.rows.values.length);
  const highsFirst = solver.choice === "highs" || solver.choice === "other first";
  const proved =
    (!highsFirst && search.run(budget)) ||
    askHighs(request, search, solver, highsFirst ? budget : 0) ||
    search.run(Infinity);
  if (!proved) throw new NumericalTrouble();
  return search.best ? { status: "optimal", x: search.best.x } : { status: "infeasible" };
}
