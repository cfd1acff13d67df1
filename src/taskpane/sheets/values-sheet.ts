import { listPlanOf } from "../../answer/list-plan";
import { usageOfLimits } from "../../answer/rule-usage";
import { sumOf } from "../../model/lines";
import { labelOfLimit } from "../../model/list/list-model";
import { isPlainTotal } from "../../model/model";
import { nameOf } from "../../workbook/area";
import { type Entry, type SheetDraft, STYLES } from "../../workbook/draft";
import { Page, TOP } from "../../workbook/page";
import type { Curve } from "../charts/picture";
import { type Result, shownPlan } from "../result/result";
import { goalOf, RELATION_WORDS } from "../result/words";
import { numeratorName } from "../risk/portfolio";
import type { ListSubject } from "../selection/list-subject";
import { modelOf, type ModelSubject, type Solvable } from "../selection/subject";

type Lines = Entry[][];

function tableLists({ table }: ModelSubject, { report, sensitivity }: Result): Lines[] {
  const { model } = table;
  const plan: Lines = [["Choice", "Amount"], ...model.names.variables.map((name, at) => [name, report.plan!.x[at]])];
  if (!sensitivity?.constraints.length) return [plan];
  const limits = sensitivity.constraints.map(({ name, used, limit, isBinding }, at) => {
    const divisor = model.divisors.get(at);
    const relation = model.relations[at] + (divisor ? ` per ${sumOf(model, divisor).name}` : "");
    return [name, used ?? "n/a", relation, limit, isBinding ? "Yes" : "No"];
  });
  return [plan, [["Constraint", "Used", "Relation", "Limit", "Binding"], ...limits]];
}

function listLists({ problem }: ListSubject, { report }: Result): Lines[] {
  const { heading, columns, totals, rows } = listPlanOf(problem, report, "both");
  const plan = [
    [heading, "Units", ...columns],
    ...rows.map(({ name, units, amounts }) => [
      name,
      units,
      ...amounts.map((each) => (Number.isNaN(each) ? "n/a" : each)),
    ]),
    ["Total", ...totals!],
  ];
  const limits = usageOfLimits(problem, report.plan!.x).map(({ used, slack }, at) => {
    const limit = problem.limits[at];
    const label = labelOfLimit(limit, problem.choices.names);
    if (limit.needs !== undefined) return [label, "Met"];
    return [label, used ?? "n/a", RELATION_WORDS[limit.relation], limit.limit, slack === 0 ? "Yes" : "No"];
  });
  return limits.length > 0 ? [plan, [["Rule", "Reached", "Must be", "Allowed", "At its limit"], ...limits]] : [plan];
}

/** A sheet whose note says that it is a copy. */
function valuesPage({ area }: Solvable, name: string, title: string, when: Date): Page {
  const stamp = when.toLocaleString("en-GB", { dateStyle: "medium", timeStyle: "short" });
  return new Page(name, title, `Copied from ${nameOf(area)} on ${stamp}. These values do not follow later changes.`);
}

/** The answer with no formulas in it, which opens the same for a colleague without the add-in. It must have a plan. */
export function valuesSheet(result: Result, when: Date): SheetDraft {
  const { subject, report } = result;
  const model = modelOf(subject);
  const { names } = model;
  const plan = shownPlan(report)!;
  const page = valuesPage(subject, "Result values", goalOf(model), when);
  const goal: Lines = isPlainTotal(model)
    ? [[names.numerator, plan.numerator]]
    : [
        ["Ratio", plan.ratio],
        [numeratorName(model), plan.numerator],
        [names.denominator, plan.denominator],
      ];
  const message = [report.message, ...subject.problems.map(({ text }) => text)].join(" ");
  const summary = page.put(TOP, 0, [["Status", report.status], ["Message", message], ...goal]);
  page.style({ ...summary, row: TOP + 2, rows: 1 }, STYLES.answer);

  const lists = subject.kind === "list" ? listLists(subject, result) : tableLists(subject, result);
  let row = TOP + summary.rows + 1;
  for (const lines of lists) {
    const list = page.put(row, 0, lines);
    page.style({ ...list, column: 1, columns: list.columns - 1 }, STYLES.figure);
    page.heading(row, 0, list.columns);
    row += list.rows + 1;
  }
  page.fit(
    0,
    lists.flat().map(([name]) => String(name)),
  );
  return page.draft();
}

/** For a sweep that LFP.SWEEP cannot make, since it moves many limits at once. */
export function sweepValuesSheet(subject: Solvable, { xTitle, yTitle, points }: Curve, when: Date): SheetDraft {
  const page = valuesPage(subject, "Sweep values", `The ${yTitle.toLowerCase()} as ${xTitle} changes`, when);
  page.put(TOP, 0, [[xTitle, yTitle]], STYLES.heading, STYLES.figure);
  page.put(TOP + 1, 0, points, STYLES.figure);
  page.fit(0, [xTitle]);
  return page.draft();
}
