// The grid once nothing is being typed or worked out, so that no figure in it is stale.
import { FormulaDataModel, IFunctionService } from "@univerjs/preset-sheets-core";
import type { FUniver, Univer } from "@univerjs/presets";
import type { CellCalls } from "./cell-calls";
import type { GridState } from "./grid-data";

/** Univer's own wait ends with one calculation, which may lead to another, or after half a second without any. */
async function untilQuiet(api: FUniver, calls: CellCalls, signal: AbortSignal): Promise<void> {
  const formulas = api.getFormula();
  let hasCalculated: boolean;
  const note = (): void => void (hasCalculated = true);
  const listeners = [formulas.calculationStart(note), formulas.calculationEnd(note)];
  try {
    do {
      hasCalculated = false;
      await formulas.onCalculationResultApplied();
      signal.throwIfAborted();
    } while (hasCalculated || calls.isAnyBusy());
  } finally {
    for (const listener of listeners) listener.dispose();
  }
}

/** Rejects if `signal` is aborted first. */
export async function settledGrid(
  univer: Univer,
  api: FUniver,
  calls: CellCalls,
  signal: AbortSignal,
): Promise<GridState> {
  await untilQuiet(api, calls, signal);
  const workbook = api.getActiveWorkbook()!;
  const injector = univer.__getInjector();
  const formulas = injector.get(FormulaDataModel);
  return {
    workbook: workbook.save(),
    activeSheet: workbook.getActiveSheet().getSheetName(),
    spills: formulas.getArrayFormulaRange()[workbook.getId()] ?? {},
    spilled: formulas.getArrayFormulaCellData()[workbook.getId()] ?? {},
    argumentCounts: Object.fromEntries(
      [...injector.get(IFunctionService).getExecutors()].map(([name, { minParams, maxParams }]) => [
        name,
        [minParams, maxParams < 0 ? Infinity : maxParams],
      ]),
    ),
  };
}
