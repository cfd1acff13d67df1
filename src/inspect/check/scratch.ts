// All that a check leaves in a workbook while it runs, how that is known again, and how it is cleared away.
import { type Area, block, sizeOf } from "../../workbook/area";
import type { CheckTools } from "../../workbook/check-tools";
import { type SheetDraft, STYLES } from "../../workbook/draft";
import type { Workbook } from "../../workbook/workbook";
import { CELLS_KEY } from "../own-workbook/stored-cells";
import { SETTINGS_KEY } from "../settings/stored-settings";
import { ROLE_CHOICES } from "../sheets/table-sheet";

const PREFIX = "LFP check ";
/** Saved before the sheet is added, since a new sheet is empty for a moment. */
const NOTE_KEY = "lfp.check";
export const ROOM_KEY = "lfp.room";

/** Where a check keeps what the product would keep under this key. */
export const scratchKey = (key: string): string => key.replace(/^lfp/, NOTE_KEY);
const KEYS = [...[ROOM_KEY, SETTINGS_KEY, CELLS_KEY].map(scratchKey), NOTE_KEY];

const noteOn = (sheet: string): string => JSON.stringify({ version: 1, sheet });

/** It names its own sheet, so a copy or a renamed sheet is the user's. */
export const markOn = (sheet: string): string =>
  `“${sheet}” is a scratch sheet, which LFP removes with all that is on it.`;
/** A3, which a model sheet leaves empty. */
export const markCell = (sheet: string): Area => ({ sheet, ...block(2, 0) });

export function scratchName(taken: readonly string[]): string {
  const name = PREFIX + crypto.getRandomValues(new Uint32Array(1))[0].toString(36);
  return taken.some((each) => each.toLowerCase() === name.toLowerCase()) ? scratchName(taken) : name;
}

export const noteScratch = (workbook: Workbook, sheet: string): Promise<void> =>
  workbook.writeStored(NOTE_KEY, noteOn(sheet));

/** With each kind of format that the pane's own sheets have. */
export const scratchDraft = (name: string): SheetDraft => ({
  name,
  rows: [[], [], [markOn(name)]],
  styles: [[markCell(name), { ...STYLES.title, ...STYLES.input, ...STYLES.grouped, indent: true, wrap: true }]],
  dropDowns: [[block(2, 1), ROLE_CHOICES]],
  widths: [260],
  isInBackground: true,
});

async function isScratch(workbook: Workbook, sheet: string): Promise<boolean> {
  if ((await workbook.read(markCell(sheet))).values[0][0] === markOn(sheet)) return true;
  if ((await workbook.readStored(NOTE_KEY)) !== noteOn(sheet)) return false;
  const used = await workbook.usedArea(sheet);
  if (sizeOf(used) > 1) return false;
  const { values, formulas } = await workbook.read(used);
  return values[0][0] === "" && formulas[0][0] === "";
}

/** The scratch sheets of checks that never ended. */
export async function leftoversIn(workbook: Workbook): Promise<string[]> {
  const named = (await workbook.sheetNames()).filter((name) => name.startsWith(PREFIX));
  const verdicts = await Promise.all(named.map((name) => isScratch(workbook, name)));
  return named.filter((_, k) => verdicts[k]);
}

/** Tries twice, since a refusal may pass. What counts is whether the thing is then gone. */
async function removed(isThere: () => Promise<boolean>, remove: () => Promise<void>): Promise<boolean> {
  const isGone = async (): Promise<boolean> => !(await isThere().catch(() => true));
  for (let tries = 0; !(await isGone()); tries++) {
    if (tries === 2) return false;
    await remove().catch(() => undefined);
  }
  return true;
}

export interface Remains {
  readonly sheets: readonly string[];
  readonly hasSettings: boolean;
}

/** Removes these scratch sheets and the check's settings. Gives what could not be removed, if anything. */
export async function clearScratch(
  workbook: Workbook,
  tools: CheckTools,
  sheets: readonly string[],
): Promise<Remains | undefined> {
  const left = { sheets: [] as string[], hasSettings: false };
  for (const sheet of sheets) {
    const isThere = async (): Promise<boolean> => (await workbook.sheetNames()).includes(sheet);
    if (!(await removed(isThere, () => tools.removeSheet(sheet)))) left.sheets.push(sheet);
  }
  for (const key of KEYS) {
    // The note may be all by which the next check knows the sheet.
    if (key === NOTE_KEY && left.sheets.length > 0) continue;
    const isThere = async (): Promise<boolean> => (await workbook.readStored(key)) !== undefined;
    if (!(await removed(isThere, () => tools.removeStored(key)))) left.hasSettings = true;
  }
  return left.sheets.length > 0 || left.hasSettings ? left : undefined;
}
