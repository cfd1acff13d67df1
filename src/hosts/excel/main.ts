import { start } from "../../taskpane/start";
import { excelWorkbook } from "./excel-workbook";
import { waiting } from "./run";

/** Older builds report the theme's colours but not whether it is dark. */
function isDark(): boolean {
  try {
    return parseInt(Office.context.officeTheme.bodyBackgroundColor.slice(-6, -4), 16) < 128;
  } catch {
    // A build with no themes has no such property, or throws when it is read.
    return false;
  }
}

async function watchShown(listener: (isShown: boolean) => void): Promise<void> {
  await Office.addin.onVisibilityModeChanged(({ visibilityMode }) => listener(visibilityMode !== "Hidden"));
}

// Excel waits for this call before it counts the add-in as started.
const ready = Office.onReady();
// Excel also loads this page, unseen, just to run formulas. The Start view reads and solves nothing.
start(excelWorkbook, { firstView: "start", ready, isDark, watchShown, waiting }, document.getElementById("pane")!);
