// Puts a plan into the user's changing cells, as values or as links, and brings back what was there.
import { quote, someOf } from "../../model/cells/cells";
import { Untraceable } from "../../trace/limits";
import { linkIn, linkTo } from "../../trace/sheet/layout";
import type { ModelSheet } from "../../trace/sheet/read-model-sheet";
import { addressOf, type Area, block, cellOf, contains, nameOf, sizeOf, spanning } from "../../workbook/area";
import { type CellEdit, formula } from "../../workbook/draft";
import { causeOf } from "../../workbook/errors";
import { areaIn } from "../../workbook/formula";
import { readSheet } from "../../workbook/read-sheet";
import type { Workbook } from "../../workbook/workbook";
import { plural } from "../figures";
import { markAt } from "./find-put";
import { type KeptCell, linksAstray, type SheetSurvey, survey } from "./kept-cells";
import { keysFor, saveRecord } from "./save-record";
import { contentsOf, placeOf, type SheetContents } from "./sheet-contents";
import { type CellRecord, LINK_MARK, markOf, originalAt, type Put } from "./stored-cells";

async function refuseIfLocked(workbook: Workbook, cells: readonly Area[]): Promise<void> {
  if (cells.length === 0 || !(await workbook.isLocked(cells.reduce(spanning)))) return;
  for (const cell of cells) {
    if (await workbook.isLocked(cell))
      throw new Error(
        `${nameOf(cell)} is locked, and its sheet is protected. Unprotect the sheet, under Review, and try again.`,
      );
  }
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
  const places = new Set(own.map(placeOf));
  return cells.filter((cell) => places.has(placeOf(cell)));
}

/** Links that are renewed unasked may replace only links, plain numbers and empty cells. */
export async function refuseToReplaceEntries(
  workbook: Workbook,
  sheet: string,
  cells: readonly (Area | undefined)[],
): Promise<void> {
  const contents = await contentsOf(workbook, sheet);
  for (const cell of cells) {
    const entry = cell && !contents.links.has(placeOf(cell)) ? contents.at(cell) : null;
    if (!cell || entry === null || typeof entry === "number") continue;
    const held = quote(typeof entry === "object" ? entry.formula : String(entry));
    throw new Untraceable(
      `The changing cell ${nameOf(cell)} holds ${held}, which a new link would replace. Move or clear it, or press Restore, and try again.`,
      cell,
    );
  }
}

/** A spreadsheet writes a formula in its own way, so a link is compared by its parts, and any other only by kind. */
function holds(contents: SheetContents, { entry, ...cell }: CellEdit): boolean {
  const [now, link] = [contents.at(cell), contents.links.get(placeOf(cell))];
  if (typeof entry === "number") return markAt(contents, cell) === markOf(entry);
  if (typeof entry !== "object" || !entry) return now === entry;
  if (typeof now !== "object" || !now) return false;
  const meant = linkIn(entry.formula);
  if (!meant) return !link;
  const target = areaIn(meant.target, contents.used.sheet);
  return link?.key === meant.key && (!target || (!!link.target && contains(target, link.target)));
}

/** One write, so that it is one Ctrl+Z. Rejects unless the cells then hold what was meant, and no other has a new link. */
async function writeAndCheck(workbook: Workbook, before: SheetContents, edits: readonly CellEdit[]): Promise<void> {
  const { sheet } = before.used;
  if (edits.length === 0) return;
  await workbook.writeCells(sheet, edits);
  const after = await contentsOf(workbook, sheet);
  const wrong = edits.find((edit) => !holds(after, edit)) ?? spread(before, after, edits)[0];
  if (wrong)
    throw new Error(`${nameOf({ sheet, ...block(wrong.row, wrong.column) })} did not come out as it was meant to.`);
}

/** Where links have appeared that were not written, as when a table fills a column with one. */
function spread(before: SheetContents, after: SheetContents, edits: readonly CellEdit[]): Area[] {
  const written = new Set(edits.map(placeOf));
  return [...after.links]
    .filter(([place]) => !before.links.has(place) && !written.has(place))
    .map(([, { cell }]) => cell);
}

/** Takes back whatever a failed write did. False if that fails too. */
async function takeBack(workbook: Workbook, before: SheetContents, edits: readonly CellEdit[]): Promise<boolean> {
  try {
    const now = await contentsOf(workbook, before.used.sheet);
    const back = [...edits, ...spread(before, now, edits)]
      .filter((cell) => JSON.stringify(now.at(cell)) !== JSON.stringify(before.at(cell)))
      .map(({ row, column }) => ({ row, column, entry: before.at({ row, column }) }));
    await writeAndCheck(workbook, now, back);
    return true;
  } catch {
    return false;
  }
}

/** While cells are written, each put that they hold is open, so that what a failure leaves of it is still found. */
const whileWriting = ({ record, held }: SheetSurvey): Put[] =>
  record.puts.map((put) => (held.has(put) ? { ...put, isOpen: true } : put));

const afterWriting = ({ record, own, held }: SheetSurvey, isReplaced: (put: Put) => boolean = () => true): Put[] =>
  record.puts.map((put) => ((own.has(put) || held.has(put)) && isReplaced(put) ? { ...put, isOpen: false } : put));

/** The cells are right by now, and a put that stays open loses nothing. */
const tidyUp = (workbook: Workbook, record: CellRecord): Promise<void> =>
  saveRecord(workbook, record).catch(() => undefined);

/** `plan` has a value for each of the table's variables. Where writing fails, the error says how the cells were left. */
export async function writePlan(
  workbook: Workbook,
  model: ModelSheet,
  plan: ArrayLike<number> | "link",
): Promise<void> {
  const { sheet } = model.setup;
  await formulasInTheWay(workbook, model);
  const found = await survey(workbook, sheet);
  const { record, contents, kept } = found;
  const cells = model.cells.flatMap((cell, variable) =>
    cell ? [{ row: cell.row, column: cell.column, variable }] : [],
  );
  const earlier = new Map(kept.filter(({ isUntouched }) => isUntouched).map((each) => [placeOf(each.cell), each]));
  const held = cells.map((cell) => originalAt(cell, (earlier.get(placeOf(cell)) ?? { was: contents.at(cell) }).was));
  const { keys, originals } = keysFor(record, contents, held);
  const marksOf = contents.marksBeside(cells);
  const put: Put = {
    model: model.id,
    sheet,
    isOpen: true,
    cells: cells.map((cell, at) => ({
      ...cell,
      ...marksOf(cell.row),
      key: keys[at],
      put: plan === "link" ? LINK_MARK : markOf(plan[cell.variable]),
    })),
  };
  for (const cell of cells) earlier.delete(placeOf(cell));
  // What is left is no changing cell any more. A link there has nothing to follow, and a number stays restorable.
  const unlinked = linksAstray(kept, model).filter(({ cell }) => earlier.has(placeOf(cell)));
  const hasNumbersLeft = [...earlier.values()].some(({ isLinked }) => !isLinked);
  const edits: CellEdit[] = [
    ...put.cells.map(({ row, column, variable, key }) => ({
      row,
      column,
      entry: plan === "link" ? formula(linkTo(cellOf(model.best, { row: 0, column: variable }), key)) : plan[variable],
    })),
    ...unlinked.map(editBack),
  ];

  await saveRecord(workbook, { originals, puts: [...whileWriting(found), put] });
  try {
    await writeAndCheck(workbook, contents, edits);
  } catch (error) {
    if (!(await takeBack(workbook, contents, edits)))
      throw new Error(`${causeOf(error)} Some of your cells may have changed. Restore brings back what they held.`);
    await tidyUp(workbook, { originals, puts: record.puts });
    throw new Error(`${causeOf(error)} Your cells are as they were.`);
  }
  const replaced = afterWriting(found, (each) => !hasNumbersLeft || !found.held.has(each));
  await tidyUp(workbook, { originals, puts: [...replaced, put] });
}

const editBack = ({ cell: { row, column }, was }: KeptCell): CellEdit => ({ row, column, entry: was });

const shown = ({ was }: KeptCell): string =>
  was === null ? "nothing" : typeof was === "object" ? was.formula : String(was);

/** Gives sentences on what was done. Other sheets, copies among them, are left as they are. */
export async function restore(workbook: Workbook, sheet: string): Promise<string> {
  const found = await survey(workbook, sheet);
  const { record, contents, kept } = found;
  const [ours, theirs] = [true, false].map((wanted) => kept.filter(({ isUntouched }) => isUntouched === wanted));
  await refuseIfLocked(
    workbook,
    ours.map(({ cell }) => cell),
  );
  if ([...found.held].some(({ isOpen }) => !isOpen))
    await saveRecord(workbook, { ...record, puts: whileWriting(found) });
  await writeAndCheck(workbook, contents, ours.map(editBack)).catch((error: unknown) => {
    throw new Error(`${causeOf(error)} Nothing is lost: press Restore again.`);
  });
  await tidyUp(workbook, { ...record, puts: afterWriting(found) });
  const addresses = (cells: readonly KeptCell[]): string => someOf(cells.map(({ cell }) => addressOf(cell)));
  const formulas = ours.filter(({ was }) => typeof was === "object" && was);
  const unknown = ours.filter(({ isUnknown }) => isUnknown);
  const left = theirs.map((each) => `${addressOf(each.cell)} (it held ${shown(each)})`);
  return [
    `Restored ${plural(ours.length - unknown.length, "cell")}.`,
    ...(formulas.length > 0
      ? [`If rows or columns have moved since, check the formula in ${addresses(formulas)}.`]
      : []),
    ...(unknown.length > 0
      ? [`With no record of what was there, the link in ${addresses(unknown)} became its number.`]
      : []),
    ...(left.length > 0 ? [`Left alone, as changed or sorted since: ${someOf(left, 12)}.`] : []),
  ].join(" ");
}
