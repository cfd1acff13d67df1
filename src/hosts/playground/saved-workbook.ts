// Keeps the workbook in this browser, as { version, workbook } in IndexedDB.
import type { IWorkbookData } from "@univerjs/presets";
import { del, get, set } from "idb-keyval";

const KEY = "lfp.playground";
const VERSION = 1;
const SAVE_AFTER_MS = 300;

/** Undefined if there is none. Rejects if there is one that this version cannot open. */
export async function loadWorkbook(): Promise<IWorkbookData | undefined> {
  const saved = await get<{ version?: number; workbook?: IWorkbookData } | null>(KEY);
  if (saved === undefined) return undefined;
  if (saved?.version === VERSION && saved.workbook?.sheetOrder?.length) return saved.workbook;
  throw new Error("This version cannot open the workbook that is saved here.");
}

const storeWorkbook = (workbook: IWorkbookData): Promise<void> => set(KEY, { version: VERSION, workbook });

export const forgetWorkbook = (): Promise<void> => del(KEY);

export class Saver {
  private timer?: ReturnType<typeof setTimeout>;
  private saveNow?: () => void;
  private unsaved = 0;
  private isStopped = false;
  private readonly otherTabs = new BroadcastChannel(KEY);

  constructor(private readonly say: (state: string, isSaving?: boolean) => void) {
    // Saving this tab's older workbook would undo what was done in the other.
    this.otherTabs.onmessage = () => this.stop("Not saving: changed in another tab. Reload to go on here.");
    addEventListener("beforeunload", (event) => {
      if (this.unsaved === 0) return;
      this.saveNow?.();
      event.preventDefault();
    });
  }

  noteChange(snapshot: () => IWorkbookData): void {
    if (this.isStopped) return;
    this.unsaved++;
    this.otherTabs.postMessage("changed");
    this.say("Saving…");
    clearTimeout(this.timer);
    this.saveNow = () => void this.save(snapshot());
    this.timer = setTimeout(this.saveNow, SAVE_AFTER_MS);
  }

  /** Saves another workbook in place of this one, which is then saved no more. */
  async replace(workbook: IWorkbookData): Promise<void> {
    this.stop("Opening…");
    this.otherTabs.postMessage("changed");
    await storeWorkbook(workbook);
  }

  stop(reason: string): void {
    this.isStopped = true;
    this.unsaved = 0;
    clearTimeout(this.timer);
    this.say(reason, false);
  }

  private async save(workbook: IWorkbookData): Promise<void> {
    const changes = this.unsaved;
    try {
      await storeWorkbook(workbook);
      if (this.isStopped || this.unsaved !== changes) return;
      this.unsaved = 0;
      this.say("Saved in this browser");
    } catch (error) {
      this.say(`Not saved: ${String(error)}`, false);
    }
  }
}
