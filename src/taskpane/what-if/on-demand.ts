// What changes a list itself shares the forms' chunk, so that the pane opens without it.
import { onDemand } from "../parts/on-demand";

export const Scenarios = onDemand(async () => (await import(/* webpackChunkName: "form" */ "./scenarios")).Scenarios);

export const FigureSweep = onDemand(
  async () => (await import(/* webpackChunkName: "form" */ "./figure-sweep")).FigureSweep,
);
