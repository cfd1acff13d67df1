// Each function's arguments, in their order. Formulas in saved workbooks depend on it.
import { NumberReader } from "../cells/cell-reader";
import { type Range, toRange } from "../cells/range";
import { MODEL_ARGUMENTS } from "../ranges/read-arguments";
import { type Options, readOptions, type Settings } from "./options";

export const PARAMETERS = {
  SOLVE: [...MODEL_ARGUMENTS, "options"],
  MODEL: [...MODEL_ARGUMENTS, "variableNames", "constraintNames"],
  REPORT: ["model", "options"],
  RATIO: ["model", "options"],
  SOLUTION: ["model", "options"],
  STATUS: ["model", "options"],
  ITERATIONS: ["model", "options"],
  SENSITIVITY: ["model", "options"],
  CONFLICT: ["model", "options"],
  SWEEP: ["model", "row", "column", "values", "options"],
  GRID: ["model", "row1", "column1", "values1", "row2", "column2", "values2", "options"],
  FRONTIER: ["model", "points", "options"],
  COMPARE: ["model", "options"],
  AMPL: ["model", "part"],
  DEA: ["inputs", "outputs", "names", "options"],
  PLAN: ["list", "rules", "options"],
  LISTMODEL: ["list", "rules", "options"],
  UNPIVOT: ["table", "across", "figure", "except", "table2", "figure2", "table3", "figure3"],
  TOTALS: ["list", "rules", "total", "down", "across", "options"],
  WHY: ["model", "options"],
  NEXTBEST: ["model", "count", "options"],
  SCENARIOS: ["list", "rules", "scenarios", "options"],
} as const;

export type FunctionName = keyof typeof PARAMETERS;
export type Parameter = (typeof PARAMETERS)[FunctionName][number];

export interface Call {
  readonly name: FunctionName;
  readonly args: readonly unknown[];
  /** The workbook's settings, which the call's own options override. */
  readonly settings?: Partial<Settings>;
  /** Where each argument came from, if the host says. */
  readonly addresses?: readonly (string | null | undefined)[];
  /** The pane gives a list and its rules in the place of the model, since their table could be too large. */
  readonly ofList?: boolean;
}

export interface Arguments {
  /** An argument that is left out, or that the function does not have, is empty. */
  range(parameter: Parameter): Range;
  readonly options: Options;
  readonly numbers: NumberReader;
  readonly ofList?: boolean;
}

export function argumentsOf({ name, args, settings, addresses, ofList }: Call): Arguments {
  const parameters: readonly Parameter[] = ofList ? ["list", "rules", ...PARAMETERS[name].slice(1)] : PARAMETERS[name];
  const indexOf = (parameter: Parameter): number => parameters.indexOf(parameter);
  const options = readOptions(args[indexOf("options")], settings);
  return {
    range: (parameter) => toRange(parameter, args[indexOf(parameter)], addresses?.[indexOf(parameter)]),
    options,
    numbers: new NumberReader(options.decimal),
    ofList,
  };
}
