// What the Result view shows: a model's answer, and what explains it.
import type { Answers } from "../../answer/answers";
import type { Summary } from "../../answer/report";
import { hasWholeVariables } from "../../model/model";
import type { Note } from "../../model/notes";
import { causeOf } from "../../workbook/errors";
import { isFigure } from "../figures";
import { questionOn, questionOnRules } from "../selection/question";
import type { Solvable } from "../selection/subject";
import type { Ask } from "../services";
import type { WrittenModel } from "./written";

export interface PaneResult<Of extends Solvable = Solvable, Report extends Summary = Summary> {
  readonly subject: Of;
  readonly report: Report;
  readonly sensitivity?: Answers["SENSITIVITY"];
  readonly conflict?: Answers["CONFLICT"];
  readonly ruleConflict?: Answers["RULE_CONFLICT"];
  /** Why there is none of those, where there should be one. */
  readonly failure?: string;
  /** Where the model was traced from the user's formulas. */
  readonly written?: WrittenModel;
}

/** A plan with no ratio is not shown. */
export function shownPlan({ plan }: Summary): (Summary["plan"] & { readonly ratio: number }) | undefined {
  return isFigure(plan?.ratio) ? { ...plan, ratio: plan.ratio } : undefined;
}

/** Choosing nothing is no plan, if it leaves nothing to divide by. */
export const hasNoPlan = ({ status }: Summary): boolean => status === "Infeasible" || status === "Denominator is zero";

export const planTitle = ({ status }: Summary): string =>
  status === "Optimal" ? "The plan" : status === "Not attained" ? "The plan just short of it" : "The best plan so far";

/** Where the best is Not attained at a step, shows the plan just short of that step. */
export const withNearPlan = <Of extends Solvable>(result: PaneResult<Of>): PaneResult<Of> =>
  result.report.nearPlan ? { ...result, report: { ...result.report, plan: result.report.nearPlan } } : result;

/** Today's plan, rows not on offer and rows that a rule tells apart are as the user said. Other notes are to check. */
export const isDoubt = ({ kind }: Note): boolean => kind !== "today" && kind !== "not offered" && kind !== "told apart";

/** True if anything was left out or read as 0, so that even the best plan may answer another question than was meant. */
export const needsChecking = ({ subject, report }: PaneResult): boolean =>
  report.notes.some(isDoubt) || subject.problems.length > 0;

/** Adds what explains the report: the limits that bind, or those that conflict. */
export async function explain(ask: Ask, result: PaneResult, signal: AbortSignal): Promise<PaneResult> {
  const { subject, report } = result;
  try {
    if (hasNoPlan(report) && subject.kind === "list")
      return { ...result, ruleConflict: await ask(questionOnRules(subject, "RULE_CONFLICT"), signal) };
    if (report.status === "Infeasible")
      return { ...result, conflict: await ask(questionOn(subject, "CONFLICT"), signal) };
    if (report.status !== "Optimal" || (subject.kind === "list" && hasWholeVariables(subject.model))) return result;
    return { ...result, sensitivity: await ask(questionOn(subject, "SENSITIVITY"), signal) };
  } catch (error) {
    return { ...result, failure: causeOf(error) };
  }
}
