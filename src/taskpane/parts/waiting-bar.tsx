import { type ReactElement, useSyncExternalStore } from "react";
import type { Waiting } from "../../workbook/waiting";
import { Message } from "./message";

/** Excel answers nothing while a cell is being edited, and has no event that says so. */
export function WaitingBar({ waiting }: { waiting: Waiting }): ReactElement | null {
  if (!useSyncExternalStore(waiting.subscribe, waiting.get)) return null;
  return <Message intent="info">Waiting for Excel. If you are editing a cell, press Enter or Esc there.</Message>;
}
