import { Link } from "@fluentui/react-components";
import { type ReactElement, useSyncExternalStore } from "react";
import { useActions } from "./actions";
import { Message } from "./message";

export function NoticeBar(): ReactElement | null {
  const actions = useActions();
  const notice = useSyncExternalStore(actions.subscribe, actions.get);
  if (!notice) return null;
  return (
    <Message intent={notice.intent}>
      {notice.text}{" "}
      <Link inline onClick={actions.dismiss}>
        Dismiss
      </Link>
    </Message>
  );
}
