// The envelopment LP of Charnes, Cooper and Rhodes (1978), kept from one unit to the next.
//
// Only efficient units are ever peers, and they are few. So the LP holds just the units that have proved useful,
// keeps its basis, and after each solve prices the others, taking in any that would do better.
import type { Optimum } from "../engine/basis/certify";
import { AT_LOWER, BASIC, type Basis, type Lp } from "../engine/port";
import type { Solver } from "../engine/solver";
import { NumericalTrouble } from "../engine/stops";
import type { Objective } from "../engine/sums";
import type { Options } from "../model/call/options";
import { transpose } from "../sparse";

/**
 * The first two variables. Theta is the share of its inputs that the unit needs or, oriented to output, the factor by
 * which its outputs could grow. The other is its own weight as a peer.
 */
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
  /** What each unit, as a peer, adds to the slack: its outputs less its inputs. And the size of those terms. */
  private readonly slack: Objective;
  private basis: Basis;

  /** Each unit's measures are its inputs, its outputs and, under variable returns, a 1. */
  constructor(
    private readonly measures: readonly Float64Array[],
    private readonly inputs: number,
    private readonly outputs: number,
    private readonly orientation: Options["orientation"],
    private readonly solver: Solver,
  ) {
    this.outside = new Set(measures.keys());
    this.basis = new Uint8Array(2 + measures[0].length).fill(BASIC, 2);
    const totals = (inputSign: number): Float64Array =>
      Float64Array.from(measures, (own) =>
        own.subarray(0, inputs + outputs).reduce((sum, value, i) => sum + (i < inputs ? inputSign : 1) * value, 0),
      );
    this.slack = { cost: totals(-1), sizes: totals(1) };
  }

  /** First the best theta. Then, with theta held, the mix of peers that leaves the most slack. */
  envelop(unit: number): Envelope {
    const growsOutputs = this.orientation === "output";
    // No output at all can grow by any factor. Such a unit may still be a peer, for the little that it uses.
    const isIdle = growsOutputs && !this.measures[unit].subarray(this.inputs, this.inputs + this.outputs).some(Boolean);
    const theta = isIdle ? 0 : this.solve(unit, undefined).vertex.x[THETA];
    const efficiency = growsOutputs && !isIdle ? 1 / theta : theta;
    const { x } = this.solve(unit, theta).vertex;
    if (efficiency < 1 - 1e-9 && !isIdle) this.outside.delete(unit);
    const peers = [unit, ...this.members].map((each, k) => ({ unit: each, weight: x[SELF + k] }));
    return { efficiency, peers: peers.filter(({ weight }) => weight > 0) };
  }

  private solve(unit: number, theta: number | undefined): Optimum {
    for (;;) {
      const best = this.solver.maximise(this.lpFor(unit, theta), this.objectiveFor(unit, theta), this.basis);
      if (best.status !== "optimal") throw new NumericalTrouble();
      const { basis } = best.vertex.system;
      const newcomer = this.enteringUnit(best, unit, theta === undefined ? 0 : 1);
      this.basis = basis;
      if (newcomer === undefined) return best;

      const at = 2 + this.members.length;
      this.basis = Uint8Array.of(...basis.subarray(0, at), AT_LOWER, ...basis.subarray(at));
      this.members.push(newcomer);
      this.outside.delete(newcomer);
    }
  }

  private objectiveFor(unit: number, theta: number | undefined): Objective {
    const [cost, sizes] = [new Float64Array(2 + this.members.length), new Float64Array(2 + this.members.length)];
    if (theta === undefined) [cost[THETA], sizes[THETA]] = [this.orientation === "input" ? -1 : 1, 1];
    for (let j = SELF; theta !== undefined && j < cost.length; j++) {
      const peer = j === SELF ? unit : this.members[j - 2];
      cost[j] = this.slack.cost[peer];
      sizes[j] = this.slack.sizes[peer];
    }
    return { cost, sizes };
  }

  /** The peers use at most the unit's inputs and make at least its outputs, with one of the two multiplied by theta. */
  private lpFor(unit: number, theta: number | undefined): Lp {
    const own = this.measures[unit];
    const [n, m] = [2 + this.members.length, own.length];
    const [starts, indices, values] = [new Int32Array(n + 1), new Int32Array(n * m), new Float64Array(n * m)];
    const [from, to] = this.orientation === "input" ? [0, this.inputs] : [this.inputs, this.inputs + this.outputs];
    let count = 0;
    for (let j = 0; j < n; j++) {
      const column = j <= SELF ? own : this.measures[this.members[j - 2]];
      for (let i = j === THETA ? from : 0; i < (j === THETA ? to : m); i++) {
        if (column[i] === 0) continue;
        indices[count] = i;
        values[count++] = j === THETA ? -column[i] : column[i];
      }
      starts[j + 1] = count;
    }
    const columns = { starts, indices: indices.subarray(0, count), values: values.subarray(0, count) };
    const [lower, upper] = [new Float64Array(n + m), new Float64Array(n + m).fill(Infinity)];
    if (theta !== undefined) lower[THETA] = upper[THETA] = theta;
    for (let i = 0; i < m; i++) {
      const limit = i >= from && i < to ? 0 : own[i];
      lower[n + i] = i < this.inputs ? -Infinity : limit;
      upper[n + i] = i < this.inputs ? limit : i < this.inputs + this.outputs ? Infinity : 1;
    }
    return { matrix: { n, m, columns, rows: transpose(columns, m) }, lower, upper };
  }

  /** The outside unit that would gain most at the LP's prices. `slackCounts` is 1 if slack is the objective. */
  private enteringUnit({ vertex, gains }: Optimum, unit: number, slackCounts: 0 | 1): number | undefined {
    const prices = gains.subarray(vertex.lp.matrix.n);
    let best: number | undefined;
    let most = 1e-11;
    for (const other of this.outside) {
      const measures = this.measures[other];
      let gain = slackCounts * this.slack.cost[other];
      let size = slackCounts * this.slack.sizes[other];
      for (let i = 0; i < prices.length; i++) {
        gain -= prices[i] * measures[i];
        size += Math.abs(prices[i] * measures[i]);
      }
      if (other === unit || gain <= most * size) continue;
      best = other;
      most = gain / size;
    }
    return best;
  }
}
