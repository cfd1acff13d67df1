import { MAX_COLS } from "@borgar/fx";
import { shorten } from "../../model/cells/cells";
import { holdsWord } from "../../model/cells/contents";
import { toRange } from "../../model/cells/range";
import { NO_BOUND, simplify } from "../../model/cells/words";
import { FormulaError } from "../../model/formula-error";
import { readRules } from "../../model/list/read-rules";
import { RULE_COLUMNS } from "../../model/list/rule";
import { roleIn } from "../../model/table/table-view";
import type { Area } from "../../workbook/area";
import type { Value, Workbook } from "../../workbook/workbook";
import { nameOfRule } from "../result/list/rule-words";

const isName = (cell: Value): boolean => holdsWord(cell) && !roleIn(cell) && !NO_BOUND.find(String(cell));

/** The nearest word that is a name. Failing that the farthest, since "At most" is both a name and a role. */
function nameAmong(cells: readonly Value[]): string | undefined {
  const words = cells.filter(holdsWord).map(String);
  return words.filter(isName).at(-1) ?? words[0];
}

/** The rule whose Value a cell is, given the cells above it. */
async function ruleLabel(workbook: Workbook, cell: Area, above: readonly Value[]): Promise<string | undefined> {
  const row = above.map((value) => simplify(String(value))).lastIndexOf("value");
  if (row < 0) return undefined;
  const reach = 2 * RULE_COLUMNS.length;
  const column = Math.max(0, cell.column - reach);
  const lineAt = async (at: number): Promise<readonly Value[]> =>
    (await workbook.read({ ...cell, row: at, column, columns: Math.min(MAX_COLS, cell.column + reach) - column + 1 }))
      .values[0];
  const [header, own] = await Promise.all([lineAt(row), lineAt(cell.row)]);
  // The list or the plan may stand beside the rules, with headings of its own.
  const first = header.lastIndexOf("", cell.column - column) + 1;
  const end = [...header, ""].indexOf("", first);
  try {
    const [rule] = readRules(toRange("rules", [header.slice(first, end), own.slice(first, end)])).rules;
    return rule && nameOfRule(rule);
  } catch (error) {
    if (error instanceof FormulaError) return undefined;
    throw error;
  }
}

/**
 * What a person would call a cell, best first: its rule, or the words to its left and above it, such as
 * "Profit, Search". Sliders are stored under any of them.
 */
export async function labelsOf(workbook: Workbook, cell: Area): Promise<string[]> {
  const before = async (area: Area): Promise<Value[]> => (await workbook.read(area)).values.flat().slice(0, -1);
  const [left, above] = await Promise.all([
    before({ ...cell, column: 0, columns: cell.column + 1 }),
    before({ ...cell, row: 0, rows: cell.row + 1 }),
  ]);
  const joined = (rowName: string | undefined): string =>
    [rowName, nameAmong(above)].flatMap((name) => (name && name !== "Constant" ? [shorten(name)] : [])).join(", ");
  // In a list, the nearest word may be a region that many rows share.
  const first = left
    .slice(left.lastIndexOf("") + 1)
    .find(isName)
    ?.toString();
  const rule = await ruleLabel(workbook, cell, above);
  return [...(rule ? [rule] : []), joined(first ?? nameAmong(left)), joined(nameAmong(left))];
}
