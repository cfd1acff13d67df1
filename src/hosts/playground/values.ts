// Converts between Univer's value objects and the plain cells that Excel gives and takes.
import {
  ArrayValueObject,
  type BaseReferenceObject,
  type BaseValueObject,
  ErrorType,
  ErrorValueObject,
  NumberValueObject,
  StringValueObject,
} from "@univerjs/preset-sheets-core";
import { CellValueType, isNullCell } from "@univerjs/presets";
import { listOf } from "../../model/model";
import type { RangeValues, CallResult } from "./cell-calls";
import { CellError } from "./custom-functions";

export type UniverArgument = BaseValueObject | BaseReferenceObject | undefined;

/** Univer's counterpart of Excel's #BUSY!. */
export const BUSY = ErrorType.CONNECT;

export const isReference = (argument: UniverArgument): argument is BaseReferenceObject =>
  !!argument?.isReferenceObject();

function toCell(value: BaseValueObject | null | undefined | void): unknown {
  if (!value || value.isNull()) return null;
  return value.isError() ? new CellError(String(value.getValue())) : value.getValue();
}

/** Making a value object of every cell would take as long as solving a list does. */
function cellsOf(reference: BaseReferenceObject): RangeValues {
  function cellAt(row: number, column: number): unknown {
    const cell = reference.getCellData(row, column);
    if (!cell) return null;
    const { v, t, p } = cell;
    const isText = t === CellValueType.STRING || t === CellValueType.FORCE_STRING;
    const isPlain =
      typeof v === "string" ? isText && !v.startsWith("#") : typeof v === "number" && t === CellValueType.NUMBER;
    if (isPlain && !p) return v;
    return isNullCell(cell) ? null : toCell(reference.getCellValueObject(cell));
  }
  const { startRow, endRow, startColumn, endColumn } = reference.getRangePosition();
  return listOf(endRow - startRow + 1, (i) =>
    listOf(endColumn - startColumn + 1, (j) => cellAt(startRow + i, startColumn + j)),
  );
}

/** An argument left out is null, and a single value is a range of one cell. */
export function toRange(argument: UniverArgument): RangeValues | null {
  // A range on a sheet that is gone starts with an error.
  if (isReference(argument) && argument.isRange() && !argument.getFirstCell().isError()) return cellsOf(argument);
  const value = isReference(argument) ? argument.toArrayValueObject() : argument;
  if (!value || value.isNull()) return null;
  if (!value.isArray()) return [[toCell(value)]];
  return Array.from((value as ArrayValueObject).getArrayValue(), (row) => Array.from(row ?? [], toCell));
}

export function holdsBusyCell(range: RangeValues | null): boolean {
  return !!range?.some((row) => row.some((cell) => cell instanceof CellError && cell.code === BUSY));
}

// Univer's own factory would read a name such as "TRUE" or "12" as something other than text.
const toValue = (cell: string | number): BaseValueObject =>
  typeof cell === "number" ? NumberValueObject.create(cell) : StringValueObject.create(cell);

export const arrayOf = (rows: BaseValueObject[][]): ArrayValueObject =>
  ArrayValueObject.create({
    calculateValueList: rows,
    rowCount: rows.length,
    columnCount: rows[0].length,
    unitId: "",
    sheetId: "",
    row: -1,
    column: -1,
  });

export function fromResult(result: CallResult | undefined): BaseValueObject {
  if (!result) return ErrorValueObject.create(BUSY);
  if (result instanceof CellError) return ErrorValueObject.create(result.code as ErrorType);
  if (result.length === 1 && result[0].length === 1) return toValue(result[0][0]);
  return arrayOf(result.map((row) => row.map(toValue)));
}
