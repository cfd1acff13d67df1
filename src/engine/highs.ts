// HiGHS behind the LP port.
import type { CallbackEvent, Highs, Model, OptionValue } from "highs";
import type { Basis, Engine, EngineStatus, Lp, LpClaim, MipClaim, MipRequest } from "./port";
import { costFactor } from "./sums";

const COMMON = { output_flag: false, small_matrix_value: 1e-12, large_matrix_value: 1e100 };

/** Presolve is off because it leaves no basis when it finds an LP infeasible or unbounded. */
const LP = { ...COMMON, presolve: "off", primal_feasibility_tolerance: 1e-9, dual_feasibility_tolerance: 1e-9 };

const MIP = { ...COMMON, mip_rel_gap: 0, mip_abs_gap: 0, mip_feasibility_tolerance: 1e-9 };

/** From here the interior-point method, with crossover to a basis, beats a cold simplex on the benchmark. */
const suitsInteriorPoint = ({ n, m }: Lp["matrix"]): boolean => m >= 400 && n >= 500 && m <= 2 * n;

/** HiGHS takes in about this many entries a second, and cannot be stopped while it does. */
const ENTRIES_A_SECOND = 4_000_000;

/** Nor can its own scaling, which takes seconds on a matrix much larger than this. Ours has been applied already. */
const MOST_ENTRIES_TO_SCALE = 250_000;

/** Large enough that HiGHS's absolute tolerances cannot hide a better plan. */
const MIP_COST_SIZE = 2 ** 14;

/** `onCrash` is told if the wasm aborts, as it does when out of memory. This engine then fails every request. */
export function highsEngine(highs: Highs, onCrash: () => void): Engine {
  let crashed = false;
  // Ending a second model from within a callback stops the scheduler that the first is running on, which then hangs.
  let isRunning = false;
  const codes = highs.constants.modelStatus;
  const { mipImprovingSolution, mipInterrupt } = highs.constants.callbackType;
  const statuses = new Map<number, EngineStatus>([
    [codes.optimal, "optimal"],
    [codes.objectiveTarget, "optimal"],
    [codes.infeasible, "infeasible"],
    [codes.unbounded, "unbounded"],
    [codes.timeLimit, "time limit"],
  ]);

  /** HiGHS is told to minimise −cost, the sense in which it reads objective_target. */
  function withModel<Claim>(
    { matrix: { n, m, columns }, lower, upper }: Lp,
    colCost: Float64Array,
    whole: Uint8Array | undefined,
    use: (model: Model) => Claim,
  ): Claim | { status: "failed" } {
    const data = {
      numCols: n,
      numRows: m,
      colCost,
      colLower: lower.subarray(0, n),
      colUpper: upper.subarray(0, n),
      rowLower: lower.subarray(n),
      rowUpper: upper.subarray(n),
      matrix: { format: "csc" as const, numRows: m, numCols: n, ...columns },
      integrality: whole && new Int32Array(whole),
    };
    if (crashed || isRunning) return { status: "failed" };
    isRunning = true;
    try {
      return highs.withModel((model) => {
        model.options.set(whole ? MIP : LP);
        model.passModel(data);
        return use(model);
      });
    } catch (error) {
      crashed = !(error instanceof highs.errors.HighsError);
      if (crashed) onCrash();
      return { status: "failed" };
    } finally {
      isRunning = false;
    }
  }

  function run(model: Model, options: Record<string, OptionValue>): EngineStatus {
    model.options.set(options);
    model.raw.run();
    return statuses.get(model.getModelStatus()) ?? "failed";
  }

  function basisOf(model: Model, { n, m }: Lp["matrix"]): Basis | undefined {
    const { colStatus, rowStatus } = model.raw.getBasis().value ?? {};
    if (!colStatus || !rowStatus || model.info.get("basis_validity") !== 1) return undefined;
    const basis = new Uint8Array(n + m);
    basis.set(colStatus);
    basis.set(rowStatus, n);
    return basis;
  }

  function solveLp(lp: Lp, cost: Float64Array, seconds: number, start?: Basis): LpClaim {
    const { n, m, rows } = lp.matrix;
    if (rows.values.length > ENTRIES_A_SECOND * seconds) return { status: "time limit" };
    const began = performance.now();
    const factor = costFactor(cost, 1);
    const negated = cost.map((value) => -factor * value);
    return withModel(lp, negated, undefined, (model): LpClaim => {
      // A run first looks at the clock after about as long again as it took to hand over the model.
      const spent = (performance.now() - began) / 1000;
      if (seconds <= 2 * spent) return { status: "time limit" };
      // The time limit is on the model's own clock, which goes on from one run to the next.
      model.options.set({ time_limit: seconds - spent, simplex_iteration_limit: 10_000 + 100 * (n + m) });
      if (rows.values.length > MOST_ENTRIES_TO_SCALE) model.options.set({ simplex_scale_strategy: 0 });
      if (start) {
        model.raw.setBasis({
          colStatus: new Int32Array(start.subarray(0, n)),
          rowStatus: new Int32Array(start.subarray(n)),
        });
      } else if (suitsInteriorPoint(lp.matrix)) {
        const status = run(model, { solver: "ipm", ipm_iteration_limit: 200 });
        const basis = status === "optimal" ? basisOf(model, lp.matrix) : undefined;
        if (basis || status === "time limit") return { status, basis };
        model.clearSolver();
      }
      // Strategy 0 takes the primal simplex if the start is feasible, and else the dual.
      const status = run(model, { solver: "simplex", simplex_strategy: start ? 0 : 1 });
      return { status, basis: basisOf(model, lp.matrix) };
    });
  }

  function solveMip({ lp, cost, whole, seconds, start, enough, watch }: MipRequest): MipClaim {
    const factor = costFactor(cost, MIP_COST_SIZE);
    const negated = cost.map((value) => -factor * value);
    // An exception must not unwind through the wasm, so it waits for the search to be interrupted.
    const thrown: unknown[] = [];
    const listen = (event: CallbackEvent): undefined => {
      const { mip_solution: x, mip_dual_bound: bound = -Infinity } = event.data;
      try {
        if (thrown.length === 0) watch?.(event.type === mipInterrupt ? { bound: -bound / factor } : { x });
      } catch (error) {
        thrown.push(error);
      }
      if (thrown.length > 0 && event.type === mipInterrupt) event.interrupt();
    };
    const claim = withModel(lp, negated, whole, (model): MipClaim => {
      if (start) model.raw.setSolution({ colValue: start });
      model.raw.setCallback(listen);
      if (watch) for (const type of [mipImprovingSolution, mipInterrupt]) model.raw.startCallback(type);
      // The margin keeps a plan worth exactly `enough`, give or take rounding, from ending the search.
      const target = Math.max(-1e30, Math.min(1e30, -factor * (enough ?? Infinity)));
      const status = run(model, { time_limit: seconds, objective_target: target - 1e-6 * (1 + Math.abs(target)) });
      if (status === "failed") return { status };
      const found = model.info.get("primal_solution_status") === highs.constants.solutionStatus.feasible;
      const bound = -Number(model.info.get("mip_dual_bound")) / factor;
      return { status, x: found ? model.getSolution().colValue : undefined, bound };
    });
    if (thrown.length > 0) throw thrown[0];
    return claim;
  }

  return { solveLp, solveMip };
}
