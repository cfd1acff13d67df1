import type { FunctionComponent } from "react";
import { Message } from "./message";
import { useAnswer } from "./use-answer";

/**
 * A view that is fetched when it is first shown, and again the next time if that fails. React's own `lazy` would keep
 * the failure, and hold a view back for 0.3 s however soon it came.
 */
export function onDemand<Props extends object>(
  fetch: () => Promise<FunctionComponent<Props>>,
): FunctionComponent<Props> {
  let View: FunctionComponent<Props> | undefined;
  const load = async (): Promise<void> => void (View = await fetch());
  return function OnDemand(props) {
    const { failure } = useAnswer(load);
    if (View) return <View {...props} />;
    if (failure === undefined) return <div aria-busy hidden />;
    return (
      <Message intent="warning">
        Part of the pane could not be loaded. Check your connection, then come back to it.
      </Message>
    );
  };
}
