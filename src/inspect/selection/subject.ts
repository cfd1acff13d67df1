// The model that the pane is showing, as it stood when its cells were last read.
import { readOptions } from "../../model/call/options";
import { PARAMETERS } from "../../model/call/parameters";
import { NumberReader } from "../../model/cells/cell-reader";
import type { Grid } from "../../model/cells/cells";
import { toRange } from "../../model/cells/range";
import type { Model } from "../../model/model";
import { readTable, type Table } from "../../model/table/read-table";
import { type Area, contains } from "../../workbook/area";
import type { FormulaArgument, FormulaCall } from "../../workbook/formula-calls";
import { type Measure, PLAIN } from "../figures";
import {
  addressOfArgument,
  type ArgumentContext,
  optionsOf,
  readingOnce,
  textOf,
  Unreadable,
  valueOf,
} from "./arguments";
import type { Choice } from "./choose";
import { listCallIn } from "./list-call";
import { type ListSubject, readListSubject } from "./list-subject";
import { readLimitMeasures, readReturnMeasure } from "./measures";
import { nameModel } from "./name-model";
import { headersLeftOut } from "./named-arguments";
import { queryOddReturns } from "./odd-returns";
import { emptyArguments, emptyCells, linesLeftOut, type InputProblem, refusalOf } from "./problems";

const MODEL_ARGUMENTS = PARAMETERS.SOLVE.indexOf("options");

interface Common {
  /** The table or the rules, or the formula if they are not cells. */
  readonly area: Area;
  readonly problems: readonly InputProblem[];
}

export interface Formulated extends Common {
  /** How a formula on another sheet names this model. */
  readonly reference: string;
  /** The options of the sheet's formula that differ from the workbook's settings. */
  readonly options: string;
}

export interface ModelSubject extends Formulated {
  readonly kind: "model";
  readonly table: Table;
  readonly grid: Grid;
  /** What each ratio limit is typed in, by its place among the constraints. */
  readonly limitMeasures: Readonly<Record<number, Measure>>;
  /** What the returns of a model with risk lines are shown in. */
  readonly goalMeasure: Measure;
}

export interface UnitsSubject extends Common {
  readonly kind: "units";
  readonly args: readonly unknown[];
  readonly addresses: readonly (string | undefined)[];
  readonly areas: readonly (Area | undefined)[];
  readonly orientation: "input" | "output";
}

/** What has a best plan. */
export type Solvable = ModelSubject | ListSubject;

export type Subject =
  | Solvable
  | UnitsSubject
  | (Common & { readonly kind: "unreadable"; readonly listArea?: Area; readonly rulesArea?: Area });

export const modelOf = (subject: Solvable): Model => (subject.kind === "list" ? subject.model : subject.table.model);

function modelArgument({ name, args }: FormulaCall): FormulaArgument {
  if (name !== "SOLVE" && name !== "MODEL") return args[0];
  return { kind: "call", call: { name: "MODEL", args: name === "SOLVE" ? args.slice(0, MODEL_ARGUMENTS) : args } };
}

async function readModel(
  { call, laidOut }: Choice,
  area: Area,
  sources: ArgumentContext,
  problems: InputProblem[],
): Promise<Subject> {
  const { settings, workbook } = sources;
  const { options, decimal } = await optionsOf(call, sources);
  const model = modelArgument(call);
  if (model.kind === "call") {
    problems.push(...(await emptyArguments(model.call, (arg) => valueOf(arg, sources), settings.decimal)));
  }
  const range = toRange("model", await valueOf(model, sources, call.name === "SOLVE" ? decimal : undefined));
  const outside =
    model.kind === "area" && laidOut && !contains(area, laidOut)
      ? linesLeftOut(area, laidOut, (await workbook.read(laidOut)).values)
      : [];
  let table: Table | undefined;
  try {
    table = readTable(range, new NumberReader(decimal));
  } finally {
    if (model.kind === "area") problems.push(...emptyCells(range, area, table?.layout), ...outside);
  }
  if (model.kind === "area" && table.model.risk) problems.push(...(await queryOddReturns(workbook, area)));
  const limitMeasures = model.kind === "area" ? await readLimitMeasures(workbook, table, area) : {};
  const goalMeasure = model.kind === "area" ? await readReturnMeasure(workbook, table, area) : PLAIN;
  const common = { kind: "model", area, problems, options, limitMeasures, goalMeasure } as const;
  if (model.kind !== "call") return { ...common, table, grid: range.grid, reference: textOf(model) };
  const values = await Promise.all(model.call.args.map((arg) => valueOf(arg, sources)));
  const named = await nameModel({ call: model.call, table, grid: range.grid }, values, sources);
  return { ...common, table: named.table, grid: named.grid, reference: textOf({ kind: "call", call: named.call }) };
}

export async function readSubject(choice: Choice, sources: ArgumentContext): Promise<Subject> {
  const { call, cell } = choice;
  if (listCallIn(call)) return readListSubject(choice, readingOnce(sources));
  const model = modelArgument(call);
  const table = call.name !== "DEA" && model.kind === "area" ? model.area : undefined;
  const area = table ?? cell!;
  const problems = headersLeftOut(call, cell);
  try {
    if (call.name !== "DEA") return await readModel(choice, area, readingOnce(sources), problems);
    const args = await Promise.all(call.args.map((arg) => valueOf(arg, sources)));
    const { orientation } = readOptions(args[PARAMETERS.DEA.indexOf("options")]);
    const areas = call.args.map((arg) => (arg.kind === "area" ? arg.area : undefined));
    return { kind: "units", area, areas, problems, args, addresses: call.args.map(addressOfArgument), orientation };
  } catch (error) {
    const refusal: InputProblem =
      error instanceof Unreadable ? { text: error.message, area: cell, isFatal: true } : refusalOf(error, table);
    // Separate ranges have an empty limit listed only when it is their one fault.
    const isListed = problems.some(
      (each) => each.isFatal && (!table || (refusal.area && contains(each.area!, refusal.area))),
    );
    return { kind: "unreadable", area, problems: isListed ? problems : [refusal, ...problems] };
  }
}
