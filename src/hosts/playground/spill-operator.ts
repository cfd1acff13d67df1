// Univer parses A1# but leaves evaluating it unimplemented. This reaches two of its private members,
// so the browser test of A1# has to pass again after any upgrade.
import { type BaseReferenceObject, ErrorType, ErrorValueObject, SuffixNodeFactory } from "@univerjs/preset-sheets-core";
import { type UniverArgument, isReference } from "./values";

function spillFrom(operand: UniverArgument): UniverArgument {
  if (!isReference(operand) || !operand.isCell()) return ErrorValueObject.create(ErrorType.REF);
  const { startRow: row, startColumn: column } = operand.getRangePosition();
  // The sheet learns a spill's new size only when the whole calculation ends.
  const isFresh = operand.getCurrentRuntimeSheetData()?.getValue(row, column);
  const spills = isFresh
    ? operand.getCurrentRuntimeActiveArrayFormulaRange()
    : operand.getCurrentActiveArrayFormulaRange();
  const spill = spills?.[row]?.[column];
  if (!spill) return operand;
  return (operand as unknown as { _createRange(range: object): BaseReferenceObject })._createRange({ ...spill });
}

export function addSpillOperator(): void {
  const factory = SuffixNodeFactory.prototype;
  const original = factory.checkAndCreateNodeType;
  factory.checkAndCreateNodeType = function (token) {
    const node = original.call(this, token);
    return node && "_handlerPound" in node ? Object.assign(node, { _handlerPound: spillFrom }) : node;
  };
}
