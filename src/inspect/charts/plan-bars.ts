// A plan as bars. Yes/no picks are all 1, so they are drawn by what they cost and return.
import { isPlainTotal } from "../../model/model";
import { tidy } from "../../model/tidy";
import { measureOfTotal } from "../result/list/list-measures";
import { modelOf, type Solvable } from "../selection/subject";
import type { Bars, Series } from "./picture";

export const MOST_BARS = 20;
/** Two series share a scale only if neither would dwarf the other. */
const ALIKE = 10;

export const isYesNo = (subject: Solvable): boolean =>
  modelOf(subject).types.every((type, j) => type === "binary" || j >= modelOf(subject).own.variables);

function seriesOf(subject: Solvable, x: Float64Array): Series[] {
  const model = modelOf(subject);
  const times = (figures: Float64Array): number[] => Array.from(x, (units, j) => tidy(units * figures[j]));
  const units = { title: subject.kind === "list" ? "Units" : "Amount", values: [...x] };
  if (subject.kind === "model" && !isYesNo(subject)) return [units];
  const sums =
    subject.kind === "list"
      ? [subject.problem.goal.per ?? [], subject.problem.goal.total]
          .flat()
          .filter(({ column }) => column || !isYesNo(subject))
          .map((sum) => ({ title: sum.name, values: times(sum.figures), measure: measureOfTotal(subject, sum) }))
      : [
          ...(isPlainTotal(model) ? [] : [{ title: model.names.denominator, values: times(model.d) }]),
          { title: model.names.numerator, values: times(model.c) },
        ];
  const drawn = sums.filter(({ values }) => values.some(Boolean));
  return drawn.length > 0 ? drawn : [units];
}

/** One chart or two, and how many rows there were to draw. */
export function planBars(subject: Solvable, x: Float64Array): { charts: Bars[]; count: number } {
  const all = seriesOf(subject, x);
  const { variables } = modelOf(subject).names;
  const rows = [...x.keys()].filter(
    (j) => j < modelOf(subject).own.variables && (x[j] !== 0 || (subject.kind === "model" && !isYesNo(subject))),
  );
  const sizeOf = (j: number): number => Math.abs(all[0].values[j]);
  const shown = rows.length > MOST_BARS ? [...rows].sort((a, b) => sizeOf(b) - sizeOf(a)).slice(0, MOST_BARS) : rows;
  const series = all.map((each) => ({ ...each, values: shown.map((j) => each.values[j]) }));
  const reaches = series.map(({ values }) => Math.max(...values.map(Math.abs)));
  const isAlike =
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
