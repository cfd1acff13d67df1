// Each analysis as a live formula on a sheet of its own.
import { goalWord } from "../../answer/messages";
import { listOf, ownVariables } from "../../model/model";
import { addressOf, block, nameOf } from "../../workbook/area";
import { formula, quoted, STYLES } from "../../workbook/draft";
import { Page, TOP } from "../../workbook/page";
import { numeratorName } from "../result/portfolio";
import { modelOf, type Solvable } from "../selection/subject";
import type { Insertion } from "../sheets/insert";
import { liveLabels } from "./live-labels";
import { CHART_ROWS, type Plot, putChart } from "./plot";
import { putReport } from "../sheets/table-sheet";

/** One number of the model, by its labels, and the values to try in it. */
export interface Trial {
  readonly row: string;
  readonly column: string;
  readonly name: string;
  readonly values: readonly number[];
}

const MOST_COLUMNS_CHARTED = 100;
/** LFP.FRONTIER gives about 21 levels and the best-ratio plan. */
const FRONTIER_ROWS = 24;
const ITERATION_ROWS = 12;

/** `before` are the arguments between the model and the options. */
function callOn({ reference, options }: Solvable, name: string, ...before: string[]): string {
  return `LFP.${name}(${[reference, ...before, options && quoted(options)].join(",").replace(/,+$/, "")})`;
}

function pageFor({ area }: Solvable, name: string, title: string): Page {
  return new Page(name, title, `Follows the model in ${nameOf(area)}.`);
}

/** A spill under one row of headings. `plot` puts a chart above it, and the chart's points to its left. */
function headed(page: Page, call: string, columns: number, plot?: Plot, left = 0): Insertion {
  const [row, column] = plot ? [TOP + CHART_ROWS, left + 4] : [TOP, left];
  page.put(row, column, [[formula(call)]]);
  page.heading(row, column, columns);
  const chart = plot && putChart(page, plot, block(row, left), block(row, column));
  return { sheet: page.draft(), chart };
}

export function reportSheet(subject: Solvable, withChart: boolean): Insertion {
  const variables = ownVariables(modelOf(subject));
  const page = pageFor(subject, "Report", "The best plan");
  const isCharted = withChart && variables.length <= MOST_COLUMNS_CHARTED;
  const [row, column] = isCharted ? [TOP + CHART_ROWS, 4] : [TOP, 0];
  putReport(page, row, column, callOn(subject, "REPORT"), variables.length);
  const points = variables.map((_, at) => ({ x: block(7, at + 1), y: block(8, at + 1) }));
  const plot: Plot = { kind: "columns", title: "The best plan", xTitle: "Choice", yTitle: "Amount", points };
  const chart = isCharted ? putChart(page, plot, block(row, 0), block(row, column)) : undefined;
  return { sheet: page.draft(), chart };
}

/** `steps` is how many iterations the model takes now; an edit may add some. */
export function iterationsSheet(subject: Solvable, withChart: boolean, steps: number): Insertion {
  const title = "How the ratio was improved";
  const points = listOf(Math.max(ITERATION_ROWS, 2 * steps), (at) => ({ x: block(at + 1, 0), y: block(at + 1, 1) }));
  const plot: Plot = { kind: "line", title, xTitle: "Iteration", yTitle: "Lambda", points };
  const columns = 4 + modelOf(subject).own.variables;
  return headed(
    pageFor(subject, "Iterations", title),
    callOn(subject, "ITERATIONS"),
    columns,
    withChart ? plot : undefined,
  );
}

export function frontierSheet(subject: Solvable, withChart: boolean): Insertion {
  const { denominator } = modelOf(subject).names;
  const numerator = numeratorName(modelOf(subject));
  const title = `${numerator} against ${denominator}`;
  const points = listOf(FRONTIER_ROWS, (at) => ({ x: block(at + 1, 0), y: block(at + 1, 1), note: block(at + 1, 3) }));
  const plot: Plot = { kind: "line", title, xTitle: denominator, yTitle: numerator, points, markName: "Best ratio" };
  const call = callOn(subject, "FRONTIER", "");
  return headed(
    pageFor(subject, "Frontier", title),
    call,
    4 + modelOf(subject).own.variables,
    withChart ? plot : undefined,
  );
}

/** Puts the values to try in a column, and gives the arguments that describe the trial. */
function putTrial(page: Page, subject: Solvable, row: number, column: number, trial: Trial): string[] {
  const live = liveLabels(subject, trial);
  page.put(row, column, [[formula(`"Try for "&${live.name}`)]], STYLES.heading, STYLES.figure);
  page.fit(column, [`Try for ${trial.name}`]);
  const values = page.put(
    row + 1,
    column,
    trial.values.map((value) => [value]),
    STYLES.input,
  );
  return [live.row, live.column, addressOf(values)];
}

export function sweepSheet(subject: Solvable, withChart: boolean, trial: Trial): Insertion {
  const title = `The best ${goalWord(modelOf(subject))} as ${trial.name} changes`;
  const page = pageFor(subject, "Sweep", title);
  page.put(0, 0, [
    [formula(`"The best ${goalWord(modelOf(subject))} as "&${liveLabels(subject, trial).name}&" changes"`)],
  ]);
  const call = callOn(subject, "SWEEP", ...putTrial(page, subject, withChart ? TOP + CHART_ROWS : TOP, 0, trial));
  page.width(1, 12);
  const points = trial.values.map((_, at) => ({ x: block(at + 1, 0), y: block(at + 1, 2) }));
  const plot: Plot = { kind: "line", title, xTitle: trial.name, yTitle: `Best ${goalWord(modelOf(subject))}`, points };
  return headed(page, call, 5 + modelOf(subject).own.variables, withChart ? plot : undefined, 2);
}

export function gridSheet(subject: Solvable, down: Trial, across: Trial): Insertion {
  const page = pageFor(subject, "Grid", "");
  const [first, second] = [down, across].map((trial) => liveLabels(subject, trial).name);
  page.put(0, 0, [
    [formula(`"The best ${goalWord(modelOf(subject))} by "&${first}&" (down) and "&${second}&" (across)"`)],
  ]);
  const call = callOn(
    subject,
    "GRID",
    ...putTrial(page, subject, TOP, 0, down),
    ...putTrial(page, subject, TOP, 1, across),
  );
  page.width(2, 12);
  page.style(block(TOP + 1, 3, down.values.length), STYLES.heading);
  return headed(page, call, 1 + across.values.length, undefined, 3);
}

export function sensitivitySheet(subject: Solvable): Insertion {
  const model = modelOf(subject);
  const [constraints, variables] = [model.names.constraints.slice(0, model.own.constraints), ownVariables(model)];
  const page = pageFor(subject, "Sensitivity", `What holds the ${goalWord(modelOf(subject))} back, and by how much`);
  page.fit(0, [...constraints, ...variables]);
  for (let column = 1; column < 10; column++) page.width(column, 104);
  page.style(block(TOP + 1, 1, constraints.length + variables.length + 2, 9), STYLES.figure);
  page.heading(TOP + constraints.length + 2, 0, 7);
  return headed(page, callOn(subject, "SENSITIVITY"), 10);
}

export function conflictSheet(subject: Solvable): Insertion {
  return headed(pageFor(subject, "Conflict", "Limits that cannot all be met"), callOn(subject, "CONFLICT"), 4);
}

export function compareSheet(subject: Solvable): Insertion {
  const page = pageFor(subject, "Methods", "The same model by five methods");
  page.width(4, 320);
  return headed(page, callOn(subject, "COMPARE"), 5 + modelOf(subject).own.variables);
}

export function amplSheet(subject: Solvable): Insertion {
  const page = pageFor(subject, "AMPL", "The model as AMPL files");
  ["model", "data", "run"].forEach((part, column) => {
    page.put(TOP, column, [[`The ${part} file`]], STYLES.heading);
    page.put(TOP + 1, column, [[formula(`LFP.AMPL(${subject.reference},"${part}")`)]]);
    page.width(column, 480);
  });
  return { sheet: page.draft() };
}
