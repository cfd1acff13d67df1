// The history's form loads with the list's, so that the pane opens without either.
import { lazy } from "react";

export const loadReader = (): Promise<typeof import("./history")> => import(/* webpackChunkName: "form" */ "./history");

export const HistoryForm = lazy(async () => ({
  default: (await import(/* webpackChunkName: "form" */ "./history-form")).HistoryForm,
}));
