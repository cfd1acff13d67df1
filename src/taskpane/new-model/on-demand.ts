// The forms are a chunk of their own, so that the pane opens without them. Opening a list loads it, and reports a failure.
import { lazy } from "react";

export const loadOpeners = (): Promise<typeof import("../../inspect/rules/open-list")> =>
  import(/* webpackChunkName: "form" */ "../../inspect/rules/open-list");

export const ListForm = lazy(async () => ({
  default: (await import(/* webpackChunkName: "form" */ "./list-form")).ListForm,
}));

export const loadReader = (): Promise<typeof import("../../inspect/history/history")> =>
  import(/* webpackChunkName: "form" */ "../../inspect/history/history");

export const HistoryForm = lazy(async () => ({
  default: (await import(/* webpackChunkName: "form" */ "./history-form")).HistoryForm,
}));
