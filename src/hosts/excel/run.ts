import type { Area, Block } from "../../workbook/area";
import { Waiting } from "../../workbook/waiting";

export const waiting = new Waiting();

type Batch<Result> = (context: Excel.RequestContext) => Promise<Result>;

/** Excel refuses a batch while a cell is being edited, unless told to wait. */
export async function run<Result>(batch: Batch<Result>, options?: Excel.RunOptions): Promise<Result> {
  await Office.onReady();
  return waiting.for(Excel.run({ delayForCellEdit: true, ...options }, batch));
}

/** One Ctrl+Z undoes all of it, in an Excel that can undo an add-in's writes. */
export async function runAsOneStep<Result>(batch: Batch<Result>): Promise<Result> {
  await Office.onReady();
  return run(batch, Office.context.requirements.isSetSupported("ExcelApi", "1.20") ? { mergeUndoGroup: true } : {});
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
