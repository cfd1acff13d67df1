// Each of a list's curves, with the plan's place on it and today's.
import type { Bundle } from "../../../model/list/choices";
import type { ListProblem, ListSum } from "../../../model/list/list-problem";
import { tidy } from "../../../model/tidy";
import { goalColumns } from "./plan-table";

export type CurvePoint = readonly [along: number, up: number];

export interface PlanCurve {
  readonly name: string;
  /** The column that places its points, and the one that is read off. */
  readonly along: ListSum;
  readonly up: ListSum;
  /** In order, from its start. */
  readonly points: readonly CurvePoint[];
  readonly best: CurvePoint;
  /** Missing where there is no plan for today, or it is beyond the curve's end. */
  readonly today?: CurvePoint;
}

export function planCurves(problem: ListProblem, x: Float64Array): PlanCurve[] {
  const { choices, totalled, goal, today, notOffered } = problem;
  const top = totalled.filter(({ column }) => column === goal.total.column);
  const wanted = [...top, ...goalColumns(problem), ...totalled];

  function curveOf({ name, order, column }: Bundle): PlanCurve[] {
    const [along, up] = [totalled.find((sum) => sum.column === column), wanted.find((sum) => sum.column !== column)];
    const rows = order.filter((j) => !notOffered.has(j));
    if (!along || !up || rows.length === 0) return [];
    const readOff = (weights: Float64Array, { figures }: ListSum): number =>
      tidy(rows.reduce((sum, j) => sum + weights[j] * figures[j], 0));
    const placeOf = (weights: Float64Array): CurvePoint => [readOff(weights, along), readOff(weights, up)];
    const points = rows.map((j): CurvePoint => [along.figures[j], up.figures[j]]);
    if (points[0][0] > 0) points.unshift([0, 0]);
    const had = today && !today.beyond.includes(name) ? placeOf(today.x) : undefined;
    return [{ name, along, up, points, best: placeOf(x), today: had }];
  }

  return choices.bundles.filter(({ shape }) => shape === "curve").flatMap(curveOf);
}
