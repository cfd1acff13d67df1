// A formula's arguments as values, and as text that another sheet can use.
import { type Options, readOptions, type Settings } from "../../model/call/options";
import { PARAMETERS } from "../../model/call/parameters";
import { type Grid, quote } from "../../model/cells/cells";
import type { Decimal } from "../../model/cells/number-text";
import { type Area, nameOf, referenceTo, sizeOf } from "../../workbook/area";
import type { FormulaArgument, FormulaCall } from "../../workbook/formula-calls";
import type { Cells, Workbook } from "../../workbook/workbook";
import type { Solve } from "../services";

/** The pane reads a model's cells again after every edit. */
const MOST_CELLS = 500_000;

export interface ArgumentContext {
  readonly workbook: Workbook;
  readonly solve: Solve;
  readonly settings: Settings;
}

export class Unreadable extends Error {}

export const addressOfArgument = (arg: FormulaArgument): string | undefined =>
  arg.kind === "area" ? nameOf(arg.area) : undefined;

export function textOf(arg: FormulaArgument): string {
  if (arg.kind === "area") return arg.text ?? referenceTo(arg.area);
  if (arg.kind === "call") return `LFP.${arg.call.name}(${arg.call.args.map(textOf).join(",")})`;
  return arg.kind === "value" ? arg.text : "";
}

async function readArea(workbook: Workbook, area: Area): Promise<Grid> {
  if (!(await workbook.sheetNames()).some((name) => name.toLowerCase() === area.sheet.toLowerCase()))
    throw new Unreadable(
      `This formula reads a sheet called ${quote(area.sheet)}, and there is none: it is mistyped, or was deleted.`,
    );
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

export async function valueOf(
  arg: FormulaArgument | undefined,
  sources: ArgumentContext,
  decimal?: Decimal,
): Promise<unknown> {
  if (!arg) return null;
  if (arg.kind === "value") return arg.value;
  if (arg.kind === "area") return readArea(sources.workbook, arg.area);
  if (arg.kind === "other") {
    if (arg.isDeleted)
      throw new Unreadable("This formula reads cells that have been deleted. Undo that, or give it new ones.");
    throw new Unreadable(
      "The pane follows formulas whose arguments are cells or typed values, and this one has a calculation, or a name that is not one block of cells. Its answer on the sheet is not affected.",
    );
  }
  // LFP.MODEL takes no options, so it could read text such as 1,200 differently from the formula on the sheet.
  if (decimal && decimal !== sources.settings.decimal) {
    throw new Unreadable("This formula sets its own decimal mark. To follow it here, choose that mark in Settings.");
  }
  const { name, args } = arg.call;
  const values = await Promise.all(args.map((each) => valueOf(each, sources)));
  return sources.solve({ name, args: values, addresses: args.map(addressOfArgument) });
}

/** One reading of a model sees each range once, so that all its parts agree. */
export function readingOnce(sources: ArgumentContext): ArgumentContext {
  const seen = new Map<string, Promise<Cells>>();
  const read = (area: Area): Promise<Cells> => {
    if (!seen.has(nameOf(area))) seen.set(nameOf(area), sources.workbook.read(area));
    return seen.get(nameOf(area))!;
  };
  return { ...sources, workbook: { ...sources.workbook, read } };
}

/** Those of the keys whose options differ from the workbook's own, as a formula would give them. */
export function ownOptions(inForce: Options, settings: Settings, keys: readonly (keyof Options)[]): string {
  const usual = readOptions(null, settings);
  return keys.flatMap((key) => (inForce[key] === usual[key] ? [] : [`${key}=${inForce[key]}`])).join("; ");
}

/** The options in force in a formula, and as text those of the settings among them that differ from the workbook's. */
export async function optionsOf(call: FormulaCall, sources: ArgumentContext): Promise<Options & { options: string }> {
  const { settings } = sources;
  const given = call.args[(PARAMETERS[call.name] as readonly string[]).indexOf("options")];
  const inForce = readOptions(await valueOf(given, sources), settings);
  return { ...inForce, options: ownOptions(inForce, settings, Object.keys(settings) as (keyof Settings)[]) };
}
