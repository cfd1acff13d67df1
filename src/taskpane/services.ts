import type { Pool } from "../worker/pool";
import type { SettingsStore } from "./settings-store";
import type { Workbook } from "./workbook";

/** What the pane's views are given, the same in Excel and in the playground. */
export interface Services {
  readonly workbook: Workbook;
  readonly store: SettingsStore;
  readonly pool: Pool;
}
