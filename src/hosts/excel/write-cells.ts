// A batch is no transaction in Excel. So cells are read before they are written, and put back if the writing fails.
import { groupBy } from "../../model/model";
import { type Area, block, contains, positionsIn } from "../../workbook/area";
import type { CellEdit } from "../../workbook/draft";
import { causeOf } from "../../workbook/errors";
import { PartlyWritten } from "../../workbook/workbook";
import { readTyped, typed, type TypedCell, writeTyped } from "./blocks";
import { tables } from "./named";
import { runAsOneStep } from "./run";

const keyOf = ({ row, column }: Omit<TypedCell, "text">): string => `${row} ${column}`;
const isFormula = ({ text }: TypedCell): boolean => typeof text === "string" && text.startsWith("=");

/** The data of each table column that is given a formula, which Excel may copy to the whole column. */
async function tableColumnsOf(sheet: string, cells: readonly TypedCell[]): Promise<Area[]> {
  const formulas = groupBy(cells.filter(isFormula), ({ column }) => column);
  if (formulas.size === 0) return [];
  return (await tables()).flatMap(({ area, headerRows, totalsRows }) =>
    [...formulas].flatMap(([column, own]) => {
      const data = { sheet, ...block(area.row + headerRows, column, area.rows - headerRows - totalsRows) };
      return contains(area, data) && own.some(({ row }) => contains(data, { ...data, row, rows: 1 })) ? [data] : [];
    }),
  );
}

/**
 * Excel fills no column that holds other data, so an empty cell first gets its formula as text, by which a link is still
 * known if the writing stops there. A lone cell needs a neighbour, which holds 0 for a moment.
 */
function placeholders(column: readonly TypedCell[], wanted: ReadonlyMap<string, TypedCell>): TypedCell[] {
  const own = column.filter((cell) => wanted.has(keyOf(cell)));
  const others = column.filter((cell) => !wanted.has(keyOf(cell)));
  const neighbour = own.length === 1 && others.every(({ text }) => text === "") ? others.slice(0, 1) : [];
  const empty = own.filter(({ text }) => text === "").map((cell) => wanted.get(keyOf(cell))!);
  return [
    ...empty.map((cell) => (isFormula(cell) ? { ...cell, text: `'${cell.text}` } : cell)),
    ...neighbour.map((cell) => ({ ...cell, text: 0 })),
  ];
}

/** Excel respells formulas, so those written are only counted. */
function wasFilled(before: readonly TypedCell[], now: readonly TypedCell[], wanted: Map<string, TypedCell>): boolean {
  const own = now.filter((cell) => wanted.has(keyOf(cell)));
  const kinds = (cells: readonly TypedCell[]): number => new Set(cells.filter(isFormula).map(({ text }) => text)).size;
  return (
    now.some((cell, k) => !wanted.has(keyOf(cell)) && cell.text !== before[k].text) ||
    kinds(own) < kinds(own.map((cell) => wanted.get(keyOf(cell))!))
  );
}

/** True if the cells are then as they were. Those that have not changed are left alone, as they may be locked. */
function putBack(sheet: string, before: readonly TypedCell[]): Promise<boolean> {
  return runAsOneStep(async (context) => {
    const changed = async (): Promise<TypedCell[]> => {
      const now = await readTyped(context, sheet, before);
      return before.filter(({ text, numberFormat }, k) => text !== now[k].text || numberFormat !== now[k].numberFormat);
    };
    // What counts is how the cells end up.
    await writeTyped(context, sheet, await changed()).catch(() => undefined);
    return (await changed()).length === 0;
  }).catch(() => false);
}

export async function writeCells(sheet: string, edits: readonly CellEdit[]): Promise<void> {
  const wanted = new Map(
    edits.map(({ row, column, entry, numberFormat }): [string, TypedCell] => [
      keyOf({ row, column }),
      { row, column, text: typed(entry), numberFormat },
    ]),
  );
  const cells = [...wanted.values()];
  const columns = await tableColumnsOf(sheet, cells);
  let before: TypedCell[] = [];
  try {
    await runAsOneStep(async (context) => {
      const readColumns = async (): Promise<TypedCell[][]> => {
        const all = await readTyped(context, sheet, columns.flatMap(positionsIn));
        return columns.map(({ rows }) => all.splice(0, rows));
      };
      const inTables = await readColumns();
      const beside = inTables.flat().filter((cell) => !wanted.has(keyOf(cell)));
      before = [...(await readTyped(context, sheet, cells)), ...beside];
      const first = inTables.flatMap((column) => placeholders(column, wanted));
      const borrowed = first.filter((cell) => !wanted.has(keyOf(cell))).map((cell) => ({ ...cell, text: "" }));
      await writeTyped(context, sheet, first, cells, borrowed);
      if ((await readColumns()).some((now, k) => wasFilled(inTables[k], now, wanted)))
        throw new Error(
          "Excel copied one formula down a whole column of the table. In AutoCorrect Options, turn off “Fill formulas in tables to create calculated columns”, and try again.",
        );
    });
  } catch (error) {
    if (before.length === 0 || (await putBack(sheet, before))) throw error;
    throw new PartlyWritten(`${causeOf(error)} Some of the cells were changed and could not be put back.`);
  }
}
