import { pool, startSolver } from "../worker/solver";
import { SettingsStore } from "./settings-store";
import type { Workbook } from "./workbook";

/**
 * Connects the formulas to a workbook at once, and shows the pane when its larger download arrives.
 * Formulas work whether or not it does.
 */
export function start(workbook: Workbook, container: HTMLElement): void {
  const store = new SettingsStore(workbook);
  startSolver(store.current);
  import(/* webpackChunkName: "pane" */ "./mount").then(
    ({ mount }) => mount(container, { workbook, store, pool }),
    () => (container.textContent = "The pane could not be loaded. Check your connection, then reopen the workbook."),
  );
}
