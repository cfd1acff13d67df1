// Solves a file's saved Solver models, and makes a copy of it with the Optimal plans in their changing cells.
import { editXlsx } from "./hosts/xlsx/edit-xlsx";
import type { XlsxBySheet } from "./hosts/xlsx/read-xlsx";
import type { Options } from "./model/call/options";
import { someOf } from "./model/cells/cells";
import {
  heldIn,
  openModels,
  type SheetResult,
  type SolvedSheet,
  solveSheet,
  withSheets,
  type WorkbookOptions,
} from "./solve-workbook";
import { type AtPlan, type PlannedCell, workOutAt } from "./trace/at-plan";
import { CellIndex } from "./trace/cell-index";
import { Untraceable } from "./trace/limits";
import { clashOf, inputAmong, type SheetPlan } from "./trace/plan-clashes";
import { changingCellsOf } from "./trace/sheet/helpers";
import { contains, nameOf } from "./workbook/area";
import { withValues } from "./workbook/snapshot";
import type { SolverSetup } from "./workbook/solver-setup";

export interface CopiedResult extends SheetResult {
  /** True if the copy has this plan. Where an Optimal one is left out, the last of the `notes` says why. */
  readonly written: boolean;
}

export interface CopiedSheet extends SolvedSheet {
  readonly result: CopiedResult;
}

/** A model on its way into the copy. Where it has no plan, `plan` is what its changing cells hold. */
interface Candidate extends SheetPlan {
  readonly setup: SolverSetup;
  readonly solved: SolvedSheet;
}

const workOut = (file: XlsxBySheet, setups: SolverSetup[], plan: readonly PlannedCell[]): Promise<AtPlan> =>
  withSheets(file, (snapshot) => workOutAt(snapshot, setups, plan));

const plansOf = (models: readonly Candidate[]): PlannedCell[] => models.flatMap(({ plan }) => plan);

/** For a model whose plan need not be written: what stops its formulas must not keep out the others' plans. */
const tryWorkingOut = (...given: Parameters<typeof workOut>): Promise<AtPlan | Untraceable> =>
  workOut(...given).catch((error: unknown) => {
    if (error instanceof Untraceable) return error;
    throw error;
  });

async function candidateOf(file: XlsxBySheet, setup: SolverSetup, options: Options): Promise<Candidate> {
  const solved = await solveSheet(file, setup, options);
  const [{ sheet }, { traced, result }] = [setup, solved];
  if (!traced) {
    // What is in the way may be a cell that another plan will fill, such as a 0 that it divides by.
    const atPresent = result.status === "Not applicable" ? await tryWorkingOut(file, [setup], []) : undefined;
    return { sheet, setup, solved, plan: [], reads: atPresent && "reads" in atPresent ? atPresent.reads : [] };
  }
  const plan = changingCellsOf(traced).map((cell, j) => ({
    cell,
    value: result.plan?.[nameOf(cell)] ?? traced.present[j],
  }));
  return { sheet, setup, solved, plan, reads: (await workOut(file, [setup], plan)).reads };
}

/** Solves the model again, with these plans in their cells. */
async function fedBy(
  written: readonly Candidate[],
  model: Candidate,
  file: XlsxBySheet,
  options: Options,
): Promise<Candidate> {
  const atPlans = await tryWorkingOut(file, [model.setup], plansOf([...written, model]));
  if (atPlans instanceof Untraceable) {
    const { sheet, goal } = model.solved.result;
    const refusal = { status: "Not applicable", message: atPlans.message, plan: null, notes: [] } as const;
    return { ...model, solved: { result: { sheet, ...refusal, goal: { ...goal, value: null } } } };
  }
  const fed = {
    ...file,
    // Reading a further sheet changes the file's snapshot.
    get snapshot() {
      return withValues(file.snapshot, atPlans.values);
    },
  };
  const again = await candidateOf(fed, model.setup, options);
  const { result, traced } = again.solved;
  const goal = { ...result.goal, saved: model.solved.result.goal.saved };
  const inFile = traced && heldIn(file.snapshot, traced);
  return { ...again, solved: { ...again.solved, inFile, result: { ...result, goal } } };
}

/** Each follows those whose plans are its inputs, unless they all wait for each other. */
function inFeedingOrder(models: readonly Candidate[]): Candidate[] {
  if (models.length === 0) return [];
  const first = models.find((model) => !inputAmong(plansOf(models), model)) ?? models[0];
  return [first, ...inFeedingOrder(models.filter((model) => model !== first))];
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
  const asSaved: Candidate[] = [];
  for (const setup of setups) asSaved.push(await candidateOf(file, setup, options));
  const written: Candidate[] = [];
  const solved: CopiedSheet[] = [];
  for (const first of inFeedingOrder(asSaved)) {
    const feeders = written.filter(({ plan }) => inputAmong(plan, first)).map(({ sheet }) => sheet);
    const model = feeders.length > 0 ? await fedBy(written, first, file, options) : first;
    const remarks = feeders.length > 0 ? [`It was solved with the new plan of ${someOf(feeders)} in place.`] : [];
    if (model.solved.result.status === "Optimal") {
      const index = new CellIndex(file.snapshot);
      const clash = clashOf(model, written, index);
      if (!clash) written.push(model);
      remarks.push(...(clash ? [`This plan is not in the copy, since ${clash}`] : notesOnCopy(model, file, index)));
    }
    solved[asSaved.indexOf(first)] = concluded(model, written.includes(model), remarks);
  }
  if (written.length === 0) return { solved, copy: null };
  // A model whose plan is left out still shows figures that follow from the others'.
  const plans = plansOf(written);
  const reached = asSaved.filter(({ reads }) => plans.some(({ cell }) => reads.some((area) => contains(area, cell))));
  const setupsOf = (models: readonly Candidate[]): SolverSetup[] => models.map(({ setup }) => setup);
  const ofAll = await tryWorkingOut(file, setupsOf(reached), plans);
  const { values } = ofAll instanceof Untraceable ? await workOut(file, setupsOf(written), plans) : ofAll;
  return { solved, copy: await editXlsx(file, values) };
}
