import { createContext, useContext } from "react";
import { causeOf } from "../../workbook/errors";
import { Observable } from "../../workbook/observable";

const DONE_SHOWN_MS = 6_000;
/** A notice longer than this has more to say than "done", and stays until it is dismissed. */
const BRIEF = 90;

export interface Notice {
  readonly intent: "success" | "error";
  readonly text: string;
}

/** Runs what the pane's buttons ask for, and holds what there is to say about it. */
export class Actions extends Observable<Notice | undefined> {
  private readonly running = new Set<string>();

  constructor() {
    super(undefined);
  }

  /** `failed` says what did not happen. `action` may give a sentence on what did. A double click runs it once. */
  async attempt(failed: string, action: () => Promise<string | void>): Promise<void> {
    if (this.running.has(failed)) return;
    this.running.add(failed);
    this.dismiss();
    try {
      const text = await action();
      if (!text) return;
      const notice: Notice = { intent: "success", text };
      this.set(notice);
      if (text.length <= BRIEF) setTimeout(() => this.get() === notice && this.dismiss(), DONE_SHOWN_MS);
    } catch (error) {
      this.fail(failed, error);
    } finally {
      this.running.delete(failed);
    }
  }

  fail(failed: string, error: unknown): void {
    this.set({ intent: "error", text: `${failed} ${causeOf(error)}` });
  }

  readonly dismiss = (): void => this.set(undefined);
}

const ActionsContext = createContext(new Actions());

export const useActions = (): Actions => useContext(ActionsContext);
