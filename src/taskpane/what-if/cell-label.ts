import { shorten } from "../../model/cells/cells";
import { NO_BOUND } from "../../model/cells/words";
import { holdsWord, roleIn } from "../../model/table/table-view";
import type { Area } from "../../workbook/area";
import type { Value, Workbook } from "../../workbook/workbook";

/** The nearest word that is a name. Failing that the farthest, since "At most" is both a name and a role. */
function nameAmong(cells: readonly Value[]): string | undefined {
  const words = cells.filter(holdsWord).map(String);
  return words.filter((word) => !roleIn(word) && !NO_BOUND.find(word)).at(-1) ?? words[0];
}

/** What a person would call a cell: the words to its left and above it, such as "Profit, Search". */
export async function labelOf(workbook: Workbook, cell: Area): Promise<string> {
  const valuesIn = async (area: Area): Promise<Value[]> => (await workbook.read(area)).values.flat();
  const [left, above] = await Promise.all([
    valuesIn({ ...cell, column: 0, columns: cell.column + 1 }),
    valuesIn({ ...cell, row: 0, rows: cell.row + 1 }),
  ]);
  const names = [nameAmong(left.slice(0, -1)), nameAmong(above.slice(0, -1))];
  return names.flatMap((name) => (name && name !== "Constant" ? [shorten(name)] : [])).join(", ");
}
