// A plan as bars. Yes/no picks are all 1, so they are drawn by what they cost and return.
import { type PlanRow, planRowsOf } from "../../answer/list-plan";
import { isPlainTotal, ownVariables } from "../../model/model";
import { tidy } from "../../model/tidy";
import { measureOfTotal } from "../result/list/list-measures";
import type { ListSubject } from "../selection/list-subject";
import { modelOf, type ModelSubject, type Solvable } from "../selection/subject";
import type { Bars, Series } from "./picture";

export const MOST_BARS = 20;
/** Two series share a scale only if neither would dwarf the other. */
const ALIKE = 10;

export const isYesNo = (subject: Solvable): boolean =>
  modelOf(subject).types.every((type, j) => type === "binary" || j >= modelOf(subject).own.variables);

interface Drawn {
  readonly names: readonly string[];
  readonly series: readonly Series[];
}

/** The series that have anything in them, or else the plan's own amounts. */
function orElse(sums: readonly Series[], amounts: Series): Series[] {
  const drawn = sums.filter(({ values }) => values.some(Boolean));
  return drawn.length > 0 ? drawn : [amounts];
}

function ofTable(subject: ModelSubject, x: Float64Array): Drawn {
  const { model } = subject.table;
  const rows = [...ownVariables(model).keys()].filter((j) => x[j] !== 0 || !isYesNo(subject));
  const times = (title: string, figures: Float64Array): Series => ({
    title,
    values: rows.map((j) => tidy(x[j] * figures[j])),
  });
  const { numerator, denominator, variables } = model.names;
  const sums = [...(isPlainTotal(model) ? [] : [times(denominator, model.d)]), times(numerator, model.c)];
  return {
    names: rows.map((j) => variables[j]),
    series: orElse(isYesNo(subject) ? sums : [], { title: "Amount", values: rows.map((j) => x[j]) }),
  };
}

/** A curve or a set of tiers is one bar, and so are all the fees. */
function ofList(subject: ListSubject, x: Float64Array): Drawn {
  const { problem } = subject;
  const { goal, totalled } = problem;
  const all = planRowsOf(problem, x, "both");
  const [rows, fees] = [all.filter(({ kind }) => kind !== "fee"), all.filter(({ kind }) => kind === "fee")];
  const paid = (amountOf: (fee: PlanRow) => number): number => tidy(fees.reduce((sum, fee) => sum + amountOf(fee), 0));
  if (fees.length > 0) {
    const amounts = totalled.map((_, at) => paid((fee) => fee.amounts[at]));
    rows.push({ ...fees[0], name: "Fees", units: paid((fee) => fee.units), amounts });
  }
  const units = { title: "Units", values: rows.map((row) => (row.kind === "curve" ? 0 : row.units)) };
  const sums = [...(goal.per ? [goal.per] : []), ...(goal.cases ?? [goal.total])].filter(({ counted }) => !counted);
  const series = [...new Set(sums.map(({ column }) => column))].flatMap((column): Series[] => {
    if (!column) return isYesNo(subject) ? [] : [units];
    const at = totalled.findIndex((sum) => sum.column === column);
    const values = rows.map(({ amounts }) => amounts[at] || 0);
    return [{ title: totalled[at].name, values, measure: measureOfTotal(subject, totalled[at]) }];
  });
  return { names: rows.map(({ name }) => name), series: orElse(series, units) };
}

/** The charts, and how many rows there were to draw. */
export function planBars(subject: Solvable, x: Float64Array): { charts: Bars[]; count: number } {
  const { names: variables, series: all } = subject.kind === "list" ? ofList(subject, x) : ofTable(subject, x);
  const rows = [...variables.keys()];
  const sizeOf = (j: number): number => Math.abs(all[0].values[j]);
  const shown = rows.length > MOST_BARS ? [...rows].sort((a, b) => sizeOf(b) - sizeOf(a)).slice(0, MOST_BARS) : rows;
  const series = all.map((each) => ({ ...each, values: shown.map((j) => each.values[j]) }));
  const reaches = series.map(({ values }) => Math.max(...values.map(Math.abs)));
  const isAlike =
    series.length <= 2 &&
    Math.max(...reaches) <= ALIKE * Math.min(...reaches) &&
    series.every(({ measure }) => measure?.kind === series[0].measure?.kind);
  const nameTitle = subject.kind === "list" ? subject.problem.choices.columns[0].heading : "Choice";
  const names = shown.map((j) => variables[j]);
  const charts = (isAlike ? [series] : series.map((each) => [each])).map((own): Bars => ({
    kind: "bars",
    nameTitle,
    names,
    series: own,
  }));
  return { charts: rows.length > 0 ? charts : [], count: rows.length };
}
