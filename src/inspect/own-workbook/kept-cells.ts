// The cells of a sheet that hold a plan, and what each held before. It is read from the cells, wherever they now are.
import { type ModelSheet, modelSheetsIn } from "../../trace/sheet/read-model-sheet";
import { type Area, block, contains } from "../../workbook/area";
import { movedFormula } from "../../workbook/moved-formula";
import type { Workbook } from "../../workbook/workbook";
import { findPut, markAt } from "./find-put";
import { contentsOf, placeOf, type SheetContents } from "./sheet-contents";
import {
  type CellRecord,
  CELLS_KEY,
  type Content,
  LINK_MARK,
  markOf,
  type Original,
  type Put,
  type PutCell,
  readRecord,
} from "./stored-cells";

export interface KeptCell {
  readonly cell: Area;
  readonly was: Content;
  readonly isLinked: boolean;
  /** The cell that its link reads, unless that has been deleted. */
  readonly target?: Area;
  /** False once it holds something else, which is then the user's to keep. */
  readonly isUntouched: boolean;
  /** True for a link with no record, as from another workbook. `was` is then the number that it shows. */
  readonly isUnknown?: boolean;
}

export interface SheetSurvey {
  readonly record: CellRecord;
  readonly contents: SheetContents;
  readonly kept: readonly KeptCell[];
  /** The puts that were made on this sheet, and those among them that its cells hold now. */
  readonly own: ReadonlySet<Put>;
  readonly held: ReadonlySet<Put>;
}

const contentFor = (cell: Area, was: Original): Content =>
  typeof was === "object" && was ? { formula: movedFormula(was.formula, was, cell) } : was;

/** Ctrl+Z brings back a whole plan. A few of its numbers, or its zeros, may as well have been typed. */
function hasComeBack(cells: readonly PutCell[], holding: ReadonlySet<PutCell>, { originals }: CellRecord): boolean {
  const changed = cells.filter(({ key, put }) => {
    const was = originals.get(key);
    return typeof was !== "number" || markOf(was) !== put;
  });
  const zero = markOf(0);
  const telling = changed.some(({ put }) => put !== zero) ? changed.filter(({ put }) => put !== zero) : changed;
  return 2 * telling.filter((cell) => holding.has(cell)).length > telling.length;
}

export async function survey(workbook: Workbook, sheet: string): Promise<SheetSurvey> {
  const [text, models, names, contents] = await Promise.all([
    workbook.readStored(CELLS_KEY),
    modelSheetsIn(workbook),
    workbook.sheetNames(),
    contentsOf(workbook, sheet),
  ]);
  const record = readRecord(text);
  const kept = new Map<string, KeptCell>();
  for (const [place, { cell, key, target, shown }] of contents.links) {
    const original = record.originals.get(key);
    const was = original === undefined ? shown : contentFor(cell, original);
    kept.set(place, { cell, was, target, isLinked: true, isUntouched: true, isUnknown: original === undefined });
  }

  const [own, held] = [new Set<Put>(), new Set<Put>()];
  for (const put of [...record.puts].reverse()) {
    const model = models.find(({ id, setup }) => id === put.model && setup.sheet);
    const home = model?.setup.sheet ?? put.sheet;
    // With no model sheet to follow it, a sheet that is gone may be this one under a new name.
    if (home !== sheet && names.includes(home)) continue;
    if (home === sheet) own.add(put);
    const cells = put.cells.map((each) => {
      const { row, column } = model?.cells[each.variable] ?? each;
      return { ...each, row, column };
    });
    const found = findPut(contents, cells, !!model);
    const holding = new Set(cells.filter((each) => found.has(each) && markAt(contents, found.get(each)!) === each.put));
    const isOpen = put.isOpen && home === sheet;
    if (!isOpen && !hasComeBack(cells, holding, record)) continue;
    for (const each of cells) {
      const { row, column } = found.get(each) ?? each;
      const [cell, original] = [{ sheet, ...block(row, column) }, record.originals.get(each.key)];
      const isUntouched = holding.has(each) && each.put !== LINK_MARK;
      const other = kept.get(placeOf(cell));
      if (original === undefined || other?.isUntouched || (other && !isUntouched)) continue;
      const was = contentFor(cell, original);
      if (!isUntouched && JSON.stringify(was) === JSON.stringify(contents.at(cell))) continue;
      kept.set(placeOf(cell), { cell, was, isLinked: false, isUntouched });
      if (isUntouched) held.add(put);
    }
  }
  return { record, contents, kept: [...kept.values()], own, held };
}

export async function keptCells(workbook: Workbook, sheet: string): Promise<KeptCell[]> {
  return (await workbook.readStored(CELLS_KEY)) === undefined ? [] : [...(await survey(workbook, sheet)).kept];
}

/** The links that read anything but their own cell's part of this model's plan. A copy of a sound one does no harm. */
export function linksAstray(kept: readonly KeptCell[], { cells, best }: ModelSheet): KeptCell[] {
  const links = kept.filter(({ isLinked }) => isLinked);
  const ownerOf = ({ target }: KeptCell): Area | undefined =>
    target && contains(best, target) ? cells[target.column - best.column] : undefined;
  const sound = new Set(links.filter((link) => ownerOf(link) && contains(ownerOf(link)!, link.cell)));
  const linked = new Set([...sound].map(ownerOf));
  const changing = new Set(cells.map((cell) => cell && placeOf(cell)));
  return links.filter((link) => !sound.has(link) && (changing.has(placeOf(link.cell)) || !linked.has(ownerOf(link))));
}

/** How many of the model's changing cells are linked. */
export function countLinked(kept: readonly KeptCell[], { cells }: ModelSheet): number {
  const linked = new Set(kept.filter(({ isLinked }) => isLinked).map(({ cell }) => placeOf(cell)));
  return cells.filter((cell) => cell && linked.has(placeOf(cell))).length;
}
