// A list's plan by its groups: as the grid that the list came from, and as subtotals.
import type { Summary } from "../../../answer/report";
import { describeNonText, someOf } from "../../../model/cells/cells";
import { holdsWord } from "../../../model/cells/contents";
import { nameKey } from "../../../model/cells/words";
import type { Choices, Column, Group } from "../../../model/list/choices";
import { FeeIndex } from "../../../model/list/fee-index";
import type { ListProblem } from "../../../model/list/list-problem";
import { PlanFigures } from "../../../model/list/plan-figures";
import { tidy } from "../../../model/tidy";
import type { ShownValue, Format, ShownTable } from "../../figures";
import type { ListSubject } from "../../selection/list-subject";
import { amountInWords, goalColumns, showsUnits, unitDigits, unitsIn, unitsWord } from "./plan-table";
import { isAllPicks, nameOfTotal } from "./rule-words";

const MOST_SUBTOTALS = 3;

/** True if the column puts the list's choices into a few groups, and parts no curve or set of tiers. */
function isGrouping(choices: Choices, column: Column): boolean {
  if (choices.all.some((j) => describeNonText(choices.cell(j, column)))) return false;
  const groups = choices.groups(column);
  const count = choices.among(choices.all).length;
  const parts = groups.reduce((sum, { rows }) => sum + choices.among(rows).length, 0);
  return groups.length > 1 && groups.length < parts && parts <= count;
}

const hasWords = (choices: Choices, column: Column): boolean =>
  2 * choices.all.filter((j) => holdsWord(choices.cell(j, column))).length > choices.all.length;

export interface GridEdges {
  readonly down: Column;
  readonly across: Column;
}

/** Two of the first columns, if each choice is one pair of their values, has no other name, and most pairs are there. */
export function gridEdges({ choices }: ListProblem): GridEdges | undefined {
  if (choices.bundles.some(({ shape }) => shape === "curve")) return undefined;
  const all = choices.among(choices.all);
  function isGrid({ down, across }: GridEdges): boolean {
    if (!down || !across || ![down, across].every((column) => isGrouping(choices, column))) return false;
    const [first, second] = [down, across].map((column) => choices.values(column));
    const pairs = all.map(({ rows: [j] }) => first[j] && second[j] && nameKey(`${first[j]} / ${second[j]}`));
    const isNamedSo =
      down === choices.columns[0]
        ? hasWords(choices, across)
        : all.every(({ name }, at) => nameKey(name) === pairs[at]);
    const cells = choices.groups(down).length * choices.groups(across).length;
    return isNamedSo && pairs.every(Boolean) && new Set(pairs).size === all.length && 2 * all.length > cells;
  }
  const [names, second, third] = choices.columns;
  return [
    { down: second, across: third },
    { down: names, across: second },
  ].find(isGrid);
}

export interface PlanGrid {
  /** Who is in the plan, and who is not. */
  readonly winners: string;
  /** The Units under a heading row, with a last row of totals. It has only the rows and columns that get any. */
  readonly cells: readonly (readonly ShownValue[])[];
}

export function planGrid(problem: ListProblem, x: Float64Array): PlanGrid | undefined {
  const edges = gridEdges(problem);
  if (!edges) return undefined;
  const { choices } = problem;
  const isUsed = ({ rows }: Group): boolean => rows.some((j) => x[j] !== 0);
  const [down, all] = [choices.groups(edges.down).filter(isUsed), choices.groups(edges.across)];
  const [across, unused] = [all.filter(isUsed), all.filter((group) => !isUsed(group))];
  if (down.length === 0) return undefined;
  const members = across.map(({ rows }) => new Set(rows));
  const line = (name: string, rows: readonly number[]): ShownValue[] => [
    name,
    ...members.map(
      (own) =>
        unitsIn(
          problem,
          x,
          rows.filter((j) => own.has(j)),
        ) || "",
    ),
  ];
  const names = (groups: readonly Group[]): string =>
    someOf(
      groups.map(({ name }) => name),
      8,
    );
  return {
    winners: `${edges.across.heading}: ${names(across)}.${unused.length > 0 ? ` Not used: ${names(unused)}.` : ""}`,
    cells: [
      [edges.down.heading, ...across.map(({ name }) => name)],
      ...down.map(({ name, rows }) => line(name, rows)),
      line("Total", choices.all),
    ],
  };
}

export function gridTable(problem: ListProblem, { cells }: PlanGrid, report: Summary, format: Format): ShownTable {
  const [headings, ...rows] = cells.map((row, at) =>
    row.map((cell) =>
      cell === 1 && isAllPicks(problem) && at < cells.length - 1 ? "✓" : format(cell, unitDigits(report)),
    ),
  );
  return { headings, rows };
}

/** The columns to give subtotals by: a grid's edges, or else those whose words make groups. */
export function subtotalColumns(problem: ListProblem): Column[] {
  const { choices } = problem;
  const edges = gridEdges(problem);
  if (edges) return [edges.across, edges.down];
  return choices.columns
    .filter((column) => hasWords(choices, column) && isGrouping(choices, column))
    .slice(0, MOST_SUBTOTALS);
}

/** Fees count as they do in a limit. Those that are no one group's have a row of their own, so that it all adds up. */
export function subtotals(subject: ListSubject, report: Summary, column: Column, format: Format): ShownTable {
  const { problem } = subject;
  const { choices } = problem;
  const { x } = report.plan!;
  const [plan, index] = [new PlanFigures(problem, x), new FeeIndex(problem.fees)];
  const sums = goalColumns(problem);
  const values = choices.values(column);
  const groups = [...choices.groups(column), { name: "(none)", rows: choices.all.filter((j) => !values[j]) }].filter(
    ({ rows }) => rows.some((j) => x[j] !== 0),
  );
  const feesIn = (rows: readonly number[]): number[] =>
    sums.map((sum) =>
      index.within({ ...sum, rows }).reduce((paid, fee) => (plan.isUsed(fee.rows) ? paid + fee.amount : paid), 0),
    );
  const own = groups.map(({ rows }) => feesIn(rows));
  const shared = feesIn(choices.all).map((all, k) => tidy(all) - tidy(own.reduce((sum, fees) => sum + fees[k], 0)));
  const counts = showsUnits(problem) ? [unitsWord(problem)] : isAllPicks(problem) ? ["Picked"] : [];
  const inWords = (amounts: readonly number[]): string[] =>
    sums.map((sum, k) => amountInWords(subject, sum, amounts[k], format));
  return {
    headings: [column.heading, ...counts, ...sums.map(nameOfTotal)],
    rows: [
      ...groups.map(({ name, rows }) => [
        name,
        ...counts.map(() => format(unitsIn(problem, x, rows), unitDigits(report))),
        ...inWords(sums.map((sum) => plan.amountOf({ ...sum, rows }).value)),
      ]),
      ...(shared.some(Boolean) ? [["Fees", ...counts.map(() => ""), ...inWords(shared)]] : []),
    ],
  };
}
