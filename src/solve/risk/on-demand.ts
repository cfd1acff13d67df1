// Few models have risk lines.
import { onDemand } from "../on-demand";

export const riskSolver = onDemand(() => import(/* webpackChunkName: "risk" */ "./solve-risk"));
