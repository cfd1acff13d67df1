import { type Area, block } from "../../workbook/area";
import { type Entry, isFormula, type SheetDraft, type Style, widthOf } from "../../workbook/draft";
import { bandsOf, rangeOf, rangeOn, run } from "./run";

/** Excel reads what it is given as if it were typed, so the apostrophe is what keeps "=1+1" or "1/2" as text. */
export function typed(entry: Entry | undefined): string | number {
  if (isFormula(entry)) return entry.formula;
  return typeof entry === "string" && entry !== "" ? `'${entry}` : (entry ?? "");
}

function applyStyle(range: Excel.Range, cells: { rows: number; columns: number }, style: Style): void {
  if (style.bold) range.format.font.bold = true;
  if (style.size) range.format.font.size = style.size;
  if (style.colour) range.format.font.color = style.colour;
  if (style.fill) range.format.fill.color = style.fill;
  if (style.right) range.format.horizontalAlignment = "Right";
  if (style.numberFormat) range.numberFormat = Array(cells.rows).fill(Array(cells.columns).fill(style.numberFormat));
}

function addStyledSheet({ name, styles, dropDowns = [], widths }: SheetDraft): Promise<void> {
  return run(async (context) => {
    const sheet = context.workbook.worksheets.add(name);
    for (let from = 0, to = 1; from < widths.length; from = to++) {
      while (widths[to] === widths[from]) to++;
      rangeOn(sheet, block(0, from, 1, to - from)).format.columnWidth = widths[from];
    }
    for (const [cells, style] of styles) applyStyle(rangeOn(sheet, cells), cells, style);
    for (const [cells, choices] of dropDowns) {
      const { dataValidation } = rangeOn(sheet, cells);
      dataValidation.rule = { list: { inCellDropDown: true, source: choices.join(",") } };
      // The formulas accept many other spellings.
      dataValidation.errorAlert = { showAlert: false, style: "Information", title: "", message: "" };
    }
    sheet.activate();
    await context.sync();
  });
}

function writeBand(band: Area, { rows }: SheetDraft): Promise<void> {
  return run(async (context) => {
    rangeOf(context, band).formulas = rows
      .slice(band.row, band.row + band.rows)
      .map((row) => Array.from({ length: band.columns }, (_, at) => typed(row[at])));
    await context.sync();
  });
}

export async function addSheet(draft: SheetDraft): Promise<void> {
  await addStyledSheet(draft);
  const filled = { sheet: draft.name, ...block(0, 0, draft.rows.length, widthOf(draft)) };
  for (const band of bandsOf(filled)) await writeBand(band, draft);
}
