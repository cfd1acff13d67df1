// Each function as cells in and a typed answer out, and the same for what only the pane asks.
import { amplFile } from "./analysis/ampl";
import { compare } from "./analysis/compare";
import { findConflict, findCulprits } from "./analysis/conflict";
import { rateUnits } from "./analysis/dea";
import { frontierOf } from "./analysis/frontier";
import { conflictingRules } from "./analysis/rule-conflict";
import { riskFrontier, riskSlopes } from "./analysis/risk/on-demand";
import { sensitivityOf } from "./analysis/sensitivity";
import { grid, sweep, sweepRule } from "./analysis/sweep";
import { costOfLimit, limitsToExplain } from "./analysis/why/limits";
import { mostMoney } from "./analysis/why/most-money";
import { choicesOf, nextBest } from "./analysis/why/next-best";
import { explainChoice } from "./analysis/why/one-choice";
import { type Inquiry, inquiryFrom } from "./analysis/why/other-plans";
import { costOfRule, type LimitQuery } from "./analysis/why/rule-costs";
import { tryScenarios } from "./analysis/why/scenarios";
import { explainVariables } from "./analysis/why/variables";
import type { Answers, Question, QuestionName } from "./answer/answers";
import { methodsOf } from "./answer/compare";
import { rankingOf } from "./answer/dea";
import { listPlanOf, listTableOf } from "./answer/list-plan";
import { totalsBy } from "./answer/list-totals";
import { outOfTime, troubleMessage, wordsOf } from "./answer/messages";
import { type Report, type Summary, summaryOf } from "./answer/report";
import { sensitivityReport } from "./answer/sensitivity";
import { withHighs } from "./engine/highs-loader";
import { Solver } from "./engine/solver";
import { Clock, NumericalTrouble, OutOfTime } from "./engine/stops";
import type { Options } from "./model/call/options";
import { type Arguments, argumentsOf, type Call, type FunctionName } from "./model/call/parameters";
import { readName, readWord } from "./model/cells/cell-reader";
import { onlyCell } from "./model/cells/range";
import { AMPL_PARTS } from "./model/cells/words";
import { readUnits } from "./model/dea/read-units";
import { unavailable } from "./model/formula-error";
import { readHeading, unpivot } from "./model/grid/unpivot";
import { listModelOf } from "./model/list/list-model";
import type { ListProblem } from "./model/list/list-problem";
import { passesOwnRules } from "./model/list/plan-check";
import { readList } from "./model/list/read-list";
import { readScenarios } from "./model/list/scenarios";
import { hasBends, type Model, ownVariables } from "./model/model";
import { readArguments } from "./model/ranges/read-arguments";
import { hiddenInBounds } from "./model/table/list-figures";
import { isListTable } from "./model/table/own-table";
import { readTable, type Table } from "./model/table/read-table";
import { readCount, readGrid, readPoints, readSweep, type WhatIf } from "./model/table/what-if";
import { clearOfSteps, withWholeStepsClosed } from "./solve/open-sides";
import { isAnswer, type OptimalOutcome, type Plan, type Solved } from "./solve/outcome";
import { prepare, type Prepared } from "./solve/rewrites/prepare";
import { withRiskCode } from "./solve/risk/on-demand";
import { solve } from "./solve/solve";
import type { Context, Progress } from "./solve/state";
import type { BestSoFar } from "./solve/whole-numbers/best-so-far";
import { layOut } from "./spill/layouts";
import type { Spill } from "./spill/spill";

export { locateHighs } from "./engine/highs-loader";
export type { BestSoFar, Call, FunctionName, Progress, Spill };

export interface Listener {
  /** The cells are read and the solving starts. It starts again if HiGHS turns out to be needed and has to be loaded. */
  onStart?(seconds: number): void;
  onProgress?(progress: Progress): void;
  /** Plans from earlier progress, to be given as the answer to their models. */
  readonly accepted?: readonly BestSoFar[];
}

/** A function reads its cells, which may refuse, and leaves the solving to be done once there is a clock. */
type Work<Answer> = (context: Solving) => Answer;
type Solving = Context & { readonly options: Options };
type Definition<Answer> = (given: Arguments) => Work<Answer>;

function onTable<Answer>(define: (table: Table, given: Arguments) => Work<Answer>): Definition<Answer> {
  return (given) => define(readTable(given.range("model"), given.numbers), given);
}

const listIn = ({ range, options }: Arguments): ListProblem => readList(range("list"), range("rules"), options);

/** For a function that needs nothing of the table's layout, and so can be asked of a list too. */
function onModel<Answer>(define: (read: Pick<Table, "model">, given: Arguments) => Work<Answer>): Definition<Answer> {
  return (given) => (given.ofList ? define(listModelOf(listIn(given)), given) : onTable(define)(given));
}

function report(model: Model): Work<Report> {
  return (context) => {
    const outcome = solve(model, context, "iterations");
    return { ...summaryOf(outcome, context.options), steps: outcome.steps, variables: ownVariables(model) };
  };
}

const summary = (model: Model, context: Solving): Summary => summaryOf(solve(model, context, "plan"), context.options);

/** The final check of a list with bends is by its own rules. */
function listSummary(problem: ListProblem, model: Model, context: Solving): Summary {
  const outcome = solve(model, context, "plan");
  const isSound = !hasBends(model) || !isAnswer(outcome) || passesOwnRules(problem, outcome.plan);
  return summaryOf(
    isSound ? outcome : { status: "Numerical trouble", cause: "no proof", steps: [], model },
    context.options,
  );
}

function optimumOf(model: Model, context: Solving): Solved & OptimalOutcome {
  const outcome = solve(model, context, "plan");
  if (isAnswer(outcome)) return outcome;
  throw unavailable(outcome.status, wordsOf(outcome, context.options).message);
}

/** For an analysis in which no other plan may outdo this one. */
const provedBest = (model: Model, { solver, options }: Solving): Solved & OptimalOutcome =>
  optimumOf(model, { solver, options: { ...options, gap: 0 } });

function prepared(model: Model, context: Solving): Prepared {
  const result = prepare(model, context);
  if (!("status" in result)) return result;
  throw unavailable(result.status, wordsOf({ ...result, steps: [], model }, context.options).reason);
}

function declineRisk({ risk }: Model, subject: string): void {
  if (risk) throw unavailable("Not applicable", `${subject} for a ratio of two sums, and this model divides by risk.`);
}

const notesOf = (...whatIfs: WhatIf[]): string[] => whatIfs.flatMap(({ note }) => note ?? []);

const FUNCTIONS: { [Name in FunctionName]: Definition<Answers[Name]> } = {
  SOLVE: ({ range, numbers }) => report(readArguments(range, numbers)),

  MODEL: ({ range, numbers }) => {
    const model = readArguments(range, numbers, { cannotSay: true });
    return () => model;
  },

  REPORT: onModel(({ model }) => report(model)),

  RATIO: onTable(
    ({ model }) =>
      (context) =>
        optimumOf(model, context).plan.ratio,
  ),

  SOLUTION: onTable(({ model, layout }) => (context) => {
    const { sideways } = layout;
    const variableFields = layout.variableFields.slice(0, model.own.variables);
    const span =
      model.own.variables < model.c.length ? ([layout.span[0], variableFields.at(-1)!] as const) : layout.span;
    return { x: optimumOf(model, context).plan.x, variableFields, span, sideways };
  }),

  STATUS: (given) => {
    if (!given.ofList)
      return onTable(
        ({ model }) =>
          (context) =>
            summary(model, context),
      )(given);
    const problem = listIn(given);
    const { model } = listModelOf(problem);
    return (context) => listSummary(problem, model, context);
  },

  ITERATIONS: onTable(({ model }) => report(model)),

  SENSITIVITY: onModel((read) => (context) => {
    const optimum = optimumOf(read.model, context);
    const { model } = optimum;
    const { show } = context.options;
    const { risk } = optimum.solved;
    const found = risk
      ? riskSlopes().slopesOf(model, optimum, risk, context.solver, show)
      : sensitivityOf(model, optimum, context.solver.clock, show);
    return sensitivityReport(found, model, optimum.plan, show);
  }),

  CONFLICT: onTable(
    ({ model, layout }) =>
      (context) =>
        findConflict(model, () => prepared(model, context), context, isListTable(layout)),
  ),

  SWEEP: onTable((table, given) => {
    const whatIf = readSweep(table, given);
    const variables = ownVariables(table.model);
    const notes = notesOf(whatIf);
    return (context) => ({ values: whatIf.values, points: sweep(table.model, whatIf, context), variables, notes });
  }),

  GRID: onTable((table, given) => {
    const [down, across] = readGrid(table, given);
    return (context) => ({
      down: down.values,
      across: across.values,
      ratios: grid(table.model, down, across, context),
      notes: notesOf(down, across),
    });
  }),

  FRONTIER: onModel(({ model }, given) => {
    const points = readPoints(model, given);
    const variables = ownVariables(model);
    return (usual) => {
      const context = { ...usual, keepsSwitches: true };
      let best = provedBest(model, context);
      // No row may stand on the open side of a step.
      if (model.openRows.length > 0)
        best = provedBest({ ...withWholeStepsClosed(clearOfSteps(model, best)), openRows: [] }, context);
      const { risk } = best.solved;
      if (risk) return { rows: riskFrontier().efficientFrontier(risk, best.plan, points, context.solver), variables };
      return { rows: frontierOf(best, points, context.solver), variables };
    };
  }),

  COMPARE: onTable(({ model }) => {
    declineRisk(model, "The methods that COMPARE sets side by side are");
    return (context) => methodsOf(compare(model, context), context.options);
  }),

  AMPL: onModel(({ model }, { range }) => {
    declineRisk(model, "The AMPL files are");
    const part = readWord(range("part"), onlyCell(range("part")), AMPL_PARTS) ?? "model";
    return (context) => amplFile(part === "data" ? prepared(model, context).linear : model, part);
  }),

  DEA: ({ range, numbers }) => {
    const data = readUnits(range("inputs"), range("outputs"), range("names"), numbers);
    return ({ options, solver }) => rankingOf(rateUnits(data.units, options, solver), data);
  },

  PLAN: (given) => {
    const problem = listIn(given);
    const { model } = listModelOf(problem);
    return (context) => listPlanOf(problem, listSummary(problem, model, context), context.options.show);
  },

  LISTMODEL: (given) => {
    const problem = listIn(given);
    const built = listModelOf(problem);
    const table = { ...listTableOf(problem, built.model), inBounds: hiddenInBounds(problem, built) };
    return () => table;
  },

  UNPIVOT: ({ range }) => {
    const { cells } = unpivot(range);
    return () => cells;
  },

  TOTALS: (given) => {
    const { range } = given;
    const problem = listIn(given);
    const totalsOf = totalsBy(problem, {
      total: readHeading(range("total"), "Units"),
      down: readHeading(range("down"), "Supplier"),
      across: readName(range("across"), onlyCell(range("across"))),
    });
    const { model } = listModelOf(problem);
    return (context) => {
      const { status, message, plan } = listSummary(problem, model, context);
      if (status !== "Optimal" && status !== "Within gap") throw unavailable(status, message);
      return totalsOf(plan!.x);
    };
  },

  WHY: onModel((read) => (context) => {
    const { model, plan } = provedBest(read.model, context);
    const [{ show }, inquiry] = [context.options, inquiryFrom(context, plan)];
    const limits =
      show === "variables" ? [] : limitsToExplain(model, plan).map((each) => costOfLimit(model, plan, each, inquiry));
    const variables = show === "constraints" ? [] : explainVariables(model, plan, inquiry);
    return { limits, variables, show };
  }),

  NEXTBEST: onModel((read, given) => {
    const count = readCount(given);
    return (context) => {
      const { model, plan } = provedBest(read.model, context);
      if (choicesOf(model).length === 0)
        throw unavailable(
          "Not applicable",
          "This model has no yes/no choice, fee or minimum, so every other plan has a better one just beside it; try LFP.WHY or LFP.FRONTIER.",
        );
      return { ...nextBest(model, plan, count, context), variables: ownVariables(model) };
    };
  }),

  SCENARIOS: (given) => {
    const { range, options } = given;
    const problem = listIn(given);
    const scenarios = readScenarios(problem, range("list"), range("rules"), range("scenarios"), options);
    const { model } = listModelOf(problem);
    return (context) => tryScenarios(problem, provedBest(model, context).plan, scenarios, context);
  },
};

/** A question on the very plan that RESULT gives. */
function onBest<Answer>(
  question: Question,
  listener: Listener,
  work: (read: { model: Model; problem?: ListProblem }, best: Plan, inquiry: Inquiry) => Answer,
): Promise<Answer> {
  return runAs({ ...question, name: "STATUS" }, listener, (given) => {
    const problem = given.ofList ? listIn(given) : undefined;
    const read = problem ? listModelOf(problem) : readTable(given.range("model"), given.numbers);
    return (context) => {
      const { model, plan } = optimumOf(read.model, context);
      return work({ model, problem }, plan, inquiryFrom(context, plan));
    };
  });
}

/** These have no declaration, list of parameters or layout, and read their arguments as they see fit. */
const PANE_QUESTIONS: {
  [Name in Exclude<QuestionName, FunctionName>]: (question: Question, listener: Listener) => Promise<Answers[Name]>;
} = {
  RESULT: (question, listener) => run({ ...question, name: "STATUS" }, listener),

  WHY_CHOICE: (question, listener) =>
    onBest(question, listener, ({ model }, best, inquiry) =>
      explainChoice(model, best, ...(question.args.slice(-2) as [number[], boolean]), inquiry),
    ),

  WHY_LIMITS: (question, listener) =>
    onBest(question, listener, (read, best, inquiry) => {
      const [queries, isInFull] = question.args.slice(-2) as [LimitQuery[], boolean];
      return queries.map((query) => costOfRule(read, best, query, isInFull, inquiry));
    }),

  MOST_MONEY: (question, listener) =>
    onBest(question, listener, ({ model }, best, inquiry) => mostMoney(model, best, inquiry)),

  RULE_CONFLICT: (question, listener) =>
    runAs({ ...question, name: "PLAN" }, listener, (given) => {
      const problem = listIn(given);
      const { model, places } = listModelOf(problem);
      return (context) =>
        conflictingRules(
          problem,
          places,
          findCulprits(model, () => prepared(model, context), context),
          context,
        );
    }),

  RULE_SWEEP: (question, listener) =>
    runAs({ ...question, name: "PLAN" }, listener, (given) => {
      const problem = listIn(given);
      const [row, [values]] = question.args.slice(-2) as [number, number[][]];
      return (context) => sweepRule(problem, row, values, context);
    }),
};

function run<Name extends FunctionName>(call: Question<Name>, listener: Listener): Promise<Answers[Name]> {
  return runAs(call, listener, FUNCTIONS[call.name]);
}

async function runAs<Answer>(call: Call, listener: Listener, define: Definition<Answer>): Promise<Answer> {
  const given = argumentsOf(call);
  const clock = new Clock(given.options.seconds);
  return perform(define(given), given.options, listener, clock);
}

async function perform<Answer>(
  work: Work<Answer>,
  options: Options,
  listener: Listener = {},
  clock = new Clock(options.seconds),
): Promise<Answer> {
  try {
    return await withRiskCode(() =>
      withHighs((highs) => {
        listener.onStart?.(options.seconds);
        const solver = new Solver(options.engine, clock, highs);
        return clock.during(() =>
          work({ solver, options, onProgress: listener.onProgress?.bind(listener), accepted: listener.accepted }),
        );
      }, clock),
    );
  } catch (error) {
    // A solve has a status for these. An analysis has no place for one, and fails as a whole.
    if (error instanceof OutOfTime) throw unavailable("Time limit", `${outOfTime(options)}; allow more seconds.`);
    if (error instanceof NumericalTrouble)
      throw unavailable("Numerical trouble", troubleMessage(error.reason, options));
    throw error;
  }
}

const isFunction = (name: QuestionName): name is FunctionName => name in FUNCTIONS;

/** Rejects with a FormulaError where a formula would show an error. */
export function answer(question: Question, listener: Listener = {}): Promise<Answers[QuestionName]> {
  const { name } = question;
  return isFunction(name) ? run({ ...question, name }, listener) : PANE_QUESTIONS[name](question, listener);
}

/** A function's answer, laid out as cells. */
export async function evaluate(call: Call, listener: Listener = {}): Promise<Spill> {
  return layOut(call.name, await run(call, listener));
}

/** STATUS, for a model that did not come from cells. */
export function solveModel(model: Model, options: Options): Promise<Summary> {
  return perform((context) => summary(model, context), options);
}

/** CONFLICT, likewise. */
export function conflictOfModel(model: Model, options: Options): Promise<Answers["CONFLICT"]> {
  return perform((context) => findConflict(model, () => prepared(model, context), context), options);
}
