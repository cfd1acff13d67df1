// Univer parses A1# but leaves evaluating it unimplemented. This reaches some of its private members,
// so the browser tests of A1# have to pass again after any upgrade.
import {
  type BaseAstNode,
  type BaseReferenceObject,
  ErrorType,
  ErrorValueObject,
  LexerTreeBuilder,
  NumberValueObject,
  SuffixNodeFactory,
} from "@univerjs/preset-sheets-core";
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
  if (!spill) {
    // Only a formula has a spill, if of one cell.
    const cell = operand.getCurrentActiveSheetData()?.cellData.getValue(row, column);
    return cell?.f || cell?.si ? operand : ErrorValueObject.create(ErrorType.REF);
  }
  return (operand as unknown as { _createRange(range: object): BaseReferenceObject })._createRange({ ...spill });
}

/** Univer reads -A1# as (-A1)#, so the signs are put back on the spill. */
function signedSpill(operand: BaseAstNode): UniverArgument {
  if (operand.getToken() !== "-" || operand.getChildren().length !== 1)
    return spillFrom(operand.getValue() as UniverArgument);
  const spill = signedSpill(operand.getChildren()[0]);
  return NumberValueObject.create(0).minus(isReference(spill) ? spill.toArrayValueObject() : spill!);
}

/** Univer overlooks a # that ends the formula, so =A1#*B1# would use only the first cell of B1's spill. */
function readLastMark(): void {
  const lexer = LexerTreeBuilder.prototype as unknown as {
    _checkSimilarErrorToken(mark: string, at: number, characters: string[]): boolean;
  };
  const isOperator = lexer._checkSimilarErrorToken;
  lexer._checkSimilarErrorToken = function (mark, at, characters) {
    return isOperator.call(this, mark, at, characters) || characters.every((each, k) => k <= at || !each.trim());
  };
}

export function addSpillOperator(): void {
  readLastMark();
  const factory = SuffixNodeFactory.prototype;
  const original = factory.checkAndCreateNodeType;
  factory.checkAndCreateNodeType = function (token) {
    const node = original.call(this, token);
    return node && "_handlerPound" in node
      ? Object.assign(node, { _handlerPound: () => signedSpill(node.getChildren()[0]) })
      : node;
  };
}
