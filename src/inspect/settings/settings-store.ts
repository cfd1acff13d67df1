import { DEFAULT_SETTINGS, type Settings } from "../../model/call/options";
import { FormulaError } from "../../model/formula-error";
import type { Workbook } from "../../workbook/workbook";
import { readStoredSettings, SETTINGS_KEY, writeStoredSettings } from "./stored-settings";

export const READ_WITHIN_MS = 30_000;

export interface SettingsState {
  readonly settings: Settings;
  /** What "Restore defaults" gives: the decimal mark is the spreadsheet's own. */
  readonly defaults: Settings;
  readonly notice?: string;
}

function stateOf(text: string | undefined, defaults: Settings): SettingsState {
  const stored = text === undefined ? undefined : readStoredSettings(text);
  return { settings: { ...defaults, ...stored?.settings }, defaults, notice: stored?.notice };
}

const isSame = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);

/**
 * The workbook's settings, in one place so that the pane and the formulas agree. Only a user's action writes them:
 * a write marks the file as changed, and can clear the undo list.
 */
export class SettingsStore {
  private state?: Promise<SettingsState>;
  private queue: Promise<unknown> = Promise.resolve();
  private formulasFailed = false;
  private readonly watchers = new Set<(state: SettingsState) => void>();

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

  /** Saves a change, which formulas use from then on. It is laid over what the workbook holds at that moment. */
  save(change: Partial<Settings>): Promise<SettingsState> {
    return this.inTurn((text, { defaults }) => this.write(text, defaults, change));
  }

  /** Saves the settings unless the workbook has some, so that it reads the same for a colleague abroad. */
  async keepDecimalMark(): Promise<void> {
    await this.inTurn(async (text, state) => text ?? this.write(text, state.defaults, {}));
  }

  /** Takes up a co-author's change, if there has been one. */
  refresh(): Promise<SettingsState> {
    return this.inTurn(async (_, state) => state);
  }

  /** Refreshes whenever the host tells of a change. Failing that, the Settings view and each save still do. */
  follow(): void {
    this.workbook.watchStored?.(() => void this.refresh().catch(() => undefined)).catch(() => undefined);
  }

  /** Tells the watcher of each change, until the function it returns is called. */
  subscribe(watcher: (state: SettingsState) => void): () => void {
    this.watchers.add(watcher);
    return () => this.watchers.delete(watcher);
  }

  private async read(): Promise<SettingsState> {
    const [text, decimal] = await Promise.all([this.workbook.readStored(SETTINGS_KEY), this.workbook.readDecimal()]);
    if (this.formulasFailed) {
      this.formulasFailed = false;
      // If this fails too, those cells still say what to do.
      this.workbook.recalculate().catch(() => undefined);
    }
    return stateOf(text, { ...DEFAULT_SETTINGS, decimal });
  }

  private async write(
    earlier: string | undefined,
    defaults: Settings,
    change: Partial<Settings>,
  ): Promise<SettingsState> {
    const text = writeStoredSettings(defaults, earlier, change);
    await this.workbook.writeStored(SETTINGS_KEY, text);
    const state = stateOf(text, defaults);
    await this.adopt(state);
    return state;
  }

  private async adopt(state: SettingsState): Promise<void> {
    if (isSame(state, await this.load())) return;
    this.state = Promise.resolve(state);
    for (const watcher of this.watchers) watcher(state);
  }

  /** Runs actions in the order they were asked for, each on the settings as the workbook then holds them. */
  private inTurn<Result>(action: (text: string | undefined, state: SettingsState) => Promise<Result>): Promise<Result> {
    const done = this.queue.then(async () => {
      const before = await this.load();
      const text = await this.workbook.readStored(SETTINGS_KEY);
      const state = stateOf(text, before.defaults);
      await this.adopt(state);
      if (!isSame(state.settings, before.settings)) this.workbook.recalculate().catch(() => undefined);
      return action(text, state);
    });
    this.queue = done.catch(() => undefined);
    return done;
  }
}
