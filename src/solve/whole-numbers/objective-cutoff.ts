// Often no row limits what a big M switches on: nothing forbids making a billion units, it only costs too much.
// But a plan that beats one in hand cannot cost more than that one does, and that limit tightens M as any row would.
import { hasEmptyBounds, termsOf, withRows } from "../../engine/lp";
import { BASIC, type Basis, type Lp } from "../../engine/port";
import type { Solver } from "../../engine/solver";
import { objectiveOf, worthOf } from "../../engine/sums";
import { findBigMs, tightenWithin } from "../rewrites/big-m";
import { type Box, impliedBounds } from "../rewrites/implied-bounds";
import type { WholeRequest } from "./branch-and-bound";

/** What each variable amounts to, going by one plan. An amount that is small there is taken to be like the others. */
export function usualSizes({ lp, whole }: WholeRequest, x: Float64Array | undefined): Float64Array {
  const isAmount = (j: number): boolean => !whole[j] || lp.upper[j] - lp.lower[j] > 1;
  const sizes = Float64Array.from(whole, (_, j) => Math.abs(x?.[j] ?? 0));
  const seen = sizes.filter((size, j) => isAmount(j) && size > 0).sort();
  const usual = seen[seen.length >> 1] ?? 1;
  return sizes.map((size, j) => Math.max(size, whole[j], isAmount(j) ? usual : 0));
}

/** Some of the same plans, with every M modest: a place to look for a first plan. */
export function withModestM({ lp, whole }: WholeRequest, sizes: Float64Array): Lp {
  const reach = sizes.map((size) => Math.ceil(1e3 * size));
  const lower = reach.map((most, j) => Math.max(lp.lower[j], -most));
  const upper = reach.map((most, j) => Math.min(lp.upper[j], most));
  return tightenWithin(lp, whole, { lower, upper });
}

/** Narrows `box` by an LP for each variable beside a big M. */
function narrowByLps(lp: Lp, box: Box, rows: Iterable<number>, near: Basis, solver: Solver): void {
  const { n } = lp.matrix;
  const { starts, indices, values } = lp.matrix.rows;
  const asked = new Set<number>();
  for (const i of rows) {
    for (let k = starts[i]; k < starts[i + 1]; k++) {
      const [j, way] = [indices[k], Math.sign(values[k]) * (lp.upper[n + i] < Infinity ? 1 : -1)];
      if (box.upper[j] - box.lower[j] <= 1 || asked.has(way * (j + 1))) continue;
      asked.add(way * (j + 1));
      const far = solver.maximise(lp, objectiveOf(new Float64Array(n).fill(way, j, j + 1)), near);
      if (far.status !== "optimal") continue;
      const reach = Math.ceil(way * far.vertex.x[j] + 1e-6 * Math.abs(far.vertex.x[j]));
      const bounds = way > 0 ? box.upper : box.lower;
      bounds[j] = way * Math.min(way * bounds[j], reach) + 0;
    }
  }
}

/** Plans that include every one as good as `inHand`, with each M tightened for those alone. */
export function withCutoffM(request: WholeRequest, sizes: Float64Array, near: Basis, solver: Solver): Lp {
  const { lp, whole, objective, inHand } = request;
  const { value, size } = inHand ? worthOf(objective, inHand) : { value: -Infinity, size: 0 };
  const asGood = withRows(lp, [{ terms: termsOf(objective.cost), lower: value - 1e-6 * size, upper: Infinity }]);
  const box = impliedBounds(asGood, whole);
  if (hasEmptyBounds(box)) return lp;
  const rows = findBigMs(tightenWithin(lp, whole, box).matrix.rows, whole, sizes).keys();
  narrowByLps(asGood, box, rows, Uint8Array.from([...near, BASIC]), solver);
  return tightenWithin(lp, whole, box);
}
