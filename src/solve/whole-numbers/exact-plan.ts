// From a plan that quick pivots or an engine suggest, to one that is worked out from the model's own numbers.
import { infeasibleQuantities } from "../../engine/basis/pivot";
import { vertexOf } from "../../engine/basis/vertex";
import { AT_LOWER, AT_UPPER, BASIC, type Basis, type Lp } from "../../engine/port";
import { dotLine } from "../../sparse";
import { withFixedInLimits } from "../rewrites/big-m";

const TOUCHES = 1e-9;

/** The plans that have the whole numbers of `x`, rounded. */
export function withWholeOf(x: Float64Array, lp: Lp, whole: Uint8Array): Lp {
  const [lower, upper] = [lp.lower.slice(), lp.upper.slice()];
  for (let j = 0; j < whole.length; j++) {
    if (whole[j]) lower[j] = upper[j] = Math.min(upper[j], Math.max(lower[j], Math.round(x[j]) + 0));
  }
  return withFixedInLimits({ ...lp, lower, upper }, whole);
}

/** The bounds that `x` touches, and the rows that it touches and that hold one of the other variables. */
export function basisAt({ matrix: { n, m, rows }, lower, upper }: Lp, x: Float64Array): Basis {
  const basis = new Uint8Array(n + m).fill(BASIC);
  const statusOf = (k: number, value: number): number => {
    const near = TOUCHES * (1 + Math.abs(value));
    const isLower = value - lower[k] <= upper[k] - value;
    return (isLower ? value - lower[k] : upper[k] - value) > near && lower[k] < upper[k]
      ? BASIC
      : isLower
        ? AT_LOWER
        : AT_UPPER;
  };
  for (let j = 0; j < n; j++) basis[j] = statusOf(j, x[j]);
  for (let i = 0; i < m; i++) {
    let k = rows.starts[i];
    while (k < rows.starts[i + 1] && basis[rows.indices[k]] !== BASIC) k++;
    if (k < rows.starts[i + 1]) basis[n + i] = statusOf(n + i, dotLine(rows, i, x));
  }
  return basis;
}

/** By each row's own terms. A corner's check allows for the rounding in the rows it came from, which may be far larger. */
function meetsRows({ matrix: { n, m, rows }, lower, upper }: Lp, x: Float64Array): boolean {
  for (let i = 0; i < m; i++) {
    let size = 0;
    for (let k = rows.starts[i]; k < rows.starts[i + 1]; k++) size += Math.abs(rows.values[k] * x[rows.indices[k]]);
    const used = dotLine(rows, i, x);
    if (Math.max(used - upper[n + i], lower[n + i] - used) > TOUCHES * size) return false;
  }
  return true;
}

/** The corner that `x` stands for, if it meets every row. */
export function exactPlan(x: Float64Array, lp: Lp, whole: Uint8Array): Float64Array | undefined {
  const fixed = withWholeOf(x, lp, whole);
  const vertex = vertexOf(fixed, basisAt(fixed, x));
  return infeasibleQuantities(vertex, true).length === 0 && meetsRows(fixed, vertex.x) ? vertex.x : undefined;
}
