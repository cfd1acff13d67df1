// The package's entry for Node: the worksheet functions, with the same arguments and the same spills.
import { evaluate } from "./lfp";
import { type FunctionName, PARAMETERS } from "./model/call/parameters";
import type { CopiedResult } from "./solve-to-copy";
import type { SheetResult, WorkbookOptions } from "./solve-workbook";
import type { Spill } from "./spill/spill";

export type { CopiedResult, SheetResult, Spill, WorkbookOptions };

/** null is a blank cell, and { code: "#DIV/0!" } an error cell. */
export type Cell = number | string | boolean | null | undefined | { readonly code: string };

/** A range as rows of cells, a single value, or null for an argument left out. */
export type Argument = Cell | readonly Cell[] | readonly (readonly Cell[])[];

/** Each rejects with an Error whose `code` is "#VALUE!" or "#N/A" where the formula would show that error. */
export interface Functions {
  /** The plan with the best ratio (c·x + alpha) / (d·x + beta), and the iterations that found it. */
  SOLVE(
    c: Argument,
    d: Argument,
    alpha: Argument,
    beta: Argument,
    A: Argument,
    b: Argument,
    relations?: Argument,
    sense?: Argument,
    lower?: Argument,
    upper?: Argument,
    types?: Argument,
    options?: Argument,
  ): Promise<Spill>;
  /** Separate ranges as one model table. */
  MODEL(
    c: Argument,
    d: Argument,
    alpha: Argument,
    beta: Argument,
    A: Argument,
    b: Argument,
    relations?: Argument,
    sense?: Argument,
    lower?: Argument,
    upper?: Argument,
    types?: Argument,
    variableNames?: Argument,
    constraintNames?: Argument,
  ): Promise<Spill>;
  /** The layout of SOLVE, for a model table. */
  REPORT(model: Argument, options?: Argument): Promise<Spill>;
  /** The best ratio, as 1 × 1. */
  RATIO(model: Argument, options?: Argument): Promise<Spill>;
  /** The best plan alone, lined up with the table's variables. */
  SOLUTION(model: Argument, options?: Argument): Promise<Spill>;
  /** The status and its message. */
  STATUS(model: Argument, options?: Argument): Promise<Spill>;
  /** The iteration table. */
  ITERATIONS(model: Argument, options?: Argument): Promise<Spill>;
  /** Shadow prices, reduced costs and ranges of the ratio. */
  SENSITIVITY(model: Argument, options?: Argument): Promise<Spill>;
  /** The constraints that contradict each other. */
  CONFLICT(model: Argument, options?: Argument): Promise<Spill>;
  /** The best plan at each value of one cell. */
  SWEEP(model: Argument, row: Argument, column: Argument, values: Argument, options?: Argument): Promise<Spill>;
  /** The best ratio at each pair of values of two cells. */
  GRID(
    model: Argument,
    row1: Argument,
    column1: Argument,
    values1: Argument,
    row2: Argument,
    column2: Argument,
    values2: Argument,
    options?: Argument,
  ): Promise<Spill>;
  /** The trade-off between numerator and denominator. */
  FRONTIER(model: Argument, points?: Argument, options?: Argument): Promise<Spill>;
  /** The five methods side by side. */
  COMPARE(model: Argument, options?: Argument): Promise<Spill>;
  /** The lines of the AMPL model, data or run file. */
  AMPL(model: Argument, part?: Argument): Promise<Spill>;
  /** Each unit's efficiency, rank, peers and targets. */
  DEA(inputs: Argument, outputs: Argument, names?: Argument, options?: Argument): Promise<Spill>;
  /** The best plan for a list under its rules. */
  PLAN(list: Argument, rules: Argument, options?: Argument): Promise<Spill>;
  /** A list and its rules as a model table. */
  LISTMODEL(list: Argument, rules: Argument, options?: Argument): Promise<Spill>;
  /** One to three grids as a list, with a row for each cell. */
  UNPIVOT(
    table: Argument,
    across: Argument,
    figure: Argument,
    except?: Argument,
    table2?: Argument,
    figure2?: Argument,
    table3?: Argument,
    figure3?: Argument,
  ): Promise<Spill>;
  /** The best plan's total for each value under a heading, or as a grid under two. */
  TOTALS(
    list: Argument,
    rules: Argument,
    total: Argument,
    down: Argument,
    across?: Argument,
    options?: Argument,
  ): Promise<Spill>;
  /** What each limit costs, and why each variable is in the plan or out of it. */
  WHY(model: Argument, options?: Argument): Promise<Spill>;
  /** The best plan and the next ones. */
  NEXTBEST(model: Argument, count?: Argument, options?: Argument): Promise<Spill>;
  /** The best ratio under each scenario, and how the best plan of today fares there. */
  SCENARIOS(list: Argument, rules: Argument, scenarios: Argument, options?: Argument): Promise<Spill>;
}

const names = Object.keys(PARAMETERS) as FunctionName[];

export const LFP: Functions = Object.fromEntries(
  names.map((name) => [name, (...args: Argument[]) => evaluate({ name, args })]),
) as Record<FunctionName, (...args: Argument[]) => Promise<Spill>>;

/** An item for each sheet of an .xlsx or .xlsm file that has a saved Solver model. Rejects if the file cannot be read. */
export async function solveWorkbook(
  bytes: Uint8Array | ArrayBuffer,
  options?: WorkbookOptions,
): Promise<SheetResult[]> {
  // Programs that only call LFP do not wait for the libraries that read files.
  const { solveSheets } = await import(/* webpackMode: "eager" */ "./solve-workbook");
  return (await solveSheets(bytes, options)).map(({ result }) => result);
}

/** As `solveWorkbook`, with the bytes of a copy that has each Optimal plan in its changing cells. `copy` is null if none is. */
export async function solveToCopy(
  bytes: Uint8Array | ArrayBuffer,
  options?: WorkbookOptions,
): Promise<{ results: CopiedResult[]; copy: Uint8Array | null }> {
  const { solveSheetsToCopy } = await import(/* webpackMode: "eager" */ "./solve-to-copy");
  const { solved, copy } = await solveSheetsToCopy(bytes, options);
  return { results: solved.map(({ result }) => result), copy };
}
