// Solves a file's saved Solver models, and makes a copy of it with the Optimal plans in their changing cells.
import { editXlsx } from "./hosts/xlsx/edit-xlsx";
import type { XlsxBySheet } from "./hosts/xlsx/read-xlsx";
import { someOf } from "./model/cells/cells";
import {
  openModels,
  type SheetResult,
  type SolvedSheet,
  solveSheet,
  withSheets,
  type WorkbookOptions,
} from "./solve-workbook";
import { type AtPlan, type PlannedCell, workOutAt } from "./trace/at-plan";
import { CellIndex } from "./trace/cell-index";
import { changingCellsOf } from "./trace/sheet/helpers";
import { type Area, cellOf, contains, nameOf, positionsIn } from "./workbook/area";
import { withValues } from "./workbook/snapshot";
import type { SolverSetup } from "./workbook/solver-setup";

export interface CopiedResult extends SheetResult {
  /** True if the copy has this plan. Where an Optimal one is left out, the last of the `notes` says why. */
  readonly written: boolean;
}

export interface CopiedSheet extends SolvedSheet {
  readonly result: CopiedResult;
}

/** A model on its way into the copy. */
interface Candidate {
  readonly setup: SolverSetup;
  readonly solved: SolvedSheet;
  /** Its changing cells, with its plan if it has one, and else with what they hold. */
  readonly plan: readonly PlannedCell[];
  /** What its goal and limits rest on. */
  readonly reads: readonly Area[];
}

const workOut = (file: XlsxBySheet, setups: SolverSetup[], plan: readonly PlannedCell[]): Promise<AtPlan> =>
  withSheets(file, (snapshot) => workOutAt(snapshot, setups, plan));

async function candidateOf(file: XlsxBySheet, setup: SolverSetup, solved: SolvedSheet): Promise<Candidate> {
  const { traced, result } = solved;
  if (!traced) return { setup, solved, plan: [], reads: [] };
  const plan = changingCellsOf(traced).map((cell, j) => ({
    cell,
    value: result.plan?.[nameOf(cell)] ?? traced.present[j],
  }));
  return { setup, solved, plan, reads: (await workOut(file, [setup], plan)).reads };
}

/** The first of the other's changing cells that is an input of this model. */
function inputFrom(model: Candidate, other: Candidate): Area | undefined {
  const own = new Set(model.plan.map(({ cell }) => nameOf(cell)));
  return other.plan.find(({ cell }) => !own.has(nameOf(cell)) && model.reads.some((area) => contains(area, cell)))
    ?.cell;
}

const isNear = (a: number, b: number): boolean => Math.abs(a - b) <= 1e-12 * Math.abs(a);

/** Why the plan cannot join those that the copy has: each must stay the best for the figures around it. */
function clashOf(model: Candidate, written: readonly Candidate[], index: CellIndex): string | undefined {
  const own = new Map(model.plan.map(({ cell, value }) => [nameOf(cell), value]));
  const moved = model.plan.filter(({ cell, value }) => value !== index.at(cell.sheet, cell.row, cell.column)?.value);
  for (const other of written) {
    const shared = other.plan.find(({ cell, value }) => !isNear(value, own.get(nameOf(cell)) ?? value));
    const cell = shared?.cell ?? inputFrom(other, { ...model, plan: moved });
    if (!cell) continue;
    const { sheet } = other.setup;
    return `the plan of ${sheet} ${shared ? "has another figure in" : "rests on"} ${nameOf(cell)}. Solve this sheet alone to get a copy with its plan`;
  }
  for (const { cell } of model.plan) {
    const fills = index.at(cell.sheet, cell.row, cell.column)?.fills;
    const source = fills ? cell : index.at(cell.sheet, cell.row, cell.column)?.filledBy?.area;
    const array = source && { ...source, ...index.at(source.sheet, source.row, source.column)!.fills };
    if (array && positionsIn(array).some((place) => !own.has(nameOf({ ...cellOf(array), ...place }))))
      return `${nameOf(cell)} is part of a formula that fills ${nameOf(array)}. Replace that with values first`;
  }
  return undefined;
}

/** What someone who opens the copy should know. */
function notesOnCopy({ plan }: Candidate, { outline }: XlsxBySheet, index: CellIndex): string[] {
  const replaced = plan.flatMap(({ cell }) => {
    const { formula, filledBy, value } = index.at(cell.sheet, cell.row, cell.column) ?? {};
    return formula || filledBy || (typeof value === "string" && value.trim()) ? nameOf(cell) : [];
  });
  return [
    replaced.length > 0 && `In the copy, numbers replace the formulas, links or text in ${someOf(replaced)}.`,
    outline.isManual &&
      "The workbook calculates only on request: press Ctrl+Alt+F9 in the copy to update its other formulas.",
    outline.isSigned && "The file's digital signature is not valid for the copy. Sign that again.",
  ].filter((note) => note !== false);
}

function concluded({ solved }: Candidate, written: boolean, remarks: readonly string[]): CopiedSheet {
  const { result, paragraphs } = solved;
  const [message, notes] = [[result.message, ...remarks].join(" "), [...result.notes, ...remarks]];
  return { ...solved, result: { ...result, message, notes, written }, paragraphs: paragraphs?.concat(remarks) };
}

/** `copy` is null if it would hold no plan. Rejects as `openModels` does. */
export async function solveSheetsToCopy(
  bytes: Uint8Array | ArrayBuffer,
  given?: WorkbookOptions,
): Promise<{ solved: CopiedSheet[]; copy: Uint8Array | null }> {
  const { file, setups, options } = await openModels(bytes, given);
  const waiting = new Set<Candidate>();
  for (const setup of setups) waiting.add(await candidateOf(file, setup, await solveSheet(file, setup, options)));
  const written: Candidate[] = [];
  const plans = (): PlannedCell[] => written.flatMap(({ plan }) => plan);

  async function solvedAgain({ setup, solved, plan }: Candidate): Promise<Candidate> {
    const { values } = await workOut(file, [setup], [...plans(), ...plan]);
    // A sheet that is read later is seen with the new values too.
    const fed = {
      ...file,
      get snapshot() {
        return withValues(file.snapshot, values);
      },
    };
    const again = await solveSheet(fed, setup, options);
    const goal = { ...again.result.goal, saved: solved.result.goal.saved };
    return candidateOf(fed, setup, { ...again, result: { ...again.result, goal } });
  }

  const results = new Map<SolverSetup, CopiedSheet>();
  const done: Candidate[] = [];
  while (waiting.size > 0) {
    // A model waits for those whose plans are its inputs, unless they all wait for each other.
    const all = [...waiting];
    const next = all.find((each) => !all.some((other) => inputFrom(each, other))) ?? all[0];
    waiting.delete(next);
    const feeders = written.filter((other) => inputFrom(next, other)).map(({ setup }) => setup.sheet);
    const model = feeders.length > 0 ? await solvedAgain(next) : next;
    const remarks = feeders.length > 0 ? [`It was solved with the new plan of ${someOf(feeders)} in place.`] : [];
    const index = new CellIndex(file.snapshot);
    const isOptimal = model.solved.result.status === "Optimal";
    const clash = isOptimal ? clashOf(model, written, index) : undefined;
    if (clash) remarks.push(`This plan is not in the copy, since ${clash}.`);
    else if (isOptimal) {
      written.push(model);
      remarks.push(...notesOnCopy(model, file, index));
    }
    done.push(model);
    results.set(model.setup, concluded(model, written.includes(model), remarks));
  }
  const solved = setups.map((setup) => results.get(setup)!);
  if (written.length === 0) return { solved, copy: null };
  // A model whose plan is left out still shows figures that follow from the others'.
  const cells = plans();
  const reached = done.filter(({ reads }) => cells.some(({ cell }) => reads.some((area) => contains(area, cell))));
  const { values } = await workOut(
    file,
    reached.map(({ setup }) => setup),
    cells,
  );
  return { solved, copy: await editXlsx(file, values) };
}
