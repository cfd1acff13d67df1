import type { Workbook } from "../workbook/workbook";
import { ask, pool, solve, startSolver } from "../worker/solver";
import type { Host } from "../inspect/services";
import { SettingsStore } from "../inspect/settings/settings-store";

/**
 * Connects the formulas to a workbook at once, and shows the pane when its larger download arrives.
 * Formulas work whether or not it does.
 */
export function start(workbook: Workbook, host: Host, container: HTMLElement): void {
  const store = new SettingsStore(workbook);
  store.follow();
  startSolver(store.current);
  Promise.all([import(/* webpackChunkName: "pane" */ "./mount"), host.ready]).then(
    ([{ mount }]) => mount(container, { workbook, host, store, pool, ask, solve }),
    () => (container.textContent = "The pane could not be loaded. Check your connection, then reopen the workbook."),
  );
}
