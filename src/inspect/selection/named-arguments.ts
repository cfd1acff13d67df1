// Finds the cells behind the arguments that are names, table references or spills.
import { type Area, cellOf, referenceTo, sheetPrefix, sizeOf } from "../../workbook/area";
import {
  type FormulaArgument,
  type FormulaCall,
  type GridFormula,
  takesList,
  unpivotIn,
} from "../../workbook/formula-calls";
import { type Named, nameIn, resolveReference } from "../../workbook/references";
import type { Workbook } from "../../workbook/workbook";
import type { InputProblem } from "./problems";

type Resolver = (call: FormulaCall, cell: Area) => Promise<FormulaCall>;

/** For one reading of a sheet: it asks for the names and tables once, and only if a formula uses one. */
export function argumentResolver(workbook: Workbook): Resolver {
  let asked: Promise<Named> | undefined;
  const ask = async (): Promise<Named> => {
    const [names, tables] = await Promise.all([workbook.names(), workbook.tables()]);
    return { names, tables };
  };

  async function spillAt(
    reference: string,
    cell: Area,
    named: Named,
    isInGrid: boolean,
  ): Promise<{ area?: Area; spilledBy?: GridFormula }> {
    const first = resolveReference(reference.slice(0, -1), cell, named);
    if (!first || sizeOf(first) !== 1) return {};
    const [[area], { formulas }] = await Promise.all([workbook.spillAreas([first]), workbook.read(first)]);
    // An UNPIVOT's own spills are not followed further, since they could lead back to it.
    const call = isInGrid ? undefined : unpivotIn(formulas[0][0], first.sheet);
    return { area, spilledBy: call && { ...(await resolveCall(call, first)), cell: first } };
  }

  async function resolve(arg: FormulaArgument, cell: Area, isInGrid: boolean): Promise<FormulaArgument> {
    if (arg.kind === "call") return { ...arg, call: await resolveCall(arg.call, cell) };
    if (arg.kind !== "other" || !arg.reference) return arg;
    const { reference } = arg;
    const named = await (asked ??= ask());
    const name = nameIn(reference, cell.sheet, named.names);
    const target = name?.formula.slice(1) ?? reference;
    const { area, spilledBy } = target.endsWith("#")
      ? await spillAt(target, cell, named, isInGrid)
      : { area: resolveReference(reference, cell, named), spilledBy: undefined };
    if (!area) return { ...arg, spilledBy };
    if (name) return { kind: "area", area, spilledBy, text: (name.sheet ? sheetPrefix(name.sheet) : "") + name.name };
    if (reference.endsWith("#")) return { kind: "area", area, spilledBy, text: `${referenceTo(cellOf(area))}#` };
    // These mean other cells, or none, in a formula that stands elsewhere.
    if (/^\[|\[@|\[#this row\]/i.test(reference)) return { kind: "area", area, text: referenceTo(area) };
    const table = named.tables.find(({ name }) => name.toLowerCase() === reference.replace(/\[.*/s, "").toLowerCase());
    return {
      kind: "area",
      area,
      text: reference,
      headless: table && area.row > table.area.row ? table.name : undefined,
    };
  }

  const resolveCall: Resolver = async ({ name, args }, cell) => ({
    name,
    args: await Promise.all(args.map((arg) => resolve(arg, cell, name === "UNPIVOT"))),
  });
  return resolveCall;
}

/** A list or a model table is read by its headings, which a table's bare name leaves out. */
export function headersLeftOut({ name, args }: FormulaCall, cell?: Area): InputProblem[] {
  if (["SOLVE", "MODEL", "DEA"].includes(name)) return [];
  return args.slice(0, takesList(name) ? 2 : 1).flatMap((arg) => {
    if (arg.kind !== "area" || !arg.headless) return [];
    const text = `${arg.text} leaves out the table's headers. In the formula, write ${arg.headless}[#All] in its place.`;
    return [{ text, area: cell, isFatal: false }];
  });
}
