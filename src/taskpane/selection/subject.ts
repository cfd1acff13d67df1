// The model that the pane is showing, as it stood when its cells were last read.
import { readOptions, type Settings } from "../../model/call/options";
import { PARAMETERS } from "../../model/call/parameters";
import { NumberReader } from "../../model/cells/cell-reader";
import type { Grid } from "../../model/cells/cells";
import type { Decimal } from "../../model/cells/number-text";
import { toRange } from "../../model/cells/range";
import { readTable, type Table } from "../../model/table/read-table";
import { type Area, contains, nameOf, referenceTo, sizeOf } from "../../workbook/area";
import type { Argument, FormulaCall } from "../../workbook/formula-calls";
import type { Cells, Workbook } from "../../workbook/workbook";
import type { Solve } from "../services";
import type { Choice } from "./choose";
import { nameModel } from "./name-model";
import { headersLeftOut } from "./named-arguments";
import { emptyArguments, emptyCells, linesLeftOut, type Problem, refusalOf } from "./problems";

/** The pane reads a model's cells again after every edit. */
const MOST_CELLS = 500_000;
const MODEL_ARGUMENTS = PARAMETERS.SOLVE.indexOf("options");

interface Common {
  /** The table, or the formula if the model has no table. */
  readonly area: Area;
  readonly problems: readonly Problem[];
}

export interface ModelSubject extends Common {
  readonly kind: "model";
  readonly table: Table;
  readonly grid: Grid;
  /** How a formula on another sheet names this model. */
  readonly reference: string;
  /** The options of the sheet's formula that differ from the workbook's settings. */
  readonly options: string;
}

export interface UnitsSubject extends Common {
  readonly kind: "units";
  readonly args: readonly unknown[];
  readonly addresses: readonly (string | undefined)[];
}

export type Subject = ModelSubject | UnitsSubject | (Common & { readonly kind: "unreadable" });

export interface Sources {
  readonly workbook: Workbook;
  readonly solve: Solve;
  readonly settings: Settings;
}

class Unreadable extends Error {}

const addressOfArgument = (arg: Argument): string | undefined => (arg.kind === "area" ? nameOf(arg.area) : undefined);

function textOf(arg: Argument): string {
  if (arg.kind === "area") return arg.text ?? referenceTo(arg.area);
  if (arg.kind === "call") return `LFP.${arg.call.name}(${arg.call.args.map(textOf).join(",")})`;
  return arg.kind === "value" ? arg.text : "";
}

async function readArea(workbook: Workbook, area: Area): Promise<Grid> {
  let wanted = area;
  if (sizeOf(area) > MOST_CELLS) {
    // Whole columns are mostly empty.
    const used = await workbook.usedArea(area.sheet);
    const rows = Math.max(1, Math.min(area.rows, used.row + used.rows - area.row));
    wanted = { ...area, rows, columns: Math.max(1, Math.min(area.columns, used.column + used.columns - area.column)) };
  }
  if (sizeOf(wanted) <= MOST_CELLS) return (await workbook.read(wanted)).values;
  throw new Unreadable("This is more than the 500,000 cells that the pane follows. The formulas still solve it.");
}

async function valueOf(arg: Argument | undefined, sources: Sources, decimal?: Decimal): Promise<unknown> {
  if (!arg) return null;
  if (arg.kind === "value") return arg.value;
  if (arg.kind === "area") return readArea(sources.workbook, arg.area);
  if (arg.kind === "other") {
    throw new Unreadable(
      "The pane follows formulas whose arguments are cells or typed values, and this one has a calculation, or a name that is not one block of cells. Its answer on the sheet is not affected.",
    );
  }
  // LFP.MODEL takes no options, so it could read text such as 1,200 differently from the formula on the sheet.
  if (decimal && decimal !== sources.settings.decimal) {
    throw new Unreadable("This formula sets its own decimal mark. To follow it here, choose that mark in Settings.");
  }
  const { args } = arg.call;
  const values = await Promise.all(args.map((each) => valueOf(each, sources)));
  return sources.solve({ name: "MODEL", args: values, addresses: args.map(addressOfArgument) });
}

/** One reading of a model sees each range once, so that all its parts agree. */
function readingOnce(sources: Sources): Sources {
  const seen = new Map<string, Promise<Cells>>();
  const read = (area: Area): Promise<Cells> => {
    if (!seen.has(nameOf(area))) seen.set(nameOf(area), sources.workbook.read(area));
    return seen.get(nameOf(area))!;
  };
  return { ...sources, workbook: { ...sources.workbook, read } };
}

function modelArgument({ name, args }: FormulaCall): Argument {
  if (name !== "SOLVE" && name !== "MODEL") return args[0];
  return { kind: "call", call: { name: "MODEL", args: name === "SOLVE" ? args.slice(0, MODEL_ARGUMENTS) : args } };
}

async function readModel(
  { call, laidOut }: Choice,
  area: Area,
  sources: Sources,
  problems: Problem[],
): Promise<Subject> {
  const { settings, workbook } = sources;
  const given = call.args[(PARAMETERS[call.name] as readonly string[]).indexOf("options")];
  const inForce = readOptions(await valueOf(given, sources), settings);
  const own = (Object.keys(settings) as (keyof Settings)[]).filter((key) => inForce[key] !== settings[key]);
  const options = own.map((key) => `${key}=${inForce[key]}`).join("; ");

  const model = modelArgument(call);
  if (model.kind === "call") {
    problems.push(...(await emptyArguments(model.call, (arg) => valueOf(arg, sources), settings.decimal)));
  }
  const range = toRange("model", await valueOf(model, sources, call.name === "SOLVE" ? inForce.decimal : undefined));
  if (model.kind === "area") {
    problems.push(...emptyCells(range, area));
    if (laidOut && !contains(area, laidOut)) {
      problems.push(...linesLeftOut(area, laidOut, (await workbook.read(laidOut)).values));
    }
  }
  const table = readTable(range, new NumberReader(inForce.decimal));
  const common = { kind: "model", area, problems, options } as const;
  if (model.kind !== "call") return { ...common, table, grid: range.grid, reference: textOf(model) };
  const values = await Promise.all(model.call.args.map((arg) => valueOf(arg, sources)));
  const named = await nameModel({ call: model.call, table, grid: range.grid }, values, sources);
  return { ...common, table: named.table, grid: named.grid, reference: textOf({ kind: "call", call: named.call }) };
}

export async function readSubject(choice: Choice, sources: Sources): Promise<Subject> {
  const { call, cell } = choice;
  const model = modelArgument(call);
  const table = call.name !== "DEA" && model.kind === "area" ? model.area : undefined;
  const area = table ?? cell!;
  const problems = headersLeftOut(call, cell);
  try {
    if (call.name !== "DEA") return await readModel(choice, area, readingOnce(sources), problems);
    const args = await Promise.all(call.args.map((arg) => valueOf(arg, sources)));
    return { kind: "units", area, problems, args, addresses: call.args.map(addressOfArgument) };
  } catch (error) {
    const refusal: Problem =
      error instanceof Unreadable ? { text: error.message, area: cell, isFatal: true } : refusalOf(error, table);
    // Separate ranges have an empty limit listed only when it is their one fault.
    const isListed = problems.some(
      (each) => each.isFatal && (!table || (refusal.area && contains(each.area!, refusal.area))),
    );
    return { kind: "unreadable", area, problems: isListed ? problems : [refusal, ...problems] };
  }
}
