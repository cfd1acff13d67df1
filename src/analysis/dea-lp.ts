// The envelopment LP of Charnes, Cooper and Rhodes (1978), kept from one unit to the next.
//
// Only efficient units are ever peers, and they are few. So the LP holds just the units that have proved useful,
// keeps its basis, and after each solve prices the others, taking in any that would do better.
import type { Optimum } from "../engine/basis/settle";
import { transpose } from "../engine/lp";
import { AT_LOWER, BASIC, type Basis, type Lp } from "../engine/port";
import type { Solver } from "../engine/solver";
import { NumericalTrouble } from "../engine/stops";
import { objectiveOf } from "../engine/sums";
import { mayTie, optimalFace } from "../solve/ties";

/** The first two variables: the share of its inputs that the unit needs, and its own weight as a peer. */
const THETA = 0;
const SELF = 1;

export interface Envelope {
  readonly efficiency: number;
  readonly peers: readonly { readonly unit: number; readonly weight: number }[];
}

export class EnvelopmentLp {
  private readonly members: number[] = [];
  /** Units outside the LP that may yet be peers. */
  private readonly outside: Set<number>;
  private basis: Basis;

  /** Each unit's measures are its inputs, its outputs and, under variable returns, a 1. */
  constructor(
    private readonly measures: readonly Float64Array[],
    private readonly inputs: number,
    private readonly outputs: number,
    private readonly solver: Solver,
  ) {
    this.outside = new Set(measures.keys());
    this.basis = new Uint8Array(2 + measures[0].length).fill(BASIC, 2);
  }

  envelop(unit: number): Envelope {
    let best = this.leastInput(unit);
    let prices = this.price(best, unit);
    while (prices.better !== undefined) {
      this.admit(prices.better);
      best = this.leastInput(unit);
      prices = this.price(best, unit);
    }
    const efficiency = best.vertex.x[THETA];
    if (prices.level.length > 0 || mayTie(best)) {
      for (const each of prices.level) this.admit(each);
      best = this.mostSlack(this.leastInput(unit), unit);
    }
    if (efficiency < 1 - 1e-9) this.outside.delete(unit);
    const { x } = best.vertex;
    const peers = [unit, ...this.members].map((each, k) => ({ unit: each, weight: x[SELF + k] }));
    return { efficiency, peers: peers.filter(({ weight }) => weight > 0) };
  }

  private admit(unit: number): void {
    const at = 2 + this.members.length;
    this.basis = Uint8Array.of(...this.basis.subarray(0, at), AT_LOWER, ...this.basis.subarray(at));
    this.members.push(unit);
    this.outside.delete(unit);
  }

  /** The peers use at most theta times the unit's inputs, and make at least its outputs. */
  private lpFor(unit: number): Lp {
    const own = this.measures[unit];
    const [n, m] = [2 + this.members.length, own.length];
    const [starts, indices, values] = [new Int32Array(n + 1), new Int32Array(n * m), new Float64Array(n * m)];
    let count = 0;
    for (let j = 0; j < n; j++) {
      const column = j <= SELF ? own : this.measures[this.members[j - 2]];
      for (let i = 0; i < (j === THETA ? this.inputs : m); i++) {
        if (column[i] === 0) continue;
        indices[count] = i;
        values[count++] = j === THETA ? -column[i] : column[i];
      }
      starts[j + 1] = count;
    }
    const columns = { starts, indices: indices.subarray(0, count), values: values.subarray(0, count) };
    const [lower, upper] = [new Float64Array(n + m), new Float64Array(n + m).fill(Infinity)];
    for (let i = 0; i < m; i++) {
      lower[n + i] = i < this.inputs ? -Infinity : own[i];
      upper[n + i] = i < this.inputs ? 0 : i < this.inputs + this.outputs ? Infinity : 1;
    }
    return { matrix: { n, m, columns, rows: transpose(columns, m) }, lower, upper };
  }

  private optimum(lp: Lp, cost: Float64Array, sizes: Float64Array, near: Basis): Optimum {
    const best = this.solver.maximise(lp, { cost, sizes }, near);
    if (best.status !== "optimal") throw new NumericalTrouble();
    return best;
  }

  private leastInput(unit: number): Optimum {
    const lp = this.lpFor(unit);
    const { cost, sizes } = objectiveOf(new Float64Array(lp.matrix.n).fill(-1, THETA, THETA + 1));
    const best = this.optimum(lp, cost, sizes, this.basis);
    this.basis = best.vertex.system.basis;
    return best;
  }

  /** With theta held, the mix of peers that leaves the most input unused and makes the most extra output. */
  private mostSlack(best: Optimum, unit: number): Optimum {
    const { n } = best.vertex.lp.matrix;
    const [cost, sizes] = [new Float64Array(n), new Float64Array(n)];
    [unit, ...this.members].forEach((each, k) => {
      for (let i = 0; i < this.inputs + this.outputs; i++) {
        cost[SELF + k] += i < this.inputs ? -this.measures[each][i] : this.measures[each][i];
        sizes[SELF + k] += this.measures[each][i];
      }
    });
    return this.optimum(optimalFace(best), cost, sizes, best.vertex.system.basis);
  }

  /** The outside unit that would help most, and those that would do exactly as well. */
  private price({ vertex, gains }: Optimum, unit: number): { better?: number; level: number[] } {
    const prices = gains.subarray(vertex.lp.matrix.n);
    const level: number[] = [];
    let [better, most]: [number | undefined, number] = [undefined, 1e-11];
    for (const other of this.outside) {
      const measures = this.measures[other];
      let gain = 0;
      let size = 0;
      for (let i = 0; i < prices.length; i++) {
        gain -= prices[i] * measures[i];
        size += Math.abs(prices[i] * measures[i]);
      }
      if (other === unit || gain < -1e-11 * size) continue;
      if (gain > most * size) [better, most] = [other, gain / size];
      else level.push(other);
    }
    return { better, level };
  }
}
