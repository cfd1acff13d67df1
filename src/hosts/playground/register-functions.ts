import {
  type FWorkbook,
  IDescriptionService,
  IFunctionService,
  SetTriggerFormulaCalculationStartMutation,
} from "@univerjs/preset-sheets-core";
import type { FUniver, Univer } from "@univerjs/presets";
import { CellCalls, type CellPlace } from "./cell-calls";
import { describeFunction, type FunctionMetadata, OfficeFunction } from "./office-function";
import { BUSY } from "./values";

/** Busy cells are found by looking, because inserting a row may have moved one since its call began. */
function busyCells(workbook: FWorkbook): CellPlace[] {
  const places: CellPlace[] = [];
  for (const sheet of workbook.getSheets()) {
    sheet
      .getSheet()
      .getCellMatrix()
      .forValue((row, column, cell) => {
        if (cell?.v === BUSY) places.push({ sheetId: sheet.getSheetId(), row, column });
      });
  }
  return places;
}

function calculateAgain(api: FUniver, place: CellPlace): void {
  const workbook = api.getActiveWorkbook()!;
  const dirtyRanges = [place, ...busyCells(workbook)].map(({ sheetId, row, column }) => ({
    unitId: workbook.getId(),
    sheetId,
    range: { startRow: row, endRow: row, startColumn: column, endColumn: column },
  }));
  void api.executeCommand(SetTriggerFormulaCalculationStartMutation.id, { dirtyRanges }, { onlyLocal: true });
}

/** When rows or columns move, Univer can work a formula out before the spill that it reads, and not come back to it. */
function calculateTwiceAfterMoves(api: FUniver): void {
  let hasMoved = false;
  api.addEvent(api.Event.CommandExecuted, ({ id }) => {
    hasMoved ||= /^sheet\.mutation\.(?:(?:insert|remove)-(?:rows?|col)|move-)/.test(id);
  });
  api.getFormula().calculationEnd(() => {
    if (hasMoved) setTimeout(() => api.getFormula().executeCalculation());
    hasMoved = false;
  });
}

/** Adds every function in functions.json to Univer. */
export function registerFunctions(univer: Univer, api: FUniver, functions: readonly FunctionMetadata[]): CellCalls {
  const sheetOf = (sheetId: string) => api.getActiveWorkbook()?.getSheetBySheetId(sheetId);
  const calls = new CellCalls((place) => calculateAgain(api, place));
  const sheetName = (sheetId: string): string => sheetOf(sheetId)?.getSheetName() ?? "";

  const injector = univer.__getInjector();
  injector
    .get(IFunctionService)
    .registerExecutors(...functions.map((entry) => new OfficeFunction(entry, calls, sheetName)));
  injector.get(IDescriptionService).registerDescriptions(functions.map(describeFunction));

  api.getFormula().calculationEnd(() =>
    calls.dropOutdated(({ sheetId, row, column }) => {
      const cell = sheetOf(sheetId)?.getSheet().getCellRaw(row, column);
      // A formula that was filled down has only the id of the one it shares.
      return cell?.f || cell?.si || undefined;
    }),
  );
  calculateTwiceAfterMoves(api);
  return calls;
}
