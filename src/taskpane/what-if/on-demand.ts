// What changes a list itself shares the forms' chunk, so that the pane opens without it.
import { lazy } from "react";

export const Scenarios = lazy(async () => ({
  default: (await import(/* webpackChunkName: "form" */ "./scenarios")).Scenarios,
}));

export const FigureSweep = lazy(async () => ({
  default: (await import(/* webpackChunkName: "form" */ "./figure-sweep")).FigureSweep,
}));
