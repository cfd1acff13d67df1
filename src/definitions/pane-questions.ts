// What only the pane asks. These have no declaration, list of parameters or layout.
import { findCulprits } from "../analysis/conflict";
import { conflictingRules } from "../analysis/rule-conflict";
import { sweepRule } from "../analysis/rule-sweep";
import { mostMoney } from "../analysis/why/most-money";
import { explainChoice } from "../analysis/why/one-choice";
import { type Inquiry, inquiryFrom } from "../analysis/why/other-plans";
import { costOfRule, type LimitQuery } from "../analysis/why/rule-costs";
import type { Answers, QuestionName } from "../answer/answers";
import type { Arguments, FunctionName } from "../model/call/parameters";
import { listModelOf } from "../model/list/list-model";
import type { ListProblem } from "../model/list/list-problem";
import type { Model } from "../model/model";
import { readTable } from "../model/table/read-table";
import type { Plan } from "../solve/outcome";
import { optimumOf, prepared, type Work } from "./definition";
import { listIn } from "./on-lists";

/** Its first arguments are read as this function's, and its last holds its details. */
interface PaneQuestion<Answer> {
  readonly readAs: FunctionName;
  readonly define: (given: Arguments, args: readonly unknown[]) => Work<Answer>;
}

const detailsOf = (args: readonly unknown[]): unknown => JSON.parse(args.at(-1) as string);

/** A question on the very plan that RESULT gives. */
function onBest<Answer>(
  work: (
    read: { model: Model; problem?: ListProblem },
    best: Plan,
    inquiry: Inquiry,
    args: readonly unknown[],
  ) => Answer,
): PaneQuestion<Answer> {
  return {
    readAs: "STATUS",
    define(given, args) {
      const problem = given.ofList ? listIn(given) : undefined;
      const read = problem ? listModelOf(problem) : readTable(given.range("model"), given.numbers);
      return (context) => {
        const { model, plan } = optimumOf(read.model, context);
        return work({ model, problem }, plan, inquiryFrom(context, plan), args);
      };
    },
  };
}

export const PANE_QUESTIONS: { [Name in Exclude<QuestionName, FunctionName | "RESULT">]: PaneQuestion<Answers[Name]> } =
  {
    WHY_CHOICE: onBest(({ model }, best, inquiry, args) =>
      explainChoice(model, best, ...(detailsOf(args) as [number[], boolean]), inquiry),
    ),

    WHY_LIMITS: onBest((read, best, inquiry, args) => {
      const [queries, isInFull] = detailsOf(args) as [LimitQuery[], boolean];
      return queries.map((query) => costOfRule(read, best, query, isInFull, inquiry));
    }),

    MOST_MONEY: onBest(({ model }, best, inquiry) => mostMoney(model, best, inquiry)),

    RULE_CONFLICT: {
      readAs: "PLAN",
      define(given) {
        const problem = listIn(given);
        const { model, places } = listModelOf(problem);
        return (context) => {
          const culprits = findCulprits(model, () => prepared(model, context), context);
          return conflictingRules(problem, places, culprits, context);
        };
      },
    },

    RULE_SWEEP: {
      readAs: "PLAN",
      define(given, args) {
        const problem = listIn(given);
        const [row, values] = detailsOf(args) as [number, number[]];
        return (context) => sweepRule(problem, row, values, context);
      },
    },
  };
