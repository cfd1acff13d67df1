// Whether a selection that is on no model still belongs with the one that the pane was showing.
import { holdsNumber } from "../../model/cells/contents";
import type { Area } from "../../workbook/area";
import type { Workbook } from "../../workbook/workbook";
import { type Scan, scanAround } from "../selection/scan";

/** True in or just under a row with figures and something beside them, as in a list. */
export function isAmongFigures({ area, values }: Scan, { row, column }: Area): boolean {
  return [0, 1].some((up) => {
    const cells = values[row - area.row - up] ?? [];
    return (
      (cells[column - area.column] ?? "") !== "" &&
      cells.some(holdsNumber) &&
      cells.filter((cell) => cell !== "").length > 1
    );
  });
}

/** True if formulas lead from the sheets of these areas to the sheet, or a defined name or a table may. */
export async function readsSheet(workbook: Workbook, from: readonly Area[], sheet: string): Promise<boolean> {
  const [sheets, names, tables] = await Promise.all([workbook.sheetNames(), workbook.names(), workbook.tables()]);
  const reached = new Map(from.filter((area) => sheets.includes(area.sheet)).map((area) => [area.sheet, area]));
  for (const area of reached.values()) {
    if (area.sheet === sheet) return true;
    const own = (await scanAround(workbook, area)).formulas.flat().join().toLowerCase();
    const isUsed = ({ name }: { name: string }): boolean => own.includes(name.toLowerCase());
    const text = [own, ...names.filter(isUsed).map(({ formula }) => formula.toLowerCase())]
      .join()
      .replaceAll("''", "'");
    for (const name of sheets) {
      const isNamed = ["!", "'!"].some((end) => text.includes(name.toLowerCase() + end));
      if (!reached.has(name) && (isNamed || tables.some((table) => table.area.sheet === name && isUsed(table))))
        reached.set(name, { ...area, sheet: name, row: 0, column: 0 });
    }
  }
  return false;
}
