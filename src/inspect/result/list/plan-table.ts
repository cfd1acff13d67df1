// A list's plan row by row, with the fees that it pays and its totals.
import { listPlanOf, type PlanRow, planRowsOf } from "../../../answer/list-plan";
import type { Summary } from "../../../answer/report";
import { unwrap } from "../../../model/cells/cells";
import type { ListProblem, ListSum } from "../../../model/list/list-problem";
import { columnNamed } from "../../../model/list/rule-scope";
import { columnTellingApart } from "../../../model/list/slips";
import { tidy } from "../../../model/tidy";
import { type Format, type ShownTable, TYPED } from "../../figures";
import type { ListSubject } from "../../selection/list-subject";
import { measureOfTotal } from "./list-measures";
import { isAllPicks, nameOfTotal } from "./rule-words";

/** The totalled columns that the goal is made of. */
export function goalColumns({ goal, totalled }: ListProblem): ListSum[] {
  const columns = [goal.total, goal.per, ...(goal.cases ?? [])].map((sum) => sum?.column);
  return totalled.filter(({ column }) => columns.includes(column));
}

export const isOnCurve = ({ choices }: ListProblem, j: number): boolean => choices.bundleOf(j)?.shape === "curve";

/** Units say nothing where every row is picked or not, or is a point on a curve. */
export const showsUnits = (problem: ListProblem): boolean =>
  !isAllPicks(problem) && problem.choices.all.some((j) => !isOnCurve(problem, j));

export const unitsWord = ({ totalled }: ListProblem): string =>
  totalled.some(({ name }) => /^units$/i.test(name)) ? "Count" : "Units";

/** Of these rows, without a curve's weights. */
export const unitsIn = (problem: ListProblem, x: Float64Array, rows: readonly number[]): number =>
  tidy(rows.reduce((sum, j) => (isOnCurve(problem, j) ? sum : sum + x[j]), 0));

/** An order just short of a break must not be rounded up to it. */
export const unitDigits = ({ status }: Summary): number => (status === "Not attained" ? TYPED : 4);

export const amountInWords = (subject: ListSubject, sum: ListSum, value: number, format: Format): string =>
  format(Number.isNaN(value) ? "n/a" : value, undefined, measureOfTotal(subject, sum));

/** What each row has today, by its place in the list's range, in the terms in which the user gave it. */
function todayColumn(subject: ListSubject, format: Format) {
  const { problem } = subject;
  const { today, choices, totalled, rules } = problem;
  if (!today) return undefined;
  const column = columnNamed(choices.columns, rules.rules.find(({ is }) => is === "today")!.text.Total ?? "");
  const at = totalled.findIndex((sum) => column && sum.column === column);
  const rows = planRowsOf(problem, today.x, "all");
  const had = rows.filter(({ kind, name, units }) => kind !== "fee" && (units !== 0 || today.beyond.includes(name)));
  const inWords = ({ name, kind, units, amounts }: PlanRow): string => {
    if (today.beyond.includes(name)) return kind === "curve" ? "Beyond the curve" : "No figures in the list";
    if (isAllPicks(problem)) return "Yes";
    return at >= 0
      ? amountInWords(subject, totalled[at], amounts[at], format)
      : kind === "curve"
        ? ""
        : format(units, 4);
  };
  return {
    heading: at >= 0 && !isAllPicks(problem) ? `${nameOfTotal(totalled[at])} today` : "Today",
    cells: new Map(had.map((row) => [row.row, inWords(row)])),
    none: isAllPicks(problem) ? "No" : "0",
    had,
  };
}

export interface PlanTables {
  /** Such as "4 of 10 picked." */
  readonly count: string;
  readonly rows: ShownTable;
  /** The first variable of each of those rows. */
  readonly variables: readonly number[];
  /** The rows that today's plan has, and this one does not. */
  readonly dropped: readonly string[];
  readonly fees: ShownTable;
  readonly totals: ShownTable;
}

/** `report` has a plan. */
export function planTables(subject: ListSubject, report: Summary, format: Format): PlanTables {
  const { problem } = subject;
  const { choices, totalled } = problem;
  const { heading, rows: all, totals = [] } = listPlanOf(problem, report, "both");
  const [rows, fees] = [all.filter(({ kind }) => kind !== "fee"), all.filter(({ kind }) => kind === "fee")];
  const places = new Set(choices.bundles.flatMap(({ shape, column }) => (shape === "curve" ? column : [])));
  const inGoal = goalColumns(problem);
  const shown = totalled.filter((sum) => inGoal.includes(sum) || places.has(sum.column!));
  const amountOf = ({ amounts }: PlanRow, sum: ListSum): string =>
    amountInWords(subject, sum, amounts[totalled.indexOf(sum)], format);

  const apart = columnTellingApart(choices);
  const nameOf = ({ name, row, kind }: PlanRow): string =>
    apart && kind === "row" && choices.named(name).length > 1
      ? `${name}, ${String(unwrap(subject.list[row][apart.index]) ?? "")}`
      : name;
  const hasUnits = showsUnits(problem);
  const today = todayColumn(subject, format);
  const variableAt = new Map(choices.rows.map((row, j) => [row, j]));
  const kept = new Set(rows.map(({ row }) => row));

  const units = unitsIn(problem, report.plan!.x, choices.all);
  // A Protein of 9, in 50 tonnes at 18%, would be read as 9%.
  function averageOf({ column }: ListSum, total: number): string {
    const measure = subject.measures.columns[column!.index];
    return measure?.kind === "percent" && units > 0 && places.size === 0
      ? `, or ${format(total / units, undefined, measure)} on average`
      : "";
  }
  const paidIn = totalled.filter((_, at) => fees.some(({ amounts }) => amounts[at] !== 0));
  const isPaidInUnits = fees.some((fee) => fee.units !== 0);
  const feeUnits = fees.reduce((sum, fee) => sum + fee.units, 0);

  return {
    count: `${format(rows.length)} of ${format(choices.among(choices.all).length)} ${isAllPicks(problem) ? "picked" : "used"}.`,
    rows: {
      headings: [
        apart ? `${heading}, ${apart.heading}` : heading,
        ...(today ? [today.heading] : []),
        ...(hasUnits ? [unitsWord(problem)] : []),
        ...shown.map(nameOfTotal),
      ],
      rows: rows.map((row) => [
        nameOf(row),
        ...(today ? [today.cells.get(row.row) ?? today.none] : []),
        ...(hasUnits ? [row.kind === "curve" ? "" : format(row.units, unitDigits(report))] : []),
        ...shown.map((sum) => amountOf(row, sum)),
      ]),
    },
    variables: rows.map(({ row }) => variableAt.get(row)!),
    dropped: today?.had.filter(({ row }) => !kept.has(row)).map(nameOf) ?? [],
    fees: {
      headings: ["Fee", ...(isPaidInUnits ? [unitsWord(problem)] : []), ...paidIn.map(nameOfTotal)],
      rows: fees.map((fee) => [
        fee.name,
        ...(isPaidInUnits ? [format(fee.units)] : []),
        ...paidIn.map((sum) => amountOf(fee, sum)),
      ]),
    },
    totals: {
      headings: ["Column", "Total"],
      rows: [
        ...(hasUnits ? [[unitsWord(problem), format(units + feeUnits, Math.max(6, unitDigits(report)))]] : []),
        ...totalled.map((sum, at) => [
          nameOfTotal(sum),
          amountInWords(subject, sum, totals[at + 1], format) + averageOf(sum, totals[at + 1]),
        ]),
      ],
    },
  };
}

/** The choices other than those with these first variables, with the list's own figures for the goal. */
export function leftOutTable(
  subject: ListSubject,
  used: readonly number[],
  format: Format,
): ShownTable & Pick<PlanTables, "variables"> {
  const { choices, notOffered } = subject.problem;
  const inPlan = new Set(used);
  const rest = choices.among(choices.all).filter(({ rows: [j] }) => !inPlan.has(j));
  const sums = rest.every(({ rows: [j] }) => choices.bundleOf(j)) ? [] : goalColumns(subject.problem);
  const figure = ({ figures, column }: ListSum, j: number): string =>
    choices.bundleOf(j) || notOffered.has(j)
      ? ""
      : format(figures[j], undefined, subject.measures.columns[column!.index]);
  return {
    headings: [choices.columns[0].heading, ...sums.map(({ name }) => name)],
    rows: rest.map(({ name, rows: [j] }) => [name, ...sums.map((sum) => figure(sum, j))]),
    variables: rest.map(({ rows: [j] }) => j),
  };
}
