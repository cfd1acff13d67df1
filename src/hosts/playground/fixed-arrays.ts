// Univer spills every array. A file's Ctrl+Shift+Enter array keeps its size in Excel, and a formula from before spills gives
// one value. This reaches a private member, so the browser test of saving has to pass again after any upgrade.
import {
  type ArrayValueObject,
  type BaseValueObject,
  ErrorType,
  ErrorValueObject,
  FormulaRuntimeService,
  type IFormulaCurrentConfigService,
  NumberValueObject,
} from "@univerjs/preset-sheets-core";
import type { Position } from "../../model/formula-error";
import { listOf } from "../../model/model";
import { type Unspilled, unspilledIn } from "./unspilled";
import { arrayOf, isReference, type UniverArgument } from "./values";

type Result = NonNullable<UniverArgument>;

/** One row or column is repeated, as in Excel. Undefined beyond the result's edge. */
function pickerOf(result: Result): (row: number, column: number) => BaseValueObject | undefined {
  const value = isReference(result) ? result.toArrayValueObject() : result;
  if (!value.isArray()) return () => value;
  const array = value as ArrayValueObject;
  const [rows, columns] = [array.getRowCount(), array.getColumnCount()];
  return (row, column) => {
    const [i, j] = [rows === 1 ? 0 : row, columns === 1 ? 0 : column];
    if (i < 0 || j < 0 || i >= rows || j >= columns) return undefined;
    const picked = array.get(i, j);
    return !picked || picked.isNull() ? NumberValueObject.create(0) : picked;
  };
}

function fitted(result: Result, { size }: Unspilled, { row, column }: Position): Result {
  const pick = pickerOf(result);
  const orMissing = (i: number, j: number): BaseValueObject => pick(i, j) ?? ErrorValueObject.create(ErrorType.NA);
  if (size) return arrayOf(listOf(size.rows, (i) => listOf(size.columns, (j) => orMissing(i, j))));
  if (!isReference(result)) return pick(0, 0) ?? result;
  const { startRow, startColumn } = result.getRangePosition();
  return pick(row - startRow, column - startColumn) ?? ErrorValueObject.create(ErrorType.VALUE);
}

export function keepArraysFixed(): void {
  const runtime = FormulaRuntimeService.prototype;
  const original = runtime.setRuntimeData;
  runtime.setRuntimeData = function (result) {
    const { currentUnitId, currentSubUnitId, currentRow: row, currentColumn: column } = this;
    const config = (this as unknown as { _currentConfigService: IFormulaCurrentConfigService })._currentConfigService;
    const cell = config.getUnitData()[currentUnitId]?.[currentSubUnitId]?.cellData.getValue(row, column);
    const mark = cell && unspilledIn(cell);
    original.call(this, mark ? fitted(result, mark, { row, column }) : result);
  };
}
