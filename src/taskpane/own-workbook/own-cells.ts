// Puts a plan into the user's changing cells, as values or as links, and brings back what was there.
import { someOf } from "../../model/cells/cells";
import { linkIn, linkTo } from "../../trace/sheet/layout";
import type { ModelSheet } from "../../trace/sheet/read-model-sheet";
import { addressOf, type Area, cellOf, contains, nameOf, sizeOf, spanning } from "../../workbook/area";
import { formula, type Formula } from "../../workbook/draft";
import { readSheet } from "../../workbook/read-sheet";
import type { Workbook } from "../../workbook/workbook";
import { plural } from "../figures";
import { contentsOf, keptCells } from "./kept-cells";
import { CELLS_KEY, readStoredCells, type StoredCell, writeStoredCells } from "./stored-cells";

async function refuseIfLocked(workbook: Workbook, cells: readonly Area[]): Promise<void> {
  if (cells.length === 0 || !(await workbook.isLocked(cells.reduce(spanning)))) return;
  for (const cell of cells) {
    if (await workbook.isLocked(cell))
      throw new Error(
        `${nameOf(cell)} is locked, and its sheet is protected. Unprotect the sheet, under Review, and try again.`,
      );
  }
}

/** Keeps `added` in place of `gone`. */
async function store(workbook: Workbook, gone: readonly StoredCell[], added: readonly StoredCell[]): Promise<void> {
  const keys = new Set(gone.map(({ key }) => key));
  const others = readStoredCells(await workbook.readStored(CELLS_KEY)).filter(({ key }) => !keys.has(key));
  await workbook.writeStored(CELLS_KEY, writeStoredCells([...others, ...added]));
}

/** The changing cells that hold a formula of the user's own. Rejects if a plan cannot be put in the cells. */
export async function formulasInTheWay(workbook: Workbook, model: ModelSheet): Promise<Area[]> {
  const { sheet } = model.setup;
  const cells = model.cells.filter((cell) => cell !== undefined);
  await refuseIfLocked(workbook, cells);
  const own = (await readSheet(workbook, sheet)).cells!.filter(({ formula }) => formula && !linkIn(formula));
  const arrays = own.flatMap(({ fills }) => (fills && sizeOf(fills) > 1 ? [{ ...fills, sheet }] : []));
  const inArray = cells.find((cell) => arrays.some((array) => contains(array, cell)));
  if (inArray)
    throw new Error(
      `${nameOf(inArray)} is part of a formula that fills several cells. Replace that with values first.`,
    );
  const places = new Set(own.map(({ row, column }) => `${row} ${column}`));
  return cells.filter(({ row, column }) => places.has(`${row} ${column}`));
}

/** `plan` has a value for each of the table's variables. */
export async function writePlan(
  workbook: Workbook,
  model: ModelSheet,
  plan: ArrayLike<number> | "link",
): Promise<void> {
  const { sheet } = model.setup;
  await formulasInTheWay(workbook, model);
  const [before, kept, contents] = await Promise.all([
    workbook.readStored(CELLS_KEY),
    keptCells(workbook, sheet),
    contentsOf(workbook, sheet),
  ]);
  const firstKey = readStoredCells(before).reduce((most, { key }) => Math.max(most, key), 0) + 1;
  const earlier = new Map(kept.filter(({ isUntouched }) => isUntouched).map((each) => [nameOf(each.cell), each]));
  const places = new Set(model.cells.map((cell) => cell && nameOf(cell)));
  const next = model.cells.flatMap((cell, variable): StoredCell[] => {
    if (!cell) return [];
    const { was } = earlier.get(nameOf(cell)) ?? { was: contents.at(cell) };
    earlier.delete(nameOf(cell));
    const put = plan === "link" ? plan : plan[variable];
    const beside = contents.beside(cell, (column) => places.has(nameOf({ ...cell, column })));
    return [{ key: firstKey + variable, model: model.id, variable, cell, beside, was, put }];
  });
  // What is left was a changing cell of an earlier model. A link there has nothing to follow any more.
  const unlinked = [...earlier.values()].filter(({ isLinked }) => isLinked);
  const left = new Set([...earlier.values()].filter(({ isLinked }) => !isLinked));
  // Until the cells are written both records stand, so that nothing is lost if that fails.
  await store(workbook, [], next);
  const link = (key: number, column: number): Formula => formula(linkTo(cellOf(model.best, { row: 0, column }), key));
  try {
    await workbook.writeCells(sheet, [
      ...next.map(({ key, cell, variable, put }) => ({ ...cell, entry: put === "link" ? link(key, variable) : put })),
      ...unlinked.map(({ cell, was }) => ({ ...cell, entry: was })),
    ]);
  } catch (error) {
    await store(workbook, next, []);
    throw error;
  }
  await store(
    workbook,
    kept.filter((each) => !left.has(each)),
    [],
  );
}

const shown = ({ was }: StoredCell): string =>
  was === null ? "nothing" : typeof was === "object" ? was.formula : String(was);

/** Gives sentences on what was done. */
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
  await store(workbook, kept, []);
  const formulas = ours.filter(({ was }) => typeof was === "object" && was).map(({ cell }) => addressOf(cell));
  const left = theirs.map((each) => `${addressOf(each.cell)} (it held ${shown(each)})`);
  return [
    `Restored ${plural(ours.length, "cell")}.`,
    ...(formulas.length > 0 ? [`If rows or columns have moved since, check the formula in ${someOf(formulas)}.`] : []),
    ...(left.length > 0 ? [`Left alone, as changed or sorted since: ${someOf(left, 12)}.`] : []),
  ].join(" ");
}
