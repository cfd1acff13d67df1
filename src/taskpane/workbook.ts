import type { Settings } from "../model/options";

/** All that the pane may ask of a spreadsheet. Excel and the playground each implement it. */
export interface Workbook {
  /** The text kept in the workbook under this key, or undefined. */
  readStored(key: string): Promise<string | undefined>;
  writeStored(key: string, text: string): Promise<void>;
  /** How the spreadsheet itself writes decimals for this user. */
  readDecimal(): Promise<Settings["decimal"]>;
  /** Runs every formula again, including those whose inputs have not changed. */
  recalculate(): Promise<void>;
}
