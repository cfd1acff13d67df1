// The functions that read a list with rules. They are much code, which a model table does without.
import { tryScenarios } from "../analysis/why/scenarios";
import type { Answers } from "../answer/answers";
import { listPlanOf, listTableOf } from "../answer/list-plan";
import { totalsBy } from "../answer/list-totals";
import { type Summary, summaryOf } from "../answer/report";
import type { Arguments } from "../model/call/parameters";
import { readName } from "../model/cells/cell-reader";
import { onlyCell } from "../model/cells/range";
import { unavailable } from "../model/formula-error";
import { readHeading, unpivot } from "../model/grid/unpivot";
import { listModelOf } from "../model/list/list-model";
import type { ListProblem } from "../model/list/list-problem";
import { passesOwnRules } from "../model/list/plan-check";
import { readList } from "../model/list/read-list";
import { readScenarios } from "../model/list/scenarios";
import { hasBends, type Model } from "../model/model";
import { hiddenInBounds } from "../model/table/list-figures";
import { isAnswer } from "../solve/outcome";
import { solve } from "../solve/solve";
import { type Definition, provedBest, type Solving } from "./definition";

export const listIn = ({ range, options }: Arguments): ListProblem => readList(range("list"), range("rules"), options);

export const modelOfList = (given: Arguments): Model => listModelOf(listIn(given)).model;

/** The final check of a list with bends is by its own rules. */
function listSummary(problem: ListProblem, model: Model, context: Solving): Summary {
  const outcome = solve(model, context, "plan");
  const isSound = !hasBends(model) || !isAnswer(outcome) || passesOwnRules(problem, outcome.plan);
  return summaryOf(
    isSound ? outcome : { status: "Numerical trouble", cause: "no proof", steps: [], model },
    context.options,
  );
}

type OnList = "STATUS" | "PLAN" | "LISTMODEL" | "UNPIVOT" | "TOTALS" | "SCENARIOS";

export const ON_LISTS: { [Name in OnList]: Definition<Answers[Name]> } = {
  STATUS: (given) => {
    const problem = listIn(given);
    const { model } = listModelOf(problem);
    return (context) => listSummary(problem, model, context);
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

  SCENARIOS: (given) => {
    const { range, options } = given;
    const problem = listIn(given);
    const scenarios = readScenarios(problem, range("list"), range("rules"), range("scenarios"), options);
    const { model } = listModelOf(problem);
    return (context) => tryScenarios(problem, provedBest(model, context).plan, scenarios, context);
  },
};
