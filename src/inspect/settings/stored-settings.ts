// The settings as text in the workbook: {"version":1,"settings":{"tolerance":1e-9,…}}.
import { DEFAULT_SETTINGS, readOption, type Settings } from "../../model/call/options";

export const SETTINGS_KEY = "lfp.settings";
const VERSION = 1;

export interface StoredSettings {
  readonly settings: Partial<Settings>;
  /** Set when the text holds something that could not be used. */
  readonly notice?: string;
}

/** Whatever else the earlier text holds stays, since a co-author's newer version of LFP may need it. */
export function writeStoredSettings(
  defaults: Settings,
  earlier: string | undefined,
  change: Partial<Settings>,
): string {
  const { version, settings } = parse(earlier ?? "");
  const isReadable = typeof version === "number" && typeof settings === "object";
  return JSON.stringify({
    version: isReadable ? Math.max(version, VERSION) : VERSION,
    settings: { ...defaults, ...(isReadable && settings), ...change },
  });
}

function parse(text: string): { version?: unknown; settings?: Record<string, unknown> } {
  try {
    return JSON.parse(text) ?? {};
  } catch {
    return {};
  }
}

/** Anyone can edit a workbook's file, so each value passes the same check as a formula's options. */
export function readStoredSettings(text: string): StoredSettings {
  const { version, settings: stored } = parse(text);
  if (typeof version !== "number" || typeof stored !== "object" || stored === null) {
    return { settings: {}, notice: "The settings saved in this workbook could not be read, so the defaults apply." };
  }
  const settings: Partial<Record<keyof Settings, unknown>> = {};
  const notices = version > VERSION ? ["A newer version of LFP saved these settings; some may not apply here."] : [];
  for (const key of Object.keys(DEFAULT_SETTINGS) as (keyof Settings)[]) {
    const value = stored[key];
    if (value === undefined) continue;
    const read = readOption(key, typeof value === "number" ? value : String(value));
    if ("value" in read) settings[key] = read.value;
    else notices.push(`The saved ${read.problem} The default applies.`);
  }
  return { settings: settings as Partial<Settings>, notice: notices.join(" ") || undefined };
}
