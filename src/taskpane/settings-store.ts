import { FormulaError } from "../model/formula-error";
import { DEFAULT_SETTINGS, type Settings } from "../model/options";
import { readStoredSettings, SETTINGS_KEY, writeStoredSettings } from "./stored-settings";
import type { Workbook } from "./workbook";

export const READ_WITHIN_MS = 30_000;

export interface SettingsState {
  readonly settings: Settings;
  /** What "Restore defaults" gives: the decimal mark is the spreadsheet's own. */
  readonly defaults: Settings;
  readonly isSaved: boolean;
  readonly notice?: string;
}

/** The workbook's settings: read once, then changed only through here, so the pane and the formulas agree. */
export class SettingsStore {
  private state?: Promise<SettingsState>;
  private writing: Promise<unknown> = Promise.resolve();
  private formulasFailed = false;
  private readonly watchers = new Set<() => void>();

  constructor(private readonly workbook: Workbook) {}

  /** A read that fails is tried again at the next call. */
  load(): Promise<SettingsState> {
    this.state ??= this.read().catch((error: unknown) => {
      this.state = undefined;
      throw error;
    });
    return this.state;
  }

  /** The settings for a formula. Without them it fails: the defaults could give a different number. */
  readonly current = async (): Promise<Settings> => {
    let timer: ReturnType<typeof setTimeout> | undefined;
    const late = new Promise<never>((_, reject) => (timer = setTimeout(reject, READ_WITHIN_MS)));
    try {
      return (await Promise.race([this.load(), late])).settings;
    } catch {
      this.formulasFailed = true;
      throw new FormulaError("#N/A", "LFP could not read this workbook's settings. Open the LFP pane to try again.");
    } finally {
      clearTimeout(timer);
    }
  };

  /** Saves a change, which formulas use from then on. Changes are saved in the order they were made. */
  save(change: Partial<Settings>): Promise<SettingsState> {
    const saved = this.writing.then(async () => {
      const { settings: before, defaults } = await this.load();
      const settings = { ...before, ...change };
      await this.workbook.writeStored(SETTINGS_KEY, writeStoredSettings(settings));
      this.state = Promise.resolve({ settings, defaults, isSaved: true });
      for (const watcher of this.watchers) watcher();
      return this.state;
    });
    this.writing = saved.catch(() => undefined);
    return saved;
  }

  /** Tells the watcher of each saved change, until the function it returns is called. */
  subscribe(watcher: () => void): () => void {
    this.watchers.add(watcher);
    return () => this.watchers.delete(watcher);
  }

  private async read(): Promise<SettingsState> {
    const [text, decimal] = await Promise.all([this.workbook.readStored(SETTINGS_KEY), this.workbook.readDecimal()]);
    const stored = text === undefined ? undefined : readStoredSettings(text);
    const defaults = { ...DEFAULT_SETTINGS, decimal };
    if (this.formulasFailed) {
      this.formulasFailed = false;
      // If this fails too, those cells still say what to do.
      this.workbook.recalculate().catch(() => undefined);
    }
    return { settings: { ...defaults, ...stored?.settings }, defaults, isSaved: !!stored, notice: stored?.notice };
  }
}
