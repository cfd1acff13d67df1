import { excelWorkbook } from "./excel-workbook";
import { start } from "./start";

// Excel waits for this call before it counts the add-in as started.
void Office.onReady();
start(excelWorkbook, document.getElementById("pane")!);
