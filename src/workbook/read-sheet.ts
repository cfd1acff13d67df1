// One sheet of a live workbook as a snapshot. A host gives formulas cell by cell, so the arrays have to be found.
import type { AstExpression } from "@borgar/fx";
import { block, type Block, nameOf, positionsIn, sizeOf } from "./area";
import { parseFormula, partsOf } from "./formula";
import type { SheetSnapshot, SnapshotCell } from "./snapshot";
import type { Cells, Workbook } from "./workbook";

const MOST_CELLS = 1_000_000;

const GIVES_ONE_VALUE = /^(?:SUM|SUMPRODUCT|AVERAGE|MIN|MAX|COUNTA?|PRODUCT|AND|OR)$/i;
/** These mean something else in each cell, though they read the same. */
const KNOWS_ITS_PLACE = /@|\[#This Row\]|\b(?:ROW|COLUMN)\(\s*\)/i;

function maySpill(node: AstExpression | null | undefined): boolean {
  if (!node || node.type === "Literal") return false;
  if (node.type === "ReferenceIdentifier") return node.kind !== "range" || node.value.includes(":");
  if (node.type === "CallExpression") return !GIVES_ONE_VALUE.test(node.callee.name);
  const isPlain = (node.type === "BinaryExpression" || node.type === "UnaryExpression") && !/[:#]/.test(node.operator);
  return !isPlain || partsOf(node).some(maySpill);
}

/** Each cell of a Ctrl+Shift+Enter array reports the array's formula. */
function sameFormulaFrom(formulas: Cells["formulas"], row: number, column: number): Block {
  const text = formulas[row][column];
  let [rows, columns] = [1, 1];
  if (KNOWS_ITS_PLACE.test(text)) return block(row, column);
  while (formulas[row][column + columns] === text) columns++;
  while (formulas[row + rows]?.slice(column, column + columns).every((each) => each === text)) rows++;
  return block(row, column, rows, columns);
}

export async function readSheet(workbook: Workbook, name: string): Promise<SheetSnapshot> {
  const used = await workbook.usedArea(name);
  if (sizeOf(used) > MOST_CELLS) {
    throw new Error(
      `${nameOf(used)} is more than the ${MOST_CELLS.toLocaleString("en-US")} cells of one sheet that the pane reads.`,
    );
  }
  const { values, formulas } = await workbook.read(used);
  const cells: { -readonly [Key in keyof SnapshotCell]: SnapshotCell[Key] }[] = [];
  const spilling: typeof cells = [];
  const inArrays = new Set<number>();
  for (let i = 0; i < used.rows; i++) {
    for (let j = 0; j < used.columns; j++) {
      const [value, formula, row, column] = [values[i][j], formulas[i][j], used.row + i, used.column + j];
      if (!formula || inArrays.has(i * used.columns + j)) {
        if (value !== "" || formula) cells.push({ row, column, value });
        continue;
      }
      cells.push({ row, column, value, formula });
      const same = sameFormulaFrom(formulas, i, j);
      const hasRoom = formulas[i][j + 1] === "" || formulas[i + 1]?.[j] === "";
      if ((sizeOf(same) === 1 && !hasRoom) || !maySpill(parseFormula(formula))) continue;
      const cell = cells[cells.length - 1];
      if (sizeOf(same) === 1) spilling.push(cell);
      else cell.fills = { ...same, row, column };
      for (const place of positionsIn(same)) inArrays.add(place.row * used.columns + place.column);
    }
  }
  const spills = await workbook.spillAreas(spilling.map(({ row, column }) => ({ sheet: name, ...block(row, column) })));
  spilling.forEach((cell, k) => (cell.fills = spills[k]));
  return { name, cells };
}
