import { type Area, block, cellOf, contains, overlap, sizeOf } from "../../workbook/area";
import { callIn, type FormulaCall } from "../../workbook/formula-calls";
import type { Value, Workbook } from "../../workbook/workbook";
import { listCallIn } from "./list-call";
import { argumentResolver } from "./named-arguments";

/** A sheet is read again after every edit, so a larger one is read only around the selection. */
const MOST_CELLS = 40_000;
const MOST_COLUMNS = 100;

export interface PlacedCall extends FormulaCall {
  readonly cell: Area;
  /** The cells of a list's plan, totals or model table, or of a grid's list. */
  readonly spill?: Area;
}

/** What the pane has seen of a sheet. */
export interface Scan {
  readonly used: Area;
  readonly area: Area;
  readonly values: readonly (readonly Value[])[];
  readonly formulas: readonly (readonly string[])[];
  readonly calls: readonly PlacedCall[];
}

function windowOn(used: Area, { row, column }: Area): Area {
  if (sizeOf(used) <= MOST_CELLS) return used;
  const columns = Math.min(used.columns, MOST_COLUMNS);
  const rows = Math.min(used.rows, Math.floor(MOST_CELLS / columns));
  const start = (centre: number, size: number, first: number, available: number): number =>
    Math.max(first, Math.min(centre - Math.floor(size / 2), first + available - size));
  const [top, left] = [start(row, rows, used.row, used.rows), start(column, columns, used.column, used.columns)];
  return { sheet: used.sheet, ...block(top, left, rows, columns) };
}

export async function scanAround(workbook: Workbook, selection: Area): Promise<Scan> {
  const used = await workbook.usedArea(selection.sheet);
  const area = windowOn(used, selection);
  const { values, formulas } = await workbook.read(area);
  const written = formulas.flatMap((texts, row) =>
    texts.flatMap((text, column) => {
      const call = callIn(text, area.sheet);
      return call ? [{ ...call, cell: cellOf(area, { row, column }) }] : [];
    }),
  );
  const resolve = argumentResolver(workbook);
  const calls = await Promise.all(
    written.map(async ({ cell, ...call }) => ({
      ...(await resolve(call, cell)),
      cell,
      spill: listCallIn(call) === call || call.name === "UNPIVOT" ? (await workbook.spillAreas([cell]))[0] : undefined,
    })),
  );
  return { used, area, values, formulas, calls };
}

/** A large sheet is read around its first cell, or around `near` if that is on it. */
export async function callsOnEverySheet(workbook: Workbook, near: Area): Promise<PlacedCall[]> {
  const calls: PlacedCall[] = [];
  for (const sheet of await workbook.sheetNames()) {
    calls.push(...(await scanAround(workbook, sheet === near.sheet ? near : { sheet, ...block(0, 0) })).calls);
  }
  return calls;
}

/** False if the area comes within `margin` cells of a part of the sheet that was not read. */
export function seesAround({ used, area }: Scan, { sheet, row, column, rows, columns }: Area, margin: number): boolean {
  const around = { sheet, ...block(row - margin, column - margin, rows + 2 * margin, columns + 2 * margin) };
  const filled = overlap(around, used);
  return sheet === used.sheet && (!filled || contains(area, filled));
}
