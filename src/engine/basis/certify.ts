// Turns a basis into a proved verdict, with a few pivots where an engine's tolerances or an edit left it short.
import type { Basis, Lp } from "../port";
import type { Clock } from "../stops";
import type { Objective } from "../sums";
import { infeasibleQuantities, dualPivot, improving, primalPivot, shortfall } from "./pivot";
import { type Pivots, simplexPivots } from "./simplex";
import type { System } from "./system";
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

export type LpCertificate = Optimum | Infeasibility | Unboundedness;

/** `closer` is a basis worth giving to an engine as its start. */
interface Unproved {
  readonly status: "unproved";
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
  for (const quantity of infeasibleQuantities(vertex, false)) {
    clock.check();
    const rates = ratesOf(vertex.system, quantity);
    if (!dualPivot(vertex, quantity, rates)) return contradiction(vertex, quantity, rates);
  }
  return undefined;
}

function isFinite(values: Float64Array): boolean {
  let sum = 0;
  for (let k = 0; k < values.length; k++) sum += values[k];
  return Number.isFinite(sum);
}

/** One checked pivot, or the proof that there can be none. */
function carefulPivot(vertex: Vertex, gains: Float64Array, bland: boolean): Basis | Infeasibility | Unboundedness {
  const [outside] = infeasibleQuantities(vertex, bland);
  if (outside !== undefined) {
    const rates = ratesOf(vertex.system, outside);
    return dualPivot(vertex, outside, rates, bland ? undefined : gains) ?? contradiction(vertex, outside, rates);
  }
  const [better] = improving(vertex, gains, bland);
  const next = primalPivot(vertex, better, Math.sign(gains[better]), bland);
  return "ray" in next ? { status: "unbounded", vertex, ray: next.ray } : next.basis;
}

/** The rounds allowed from a warm start, after which an engine is likely to be the quicker way. */
const WARM_ROUNDS = 12;

/** True if so many quantities are out of bounds, or could gain, that an engine should start afresh. */
export const isFarOff = ({ basicVariables }: System, faults: number): boolean =>
  faults > 60 + basicVariables.length / 3;

/** A round is a run of quick pivots, or one careful pivot where those see nothing to do. */
export function certify(
  lp: Lp,
  objective: Objective,
  start: Basis,
  patience: number | "warm",
  clock: Clock,
): LpCertificate | Unproved {
  const mostRounds = patience === "warm" ? WARM_ROUNDS : patience;
  let basis = start;
  let quick: Pivots | undefined;
  for (let round = 0; ; round++) {
    const vertex = vertexOf(lp, basis);
    const gains = gainsOf(vertex.system, objective);
    if (!isFinite(vertex.values) || !isFinite(gains)) return { status: "unproved" };
    const faults = infeasibleQuantities(vertex, true).length + improving(vertex, gains, true).length;
    if (faults === 0) return { status: "optimal", vertex, gains };

    if (patience === "warm" && round === 0 && isFarOff(vertex.system, faults)) return { status: "unproved" };
    if (round >= mostRounds) return { status: "unproved", closer: vertex.system.basis };
    clock.check();
    const bland = patience !== "warm" && round > mostRounds / 4;
    quick = bland ? undefined : simplexPivots(vertex, gains, quick?.pivots ? quick.pricing : undefined);
    const next = quick?.pivots ? quick.basis : carefulPivot(vertex, gains, bland);
    if ("status" in next) return next;
    basis = next;
  }
}
