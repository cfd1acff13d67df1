// Turns a basis into a proved verdict, with a few pivots where an engine's tolerances or an edit left it short.
import type { Basis, Lp } from "../port";
import type { Clock } from "../stops";
import type { Objective } from "../sums";
import { broken, dualPivot, improving, primalPivot, shortfall } from "./pivot";
import { gainsOf, ratesOf, type Vertex, vertexOf } from "./vertex";

export interface Optimum {
  readonly status: "optimal";
  readonly vertex: Vertex;
  /** None of them can be had, which is the proof. */
  readonly gains: Float64Array;
}

export interface Infeasibility {
  readonly status: "infeasible";
  /** Non-zero for each bound in the contradiction: above 0 for an upper bound, below 0 for a lower one. */
  readonly culprits: Float64Array;
}

export interface Unboundedness {
  readonly status: "unbounded";
  readonly vertex: Vertex;
  readonly ray: Float64Array;
}

export type Verdict = Optimum | Infeasibility | Unboundedness;

/** `closer` is a basis worth giving to an engine as its start. */
interface Unsettled {
  readonly status: "unsettled";
  readonly closer?: Basis;
}

function contradiction(vertex: Vertex, quantity: number, rates: Float64Array): Infeasibility {
  const direction = Math.sign(shortfall(vertex, quantity));
  const culprits = rates.map((rate) => direction * rate);
  culprits[quantity] = -direction;
  return { status: "infeasible", culprits };
}

/** Looks for the row on which an engine's dual simplex gave up. */
export function isInfeasibleAt(lp: Lp, basis: Basis, clock: Clock): Infeasibility | undefined {
  const vertex = vertexOf(lp, basis);
  if (!vertex.values.every(Number.isFinite)) return undefined;
  for (const quantity of broken(vertex, false)) {
    clock.check();
    const rates = ratesOf(vertex.system, quantity);
    if (!dualPivot(vertex, quantity, rates)) return contradiction(vertex, quantity, rates);
  }
  return undefined;
}

/** Each pivot here factorises afresh, so on a large basis an engine soon becomes the cheaper way. */
function fewPivots({ system }: Vertex): number {
  const size = system.basicVariables.length;
  return size < 40 ? 30 : size < 260 ? 10 : 3;
}

function isFinite(values: Float64Array): boolean {
  let sum = 0;
  for (let k = 0; k < values.length; k++) sum += values[k];
  return Number.isFinite(sum);
}

export function settle(
  lp: Lp,
  objective: Objective,
  start: Basis,
  patience: number | "few",
  clock: Clock,
): Verdict | Unsettled {
  let vertex = vertexOf(lp, start);
  const mostPivots = patience === "few" ? fewPivots(vertex) : patience;
  for (let pivots = 0; ; pivots++) {
    const bland = patience !== "few" && pivots > mostPivots / 2;
    const gains = gainsOf(vertex.system, objective);
    if (!isFinite(vertex.values) || !isFinite(gains)) return { status: "unsettled" };
    const [outside, better] = [broken(vertex, bland), improving(vertex, gains, bland)];
    const faults = outside.length + better.length;
    if (faults === 0) return { status: "optimal", vertex, gains };

    const size = vertex.system.basicVariables.length;
    if (pivots >= mostPivots || (patience === "few" && size >= 40 && faults > mostPivots - pivots)) {
      return { status: "unsettled", closer: faults <= 10 + size / 4 ? vertex.system.basis : undefined };
    }
    clock.check();
    if (outside.length > 0) {
      const rates = ratesOf(vertex.system, outside[0]);
      const basis = dualPivot(vertex, outside[0], rates, bland ? undefined : gains);
      if (!basis) return contradiction(vertex, outside[0], rates);
      vertex = vertexOf(lp, basis);
    } else {
      const next = primalPivot(vertex, better[0], Math.sign(gains[better[0]]), bland);
      if ("ray" in next) return { status: "unbounded", vertex, ray: next.ray };
      vertex = vertexOf(lp, next.basis);
    }
  }
}
