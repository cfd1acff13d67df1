import type { ChartDraft, SheetDraft } from "../../workbook/draft";
import type { Workbook } from "../../workbook/workbook";

export interface Insertion {
  readonly sheet: SheetDraft;
  readonly chart?: ChartDraft;
}

/** Everything the pane inserts goes on a new sheet, where it overwrites nothing and has room to spill. */
export async function insert(workbook: Workbook, { sheet, chart }: Insertion): Promise<string> {
  const taken = new Set((await workbook.sheetNames()).map((name) => name.toLowerCase()));
  let name = sheet.name;
  for (let copy = 2; taken.has(name.toLowerCase()); copy++) name = `${sheet.name} (${copy})`;
  await workbook.addSheet({ ...sheet, name });
  if (chart) await workbook.addChart?.(name, chart);
  return name;
}
