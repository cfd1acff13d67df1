// The last word on a traced model's plan is that of the user's own formulas.
import type { Summary } from "../../answer/report";
import type { OwnModel } from "./own-models";

/** The report as it is, unless those formulas do not bear out its plan. */
export async function confirmed<Report extends Summary>(report: Report, own: OwnModel | undefined): Promise<Report> {
  const plan = report.plan ?? report.nearPlan;
  const breach = plan && own?.verdict.isCurrent && (await own.verdict.breachAt(plan));
  if (!breach) return report;
  const withoutPlan = { ...report, plan: undefined, nearPlan: undefined };
  if (report.status !== "Optimal" && report.status !== "Within gap") return withoutPlan;
  const reason = `Your own formulas do not bear out the solver's plan. ${breach} If the plan stands exactly on a step, rounding may have tipped it; whole numbers avoid that.`;
  return { ...withoutPlan, status: "Not applicable", bound: undefined, reason, message: reason };
}
