// The file that --out names. It is written whole or not at all, and is never the one that was read.
import { randomUUID } from "node:crypto";
import { accessSync, constants, lstatSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import path from "node:path";

const WORKBOOK_ENDING = /\.xl[st][xm]$/i;

/** However it is named: through a link, or in another case. */
function isSameFile(a: string, b: string): boolean {
  const [first, second] = [a, b].map((file) => statSync(file, { bigint: true, throwIfNoEntry: false }));
  return !!first && first.dev === second?.dev && first.ino === second.ino;
}

/** Throws, with the reason, unless a copy of `source` may be written to `target`. */
export function checkNewFile(target: string, source: string, mayReplace: boolean): void {
  const folder = path.dirname(target);
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) throw new Error(`There is no folder ${folder}.`);
  if (isSameFile(target, source))
    throw new Error("This is the file that is to be solved, which is never replaced. Choose another name.");
  const existing = lstatSync(target, { throwIfNoEntry: false });
  if (existing?.isDirectory()) throw new Error("This is a folder. Give the name of a new file.");
  // Excel does not open a file whose name says that it has macros when it has none, or the reverse.
  const [wanted, given] = [source, target].map((file) => WORKBOOK_ENDING.exec(file)?.[0].toLowerCase());
  if (!given || given !== (wanted ?? given))
    throw new Error(
      `The copy is the same kind of file as the original, so its name must end in ${wanted ?? ".xlsx or .xlsm"}.`,
    );
  if (existing && !mayReplace)
    throw new Error("This file exists already. Choose another name, or add --force to replace it.");
  accessSync(folder, constants.W_OK);
}

export function writeNewFile(target: string, source: string, mayReplace: boolean, bytes: Uint8Array): void {
  const draft = path.join(path.dirname(target), `.lfp-${randomUUID()}.tmp`);
  try {
    // A copy of a private file is private too.
    writeFileSync(draft, bytes, { flag: "wx", flush: true, mode: (statSync(source).mode & 0o666) | 0o600 });
    // Solving takes a while, in which the name may have been taken.
    checkNewFile(target, source, mayReplace);
    renameSync(draft, target);
  } finally {
    rmSync(draft, { force: true });
  }
}
