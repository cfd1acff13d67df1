// The command that solves a file's saved Solver models.
import { readFile, stat } from "node:fs/promises";
import { parseArgs } from "node:util";
import { checkFileSize, isCsv } from "../hosts/xlsx/archive";
import { solveSheetsToCopy } from "../solve-to-copy";
import { type SolvedSheet, solveSheets } from "../solve-workbook";
import { checkNewFile, writeNewFile } from "./new-file";
import { printable, printableJson } from "./printable";
import { reportOf } from "./report";

type Faults = Readonly<Record<string, string>>;

const READ_FAULTS: Faults = {
  ENOENT: "There is no such file.",
  EISDIR: "This is a folder.",
  EACCES: "You may not read this file.",
};

const IN_USE = "This file cannot be replaced. Close it in Excel, or choose another name.";
const WRITE_FAULTS: Faults = {
  EACCES: "You may not write to this folder.",
  EROFS: "You may not write to this folder.",
  ENOSPC: "The disk is full.",
  ENAMETOOLONG: "This name is too long.",
  EBUSY: IN_USE,
  EPERM: IN_USE,
};

/** A failure names the file, and says its cause in plain words. */
async function atFile<Result>(file: string, faults: Faults, work: () => Result | Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    const { code = "", message } = error as NodeJS.ErrnoException;
    throw new Error(`${file}: ${faults[code] ?? message}`, { cause: error });
  }
}

/**
 * Resolves to the exit code: 0 if every model is Optimal, and in the copy if one is wanted, else 1. Rejects where there
 * is nothing to solve, or the copy cannot be written.
 */
export async function solveCommand(args: string[]): Promise<number> {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: {
      sheet: { type: "string" },
      seconds: { type: "string" },
      json: { type: "boolean" },
      out: { type: "string" },
      force: { type: "boolean", default: false },
    },
  });
  if (positionals.length !== 1) throw new Error("solve needs one .xlsx or .xlsm file. See --help.");
  const [file] = positionals;
  const { sheet, json, out, force } = values;
  const seconds = values.seconds === undefined ? undefined : Number(values.seconds);
  if (seconds !== undefined && !(seconds > 0))
    throw new Error(`--seconds must be a number above 0, not "${values.seconds}".`);
  if (out === "" || (force && !out)) throw new Error("Give --out the name of a new file, as in --out solved.xlsx.");
  const bytes = await atFile(file, READ_FAULTS, async () => {
    checkFileSize((await stat(file)).size);
    return readFile(file);
  });
  if (isCsv(file, bytes))
    throw new Error(
      `${file}: solve takes an .xlsx or .xlsm file with a saved Solver model. The playground opens a .csv.`,
    );

  function print(solved: readonly SolvedSheet[]): void {
    const place = sheet === undefined ? "No sheet has a" : `The sheet "${sheet}" has no`;
    if (solved.length === 0)
      throw new Error(
        `${file}: ${place} saved Solver model. Set one up in Solver and save the file, or open it in the playground.`,
      );
    console.log(json ? printableJson(solved.map(({ result }) => result)) : solved.map(reportOf).join("\n\n"));
  }

  if (out === undefined) {
    const solved = await atFile(file, {}, () => solveSheets(bytes, { sheet, seconds }));
    print(solved);
    return Number(solved.some(({ result }) => result.status !== "Optimal"));
  }
  await atFile(out, WRITE_FAULTS, () => checkNewFile(out, file, force));
  const { solved, copy } = await atFile(file, {}, () => solveSheetsToCopy(bytes, { sheet, seconds }));
  if (copy) await atFile(out, WRITE_FAULTS, () => writeNewFile(out, file, force, copy));
  print(solved);
  const leftOut = solved.flatMap(({ result }) => (result.written ? [] : result.sheet));
  const without = leftOut.length > 0 ? `, without a plan for ${leftOut.join(", ")}` : "";
  if (!copy)
    console.error(printable(`lfp-excel: ${out} was not written, since there is no Optimal plan to put in it.`));
  else if (!json) console.log(`\n${printable(`Wrote ${out}${without}.`)}`);
  return Number(leftOut.length > 0);
}
