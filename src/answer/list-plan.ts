// The answers that come of a list and its rules.
import type { Options } from "../model/call/options";
import { enforceLimit } from "../model/limits";
import { totalOf } from "../model/lines";
import type { Group } from "../model/list/choices";
import type { ListProblem } from "../model/list/list-problem";
import { PlanFigures } from "../model/list/plan-figures";
import type { Model } from "../model/model";
import { tidy } from "../model/tidy";
import { nonZerosOf } from "../sparse";
import type { Summary } from "./report";

export interface PlanRow {
  readonly name: string;
  /** A curve, or a set of tiers, is one row. A fee that is paid has a row too, with no Units. */
  readonly kind: "row" | "curve" | "tiers" | "fee";
  /** Its first row's place in the list's range. */
  readonly row: number;
  readonly units: number;
  /** Its figure times its Units, for each of the plan's columns. NaN where it has text that no rule reads. */
  readonly amounts: readonly number[];
}

export interface ListPlan extends Summary {
  /** What stands over the names. */
  readonly heading: string;
  /** Each column that a rule totals or divides by. */
  readonly columns: readonly string[];
  /** Of the Units, then of each column, with fees but without any `plus`. Undefined where there is no plan. */
  readonly totals?: readonly number[];
  /** The chosen rows, or all of them under `show=all`. */
  readonly rows: readonly PlanRow[];
}

/** The rows of any plan, be it today's. */
export function planRowsOf(problem: ListProblem, x: Float64Array, show: Options["show"]): PlanRow[] {
  const { choices, totalled, fees } = problem;
  const plan = new PlanFigures(problem, x);
  const unread = totalled.map(({ column }) => new Set(column && choices.notFigures(column)));
  const filled = show === "all" ? choices.all : nonZerosOf(x.subarray(0, choices.all.length)).indices;
  const rowOf = ({ name, rows }: Group): PlanRow => {
    const shape = choices.bundleOf(rows[0])?.shape;
    const sumOf = (figureOf: (j: number) => number): number =>
      tidy(rows.reduce((sum, j) => sum + (x[j] && figureOf(j) * x[j]), 0));
    const amounts = totalled.map(({ figures }, at) => sumOf((j) => (unread[at].has(j) ? NaN : figures[j])));
    // A curve that is not used may still have figures at its start.
    const units =
      shape === "curve" ? Number(plan.isUsed(rows) || amounts.some(Boolean)) : shape ? sumOf(() => 1) : x[rows[0]];
    return {
      name,
      kind: shape === "curve" ? shape : shape ? "tiers" : "row",
      row: choices.rows[rows[0]],
      units,
      amounts,
    };
  };
  const chosen = choices
    .among(filled)
    .map(rowOf)
    .filter(({ units }) => units !== 0 || show === "all");
  const paid = fees
    .filter(({ rows, amount }) => amount !== 0 && plan.isUsed(rows))
    .map(({ name, rows, rule: { text }, rule, column, amount }): PlanRow => ({
      name: `${name ?? text.For ?? "All rows"}: ${text.Name ?? (problem.values.has(rule) ? "fee" : text.Value)}`,
      kind: "fee",
      row: choices.rows[rows[0]],
      units: column ? 0 : amount,
      amounts: totalled.map((sum) => (sum.column === column ? amount : 0)),
    }));
  return [...chosen, ...paid];
}

export function listPlanOf(problem: ListProblem, summary: Summary, show: Options["show"]): ListPlan {
  const { choices, totalled } = problem;
  const x = summary.plan?.x;
  const rows = x ? planRowsOf(problem, x, show) : [];
  const plan = x && new PlanFigures(problem, x);
  const amounts = plan && [totalOf(rows.map(({ units }) => units)), ...totalled.map((sum) => plan.amountOf(sum))];
  return {
    heading: choices.columns[0].heading,
    columns: totalled.map(({ name }) => name),
    totals: amounts?.map(({ value }) => tidy(value)),
    rows,
    ...summary,
  };
}

/** A list's model, and what it takes to lay it out in line with the list. */
export interface ListTable {
  readonly model: Model;
  readonly heading: string;
  /** Each variable's row, counted from the list's header. */
  readonly rows: readonly number[];
}

export function listTableOf({ choices }: ListProblem, model: Model): ListTable {
  // A sort can leave the header among the rows. The table has it on top.
  const top = Math.min(choices.headerRow, choices.rows[0]);
  const rows = choices.rows.map((row) => row - top + Number(row < choices.headerRow));
  const lines = model.b.length + model.totals.names.length + 6;
  enforceLimit("The model table", rows.length, "variables");
  enforceLimit("The model table", model.b.length, "constraints");
  enforceLimit("The model table", lines * (rows[rows.length - 1] + 3 + model.c.length - rows.length), "cells");
  return { model, heading: choices.columns[0].heading, rows };
}
