// The command that solves a file's saved Solver models.
import { readFile, stat } from "node:fs/promises";
import { parseArgs } from "node:util";
import { checkFileSize } from "../hosts/xlsx/archive";
import { solveSheets } from "../solve-workbook";
import { printableJson } from "./printable";
import { reportOf } from "./report";

const FILE_FAULTS: Record<string, string> = {
  ENOENT: "There is no such file.",
  EISDIR: "This is a folder.",
  EACCES: "You may not read this file.",
};

/** Resolves to the exit code: 0 if every model is Optimal, else 1. Rejects where there is nothing to solve. */
export async function solveCommand(args: string[]): Promise<number> {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: { sheet: { type: "string" }, seconds: { type: "string" }, json: { type: "boolean" } },
  });
  if (positionals.length !== 1) throw new Error("solve needs one .xlsx or .xlsm file. See --help.");
  const [file] = positionals;
  const seconds = values.seconds === undefined ? undefined : Number(values.seconds);
  if (seconds !== undefined && !(seconds > 0))
    throw new Error(`--seconds must be a number above 0, not "${values.seconds}".`);
  try {
    checkFileSize((await stat(file)).size);
    const solved = await solveSheets(await readFile(file), { sheet: values.sheet, seconds });
    if (solved.length === 0) {
      const place = values.sheet === undefined ? "No sheet has a" : `The sheet "${values.sheet}" has no`;
      throw new Error(
        `${place} saved Solver model. Set one up in Solver and save the file, or open it in the playground.`,
      );
    }
    console.log(values.json ? printableJson(solved.map(({ result }) => result)) : solved.map(reportOf).join("\n\n"));
    return Number(solved.some(({ result }) => result.status !== "Optimal"));
  } catch (error) {
    const { code = "", message } = error as NodeJS.ErrnoException;
    throw new Error(`${file}: ${FILE_FAULTS[code] ?? message}`, { cause: error });
  }
}
