// The bounds that the rows imply: x + y ≤ 40 caps both at 40, and one cap may lead to another.
import type { Lp } from "../../engine/port";
import { accurateDot } from "../../engine/sums";

/** Bounds on the variables alone. */
export interface Box {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
}

/** A bound must move by this share to be worth passing on, or two rows could trade crumbs for ever. */
const LEAST_TIGHTENING = 1e-3;
const MOST_VISITS_A_ROW = 50;

const isPowerOfTwo = (value: number): boolean => 2 ** Math.round(Math.log2(value)) === value;

/** Every plan lies within these. They cross if there is no plan. */
export function impliedBounds({ matrix, lower, upper }: Lp, whole: Uint8Array): Box {
  const { n, m, rows, columns } = matrix;
  const box = { lower: lower.slice(0, n), upper: upper.slice(0, n) };
  const queue = Array.from({ length: m }, (_, i) => i);
  const waiting = new Uint8Array(m).fill(1);
  const corner = new Float64Array(n);
  let crossed = false;

  /** `way` is 1 for an upper bound and −1 for a lower one. */
  function narrow(j: number, way: number, bound: number, rounding: number): void {
    const [own, other] = way > 0 ? [box.upper, box.lower] : [box.lower, box.upper];
    const safe = whole[j] ? Math.floor(way * bound + 1e3 * rounding) : way * bound + rounding;
    if (!(way * own[j] - safe > LEAST_TIGHTENING * Math.abs(safe))) return;
    own[j] = way * safe + 0;
    if (safe < way * other[j]) {
      if (whole[j]) crossed = true;
      else own[j] = other[j];
    }
    for (let k = columns.starts[j]; k < columns.starts[j + 1]; k++) {
      if (!waiting[columns.indices[k]]) queue.push(columns.indices[k]);
      waiting[columns.indices[k]] = 1;
    }
  }

  /** Each variable may use the room that is left when the others use the least that they can. */
  function visit(i: number, side: number, limit: number): void {
    const [from, to] = [rows.starts[i], rows.starts[i + 1]];
    let [endless, size, isBare] = [-1, Math.abs(limit), true];
    for (let k = from; k < to; k++) {
      const j = rows.indices[k];
      corner[j] = side * rows.values[k] > 0 ? box.lower[j] : box.upper[j];
      if (!Number.isFinite(corner[j])) {
        if (endless >= 0) return;
        [endless, corner[j]] = [k, 0];
      }
      size += Math.abs(rows.values[k] * corner[j]);
      isBare &&= corner[j] === 0;
    }
    const room = -accurateDot(-limit, rows.values, corner, rows.indices, from, to);
    for (let k = endless < 0 ? from : endless; k < (endless < 0 ? to : endless + 1); k++) {
      const a = rows.values[k];
      // A share of a plain total is capped exactly, which keeps a round cap round.
      const rounding =
        isBare && !whole[rows.indices[k]] && isPowerOfTwo(Math.abs(a)) ? 0 : (1e-15 * size) / Math.abs(a);
      narrow(rows.indices[k], Math.sign(side * a), corner[rows.indices[k]] + room / a, rounding);
    }
  }

  for (let at = 0; at < Math.min(queue.length, MOST_VISITS_A_ROW * m) && !crossed; at++) {
    const i = queue[at];
    waiting[i] = 0;
    if (upper[n + i] < Infinity) visit(i, 1, upper[n + i]);
    if (lower[n + i] > -Infinity) visit(i, -1, lower[n + i]);
  }
  return box;
}
