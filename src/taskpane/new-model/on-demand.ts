// The form is a chunk of its own, so that the pane opens without it. Opening a list loads it, and reports a failure.
import { lazy } from "react";

export const loadOpeners = (): Promise<typeof import("./open-list")> =>
  import(/* webpackChunkName: "form" */ "./open-list");

export const ListForm = lazy(async () => ({
  default: (await import(/* webpackChunkName: "form" */ "./list-form")).ListForm,
}));
