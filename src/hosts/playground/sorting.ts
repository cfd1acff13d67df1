// Univer sorts a list's heading in with its rows. Excel keeps it on top.
import { SheetsSortService } from "@univerjs/preset-sheets-sort";
import type { FUniver, Univer } from "@univerjs/presets";
import { headingRowsIn } from "./heading-rows";

/** Enough to tell a heading by. */
const ROWS_SEEN = 50;

export function keepHeadingsOnTop(univer: Univer, api: FUniver): void {
  const service = univer.__getInjector().get(SheetsSortService);
  const sort = service.applySort.bind(service);
  service.applySort = (option, ...rest) => {
    const sheet = api.getActiveWorkbook()!.getActiveSheet();
    const { startRow, endRow, startColumn, endColumn } = option.range;
    const isUnderFilter = sheet.getFilter()?.getRange().getRow() === startRow - 1;
    if (option.hasTitle || isUnderFilter) return sort(option, ...rest);
    const rows = sheet
      .getRange(startRow, startColumn, Math.min(ROWS_SEEN, endRow - startRow + 1), endColumn - startColumn + 1)
      .getValues()
      .map((row, down) =>
        row.map((value, across) => ({
          value,
          isBold: !!sheet.getSheet().getCellStyle(startRow + down, startColumn + across)?.bl,
        })),
      );
    sort({ ...option, range: { ...option.range, startRow: startRow + headingRowsIn(rows) } }, ...rest);
  };
}
