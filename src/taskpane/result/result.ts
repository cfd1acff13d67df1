// What the Result view shows: a model's answer, and what explains it.
import type { Answers } from "../../answer/answers";
import type { Summary } from "../../answer/report";
import { causeOf } from "../../workbook/errors";
import { isFigure } from "../figures";
import { questionOn } from "../selection/question";
import type { ModelSubject } from "../selection/subject";
import type { Ask } from "../services";

export interface Result<Report extends Summary = Summary> {
  readonly subject: ModelSubject;
  readonly report: Report;
  readonly sensitivity?: Answers["SENSITIVITY"];
  readonly conflict?: Answers["CONFLICT"];
  /** Why there is neither of those two, where there should be one. */
  readonly failure?: string;
}

/** A plan with no ratio is not shown. */
export function shownPlan({ plan }: Summary): (Summary["plan"] & { readonly ratio: number }) | undefined {
  return isFigure(plan?.ratio) ? { ...plan, ratio: plan.ratio } : undefined;
}

/** Adds what explains the report: the limits that bind, or those that conflict. */
export async function explain(ask: Ask, result: Result, signal: AbortSignal): Promise<Result> {
  const { subject, report } = result;
  try {
    if (report.status === "Infeasible")
      return { ...result, conflict: await ask(questionOn(subject, "CONFLICT"), signal) };
    if (report.status !== "Optimal") return result;
    return { ...result, sensitivity: await ask(questionOn(subject, "SENSITIVITY"), signal) };
  } catch (error) {
    return { ...result, failure: causeOf(error) };
  }
}
