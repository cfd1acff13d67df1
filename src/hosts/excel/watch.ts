import type { Change } from "../../workbook/workbook";
import { run } from "./run";

const listeners = new Set<(change: Change) => void>();
let registered: Promise<void> | undefined;

const tell = (change: Change) => async (): Promise<void> => listeners.forEach((listener) => listener(change));

function register(): Promise<void> {
  return run(async (context) => {
    const sheets = context.workbook.worksheets;
    sheets.onSelectionChanged.add(tell("selection"));
    sheets.onActivated.add(tell("selection"));
    sheets.onChanged.add(tell("cells"));
    // A formula's new result is not a change to its cell.
    sheets.onCalculated.add(tell("cells"));
    sheets.onRowSorted.add(tell("cells"));
    sheets.onDeleted.add(tell("cells"));
    await context.sync();
  });
}

/** Excel's handlers are added once and stay; they do nothing while no one listens. */
export async function watch(listener: (change: Change) => void): Promise<() => void> {
  registered ??= register().catch((error: unknown) => {
    registered = undefined;
    throw error;
  });
  await registered;
  listeners.add(listener);
  return () => void listeners.delete(listener);
}
