// The answers that come of a list and its rules.
import type { Options } from "../model/call/options";
import { enforceLimit } from "../model/limits";
import { amountAt } from "../model/lines";
import type { ListProblem } from "../model/list/list-problem";
import type { Model } from "../model/model";
import { tidy } from "../model/tidy";
import { nonZerosOf } from "../sparse";
import type { Summary } from "./report";

export interface PlanRow {
  readonly name: string;
  /** Its place in the list's range. */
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
  /** Of the Units, then of each column, without any `plus`. Undefined where there is no plan. */
  readonly totals?: readonly number[];
  /** The chosen rows, or all of them under `show=all`. */
  readonly rows: readonly PlanRow[];
}

export function listPlanOf({ choices, totalled }: ListProblem, summary: Summary, show: Options["show"]): ListPlan {
  const names = { ...summary, heading: choices.columns[0].heading, columns: totalled.map(({ name }) => name) };
  const x = summary.plan?.x;
  if (!x) return { ...names, rows: [] };
  const rows: PlanRow[] = [];
  const unread = totalled.map(({ column }) => new Set(column && choices.notFigures(column)));
  x.forEach((units, j) => {
    if (units === 0 && show !== "all") return;
    rows.push({
      name: choices.names[j],
      row: choices.rows[j],
      units,
      amounts: totalled.map(({ figures }, at) => (units && unread[at].has(j) ? NaN : tidy(figures[j] * units))),
    });
  });
  const chosen = nonZerosOf(x);
  const totalOf = (figures: Float64Array): number => tidy(amountAt(chosen, figures).value);
  const totals = [new Float64Array(x.length).fill(1), ...totalled.map(({ figures }) => figures)].map(totalOf);
  return { ...names, totals, rows };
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
  enforceLimit("The model table", model.b.length, "constraints");
  enforceLimit("The model table", lines * (rows[rows.length - 1] + 3), "cells");
  return { model, heading: choices.columns[0].heading, rows };
}
