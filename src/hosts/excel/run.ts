import type { Area, Block } from "../../workbook/area";
import { Waiting } from "../../workbook/waiting";

export const waiting = new Waiting();

/** Excel refuses a batch while a cell is being edited, unless told to wait. */
export async function run<Result>(batch: (context: Excel.RequestContext) => Promise<Result>): Promise<Result> {
  await Office.onReady();
  return waiting.for(Excel.run({ delayForCellEdit: true }, batch));
}

export function rangeOn(sheet: Excel.Worksheet, { row, column, rows, columns }: Block): Excel.Range {
  return sheet.getRangeByIndexes(row, column, rows, columns);
}

export function rangeOf(context: Excel.RequestContext, area: Area): Excel.Range {
  return rangeOn(context.workbook.worksheets.getItem(area.sheet), area);
}

/** Excel on the web refuses a request or a response over 5 MB. */
const CELLS_A_BATCH = 20_000;

/** The area in bands of whole rows, each small enough for one batch. */
export function bandsOf(area: Area): Area[] {
  const height = Math.max(1, Math.floor(CELLS_A_BATCH / area.columns));
  const bands: Area[] = [];
  for (let done = 0; done < area.rows; done += height) {
    bands.push({ ...area, row: area.row + done, rows: Math.min(height, area.rows - done) });
  }
  return bands;
}
