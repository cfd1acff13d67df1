// The questions on a best plan are a chunk of their own, so that the plan is shown without them.
import { type FunctionComponent, lazy, Suspense } from "react";
import { Message } from "../../parts/message";
import type * as Views from "./views";

const Missing = () => <Message intent="warning">Part of the pane could not be loaded. Open the pane again.</Message>;

function onDemand<Props extends object>(
  pick: (views: typeof Views) => FunctionComponent<Props>,
): FunctionComponent<Props> {
  const View = lazy<FunctionComponent<Props>>(async () => ({
    default: await import(/* webpackChunkName: "why" */ "./views").then(pick, () => Missing),
  })) as FunctionComponent<Props>;
  return (props) => (
    <Suspense fallback={<div aria-busy hidden />}>
      <View {...props} />
    </Suspense>
  );
}

export const WhyChoice = onDemand((views) => views.WhyChoice);
export const WhyLimit = onDemand((views) => views.WhyLimit);
export const HeldBackBy = onDemand<object>((views) => views.HeldBackBy);
export const RunnersUp = onDemand<object>((views) => views.RunnersUp);
export const Money = onDemand<object>((views) => views.Money);
