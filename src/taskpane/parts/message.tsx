import { MessageBar, MessageBarBody, type MessageBarIntent } from "@fluentui/react-components";
import type { ReactElement, ReactNode } from "react";

export function Message({ intent, children }: { intent: MessageBarIntent; children: ReactNode }): ReactElement {
  return (
    <MessageBar intent={intent} layout="multiline" role={intent === "error" ? "alert" : "status"}>
      <MessageBarBody>{children}</MessageBarBody>
    </MessageBar>
  );
}
