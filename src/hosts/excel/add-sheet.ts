import { block, positionsIn } from "../../workbook/area";
import { type SheetDraft, type Style, widthOf } from "../../workbook/draft";
import { causeOf } from "../../workbook/errors";
import { PartlyWritten } from "../../workbook/workbook";
import { typed, writeTyped } from "./blocks";
import { rangeOn, run, runAsOneStep } from "./run";

function applyStyle(range: Excel.Range, cells: { rows: number; columns: number }, style: Style): void {
  if (style.bold) range.format.font.bold = true;
  if (style.size) range.format.font.size = style.size;
  if (style.colour) range.format.font.color = style.colour;
  if (style.fill) range.format.fill.color = style.fill;
  if (style.right) range.format.horizontalAlignment = "Right";
  if (style.indent) range.format.indentLevel = 1;
  if (style.wrap) range.format.wrapText = true;
  if (style.numberFormat) range.numberFormat = Array(cells.rows).fill(Array(cells.columns).fill(style.numberFormat));
}

function build(draft: SheetDraft): Promise<void> {
  const { name, rows, styles, dropDowns = [], widths } = draft;
  return runAsOneStep(async (context) => {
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
    if (!draft.isInBackground) sheet.activate();
    await context.sync();
    const places = positionsIn(block(0, 0, rows.length, widthOf(draft)));
    await writeTyped(
      context,
      name,
      places.map(({ row, column }) => ({ row, column, text: typed(rows[row][column]) })),
    );
  });
}

/** The sheet is whole without this, and page setup can fail, as on a computer that has no printer. */
const setUpPage = ({ name, print }: SheetDraft): Promise<void> =>
  run(async (context) => {
    const sheet = context.workbook.worksheets.getItem(name);
    sheet.showGridlines = false;
    // 0 leaves the number of pages to Excel.
    sheet.pageLayout.zoom = { horizontalFitToPages: 1, verticalFitToPages: print === "one page" ? 1 : 0 };
    await context.sync();
  }).catch(() => undefined);

const hasSheet = (name: string): Promise<boolean> =>
  run(async (context) => {
    const sheet = context.workbook.worksheets.getItemOrNullObject(name);
    await context.sync();
    return !sheet.isNullObject;
  });

const deleteSheet = (name: string): Promise<void> =>
  run(async (context) => {
    context.workbook.worksheets.getItem(name).delete();
    await context.sync();
  });

export async function addSheet(draft: SheetDraft): Promise<void> {
  const { name } = draft;
  const taken = new Error(`There is already a sheet named ${name}.`);
  if (await hasSheet(name)) throw taken;
  try {
    await build(draft);
    if (draft.print) await setUpPage(draft);
  } catch (error) {
    // A co-author may have added it just now.
    if ((error as OfficeExtension.Error).code === "ItemAlreadyExists") throw taken;
    // Half a model would give an answer to another question.
    await deleteSheet(name).catch(() => undefined);
    if (!(await hasSheet(name).catch(() => true))) throw error;
    throw new PartlyWritten(`${causeOf(error)} Delete the unfinished sheet “${name}”.`);
  }
}
