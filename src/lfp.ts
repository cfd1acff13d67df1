// Runs a function, or a question that only the pane asks, with a clock and a solver.
import type { Answers, Question, QuestionName } from "./answer/answers";
import { outOfTime, troubleMessage } from "./answer/messages";
import type { Summary } from "./answer/report";
import { type Definition, prepared, summary, type Work } from "./definitions/definition";
import { FUNCTIONS } from "./definitions/functions";
import { withHighs } from "./engine/highs-loader";
import { Solver } from "./engine/solver";
import { Clock, NumericalTrouble, OutOfTime } from "./engine/stops";
import type { Options } from "./model/call/options";
import { argumentsOf, type Call, type FunctionName } from "./model/call/parameters";
import { unavailable } from "./model/formula-error";
import type { Model } from "./model/model";
import { onDemand, withCodeOnDemand } from "./solve/on-demand";
import type { Progress } from "./solve/state";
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

function run<Name extends FunctionName>(call: Question<Name>, listener: Listener): Promise<Answers[Name]> {
  return runAs(call, listener, FUNCTIONS[call.name]);
}

async function runAs<Answer>(call: Call, listener: Listener, define: Definition<Answer>): Promise<Answer> {
  const given = argumentsOf(call);
  const clock = new Clock(given.options.seconds);
  return perform(await withCodeOnDemand(() => define(given)), given.options, listener, clock);
}

async function perform<Answer>(
  work: Work<Answer>,
  options: Options,
  listener: Listener = {},
  clock = new Clock(options.seconds),
): Promise<Answer> {
  try {
    return await withCodeOnDemand(() =>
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

const paneQuestions = onDemand(() => import(/* webpackChunkName: "lists" */ "./definitions/pane-questions"));

const isFunction = (name: QuestionName): name is FunctionName => name in FUNCTIONS;

/** Rejects with a FormulaError where a formula would show an error. */
export async function answer(question: Question, listener: Listener = {}): Promise<Answers[QuestionName]> {
  const { name } = question;
  if (isFunction(name)) return run({ ...question, name }, listener);
  if (name === "RESULT") return run({ ...question, name: "STATUS" }, listener);
  const { readAs, define } = (await withCodeOnDemand(paneQuestions)).PANE_QUESTIONS[name];
  return runAs<Answers[QuestionName]>({ ...question, name: readAs }, listener, (given) => define(given, question.args));
}

/** A function's answer, laid out as cells. */
export async function evaluate(call: Call, listener: Listener = {}): Promise<Spill> {
  return layOut(call.name, await run(call, listener));
}

/** STATUS, for a model that did not come from cells. */
export function solveModel(model: Model, options: Options): Promise<Summary> {
  return perform((context) => summary(model, context), options);
}

const conflicts = onDemand(() => import(/* webpackChunkName: "analyses" */ "./analysis/conflict"));

/** CONFLICT, likewise. */
export function conflictOfModel(model: Model, options: Options): Promise<Answers["CONFLICT"]> {
  return perform((context) => conflicts().findConflict(model, () => prepared(model, context), context), options);
}
