// Adds to the record of what cells held, and keeps it within what a workbook's settings can take.
import type { Workbook } from "../../workbook/workbook";
import { contentsOf, type SheetContents } from "./sheet-contents";
import { type CellRecord, CELLS_KEY, LINK_MARK, type Original, type Put, writeRecord } from "./stored-cells";

/** In characters. Excel's settings hold about a million, and others share them. */
export const MOST_STORED = 700_000;
/** Excel undoes a hundred steps, but each earlier plan is looked for at every reading of the sheet. */
const MOST_CLOSED = 20;

/** Gives each original a key, new only if no cell has held the same before. A key never changes its meaning. */
export function keysFor(
  record: CellRecord,
  { links }: SheetContents,
  added: readonly Original[],
): { keys: number[]; originals: CellRecord["originals"] } {
  const originals = new Map(record.originals);
  const known = new Map([...originals].map(([key, was]) => [JSON.stringify(was), key]));
  const inUse = [...originals.keys(), ...[...links.values()].map(({ key }) => key)];
  let last = inUse.reduce((most, key) => Math.max(most, key), 0);
  const keys = added.map((was) => {
    const text = JSON.stringify(was);
    if (!known.has(text)) {
      known.set(text, ++last);
      originals.set(last, was);
    }
    return known.get(text)!;
  });
  return { keys, originals };
}

/** Without the oldest originals that no cell of any sheet needs, as far as it takes to fit. */
async function withoutUnused(workbook: Workbook, { originals, puts }: CellRecord, excess: number): Promise<CellRecord> {
  const needed = new Set(puts.flatMap(({ cells }) => cells.map(({ key }) => key)));
  for (const sheet of await workbook.sheetNames())
    for (const { key } of (await contentsOf(workbook, sheet)).links.values()) needed.add(key);
  // The last key stays, so that none is given out twice.
  needed.add([...originals.keys()].at(-1)!);
  const left = new Map(originals);
  for (const [key, was] of originals) {
    if (excess <= 0 || needed.has(key)) continue;
    left.delete(key);
    excess -= JSON.stringify(was).length;
  }
  return { originals: left, puts };
}

export async function saveRecord(workbook: Workbook, { originals, puts }: CellRecord): Promise<void> {
  // Links that come back bring their keys, and need no put.
  const closed = puts.filter(({ isOpen, cells }) => !isOpen && cells[0]?.put !== LINK_MARK).slice(-MOST_CLOSED);
  const isKept = (put: Put): boolean => put.isOpen || closed.includes(put);
  const record = (): CellRecord => ({ originals, puts: puts.filter(isKept) });
  let text = writeRecord(record());
  while (text.length > MOST_STORED && closed.shift()) text = writeRecord(record());
  if (text.length > MOST_STORED) text = writeRecord(await withoutUnused(workbook, record(), text.length - MOST_STORED));
  if (text !== (await workbook.readStored(CELLS_KEY))) await workbook.writeStored(CELLS_KEY, text);
}
