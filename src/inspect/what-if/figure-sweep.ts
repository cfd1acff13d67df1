// A sweep of one row's figure is a scenario for each value, so the figure moves in every rule that reads it.
import { goalWord } from "../../answer/messages";
import { type Grid, quote } from "../../model/cells/cells";
import type { Decimal } from "../../model/cells/number-text";
import { ListReader } from "../../model/list/list-reader";
import { rowsFor } from "../../model/list/rule-scope";
import { addressOf, block, nameOf } from "../../workbook/area";
import { formula, STYLES } from "../../workbook/draft";
import { Page, TOP } from "../../workbook/page";
import { measureNamed, type Survey } from "../list/survey";
import { CHART_ROWS, type Plot, putChart } from "../reports/plot";
import { scenariosCall } from "../rules/kept-scenarios";
import type { ListSubject } from "../selection/list-subject";
import type { Insertion } from "../sheets/insert";
import { valueFormat } from "../sheets/rules-block";

export interface RowFigure {
  readonly heading: string;
  /** What picks out its row. */
  readonly For: string;
  readonly name: string;
}

export interface SweptRow {
  readonly name: string;
  readonly For: string;
  readonly value: number;
}

const HEADER = ["Scenario", "Change", "For", "To"];

/** The rows with a figure under this heading. The rows of a curve or of price breaks count as one, and have no one figure. */
export function rowsWithFigure({ problem: { choices } }: ListSubject, list: Survey, heading: string): SweptRow[] {
  const figures = choices.figures(choices.columns.find((column) => column.heading === heading)!);
  const words = choices.columns
    .filter((column, at) => at === 0 || !measureNamed(list, column.heading))
    .map((column) => ({ ...column, texts: choices.values(column) }));
  return choices.all.flatMap((j): SweptRow[] => {
    if (!Number.isFinite(figures[j]) || choices.bundleOf(j)) return [];
    const [name, value] = [choices.names[j], figures[j]];
    if (choices.named(name).length === 1) return [{ name, For: name, value }];
    const told = words.flatMap(({ heading, texts }) => (texts[j] ? [[heading, texts[j]]] : []));
    const For = told.map((pair) => pair.join(" = ")).join(" and ");
    return [{ name: told.map(([, text]) => text).join(", "), For, value }];
  });
}

/** The scenarios to ask. Throws if For would change other rows too. */
export function sweepScenarios(
  { problem, missing }: ListSubject,
  { heading, For }: RowFigure,
  values: readonly number[],
  decimal: Decimal,
): Grid {
  const reader = new ListReader(problem.choices.range, problem.rules, { decimal, missing, rowsAsIn: problem });
  if (rowsFor(reader.reading(problem.goal.rule), For).length !== 1)
    throw new Error(`${quote(For)} does not tell this row from the others. Give it a name of its own.`);
  return [HEADER, ...values.map((value, at) => [`Try ${at + 1}`, heading, For, value])];
}

export function figureSweepSheet(
  subject: ListSubject,
  withChart: boolean,
  { heading, For, name }: RowFigure,
  values: readonly number[],
  isPercent: boolean,
): Insertion {
  const goal = goalWord(subject.model);
  const title = `The best ${goal} as ${name} changes`;
  const page = new Page("Sweep", title, `Follows the model in ${nameOf(subject.area)}.`);
  const top = withChart ? TOP + CHART_ROWS : TOP;
  const header = page.put(top, 0, [HEADER], STYLES.heading);
  // Names that are formulas tell a sweep from the plan's own scenarios.
  const rows = values.map((value, at) => [
    formula(`"${at + 1}: "&${addressOf(block(top + 1 + at, 3))}`),
    heading,
    For,
    value,
  ]);
  page.put(top + 1, 0, rows);
  page.style(block(top, 3), STYLES.figure);
  page.style(block(top + 1, 3, rows.length), STYLES.input, { numberFormat: valueFormat({ isPercent }) });
  page.fit(2, [For]);
  page.width(4, 12);
  const left = withChart ? 9 : 5;
  page.put(top, left, [[formula(scenariosCall(subject, addressOf({ ...header, rows: rows.length + 1 }, "$")))]]);
  page.style(block(top, left, 1, 7), STYLES.heading);
  page.style(block(top, left + 2, rows.length + 2, 2), STYLES.figure);
  // The spill has a row for the list as it is, before the first value's.
  const points = values.map((_, at) => ({ x: block(at + 1, 3), y: block(at + 2, left + 2) }));
  const plot: Plot = { kind: "line", title, xTitle: name, yTitle: `Best ${goal}`, points };
  const chart = withChart ? putChart(page, plot, block(top, 5), header) : undefined;
  return { sheet: page.draft(), chart };
}
