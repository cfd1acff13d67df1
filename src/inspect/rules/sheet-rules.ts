// Rules that are on a sheet already: reads them into the form, and writes back only the cells that changed.
import { amountReader } from "../../model/cells/amounts";
import { isBlank } from "../../model/cells/cells";
import { toRange } from "../../model/cells/range";
import { KINDS, simplify } from "../../model/cells/words";
import { isEachRow } from "../../model/list/rule-groups";
import { readRules } from "../../model/list/read-rules";
import { type Rule, RULE_COLUMNS, type Rules } from "../../model/list/rule";
import { columnNamed, isCountWord, withoutAll } from "../../model/list/rule-scope";
import { kindNameOf } from "../../model/list/rules";
import { TIER_WORDS } from "../../model/list/rules/tiers";
import { listOf } from "../../model/model";
import { addressOf, type Area, cellOf, nameOf, sizeOf } from "../../workbook/area";
import type { CellEdit } from "../../workbook/draft";
import type { Cells, Value, Workbook } from "../../workbook/workbook";
import { ruleRow, valueFormat } from "../sheets/rules-block";
import type { Survey } from "../list/survey";
import { writeAmount } from "./amounts";
import {
  arePicks,
  cellsOf,
  columnIn,
  type FormRule,
  formRule,
  isInPercent,
  KIND_WORDS,
  scaleOfValue,
  shapeOf,
} from "./form-rule";
import { firstRules, withKindIfNeeded } from "./first-rules";

const MOST_CELLS = 50_000;

export interface SheetRules extends Rules {
  readonly area: Area;
  /** With one more column on the right, where a note may stand. */
  readonly cells: Cells;
}

const readWithNotes = (workbook: Workbook, area: Area): Promise<Cells> =>
  workbook.read({ ...area, columns: area.columns + 1 });

export async function readSheetRules(workbook: Workbook, given: Area): Promise<SheetRules> {
  // Of whole columns, the part in use and room for more rules.
  const used = await workbook.usedArea(given.sheet);
  const area = { ...given, rows: Math.min(given.rows, Math.max(0, used.row + used.rows - given.row) + 200) };
  if (sizeOf(area) > MOST_CELLS) throw new Error("These are too many rules for the form. Change them on the sheet.");
  const cells = await readWithNotes(workbook, area);
  const grid = cells.values.map((row) => row.slice(0, -1));
  return { ...readRules(toRange("The rules", grid, nameOf(area))), area, cells };
}

function numberIn(cell: Value | undefined, { decimal }: Survey): number | undefined {
  return typeof cell === "string" ? amountReader(decimal).inText(cell) : typeof cell === "number" ? cell : undefined;
}

function inForm({ row, is, text, position }: Rule, { cells }: SheetRules, list: Survey): FormRule {
  const { Name = "", Total = "", Per = "", For = "", Each = "", Value = "" } = text;
  const headingOf = (word: string): string | undefined => columnNamed(list.choices.columns, word)?.heading;
  const spelt = (word: string): string =>
    headingOf(word) ?? (isCountWord(word) ? list.count : withoutAll(word) ? `all ${spelt(withoutAll(word)!)}` : word);
  const { column } = position("Value");
  const [cell, formula] = [cells.values[row][column], cells.formulas[row][column] || undefined];
  const mayBeHeading = Each !== "" || (is === "needs" && list.choices.named(Value).length === 0);
  const heading = mayBeHeading && typeof cell === "string" ? headingOf(Value) : undefined;
  const isMultiple = Each !== "" && is !== "needs" && numberIn(cell, list) === undefined && !!columnIn(Value, list);
  const rule = formRule("limit", {
    ...{ row, formula, Name, For, Is: is, Total: spelt(Total), Per: spelt(Per) },
    Each: isEachRow(Each, list.choices) ? list.eachRow : (headingOf(Each) ?? Each),
    Value: heading ?? Value,
    isFromColumn: heading !== undefined || isMultiple,
  });
  if (rule.isFromColumn || is === "needs" || is === "curve") return rule;
  if (is === "tiers") return { ...rule, Value: TIER_WORDS.find(Value) };
  if (is === "kind") return { ...rule, Value: KINDS.find(Value) && KIND_WORDS[KINDS.find(Value)!] };
  if (["goal", "secondGoal"].includes(kindNameOf(is))) return rule;
  const number = numberIn(cell, list);
  return number === undefined || scaleOfValue(rule, list)
    ? rule
    : { ...rule, Value: writeAmount(number, list.decimal, isInPercent(rule, list)) };
}

/** With a kind and a goal to start from, if the sheet has none. */
export function rulesInForm(sheet: SheetRules, list: Survey): FormRule[] {
  const read = sheet.rules.map((rule) => inForm(rule, sheet, list));
  const isPicks = arePicks(read.filter(({ Is }) => Is === "kind").map((rule) => ({ ...rule, shape: "kind" })));
  const rules = read.map((rule) => ({ ...rule, shape: shapeOf(rule, list, isPicks) }));
  const lacking = firstRules(list).filter(({ shape }) => !rules.some((rule) => rule.shape === shape));
  return withKindIfNeeded([...rules, ...lacking], list);
}

/** A row for each new rule. Rows that have to be inserted go above the block's last, so that its range grows. */
function roomFor(
  added: readonly FormRule[],
  kept: readonly FormRule[],
  sheet: SheetRules,
): { rows: number[]; inserted: number } {
  const { cells, headerRow, area } = sheet;
  const last = area.rows - 1;
  // A later kind overrides an earlier one.
  const kinds = added.some(({ shape }) => shape === "kind") ? kept.filter(({ shape }) => shape === "kind") : [];
  const after = Math.max(headerRow, ...kinds.map(({ row }) => row!));
  const isFree = (row: number): boolean =>
    row > after && cells.values[row].every(isBlank) && cells.formulas[row].every((formula) => formula === "");
  const rows = listOf(last, (row) => row).filter(isFree);
  const inserted = Math.max(0, added.length - rows.length);
  if (inserted > 0 && after === last)
    throw new Error(
      `The new rule has to go under row ${area.row + last + 1}. Take one more row into the formula's rules.`,
    );
  return { rows: [...rows, ...listOf(inserted, (at) => last + at)], inserted };
}

/** The sheet's rules at their present place, and the form's with their rows there. Only empty rows may have come or gone. */
async function movedTo(
  workbook: Workbook,
  area: Area,
  opened: SheetRules,
  rules: readonly FormRule[],
): Promise<[SheetRules, FormRule[]]> {
  const filled = ({ values, formulas }: Cells): string =>
    JSON.stringify(
      values.map((row, i) => row.map((value, j) => formulas[i][j] || value)).filter((row) => !row.every(isBlank)),
    );
  const now = await readSheetRules(workbook, area).catch(() => undefined);
  if (!now || filled(now.cells) !== filled(opened.cells))
    throw new Error(`${nameOf(area)} changed after the form was opened. Cancel, and choose Edit rules again.`);
  const rows = new Map(opened.rules.map(({ row }, at) => [row, now.rules[at].row]));
  return [now, rules.map((rule) => (rule.row === undefined ? rule : { ...rule, row: rows.get(rule.row) }))];
}

/** Every rule must have all its questions answered. `rulesArea` is where the formula has its rules now. */
export async function saveRules(
  workbook: Workbook,
  opened: SheetRules,
  answers: readonly FormRule[],
  list: Survey,
  rulesArea = opened.area,
): Promise<void> {
  const [sheet, rules] = await movedTo(workbook, rulesArea, opened, answers);
  const { area, cells, headerRow } = sheet;
  const header = cells.values[headerRow].slice(0, -1).map((cell) => simplify(String(cell)));
  const places = RULE_COLUMNS.map((column) => header.indexOf(column.toLowerCase()));
  const [kept, added] = [rules.filter(({ row }) => row !== undefined), rules.filter(({ row }) => row === undefined)];
  const { rows, inserted } = roomFor(added, kept, sheet);
  const last = area.rows - 1;
  const edits: CellEdit[] = [];
  const overwritten: Area[] = [];

  /** Writes the cells in which a rule differs from the one that was read. With no rule, that one's cells are cleared. */
  function write(rule: FormRule | undefined, row: number, read?: Rule): void {
    const [own, before] = [rule && cellsOf(rule, list)!, read && inForm(read, sheet, list)];
    RULE_COLUMNS.forEach((column, at) => {
      const [entry, place] = [own ? ruleRow(own)[at] : null, places[at]];
      if (place < 0 && entry !== null && (column !== "Name" || rule?.shape === "limit"))
        throw new Error(`The rules have no ${column} column. Insert one inside ${addressOf(area)}, headed ${column}.`);
      if (place < 0) return;
      const cell = read ? cells.values[read.row][place] : "";
      // The form reads amounts that PLAN does not, such as $4M beside figures in millions.
      const isUnreadable = typeof entry === "number" && numberIn(cell, list) !== entry && typeof cell !== "number";
      if (rule && before && rule[column] === before[column] && !isUnreadable) return;
      if (entry === null && isBlank(cell) && !(read && cells.formulas[read.row][place])) return;
      const numberFormat = own && typeof entry === "number" ? valueFormat(own) : undefined;
      edits.push({ row: area.row + row, column: area.column + place, entry, numberFormat });
      if (read) overwritten.push(cellOf(area, { row: read.row, column: place }));
    });
  }
  for (const read of sheet.rules) {
    const rule = kept.find(({ row }) => row === read.row);
    write(rule, read.row === last ? last + inserted : read.row, read);
  }
  added.forEach((rule, at) => write(rule, rows[at]));

  const touched = [cellOf(area, { row: headerRow, column: places[1] }), ...overwritten];
  if (edits.length > 0 && (await Promise.all(touched.map((cell) => workbook.isSpilled(cell)))).includes(true))
    throw new Error("These rules are the result of a formula. Change them where they come from.");
  if (inserted > 0) await workbook.insertRows({ ...area, row: area.row + last, rows: inserted });
  if (edits.length > 0) await workbook.writeCells(area.sheet, edits);
}
