// Each function as cells in and a typed answer out.
import type { Answers } from "../answer/answers";
import { type Report, summaryOf } from "../answer/report";
import type { FunctionName } from "../model/call/parameters";
import { type Model, ownVariables } from "../model/model";
import { readArguments } from "../model/ranges/read-arguments";
import { onDemand } from "../solve/on-demand";
import { solve } from "../solve/solve";
import { type Definition, optimumOf, summary, type Work } from "./definition";
import { lists, onModel, onTable } from "./on-models";

const analyses = onDemand(() => import(/* webpackChunkName: "analyses" */ "./analyses"));

const statusOfTable = onTable(
  ({ model }) =>
    (context) =>
      summary(model, context),
);

function report(model: Model): Work<Report> {
  return (context) => {
    const outcome = solve(model, context, "iterations");
    return { ...summaryOf(outcome, context.options), steps: outcome.steps, variables: ownVariables(model) };
  };
}

export const FUNCTIONS: { [Name in FunctionName]: Definition<Answers[Name]> } = {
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

  STATUS: (given) => (given.ofList ? lists().ON_LISTS.STATUS(given) : statusOfTable(given)),

  ITERATIONS: onTable(({ model }) => report(model)),

  SENSITIVITY: (given) => analyses().ANALYSES.SENSITIVITY(given),
  CONFLICT: (given) => analyses().ANALYSES.CONFLICT(given),
  SWEEP: (given) => analyses().ANALYSES.SWEEP(given),
  GRID: (given) => analyses().ANALYSES.GRID(given),
  FRONTIER: (given) => analyses().ANALYSES.FRONTIER(given),
  COMPARE: (given) => analyses().ANALYSES.COMPARE(given),
  AMPL: (given) => analyses().ANALYSES.AMPL(given),
  DEA: (given) => analyses().ANALYSES.DEA(given),
  WHY: (given) => analyses().ANALYSES.WHY(given),
  NEXTBEST: (given) => analyses().ANALYSES.NEXTBEST(given),

  PLAN: (given) => lists().ON_LISTS.PLAN(given),
  LISTMODEL: (given) => lists().ON_LISTS.LISTMODEL(given),
  UNPIVOT: (given) => lists().ON_LISTS.UNPIVOT(given),
  TOTALS: (given) => lists().ON_LISTS.TOTALS(given),
  SCENARIOS: (given) => lists().ON_LISTS.SCENARIOS(given),
};
