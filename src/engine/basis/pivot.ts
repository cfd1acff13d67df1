// Single steps of the simplex method. `bland` asks for Bland's rule, which is slower but cannot cycle.
import { AT_LOWER, AT_UPPER, BASIC, type Basis } from "../port";
import { edgeFrom, type Vertex } from "./vertex";

/** Steps this close are a tie, which goes to the larger pivot or the lower number. */
const TIE = 1 + 1e-13;

/** True if quantity k is not basic and may leave its bound in this direction. */
export function canMove({ lp, system: { basis } }: Vertex, k: number, direction: number): boolean {
  if (direction === 0 || basis[k] === BASIC || lp.lower[k] === lp.upper[k]) return false;
  return basis[k] !== (direction > 0 ? AT_UPPER : AT_LOWER);
}

/** The quantities that would raise the objective, the best first unless `bland`. */
export function improving(vertex: Vertex, gains: Float64Array, bland: boolean): number[] {
  const found: number[] = [];
  for (let k = 0; k < gains.length; k++) if (gains[k] !== 0 && canMove(vertex, k, gains[k])) found.push(k);
  return bland ? found : found.sort((a, b) => Math.abs(gains[b]) - Math.abs(gains[a]));
}

/** How far quantity k must move to be within its bounds. */
export function shortfall({ lp: { lower, upper }, values }: Vertex, k: number): number {
  return values[k] < lower[k] ? lower[k] - values[k] : values[k] > upper[k] ? upper[k] - values[k] : 0;
}

/** The quantities that are outside their bounds, the worst first unless `bland`. */
export function infeasibleQuantities(vertex: Vertex, bland: boolean): number[] {
  const { values } = vertex;
  const { lower, upper } = vertex.lp;
  const found: number[] = [];
  for (let k = 0; k < values.length; k++) if (!(values[k] >= lower[k] && values[k] <= upper[k])) found.push(k);
  return bland ? found : found.sort((a, b) => Math.abs(shortfall(vertex, b)) - Math.abs(shortfall(vertex, a)));
}

/** How far the plan can go along `direction` × `edge`, and the quantity that stops it (−1 if none does). */
export function longestStep(
  { lp: { lower, upper }, values }: Vertex,
  edge: Float64Array,
  direction: number,
  bland = true,
): { step: number; blocker: number } {
  let step = Infinity;
  let blocker = -1;
  for (let k = 0; k < edge.length; k++) {
    const rate = direction * edge[k];
    if (rate === 0) continue;
    const room = ((rate > 0 ? upper[k] : lower[k]) - values[k]) / rate;
    const firmer = !bland && blocker >= 0 && room <= step * TIE && Math.abs(rate) > Math.abs(edge[blocker]);
    if (room * TIE >= step && !firmer) continue;
    step = room;
    blocker = k;
  }
  return { step, blocker };
}

/** Moves `entering` until something stops it. If nothing does, gives the endless direction. */
export function primalPivot(
  vertex: Vertex,
  entering: number,
  direction: number,
  bland: boolean,
): { basis: Basis; step: number } | { ray: Float64Array } {
  const edge = edgeFrom(vertex.system, entering);
  const { step, blocker } = longestStep(vertex, edge, direction, bland);
  if (blocker < 0) return { ray: edge.subarray(0, vertex.x.length).map((rate) => direction * rate) };
  const basis = vertex.system.basis.slice();
  basis[entering] = BASIC;
  basis[blocker] = direction * edge[blocker] > 0 ? AT_UPPER : AT_LOWER;
  return { basis, step };
}

/**
 * Brings `leaving` back to its bound at the least loss. Undefined if nothing can, which proves the LP
 * infeasible. Without gains it follows Bland's rule.
 */
export function dualPivot(
  vertex: Vertex,
  leaving: number,
  rates: Float64Array,
  gains?: Float64Array,
): Basis | undefined {
  const direction = Math.sign(shortfall(vertex, leaving));
  let [least, entering] = [Infinity, -1];
  for (let k = 0; k < rates.length && (gains || entering < 0); k++) {
    const rate = direction * rates[k];
    if (!canMove(vertex, k, rate)) continue;
    const loss = gains ? Math.max(0, -gains[k] / rate) : 0;
    const firmer = entering < 0 || (loss <= least * TIE && Math.abs(rate) > Math.abs(rates[entering]));
    if (loss * TIE < least || firmer) [least, entering] = [loss, k];
  }
  if (entering < 0) return undefined;
  const basis = vertex.system.basis.slice();
  basis[entering] = BASIC;
  basis[leaving] = direction > 0 ? AT_LOWER : AT_UPPER;
  return basis;
}
