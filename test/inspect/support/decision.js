import { decisionSheet } from "../../../src/inspect/reports/decision/decision-sheet";
import { ask, format } from "./followed";
import { memoryWorkbook } from "./memory-workbook";

export const contextFor = (workbook, more) => ({
  workbook,
  ask,
  format,
  when: new Date(2026, 2, 5, 9, 30),
  patience: 60_000,
  ...more,
});

/** A sheet as its reader meets it: rows without their empty cells or bars, all its words, and a figure's format. */
export function readerOf({ sheet, chart }) {
  const rows = sheet.rows.map((row) => row.filter((cell) => cell !== null && !/^[█▏]/.test(cell)));
  function formatOf(name, column) {
    const row = sheet.rows.findIndex(([first]) => first === name);
    return sheet.styles.findLast(([at, style]) => at.row === row && at.column === column && style.numberFormat)[1]
      .numberFormat;
  }
  return { sheet, chart, rows, text: rows.flat().join(" "), formatOf };
}

/** `workbook` is where its formats and scenarios are looked for. */
export async function decisionOn(result, { workbook, ...more } = {}) {
  const empty = memoryWorkbook({ Plan: [], List: [], Rules: [], [result.subject.area.sheet]: [] });
  return readerOf(await decisionSheet(result, contextFor(workbook ?? empty, more)));
}
