// Solves the Solver models saved in an .xlsx file, without Excel.
import type { Summary } from "./answer/report";
import { openXlsxBySheet, type XlsxBySheet } from "./hosts/xlsx/read-xlsx";
import { conflictOfModel, solveModel } from "./lfp";
import { modelOfDraft } from "./model/build/assemble";
import { tableCells } from "./model/build/table-cells";
import { type Options, readOptions } from "./model/call/options";
import { NumberReader } from "./model/cells/cell-reader";
import { someOf } from "./model/cells/cells";
import { toRange } from "./model/cells/range";
import { nameKey } from "./model/cells/words";
import { FormulaError } from "./model/formula-error";
import type { Model } from "./model/model";
import { textsOf } from "./model/notes";
import { readTable } from "./model/table/read-table";
import { tidy } from "./model/tidy";
import { insideSteps } from "./solve/open-sides";
import type { Plan, Status } from "./solve/outcome";
import { CellIndex } from "./trace/cell-index";
import { TraceTimeout, SheetNeeded, Untraceable } from "./trace/limits";
import { Obstructed, paragraphsOf } from "./trace/obstacles";
import { breachOf } from "./trace/own-formulas";
import { changingCellsOf } from "./trace/sheet/helpers";
import { traceSetup } from "./trace/trace-setup";
import { TRACED_LABELS, type TracedModel, valueOf } from "./trace/traced-model";
import { withUndividedNote } from "./trace/undivided";
import { block, cellOf, nameOf } from "./workbook/area";
import { resolveReference } from "./workbook/references";
import type { Snapshot } from "./workbook/snapshot";
import { savedSetupOf, type SolverSetup } from "./workbook/solver-setup";

export interface WorkbookOptions {
  /** Only this sheet's model. */
  readonly sheet?: string;
  /** The time limit for tracing each model, and again for solving it. */
  readonly seconds?: number;
}

export interface SheetResult {
  readonly sheet: string;
  readonly status: Status;
  readonly message: string;
  /** `saved` is what the goal cell shows in the file. `cell` is null if the model has no goal. */
  readonly goal: { readonly cell: string | null; readonly value: number | null; readonly saved: number | null };
  /** The best value of each changing cell, by its address. */
  readonly plan: Readonly<Record<string, number>> | null;
  readonly notes: readonly string[];
  /** Only where formulas could not be read: each cell in the way, why, and what to write instead. */
  readonly obstacles?: readonly { readonly cell: string | null; readonly reason: string; readonly remedy?: string }[];
}

/** A result with the labels and saved values that a report shows beside it. */
export interface SolvedSheet {
  readonly result: SheetResult;
  readonly traced?: TracedModel;
  /** What each changing cell holds in the file. Null for text, an error, or a formula with no saved value. */
  readonly inFile?: readonly (number | null)[];
  /** The message in parts, where it has several. */
  readonly paragraphs?: readonly string[];
}

/** Starts again each time that it needs another sheet. `work` is told the seconds that its earlier tries took. */
export async function withSheets<Result>(
  file: XlsxBySheet,
  work: (snapshot: Snapshot, spent: number) => Result,
): Promise<Result> {
  for (let spent = 0; ;) {
    const start = performance.now();
    try {
      return work(file.snapshot, spent);
    } catch (error) {
      if (!(error instanceof SheetNeeded)) throw error;
      spent += (performance.now() - start) / 1000;
      await file.read(error.sheet);
    }
  }
}

function savedGoal(snapshot: Snapshot, { goal = "", sheet }: SolverSetup): SheetResult["goal"] {
  const index = new CellIndex(snapshot);
  const named = resolveReference(goal, { sheet, ...block(0, 0) }, snapshot);
  const cell = named && index.locate(cellOf(named));
  const saved = cell && index.at(cell.sheet, cell.row, cell.column)?.value;
  return { cell: cell ? nameOf(cell) : null, value: null, saved: typeof saved === "number" ? saved : null };
}

export function heldIn(snapshot: Snapshot, traced: TracedModel): SolvedSheet["inFile"] {
  const index = new CellIndex(snapshot);
  return changingCellsOf(traced).map(({ sheet, row, column }) => {
    const { value, formula } = index.at(sheet, row, column) ?? {};
    return typeof value === "number" ? value : value === undefined && formula === undefined ? 0 : null;
  });
}

/** A covariance matrix goes through a table, whose reader is what checks it. The largest other models would not fit in one. */
function modelToSolve(traced: TracedModel): Model {
  if (!traced.lines.some(({ role }) => role === "risk")) return modelOfDraft(traced, valueOf);
  const { model } = readTable(toRange("model", tableCells(traced, valueOf, TRACED_LABELS)), new NumberReader("point"));
  return { ...model, notes: [...traced.notes, ...model.notes] };
}

/** What is wrong with a plan by the workbook's own formulas, if anything. */
type Check = (plan: Plan) => Promise<string | undefined>;

/** A plan that fails only by the rounding at a step is moved a hair inside it. Any other that fails is not shown. */
async function confirmed(summary: Summary, model: Model, options: Options, check: Check): Promise<Summary> {
  const { plan, status } = summary;
  const breach = plan && (await check(plan));
  if (!breach) return summary;
  const inside = (await solveModel(insideSteps(model, plan.x), options)).plan;
  const isAsGood = inside && Math.abs(inside.ratio! - plan.ratio!) <= 1e-7 * Math.abs(plan.ratio!);
  if (isAsGood && !(await check(inside))) return { ...summary, plan: inside };
  if (status === "Optimal" || status === "Within gap") throw new Untraceable(breach);
  return { ...summary, plan: undefined };
}

/** In the workbook's own cells, which a table does not know. */
function inOwnWords(summary: Summary, { variables }: TracedModel): Summary {
  const { uncapped = [], step, bound, notes } = summary;
  const cells = uncapped.flatMap((j) => (variables[j]?.origin ? nameOf(variables[j].origin) : []));
  const reason =
    cells.length > 0
      ? `Nothing caps ${someOf(cells)}, and a formula that bends needs a cap; add the most that could be needed (or the least, for a cell that may be negative) as a limit.`
      : step && bound !== undefined
        ? `The goal comes as near as you like to ${tidy(bound)}, but never reaches it, as ${step}. Make the cells whole numbers, or move the step by the least amount that matters, as in >=0.01 for >0.`
        : undefined;
  return reason ? { ...summary, message: [reason, ...textsOf(notes)].join(" ") } : summary;
}

async function solveTraced(traced: TracedModel, options: Options, check: Check): Promise<Summary> {
  const model = modelToSolve(traced);
  const summary = await solveModel(model, options);
  if (traced.goal?.isAboveZeroOnly && summary.plan && summary.plan.denominator < 0)
    throw new Untraceable("its IF gives the ratio only where the denominator is above 0, and no plan's is.");
  if (summary.status !== "Infeasible")
    return withUndividedNote(inOwnWords(await confirmed(summary, model, options, check), traced), model);
  const members = await conflictOfModel(model, options).catch(() => []);
  const limits = members.map(({ name, relation, limit }) => `${name} ${relation} ${tidy(limit)}`);
  const which =
    limits.length === 0
      ? ""
      : limits.length === 1
        ? ` This one cannot hold: ${limits[0]}.`
        : ` These cannot all hold: ${someOf(limits, 8)}.`;
  return { ...summary, message: [`No plan meets all the limits.${which}`, ...textsOf(summary.notes)].join(" ") };
}

export async function solveSheet(file: XlsxBySheet, setup: SolverSetup, options: Options): Promise<SolvedSheet> {
  const { sheet } = setup;
  const goal = await withSheets(file, (snapshot) => savedGoal(snapshot, setup));
  try {
    const traced = await withSheets(file, (snapshot, spent) => traceSetup(snapshot, setup, options.seconds, spent));
    const check = (plan: Plan): Promise<string | undefined> =>
      withSheets(file, (snapshot) => breachOf(snapshot, setup, traced, plan));
    const { status, message, notes, plan } = await solveTraced(traced, options, check);
    const cells = traced.variables.flatMap(({ origin }, j) => (origin && plan ? [[nameOf(origin), plan.x[j]]] : []));
    const result: SheetResult = {
      sheet,
      status,
      message: status === "Not applicable" ? `${goal.cell}: ${message}` : message,
      goal: { ...goal, value: (goal.cell === null ? undefined : plan?.ratio) ?? null },
      plan: plan ? Object.fromEntries(cells) : null,
      notes: textsOf(notes),
    };
    return { result, traced, inFile: heldIn(file.snapshot, traced) };
  } catch (error) {
    if (!(error instanceof Untraceable || error instanceof FormulaError)) throw error;
    const message =
      error instanceof Untraceable && error.cell ? error.message : `${goal.cell ?? sheet}: ${error.message}`;
    const status = error instanceof TraceTimeout ? "Time limit" : "Not applicable";
    const result: SheetResult = { sheet, status, message, goal, plan: null, notes: [] };
    if (!(error instanceof Obstructed && error.obstacles.some(({ cell }) => cell))) return { result };
    const obstacles = error.obstacles.map(({ cell, reason, remedy }) => ({
      cell: cell ? nameOf(cell) : null,
      reason,
      remedy,
    }));
    return { result: { ...result, obstacles }, paragraphs: paragraphsOf(error.obstacles) };
  }
}

/** Rejects if the file cannot be read, or has no sheet of that name. */
export async function openModels(
  bytes: Uint8Array | ArrayBuffer,
  { sheet, seconds }: WorkbookOptions = {},
): Promise<{ file: XlsxBySheet; setups: SolverSetup[]; options: Options }> {
  const options = readOptions(seconds === undefined ? null : `seconds=${seconds}`);
  const file = await openXlsxBySheet(bytes instanceof ArrayBuffer ? new Uint8Array(bytes) : bytes);
  const all = file.snapshot.sheets.map(({ name }) => name);
  const alike = (key: (name: string) => string): string[] => all.filter((name) => key(name) === key(sheet ?? name));
  const [wanted] = [alike(String), alike(nameKey)].filter((names) => names.length > 0);
  if (!wanted) throw new Error(`There is no sheet named "${sheet}". The sheets are ${someOf(all, 12)}.`);
  return { file, setups: wanted.flatMap((name) => savedSetupOf(name, file.snapshot.names) ?? []), options };
}

/** Each on the file as it is. */
export async function solveSheets(bytes: Uint8Array | ArrayBuffer, given?: WorkbookOptions): Promise<SolvedSheet[]> {
  const { file, setups, options } = await openModels(bytes, given);
  const solved: SolvedSheet[] = [];
  for (const setup of setups) solved.push(await solveSheet(file, setup, options));
  return solved;
}
