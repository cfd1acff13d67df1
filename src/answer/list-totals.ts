// A plan's total for each value under a heading, or for each pair of values under two.
import { quote, unwrap } from "../model/cells/cells";
import { didYouMean } from "../model/cells/spelling";
import { refuse } from "../model/formula-error";
import { enforceLimit } from "../model/limits";
import type { Column } from "../model/list/choices";
import type { ListProblem } from "../model/list/list-problem";
import { PlanFigures } from "../model/list/plan-figures";
import { columnNamed, isCountWord } from "../model/list/rule-scope";
import { groupBy } from "../model/model";
import { tidy } from "../model/tidy";

export interface TotalsAsked {
  /** A heading, or Units. */
  readonly total: string;
  readonly down: string;
  readonly across?: string;
}

export interface ListTotals extends TotalsAsked {
  /** The values under each heading, in the list's order. */
  readonly rows: readonly (string | number)[];
  readonly columns: readonly (string | number)[];
  /**
   * A row for each of `rows` and one for the whole list, each with a figure for each of `columns` and one for them all.
   * A fee counts wherever its whole group does. NaN where a chosen row has text for its figure.
   */
  readonly amounts: readonly (readonly number[])[];
}

/** Checks the headings at once, and gives what totals any plan. `x` starts with the rows' Units. */
export function totalsBy(problem: ListProblem, asked: TotalsAsked): (x: Float64Array) => ListTotals {
  const { choices } = problem;
  const find = (argument: keyof TotalsAsked, heading: string): Column | undefined =>
    columnNamed(choices.columns, heading, () =>
      refuse(`${argument}: ${quote(heading)} heads two columns of the list. Rename one.`),
    );
  const known = choices.columns.map(({ heading }) => heading);
  const need = (argument: keyof TotalsAsked, heading: string, words: string[] = []): Column =>
    find(argument, heading) ??
    refuse(`${argument}: ${quote(heading)} is not a heading of the list.${didYouMean(heading, [...known, ...words])}`);

  const column = isCountWord(asked.total) ? find("total", asked.total) : need("total", asked.total, ["Units"]);
  const curve = !column && choices.bundles.find(({ shape }) => shape === "curve");
  if (curve) refuse(`total: ${quote(curve.name)} is a curve, and has no Units. Use ${curve.column.heading}.`);
  const figures = column
    ? choices.figures(column).map((figure) => figure || 0)
    : new Float64Array(choices.all.length).fill(1);
  const unread = new Set(column && choices.notFigures(column));
  if (unread.size > 0 && choices.figures(column!).every(Number.isNaN))
    refuse(`total: ${quote(asked.total)} holds no numbers. Give a heading of figures, or Units.`);
  const name = column?.heading ?? "Units";

  const down = need("down", asked.down);
  const across = asked.across === undefined ? undefined : need("across", asked.across);
  if (across === down)
    refuse(`down and across are both ${quote(down.heading)}. Give two headings, or leave out across.`);
  const [groupsDown, groupsAcross] = [choices.groups(down), across ? choices.groups(across) : []];
  enforceLimit("The result", (groupsDown.length + 2) * (groupsAcross.length + 2), "cells");
  const placeAcross = new Map(groupsAcross.flatMap(({ rows }, k) => rows.map((j) => [j, k] as const)));
  const labelsUnder = (heading: Column): (string | number)[] =>
    choices.groups(heading).map((group) => {
      const cell = unwrap(choices.cell(group.rows[0], heading));
      return typeof cell === "number" && String(cell) === group.name ? cell : group.name;
    });

  return (x) => {
    const plan = new PlanFigures(problem, x);
    const amountOf = (rows: readonly number[] = []): number => {
      if (rows.some((j) => x[j] !== 0 && unread.has(j))) return NaN;
      return rows.length === 0 ? 0 : tidy(plan.amountOf({ column, name, figures, rows }).value);
    };
    const amounts = [...groupsDown.map(({ rows }) => rows), choices.all].map((rows) => {
      const cells = groupBy(rows, (j) => placeAcross.get(j));
      return [...groupsAcross.map((_, k) => amountOf(cells.get(k))), amountOf(rows)];
    });
    const headings = { total: name, down: down.heading, across: across?.heading };
    return { ...headings, rows: labelsUnder(down), columns: across ? labelsUnder(across) : [], amounts };
  };
}
