// Finds the model sheets of a workbook, and reads back what each says about itself.
import { isMarked } from "../../model/build/builder";
import { TRACED_CORNER, TRACED_ONE } from "../../model/cells/words";
import { listOf } from "../../model/model";
import { type Area, block } from "../../workbook/area";
import { areaIn } from "../../workbook/formula";
import type { SetupLimit, SolverSetup } from "../../workbook/solver-setup";
import type { Cells, Value, Workbook } from "../../workbook/workbook";
import { AGREES, countedIn, LABELS, REPLACED, SHEET_VERSIONS, TITLE, UNCONFIRMED } from "./layout";

export interface ModelSheet {
  readonly name: string;
  readonly id: string;
  /** With its last line, which fails every analysis while the check does. */
  readonly table: Area;
  readonly check: Area;
  readonly agrees: boolean;
  /** True if its table is current, but the best plan, now in the cells, does not give what the table says. */
  readonly isUnconfirmed: boolean;
  readonly isReplaced: boolean;
  readonly hasFixedColumn: boolean;
  /** Where each variable's cell is now, as far as the plan lists them. Missing where it has none, or it has been deleted. */
  readonly cells: readonly (Area | undefined)[];
  readonly best: Area;
  /** The first cell under "Then", and those below it. */
  readonly read: Area;
  readonly setup: SolverSetup;
  readonly isFromSolver: boolean;
}

const areaOn = (sheet: string, ...place: Parameters<typeof block>): Area => ({ sheet, ...block(...place) });

/** Undefined for any other sheet, and for one that has been taken apart. */
export async function readModelSheet(workbook: Workbook, name: string): Promise<ModelSheet | undefined> {
  if (!String((await workbook.read(areaOn(name, 0, 0))).values[0][0]).startsWith(TITLE)) return undefined;
  const used = await workbook.usedArea(name);
  const { values, formulas } = await workbook.read(areaOn(name, 0, 0, used.row + used.rows, 4));
  // The user's own labels may be any of ours, so each is looked for only where it belongs.
  const find = (label: string, from: number, isIt: (row: number) => boolean = () => true): number =>
    values.findIndex(([first], row) => from >= 0 && row >= from && first === label && isIt(row));
  const [check, top] = [find(LABELS.check, 0), find(TRACED_CORNER, 0)];
  const present = find(LABELS.present, check);
  const isKnown = (version: Value): boolean => Object.values<Value>(SHEET_VERSIONS).includes(version);
  const setupRow = find(LABELS.setup, top, (row) => isKnown(values[row][1]) && values[row][3] === "Against");
  const guard = values
    .slice(0, setupRow)
    .map(([first]) => first)
    .lastIndexOf(LABELS.guard);
  const [last, read] = [find(LABELS.id, setupRow), find(LABELS.read, setupRow, (row) => values[row][1] === "Then")];
  if (Math.min(present, guard, last, read) < 0) return undefined;

  const across = (row: number): Promise<Cells> => workbook.read(areaOn(name, row, 0, 1, used.column + used.columns));
  const [header, plan] = await Promise.all([across(top), across(present)]);
  const columns = header.values[0].lastIndexOf("Constant") + 1;
  if (columns < 4) return undefined;
  const names = header.values[0].slice(1, columns - 2).map(String);
  const isBent = values[setupRow][1] === SHEET_VERSIONS.bent;
  const ownCount = names.map((each) => isMarked(each) || each === TRACED_ONE).lastIndexOf(false) + 1;
  const cells = plan.formulas[0]
    .slice(1, 1 + (isBent ? ownCount : names.length))
    .map((text) => areaIn(/^=N\((.*)\)$/s.exec(text)?.[1] ?? "", name));

  const rowsOf = (label: string): number[] =>
    listOf(last - setupRow, (k) => setupRow + 1 + k).filter((row) => values[row][0] === label);
  const wordOf = (label: string): Value | undefined => values[rowsOf(label)[0]]?.[1];
  const held = (row: number, column: number): string | undefined =>
    countedIn(formulas[row]?.[column] ?? "") ?? (String(values[row]?.[column] ?? "") || undefined);
  const aim = wordOf(LABELS.goal);
  const setup: SolverSetup = {
    sheet: cells.find(Boolean)?.sheet ?? "",
    goal: held(rowsOf(LABELS.goal)[0], 2),
    aim: typeof aim === "number" || aim === "min" ? aim : "max",
    changing: rowsOf(LABELS.changing)
      .map((row) => held(row, 2))
      .join(","),
    limits: rowsOf(LABELS.limit).map((row) => ({
      left: held(row, 2) ?? "",
      relation: values[row][1] as SetupLimit["relation"],
      right: held(row, 3),
    })),
    nonNegative: wordOf(LABELS.nonNegative) === "yes",
  };
  return {
    name,
    id: String(wordOf(LABELS.id)),
    table: areaOn(name, top, 0, guard - top + 1, columns),
    check: areaOn(name, check, 1),
    agrees: values[check][1] === AGREES,
    isUnconfirmed: values[check][1] === UNCONFIRMED,
    isReplaced: values[check][1] === REPLACED,
    hasFixedColumn: isBent ? names.includes(TRACED_ONE, ownCount) : cells.length > 0 && !cells.at(-1),
    cells,
    best: areaOn(name, present + 1, 1, 1, cells.length),
    read: areaOn(name, read + 1, 1, formulas.slice(read + 1).filter((row) => /^=IF\(EXACT/.test(row[3])).length),
    setup,
    isFromSolver: wordOf(LABELS.fromSolver) === "yes",
  };
}

export async function modelSheetsIn(workbook: Workbook): Promise<ModelSheet[]> {
  const sheets = await Promise.all((await workbook.sheetNames()).map((name) => readModelSheet(workbook, name)));
  return sheets.filter((sheet) => sheet !== undefined);
}
