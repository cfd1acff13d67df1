// Keeps the workbook in this browser, as { version, workbook } in IndexedDB, and beside it the one that it replaced.
import type { IWorkbookData } from "@univerjs/presets";
import { delMany, get, set, setMany } from "idb-keyval";

const KEY = "lfp.playground";
const PREVIOUS_KEY = "lfp.playground.previous";
const VERSION = 1;
const SAVE_AFTER_MS = 300;

type Saved = { version?: number; workbook?: IWorkbookData } | null;

async function load(key: string): Promise<IWorkbookData | undefined> {
  const saved = await get<Saved>(key);
  if (saved === undefined) return undefined;
  if (saved?.version !== VERSION || !saved.workbook?.sheetOrder)
    throw new Error("This version cannot open the workbook that is saved here.");
  // Earlier versions saved a file that was no workbook as one with no sheets. It holds nothing to protect.
  return saved.workbook.sheetOrder.length > 0 ? saved.workbook : undefined;
}

/** Undefined if there is none. Rejects if there is one that this version cannot open. */
export const loadWorkbook = (): Promise<IWorkbookData | undefined> => load(KEY);

export const loadPrevious = (): Promise<IWorkbookData | undefined> => load(PREVIOUS_KEY).catch(() => undefined);

const recordOf = (workbook: IWorkbookData): Saved => ({ version: VERSION, workbook });

export const forgetWorkbooks = (): Promise<void> => delMany([KEY, PREVIOUS_KEY]);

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

  /** Saves another workbook in place of the one on show, which becomes the previous one. If it rejects, nothing has changed. */
  async replace(workbook: IWorkbookData, onShow: IWorkbookData | undefined): Promise<void> {
    // A tab that is not saving shows something other than what would be lost.
    const previous = this.isStopped || !onShow ? await get<Saved>(KEY) : recordOf(onShow);
    const wasStopped = this.isStopped;
    this.isStopped = true;
    try {
      const kept: [string, Saved][] = previous ? [[PREVIOUS_KEY, previous]] : [];
      await setMany([...kept, [KEY, recordOf(workbook)]]);
    } catch (error) {
      this.isStopped = wasStopped;
      throw error;
    }
    this.stop("Opening…");
    this.otherTabs.postMessage("changed");
  }

  stop(reason: string): void {
    this.isStopped = true;
    this.unsaved = 0;
    clearTimeout(this.timer);
    this.say(reason, false);
  }

  private async save(workbook: IWorkbookData): Promise<void> {
    if (this.isStopped) return;
    const changes = this.unsaved;
    try {
      await set(KEY, recordOf(workbook));
      if (this.isStopped || this.unsaved !== changes) return;
      this.unsaved = 0;
      this.say("Saved in this browser");
    } catch (error) {
      this.say(`Not saved: ${String(error)}`, false);
    }
  }
}
