// Each function as cells in, cells out.
import { amplFile } from "./analysis/ampl";
import { compare } from "./analysis/compare";
import { findConflict } from "./analysis/conflict";
import { rateUnits } from "./analysis/dea";
import { frontierOf } from "./analysis/frontier";
import { sensitivityOf } from "./analysis/sensitivity";
import { grid, sweep } from "./analysis/sweep";
import { withHighs } from "./engine/highs-loader";
import { Solver } from "./engine/solver";
import { Clock, NumericalTrouble, OutOfTime } from "./engine/stops";
import type { Options } from "./model/call/options";
import { type Arguments, argumentsOf, type Call, type FunctionName } from "./model/call/parameters";
import { readWord } from "./model/cells/cell-reader";
import { onlyCell } from "./model/cells/range";
import { AMPL_PARTS } from "./model/cells/words";
import { readUnits } from "./model/dea/read-units";
import { unavailable } from "./model/formula-error";
import type { Model } from "./model/model";
import { readArguments } from "./model/ranges/read-arguments";
import { withoutLeftovers } from "./model/rewrites/leftovers";
import { readTable, type Table } from "./model/table/read-table";
import { readGrid, readPoints, readSweep } from "./model/table/what-if";
import type { OptimalOutcome } from "./solve/outcome";
import { solve } from "./solve/solve";
import type { Context, Progress } from "./solve/state";
import { compareSpill } from "./spill/compare";
import { deaSpill } from "./spill/dea";
import { messageOf, outOfTime, troubleMessage } from "./spill/messages";
import { modelSpill } from "./spill/model-table";
import { iterationsSpill, reportSpill, solutionSpill } from "./spill/report";
import { sensitivitySpill } from "./spill/sensitivity";
import { figure, type Spill } from "./spill/spill";
import { conflictSpill, frontierSpill, gridSpill, sweepSpill } from "./spill/what-if";

export { locateHighs } from "./engine/highs-loader";
export type { Call, FunctionName, Progress, Spill };

export interface Listener {
  /** The cells are read and the solving starts. It starts again if HiGHS turns out to be needed and has to be loaded. */
  onStart?(seconds: number): void;
  onProgress?(progress: Progress): void;
}

/** A function reads its cells, which may refuse, and leaves the solving to be done once there is a clock. */
type Work = (context: Context & { readonly options: Options }) => Spill;
type Definition = (given: Arguments) => Work;

function onTable(prepare: (table: Table, given: Arguments) => Work): Definition {
  return (given) => {
    const table = readTable(given.range("model"), given.numbers);
    return prepare({ ...table, model: withoutLeftovers(table.model) }, given);
  };
}

function report(model: Model): Work {
  return (context) => {
    const outcome = solve(model, context, "iterations");
    return reportSpill(outcome, messageOf(outcome, model, context.options), model.names.variables);
  };
}

function optimumOf(model: Model, context: Parameters<Work>[0]): OptimalOutcome {
  const outcome = solve(model, context, "plan");
  if (outcome.status === "Optimal" && outcome.plan) return { ...outcome, plan: outcome.plan };
  throw unavailable(outcome.status, messageOf(outcome, model, context.options));
}

const FUNCTIONS: Record<FunctionName, Definition> = {
  SOLVE: ({ range, numbers }) => report(withoutLeftovers(readArguments(range, numbers))),

  MODEL: ({ range, numbers }) => {
    const model = readArguments(range, numbers, { cannotSay: true });
    return () => modelSpill(model);
  },

  REPORT: onTable(({ model }) => report(model)),

  RATIO: onTable(({ model }) => (context) => [[figure(optimumOf(model, context).plan.ratio)]]),

  SOLUTION: onTable(
    ({ model, layout }) =>
      (context) =>
        solutionSpill(optimumOf(model, context).plan, layout),
  ),

  STATUS: onTable(({ model }) => (context) => {
    const outcome = solve(model, context, "plan");
    return [[outcome.status, messageOf(outcome, model, context.options)]];
  }),

  ITERATIONS: onTable(
    ({ model }) =>
      (context) =>
        iterationsSpill(solve(model, context, "iterations").steps, model.names.variables),
  ),

  SENSITIVITY: onTable(({ model }) => (context) => {
    const optimum = optimumOf(model, context);
    return sensitivitySpill(
      sensitivityOf(model, optimum, context.solver.clock, context.options.show),
      model,
      optimum.plan,
      context.options.show,
    );
  }),

  CONFLICT: onTable(
    ({ model }) =>
      ({ solver }) =>
        conflictSpill(findConflict(model, solver)),
  ),

  SWEEP: onTable((table, given) => {
    const whatIf = readSweep(table, given);
    return (context) => sweepSpill(whatIf.values, sweep(table.model, whatIf, context), table.model.names.variables);
  }),

  GRID: onTable((table, given) => {
    const [down, across] = readGrid(table, given);
    return (context) => gridSpill(down.values, across.values, grid(table.model, down, across, context));
  }),

  FRONTIER: onTable(({ model }, given) => {
    const points = readPoints(model, given);
    return (context) =>
      frontierSpill(frontierOf(optimumOf(model, context), points, context.solver), model.names.variables);
  }),

  COMPARE: onTable(
    ({ model }) =>
      (context) =>
        compareSpill(compare(model, context), model, context.options),
  ),

  AMPL: onTable(({ model }, { range }) => {
    const part = readWord(range("part"), onlyCell(range("part")), AMPL_PARTS) ?? "model";
    return () => amplFile(model, part).map((line) => [line]);
  }),

  DEA: ({ range, numbers }) => {
    const data = readUnits(range("inputs"), range("outputs"), range("names"), numbers);
    return ({ options, solver }) => deaSpill(rateUnits(data.units, options, solver), data);
  },
};

/** Rejects with a FormulaError where the formula would show an error. */
export async function evaluate(call: Call, listener: Listener = {}): Promise<Spill> {
  const given = argumentsOf(call);
  const { options } = given;
  const clock = new Clock(options.seconds);
  const work = FUNCTIONS[call.name](given);
  try {
    return await withHighs((highs) => {
      listener.onStart?.(options.seconds);
      const solver = new Solver(options.engine, clock, highs);
      return clock.during(() => work({ solver, options, onProgress: listener.onProgress?.bind(listener) }));
    }, clock);
  } catch (error) {
    // A solve has a status for these. An analysis has no place for one, and fails as a whole.
    if (error instanceof OutOfTime) throw unavailable("Time limit", `${outOfTime(options)}; allow more seconds.`);
    if (error instanceof NumericalTrouble)
      throw unavailable("Numerical trouble", troubleMessage(error.reason, options));
    throw error;
  }
}
