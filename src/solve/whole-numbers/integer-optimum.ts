// The best whole-number plan for a linear objective: our own search for small models, HiGHS for the rest.
import type { Optimum } from "../../engine/basis/certify";
import { hasEmptyBounds } from "../../engine/lp";
import type { Basis, MipNews } from "../../engine/port";
import type { Solver } from "../../engine/solver";
import { NumericalTrouble, OutOfTime } from "../../engine/stops";
import { objectiveOf, worthOf } from "../../engine/sums";
import { findBigMs, withTightM } from "../rewrites/big-m";
import { withReachableLimits } from "../rewrites/integer-rows";
import { BranchAndBound, type WholeRequest } from "./branch-and-bound";
import { usualSizes, withCutoffM, withModestM } from "./objective-cutoff";
import { neighbourhoodOf, withoutFarBounds } from "./proximity";
import { QuickLp } from "./quick-lp";

export type IntegerResult =
  | {
      readonly status: "optimal";
      readonly x: Float64Array;
      readonly optimum?: Optimum;
      /** Of the best fractional plan. */
      readonly basis: Basis;
    }
  | { readonly status: "unbounded"; readonly x: Float64Array; readonly ray: Float64Array }
  | { readonly status: "infeasible" };

/** The work that our own search gets to check HiGHS's word, where HiGHS goes first. */
const AUDIT_WORK = 5e6;

export const isHighsFirst = ({ choice }: Solver): boolean => choice === "highs" || choice === "other first";

/** HiGHS stops this early, to leave time for checking its plan. */
const TIME_SHARE = 0.97;

/** Asks HiGHS, and checks its plan. True if its claim stands. */
function askHighs(request: WholeRequest, search: BranchAndBound, solver: Solver, audit: number): boolean {
  const { whole, objective, enough, onLongSearch } = request;
  const lp = withoutFarBounds(request.lp, whole);
  if (!lp) return false;
  const highs = solver.highs();
  if (!highs?.solveMip) return false;
  onLongSearch?.();
  const seconds = TIME_SHARE * solver.clock.check();
  const takeUp = ({ x, bound }: MipNews): void => {
    if (x) search.offer(x);
    if (bound !== undefined && bound > (search.best?.worth ?? -Infinity)) request.onBound?.(bound);
  };
  const watch = onLongSearch && ((news: MipNews): void => (takeUp(news), onLongSearch()));
  const claim = highs.solveMip({ lp, whole, cost: objective.cost, seconds, start: search.best?.x, enough, watch });
  if (claim.status === "time limit") {
    takeUp(claim);
    throw new OutOfTime();
  }
  if (claim.x) search.offer(claim.x);
  if (search.run(audit)) return true;
  if (claim.status === "infeasible") return !search.best;
  if (claim.status !== "optimal" || !claim.x || !search.best) return false;
  // A plan that loses worth when made exact, or that our search beats, shows that tolerances misled HiGHS.
  const { value, size } = worthOf(objective, claim.x);
  return Math.abs(value - search.best.worth) <= 1e-8 * (size + search.best.size);
}

const ownSearch = (request: WholeRequest, root: Optimum, solver: Solver): BranchAndBound =>
  new BranchAndBound(
    request,
    solver,
    QuickLp.of(request.lp, request.whole, request.objective),
    root.vertex.system.basis,
  );

function search(request: WholeRequest, root: Optimum, solver: Solver): Float64Array | undefined {
  const own = ownSearch(request, root, solver);
  const highsFirst = isHighsFirst(solver);
  const proved =
    (!highsFirst && !request.isHard && own.runWhilePromising()) ||
    askHighs(request, own, solver, highsFirst || request.isHard ? AUDIT_WORK : 0) ||
    own.run(Infinity);
  if (!proved) throw new NumericalTrouble();
  return own.best?.x;
}

/** Searches the neighbourhood of the best fractional plan, where that is enough. */
function searchNear(request: WholeRequest, root: Optimum, solver: Solver): Float64Array | undefined {
  const { lp, whole, objective, inHand, enough, onPlan, onBound } = request;
  const near = neighbourhoodOf(lp, whole, root.vertex.x);
  if (!near) return search(request, root, solver);
  const { centre } = near;
  const offset = worthOf(objective, centre).value;
  const restored = (x: Float64Array): Float64Array => x.map((value, j) => value + centre[j]);
  const recentred: WholeRequest = {
    ...request,
    lp: near.lp,
    inHand: inHand?.map((value, j) => value - centre[j]),
    enough: (enough ?? Infinity) - offset,
    onPlan: (x) => onPlan?.(restored(x)),
    onBound: (worth) => onBound?.(worth + offset),
  };
  const x = search(recentred, root, solver);
  return x && restored(x);
}

const hasBigM = ({ lp, whole }: WholeRequest, sizes: Float64Array): boolean =>
  findBigMs(lp.matrix.rows, whole, sizes).size > 0;

/** HiGHS's word counts only once every M is modest. Until then it may suggest plans, and our own search decides. */
function searchWithBigM(
  given: WholeRequest,
  sizes: Float64Array,
  root: Optimum,
  solver: Solver,
): Float64Array | undefined {
  const { objective, enough = Infinity } = given;
  const cutOff = (request: WholeRequest): WholeRequest => ({
    ...request,
    lp: withCutoffM(request, sizes, root.vertex.system.basis, solver),
  });
  let request = cutOff(given);
  if (hasBigM(request, sizes)) {
    const lp = withModestM(request, sizes);
    const first = hasEmptyBounds(lp) ? undefined : solver.maximise(lp, objective);
    const inHand = first?.status === "optimal" && search({ ...request, lp, onBound: undefined }, first, solver);
    if (inHand && worthOf(objective, inHand).value > enough) return inHand;
    if (inHand) request = cutOff({ ...request, inHand });
  }
  if (!hasBigM(request, sizes)) return searchNear(request, root, solver);
  const own = ownSearch(request, root, solver);
  if (!own.run(Infinity)) throw new NumericalTrouble();
  return own.best?.x;
}

/** Whether M is big depends on the amounts beside it: first those of the fractional plan, then of the whole one. */
function searchAtAnyM(request: WholeRequest, root: Optimum, solver: Solver): Float64Array | undefined {
  const before = usualSizes(request, root.vertex.x);
  if (hasBigM(request, before)) return searchWithBigM(request, before, root, solver);
  const inHand = searchNear(request, root, solver);
  const after = usualSizes(request, inHand);
  return hasBigM(request, after) ? searchWithBigM({ ...request, inHand }, after, root, solver) : inHand;
}

export function integerOptimum(given: WholeRequest, solver: Solver, near?: Basis): IntegerResult {
  const { whole, objective, inHand } = given;
  const lp = withReachableLimits(withTightM(given.lp, whole), whole);
  const request = { ...given, lp };
  if (hasEmptyBounds(lp)) return { status: "infeasible" };
  const root = solver.maximise(lp, objective, near);
  if (root.status === "infeasible") return root;
  if (root.status === "unbounded") {
    // Whole-number plans, if there are any, go on without end in the same directions as the others (Meyer, 1974).
    const anyPlan = { lp, whole, objective: objectiveOf(objective.cost, 0) };
    const some = inHand ? { status: "optimal" as const, x: inHand } : integerOptimum(anyPlan, solver);
    return some.status === "infeasible" ? some : { status: "unbounded", x: some.x, ray: root.ray };
  }
  request.onBound?.(worthOf(objective, root.vertex.x).value);

  const x = searchAtAnyM(request, root, solver);
  return x ? { status: "optimal", x, basis: root.vertex.system.basis } : { status: "infeasible" };
}
