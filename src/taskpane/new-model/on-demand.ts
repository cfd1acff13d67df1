// The forms are a chunk of their own, so that the pane opens without them. Opening a list loads it, and reports a failure.
import { onDemand } from "../parts/on-demand";

export const loadOpeners = (): Promise<typeof import("../../inspect/rules/open-list")> =>
  import(/* webpackChunkName: "form" */ "../../inspect/rules/open-list");

export const ListForm = onDemand(async () => (await import(/* webpackChunkName: "form" */ "./list-form")).ListForm);

export const loadReader = (): Promise<typeof import("../../inspect/history/history")> =>
  import(/* webpackChunkName: "form" */ "../../inspect/history/history");

export const HistoryForm = onDemand(
  async () => (await import(/* webpackChunkName: "form" */ "./history-form")).HistoryForm,
);
