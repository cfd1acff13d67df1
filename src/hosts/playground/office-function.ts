import {
  AsyncObject,
  BaseFunction,
  type BaseValueObject,
  FunctionType,
  type IFunctionInfo,
  serializeRangeWithSheet,
} from "@univerjs/preset-sheets-core";
import type { CellCalls } from "./cell-calls";
import { implementations } from "./custom-functions";
import { type UniverArgument, fromResult, holdsBusyCell, isReference, toRange } from "./values";

/** One entry of functions.json. */
export interface FunctionMetadata {
  readonly id: string;
  readonly name: string;
  readonly description: string;
  readonly parameters: readonly { name: string; description: string; optional?: boolean }[];
}

const formulaName = ({ name }: FunctionMetadata): string => `LFP.${name}`;

/** What Univer shows while the formula is being typed. */
export function describeFunction(metadata: FunctionMetadata): IFunctionInfo {
  return {
    functionName: formulaName(metadata),
    functionType: FunctionType.User,
    abstract: metadata.description,
    description: metadata.description,
    functionParameter: metadata.parameters.map(({ name, description, optional }) => ({
      name,
      detail: description,
      example: "",
      require: optional ? 0 : 1,
      repeat: 0,
    })),
  };
}

/** Lets Univer call a custom function the way Excel does. */
export class OfficeFunction extends BaseFunction {
  // References arrive unresolved, so that their addresses can be passed on.
  override needsReferenceObject = true;

  constructor(
    private readonly metadata: FunctionMetadata,
    private readonly calls: CellCalls,
    private readonly sheetName: (sheetId: string) => string,
  ) {
    super(formulaName(metadata));
    this.minParams = metadata.parameters.filter(({ optional }) => !optional).length;
    this.maxParams = metadata.parameters.length;
  }

  override isAsync(): boolean {
    return true;
  }

  override calculate(...given: BaseValueObject[]): AsyncObject {
    const padded: UniverArgument[] = this.metadata.parameters.map((_, at) => given[at]);
    const args = padded.map(toRange);
    const result = args.some(holdsBusyCell)
      ? Promise.resolve(undefined)
      : this.calls.resultOf({
          place: { sheetId: this.subUnitId!, row: this.row, column: this.column },
          implementation: implementations.get(this.metadata.id)!,
          args,
          addresses: padded.map((argument) => this.addressOf(argument)),
        });
    return new AsyncObject(result.then(fromResult));
  }

  private addressOf(argument: UniverArgument): string {
    if (!isReference(argument)) return "";
    return serializeRangeWithSheet(this.sheetName(argument.getSheetId()), argument.getRangePosition());
  }
}
