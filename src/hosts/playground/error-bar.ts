import type { FUniver } from "@univerjs/presets";
import type { CellCalls } from "./cell-calls";

const MOST_LINES = 3;

/** Excel shows an error's message beside its cell. Univer cannot, so the messages go in a bar under the grid. */
export function showErrorsIn(bar: HTMLElement, api: FUniver, calls: CellCalls): void {
  function update(): void {
    const sheet = api.getActiveWorkbook()!.getActiveSheet();
    const selected = sheet.getActiveCell()?.getA1Notation();
    const lines = calls
      .errors()
      .filter(({ place }) => place.sheetId === sheet.getSheetId())
      .map(({ place, error }) => ({ cell: sheet.getRange(place.row, place.column), error }))
      // A formula may have dealt with the error itself, as IFERROR does.
      .filter(({ cell }) => String(cell.getValue()).startsWith("#"))
      .map(({ cell, error }) => ({ address: cell.getA1Notation(), error }))
      .sort((a, b) => Number(b.address === selected) - Number(a.address === selected))
      .map(({ address, error }) => `${address} is ${error.code}  ${error.message}`);
    const more = lines.length - MOST_LINES;
    if (more > 0) lines.splice(MOST_LINES, more, `And ${more} more. Select a cell to read its message.`);
    const text = lines.join("\n");
    if (bar.textContent !== text) bar.textContent = text;
  }

  api.getFormula().calculationResultApplied(update);
  api.addEvent(api.Event.SelectionChanged, update);
  api.addEvent(api.Event.ActiveSheetChanged, update);
}
