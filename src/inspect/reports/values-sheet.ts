import { listPlanOf, type PlanRow } from "../../answer/list-plan";
import { usageOfLimits } from "../../answer/rule-usage";
import { SPARE_MAY_LIMIT } from "../../answer/sensitivity";
import { RELATION_WORDS } from "../../model/cells/words";
import { sumOf } from "../../model/lines";
import { judgeToday } from "../../model/list/plan-check";
import { labelOfLimit } from "../../model/list/rules";
import { hasWholeVariables, isPlainTotal, ownVariables } from "../../model/model";
import { tidy } from "../../model/tidy";
import { block, nameOf } from "../../workbook/area";
import { type Entry, type SheetDraft, STYLES } from "../../workbook/draft";
import { Page, TOP } from "../../workbook/page";
import type { Curve } from "../charts/picture";
import { conditionInWords, isInForce } from "../result/conditions";
import { planGrid } from "../result/list/plan-groups";
import { isOnCurve } from "../result/list/plan-table";
import { nameOfTotal } from "../result/list/rule-words";
import { type PaneResult, shownPlan } from "../result/result";
import { goalOf } from "../result/words";
import { limitsAsWritten } from "../result/written";
import { numeratorName } from "../result/portfolio";
import type { ListSubject } from "../selection/list-subject";
import { modelOf, type ModelSubject, type Solvable } from "../selection/subject";

type Lines = Entry[][];

function tableLists({ table }: ModelSubject, { report, sensitivity, written }: PaneResult): Lines[] {
  const { model } = table;
  const amounts = ownVariables(model).map((name, j) => [name, report.plan!.x[j]]);
  const plan: Lines = [["Choice", "Amount"], ...amounts];
  if (!sensitivity?.constraints.length) return [plan];
  const limits = limitsAsWritten(sensitivity, written?.limits ?? [], report.plan!.x).map(
    ({ name, used, limit, against, isBinding }, at) => {
      const divisor = written?.limits[at] ? undefined : model.divisors.get(at);
      const relation = [model.relations[at], against ?? (divisor ? `per ${sumOf(model, divisor).name}` : [])]
        .flat()
        .join(" ");
      const state = !isInForce(model, at, report.plan!.x) ? "Does not apply" : isBinding ? "Yes" : "No";
      return [name, used ?? "n/a", relation + conditionInWords(model, at), limit, state];
    },
  );
  const reached = hasWholeVariables(model) ? "At its limit" : "Binding";
  return [plan, [["Constraint", "Used", "Relation", "Limit", reached], ...limits]];
}

function listLists({ problem }: ListSubject, { report }: PaneResult): Lines[] {
  const { x } = report.plan!;
  const { heading, totals = [], rows } = listPlanOf(problem, report, "both");
  const hasUnits = problem.choices.all.some((j) => !isOnCurve(problem, j));
  const line = (name: string, units: number | null, amounts: readonly number[]): Entry[] => [
    name,
    ...(hasUnits ? [units] : []),
    ...amounts.map((each) => (Number.isNaN(each) ? "n/a" : each)),
  ];
  const unitsOf = ({ kind, units }: PlanRow): number | null => (kind === "curve" ? null : units || null);
  const allUnits = tidy(rows.reduce((sum, row) => sum + (unitsOf(row) ?? 0), 0));
  const plan = [
    [heading, ...(hasUnits ? ["Units"] : []), ...problem.totalled.map(nameOfTotal)],
    ...rows.map((row) => line(row.name, unitsOf(row), row.amounts)),
    line("Total", allUnits, totals.slice(1)),
  ];
  const grid = planGrid(problem, x)?.cells.map((cells) => cells.map((cell) => (cell === "" ? null : cell)));
  const limits = usageOfLimits(problem, x).flatMap(({ used, slack }, at): Lines => {
    const limit = problem.limits[at];
    const label = labelOfLimit(limit);
    if (limit.needs !== undefined) return [[label, "Met"]];
    if (limit.isIfUsed && used === undefined) return [];
    return [[label, used ?? "n/a", RELATION_WORDS[limit.relation], limit.limit, slack === 0 ? "Yes" : "No"]];
  });
  return [
    ...(grid ? [grid] : []),
    plan,
    ...(limits.length > 0 ? [[["Rule", "Reached", "Must be", "Allowed", "At its limit"], ...limits]] : []),
  ];
}

/** A sheet whose note says that it is a copy. */
function valuesPage({ area }: Solvable, name: string, title: string, when: Date): Page {
  const stamp = when.toLocaleString("en-GB", { dateStyle: "medium", timeStyle: "short" });
  return new Page(name, title, `Copied from ${nameOf(area)} on ${stamp}. These values do not follow later changes.`);
}

function goalLines({ subject, report, written }: PaneResult): Lines {
  const model = modelOf(subject);
  const plan = shownPlan(report)!;
  if (written?.goal) return [[written.goal.label, plan.ratio]];
  const { total, per } = subject.kind === "list" ? subject.problem.goal : {};
  const top = [total ? nameOfTotal(total) : numeratorName(model), plan.numerator];
  const ratioToday = subject.kind === "list" ? judgeToday(subject.problem)?.ratio : undefined;
  const today = ratioToday === undefined ? [] : [["Today", ratioToday]];
  if (isPlainTotal(model)) return [top, ...today];
  return [["Ratio", plan.ratio], ...today, top, [per ? nameOfTotal(per) : model.names.denominator, plan.denominator]];
}

/** The answer with no formulas in it, which opens the same for a colleague without the add-in. It must have a plan. */
export function valuesSheet(result: PaneResult, when: Date): SheetDraft {
  const { subject, report, written } = result;
  const model = modelOf(subject);
  const page = valuesPage(subject, "Result values", written?.goal?.words ?? goalOf(model), when);
  const goal = goalLines(result);
  const message = [report.message, ...subject.problems.map(({ text }) => text)].join(" ");
  const summary = page.put(TOP, 0, [["Status", report.status], ["Message", message], ...goal]);
  page.style({ ...summary, row: TOP + 2, rows: 1 }, STYLES.answer);
  if (written?.goal?.format) page.style(block(TOP + 2, 1), { numberFormat: written.goal.format });

  const lists = subject.kind === "list" ? listLists(subject, result) : tableLists(subject, result);
  let row = TOP + summary.rows + 1;
  for (const lines of lists) {
    const list = page.put(row, 0, lines);
    page.style({ ...list, column: 1, columns: list.columns - 1 }, STYLES.figure);
    page.heading(row, 0, list.columns);
    row += list.rows + 1;
  }
  if (lists.length > 1 && hasWholeVariables(model)) page.put(row, 0, [[SPARE_MAY_LIMIT]], STYLES.note);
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
