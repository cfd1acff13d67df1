// Puts a plan into the user's changing cells, as values or as links, and brings back what was there.
import { someOf } from "../../model/cells/cells";
import { type ModelSheet, modelSheetsIn } from "../../trace/sheet/read-model-sheet";
import { addressOf, type Area, cellOf, contains, nameOf, referenceTo, sizeOf, spanning } from "../../workbook/area";
import { formula, type Formula } from "../../workbook/draft";
import { areaIn } from "../../workbook/formula";
import { readSheet } from "../../workbook/read-sheet";
import type { Workbook } from "../../workbook/workbook";
import { plural } from "../figures";
import { CELLS_KEY, readStoredCells, type StoredCell, writeStoredCells } from "./stored-cells";

export interface KeptCell extends StoredCell {
  readonly isLinked: boolean;
  /** False once the user has typed something else there, which is then theirs to keep. */
  readonly isUntouched: boolean;
}

/** What each of these cells of one sheet holds, as it would be typed. */
async function contentsOf(workbook: Workbook, cells: readonly Area[]): Promise<StoredCell["was"][]> {
  if (cells.length === 0) return [];
  const all = cells.reduce(spanning);
  const { values, formulas } = await workbook.read(all);
  return cells.map(({ row, column }) => {
    const [value, text] = [values[row - all.row][column - all.column], formulas[row - all.row][column - all.column]];
    if (text) return { formula: text };
    return typeof value === "object" ? formula(value.code) : value === "" ? null : value;
  });
}

/** All that is stored, with each cell where it is now. */
async function storedNow(workbook: Workbook): Promise<{ cells: StoredCell[]; models: ModelSheet[] }> {
  const stored = readStoredCells(await workbook.readStored(CELLS_KEY));
  const models = stored.length > 0 ? await modelSheetsIn(workbook) : [];
  const cells = stored.flatMap((each) => {
    const model = models.find(({ id }) => id === each.model);
    // A cell that has been deleted has nothing to go back to.
    const cell = model ? model.cells[each.variable] : each.cell;
    return cell ? [{ ...each, cell }] : [];
  });
  return { cells, models };
}

/** The cells of this sheet that a plan has been put in. */
export async function keptCells(workbook: Workbook, sheet: string): Promise<KeptCell[]> {
  const { cells, models } = await storedNow(workbook);
  const own = cells.filter(({ cell }) => cell.sheet === sheet);
  const contents = await contentsOf(
    workbook,
    own.map(({ cell }) => cell),
  );
  return own.map((each, k) => {
    const content = contents[k];
    const target = typeof content === "object" && content ? content.formula.slice(1) : "";
    const to = areaIn(target, sheet)?.sheet;
    // Deleting a model sheet breaks the links to it, and then Restore is needed most.
    const isBroken =
      /^(?:.*!)?#REF!(?:\$?[A-Z]+\$?\d+)?$/.test(target) ||
      (to !== undefined && to !== sheet && !models.some(({ id }) => id === each.model));
    const isLinked = each.put === "link" && (isBroken || models.some(({ name }) => name === to));
    const isSameNumber =
      typeof content === "number" && each.put !== "link" && Math.abs(content - each.put) <= 1e-14 * Math.abs(content);
    return { ...each, isLinked, isUntouched: isLinked || isSameNumber };
  });
}

async function refuseIfLocked(workbook: Workbook, cells: readonly Area[]): Promise<void> {
  if (cells.length === 0 || !(await workbook.isLocked(cells.reduce(spanning)))) return;
  for (const cell of cells) {
    if (await workbook.isLocked(cell))
      throw new Error(
        `${nameOf(cell)} is locked, and its sheet is protected. Unprotect the sheet, under Review, and try again.`,
      );
  }
}

/** Keeps these in place of what was kept for the sheet. */
async function store(workbook: Workbook, sheet: string, own: readonly StoredCell[]): Promise<void> {
  const others = (await storedNow(workbook)).cells.filter(({ cell }) => cell.sheet !== sheet);
  const bare = own.map(({ model, variable, cell, was, put }) => ({ model, variable, cell, was, put }));
  await workbook.writeStored(CELLS_KEY, writeStoredCells([...others, ...bare]));
}

/** The changing cells that hold a formula of the user's own. Rejects if a plan cannot be put in the cells. */
export async function formulasInTheWay(workbook: Workbook, model: ModelSheet): Promise<Area[]> {
  const cells = model.cells.filter((cell) => cell !== undefined);
  await refuseIfLocked(workbook, cells);
  const arrays = (await readSheet(workbook, model.setup.sheet)).cells!.flatMap(({ fills }) =>
    fills && sizeOf(fills) > 1 ? [{ ...fills, sheet: model.setup.sheet }] : [],
  );
  const inArray = cells.find((cell) => arrays.some((array) => contains(array, cell)));
  if (inArray)
    throw new Error(
      `${nameOf(inArray)} is part of a formula that fills several cells. Replace that with values first.`,
    );
  const linked = new Set(
    (await keptCells(workbook, model.setup.sheet)).filter(({ isLinked }) => isLinked).map(({ cell }) => nameOf(cell)),
  );
  const contents = await contentsOf(workbook, cells);
  return cells.filter(
    (cell, k) => typeof contents[k] === "object" && contents[k] !== null && !linked.has(nameOf(cell)),
  );
}

/** `plan` has a value for each of the table's variables. */
export async function writePlan(
  workbook: Workbook,
  model: ModelSheet,
  plan: ArrayLike<number> | "link",
): Promise<void> {
  const { sheet } = model.setup;
  await formulasInTheWay(workbook, model);
  const targets = model.cells.flatMap((cell, variable) => (cell ? [{ cell, variable }] : []));
  const [kept, contents] = await Promise.all([
    keptCells(workbook, sheet),
    contentsOf(
      workbook,
      targets.map(({ cell }) => cell),
    ),
  ]);
  const earlier = new Map(kept.filter(({ isUntouched }) => isUntouched).map((each) => [nameOf(each.cell), each]));
  const next = targets.map(({ cell, variable }, k): StoredCell => {
    const before = earlier.get(nameOf(cell));
    earlier.delete(nameOf(cell));
    return {
      model: model.id,
      variable,
      cell,
      was: before ? before.was : contents[k],
      put: plan === "link" ? plan : plan[variable],
    };
  });
  // What is left was a changing cell of an earlier model. A link there has nothing to follow any more.
  const [unlinked, left] = [true, false].map((wanted) =>
    [...earlier.values()].filter(({ isLinked }) => isLinked === wanted),
  );
  await store(workbook, sheet, [...left, ...next]);
  const linkTo = (column: number): Formula => formula(referenceTo(cellOf(model.best, { row: 0, column })));
  try {
    await workbook.writeCells(sheet, [
      ...next.map(({ cell, variable, put }) => ({ ...cell, entry: put === "link" ? linkTo(variable) : put })),
      ...unlinked.map(({ cell, was }) => ({ ...cell, entry: was })),
    ]);
  } catch (error) {
    await store(workbook, sheet, kept);
    throw error;
  }
}

/** Gives a sentence on what was done. */
export async function restore(workbook: Workbook, sheet: string): Promise<string> {
  const kept = await keptCells(workbook, sheet);
  const [ours, theirs] = [true, false].map((wanted) => kept.filter(({ isUntouched }) => isUntouched === wanted));
  await refuseIfLocked(
    workbook,
    ours.map(({ cell }) => cell),
  );
  await workbook.writeCells(
    sheet,
    ours.map(({ cell, was }) => ({ ...cell, entry: was })),
  );
  await store(workbook, sheet, []);
  const left =
    theirs.length > 0
      ? ` Left alone, since you have changed ${theirs.length === 1 ? "it" : "them"}: ${someOf(theirs.map(({ cell }) => addressOf(cell)))}.`
      : "";
  return `Restored ${plural(ours.length, "cell")}.${left}`;
}
