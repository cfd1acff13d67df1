// These load with the solver for risk, as one file.
import { onDemand } from "../../solve/on-demand";

export const riskFrontier = onDemand(() => import(/* webpackChunkName: "risk" */ "./efficient-frontier"));
export const riskSlopes = onDemand(() => import(/* webpackChunkName: "risk" */ "./slopes"));
