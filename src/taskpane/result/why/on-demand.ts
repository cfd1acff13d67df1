// The questions on a best plan are a chunk of their own, so that the plan is shown without them.
import { onDemand } from "../../parts/on-demand";

const views = () => import(/* webpackChunkName: "why" */ "./views");

export const WhyChoice = onDemand(async () => (await views()).WhyChoice);
export const WhyLimit = onDemand(async () => (await views()).WhyLimit);
export const HeldBackBy = onDemand<object>(async () => (await views()).HeldBackBy);
export const RunnersUp = onDemand<object>(async () => (await views()).RunnersUp);
export const Money = onDemand<object>(async () => (await views()).Money);
