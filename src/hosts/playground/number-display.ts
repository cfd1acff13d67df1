// How the grid writes numbers: in Excel's General format, and with the workbook's decimal mark. Univer has no setting
// for the first, so this replaces a private method; the browser test of it has to pass again after any upgrade.
import {
  BEFORE_CELL_EDIT,
  FontCache,
  type IFontCacheItem,
  INTERCEPTOR_POINT,
  SheetInterceptorService,
  SheetsNumfmtCellContentController,
  SpreadsheetSkeleton,
} from "@univerjs/preset-sheets-core";
import {
  CellValueType,
  type FUniver,
  type ICellData,
  InterceptorEffectEnum,
  isDefaultFormat,
  type IStyleData,
  type Nullable,
  numfmt,
  type Univer,
} from "@univerjs/presets";
import type { Decimal } from "../../model/cells/number-text";
import { fitGeneral } from "./general-format";

/** English words with either mark, by the names that Univer's number formats know them by. */
export const LOCALES: Record<Decimal, string> = { point: "en", comma: "en-DE" };
numfmt.addLocale({ decimal: ",", group: "." }, LOCALES.comma);

/** The pixels that Univer keeps clear on the two sides of a cell. */
const PADDING = 4;
/** After Univer's own interceptors, but before the one at -1 that ends their chain. */
const LAST = -0.5;

interface NumberDrawing {
  _applyNumberDisplay(
    this: SpreadsheetSkeleton,
    row: number,
    column: number,
    drawn: IFontCacheItem,
    style: IStyleData,
  ): void;
}

const isNumber = (cell: Nullable<ICellData>): cell is ICellData =>
  !!cell && (cell.t ? cell.t === CellValueType.NUMBER : typeof cell.v === "number");

/** Univer shows 15 digits, or an exponent if they do not fit, so that 64.2857… would be 6.43E+01. */
function drawGeneral(withMark: (text: string) => string): void {
  const skeleton = SpreadsheetSkeleton.prototype as unknown as NumberDrawing;
  const drawFormatted = skeleton._applyNumberDisplay;
  skeleton._applyNumberDisplay = function (row, column, drawn, style) {
    const isGeneral = isNumber(drawn.cellData) && isDefaultFormat(style.n?.pattern) && !drawn.documentSkeleton;
    const value = isGeneral ? Number(String(drawn.cellData?.v).replace(",", ".")) : NaN;
    if (!Number.isFinite(value)) return drawFormatted.call(this, row, column, drawn, style);
    const cell = this.getCellWithCoordByIndex(row, column, false);
    const { startX, endX } = cell.isMergedMainCell ? cell.mergeInfo : cell;
    const room = style.stf ? Infinity : Math.max(0, endX - startX - PADDING);
    const widthOf = (text: string): number => FontCache.getMeasureText(text, drawn.fontString).width;
    const text = fitGeneral(value, numfmt.format("General", value), (each) => widthOf(each) <= room);
    drawn.displayText = text === undefined ? "#".repeat(Math.max(1, room / widthOf("#"))) : withMark(text);
  };
}

/** Gives a function to call whenever `decimal` may have changed. */
export function showNumbers(univer: Univer, api: FUniver, decimal: () => Decimal): () => void {
  const withMark = (text: string): string => (decimal() === "comma" ? text.replace(".", ",") : text);
  const marked = (cell: ICellData): ICellData =>
    decimal() === "comma" ? { ...cell, v: withMark(String(cell.v)), t: CellValueType.NUMBER } : cell;
  drawGeneral(withMark);

  // What is copied or edited must be written as it will be read back: with a comma set, 1.125 is 1125.
  const injector = univer.__getInjector();
  const interceptors = injector.get(SheetInterceptorService);
  interceptors.intercept(INTERCEPTOR_POINT.CELL_CONTENT, {
    displayOnly: true,
    effect: InterceptorEffectEnum.Value,
    priority: LAST,
    handler: (cell, _, next) => next(isNumber(cell) && typeof cell.v === "number" ? marked(cell) : cell),
  });
  interceptors.writeCellInterceptor.intercept(BEFORE_CELL_EDIT, {
    priority: LAST,
    handler: (cell, _, next) =>
      next(isNumber(cell) && (typeof cell.v === "number" || "isPercentFormat" in cell) ? marked(cell) : cell),
  });

  let shown: Decimal = "point";
  return () => {
    if (shown === decimal()) return;
    shown = decimal();
    const formats = injector.get(SheetsNumfmtCellContentController);
    formats.setNumfmtLocal(LOCALES[shown] as Parameters<typeof formats.setNumfmtLocal>[0]);
    const isDrawn = api.getCurrentLifecycleStage() >= api.Enum.LifecycleStages.Rendered;
    if (isDrawn) api.getActiveWorkbook()!.getActiveSheet().refreshCanvas();
  };
}
