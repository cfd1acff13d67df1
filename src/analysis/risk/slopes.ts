// What each limit is worth to a return over risk. The best plan slides with every figure, so there are no ranges.
import { withBounds } from "../../engine/lp";
import { BASIC, type Lp } from "../../engine/port";
import type { Solver } from "../../engine/solver";
import { NumericalTrouble, OutOfTime } from "../../engine/stops";
import { type Objective, worthOf } from "../../engine/sums";
import type { Options } from "../../model/call/options";
import { divisorAt, usageOf } from "../../model/lines";
import { listOf, type Model } from "../../model/model";
import { tidy } from "../../model/tidy";
import type { OptimalOutcome } from "../../solve/outcome";
import type { RiskOptimum } from "../../solve/risk/solve-risk";
import type { Sensitivity } from "../sensitivity";

/** The small changes to the best plan that its limits allow, and what each adds to N − ratio × risk. */
function nearOptimum({ problem, values, gains }: RiskOptimum): { changes: Lp; objective: Objective } {
  const { matrix, lower, upper } = problem.lp;
  const { n, m, rows } = matrix;
  const cost = gains.slice(0, n);
  const sizes = cost.map(Math.abs);
  for (let i = 0; i < m; i++) {
    for (let k = rows.starts[i]; k < rows.starts[i + 1]; k++) {
      cost[rows.indices[k]] += gains[n + i] * rows.values[k];
      sizes[rows.indices[k]] += Math.abs(gains[n + i] * rows.values[k]);
    }
  }
  const changes = {
    matrix,
    lower: lower.map((bound, k) => (values[k] <= bound ? 0 : -Infinity)),
    upper: upper.map((bound, k) => (values[k] >= bound ? 0 : Infinity)),
  };
  return { changes, objective: { cost, sizes } };
}

export function slopesOf(
  model: Model,
  { plan, tieRule }: OptimalOutcome,
  optimum: RiskOptimum,
  solver: Solver,
  show: Options["show"],
): Sensitivity {
  const { problem, basis, gains, tiedInSize } = optimum;
  const { changes, objective } = nearOptimum(optimum);
  const isOnBound = (k: number): boolean => changes.lower[k] === 0 || changes.upper[k] === 0;
  const isDegenerate = basis.some((status, k) => status === BASIC && isOnBound(k));
  let unfinished = false;

  /** For raising the bound that holds a quantity, or else for lowering it. */
  function gainOf(k: number): { gain: number; side: number } | undefined {
    if (!isDegenerate || !isOnBound(k)) return { gain: gains[k], side: 1 };
    try {
      for (const side of [1, -1]) {
        solver.clock.check();
        const moved = withBounds(changes, k, changes.lower[k] + side, changes.upper[k] + side);
        const verdict = solver.maximise(moved, objective, basis);
        if (verdict.status === "unbounded") throw new NumericalTrouble();
        if (verdict.status === "infeasible") continue;
        const { value, size } = worthOf(objective, verdict.vertex.x);
        return { gain: Math.abs(value) <= 1e-13 * size ? 0 : side * value, side };
      }
    } catch (error) {
      if (!(error instanceof OutOfTime || error instanceof NumericalTrouble)) throw error;
      unfinished = true;
    }
    return undefined;
  }

  function slopeOf(k: number, per = 1): number | undefined {
    const found = gainOf(k);
    // Among plans of every size, a gain counts most in the smallest and a loss least in the largest.
    if (
      !found ||
      (tiedInSize && found.gain !== 0 && tieRule !== (found.gain * found.side < 0 ? "largest" : "smallest"))
    )
      return undefined;
    return tidy((per * found.gain * problem.N.unit) / (plan.denominator * problem.units[k]));
  }

  const firstRow = problem.lp.matrix.n;
  const limits = listOf(show === "variables" ? 0 : model.b.length, (i) => ({
    shadowPrice: slopeOf(firstRow + i, Math.abs(divisorAt(model, plan.x, i)?.value ?? 1)),
    limits: undefined,
    ratios: [],
  }));
  const variables = listOf(show === "constraints" ? 0 : plan.x.length, (j) => ({
    reducedCost: slopeOf(j),
    numerator: undefined,
    denominator: undefined,
  }));
  const usage = listOf(model.b.length, (i) => usageOf(model, plan.x, i));
  return { usage, limits, variables, caveat: isDegenerate || tiedInSize ? "one-sided risk" : "risk", unfinished };
}
