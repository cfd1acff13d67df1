// A list and its rules, as they stood when their cells were last read.
import type { Options, Settings } from "../../model/call/options";
import type { Grid } from "../../model/cells/cells";
import { toRange } from "../../model/cells/range";
import { FormulaError } from "../../model/formula-error";
import { type ListModel, listModelOf } from "../../model/list/list-model";
import type { ListProblem } from "../../model/list/list-problem";
import { readList } from "../../model/list/read-list";
import { type Area, nameOf } from "../../workbook/area";
import type { FormulaArgument } from "../../workbook/formula-calls";
import {
  addressOfArgument,
  optionsOf,
  ownOptions,
  type ArgumentContext,
  textOf,
  Unreadable,
  valueOf,
} from "./arguments";
import type { Choice } from "./choose";
import { listCallIn } from "./list-call";
import { areaInGridCall, gridCallIn, type ListGrid, type ReadGrid, readListGrid } from "./list-grid";
import { slipsIn } from "./list-slips";
import { type Measures, readMeasures } from "./measures";
import { headersLeftOut } from "./named-arguments";
import { type InputProblem, refusalOf } from "./problems";
import { rowsUnder } from "./rows-under";
import type { Formulated, Subject } from "./subject";

export interface ListSubject extends Formulated, ListModel {
  readonly kind: "list";
  readonly list: Grid;
  readonly rules: Grid;
  /** Undefined for one that is typed into the formula. */
  readonly listArea?: Area;
  readonly rulesArea?: Area;
  /** Where the list is an UNPIVOT's. */
  readonly grid?: ListGrid;
  readonly missing: Options["missing"];
  readonly problem: ListProblem;
  readonly measures: Measures;
}

/** `choice` is a formula for which `listCallIn` finds a call. */
export async function readListSubject({ call, cell }: Choice, sources: ArgumentContext): Promise<Subject> {
  const { workbook, settings } = sources;
  const own = listCallIn(call)!;
  const args = own.args.slice(0, 2);
  const [listArea, rulesArea] = args.map((arg) => (arg.kind === "area" ? arg.area : undefined));
  const area = rulesArea ?? cell!;
  const gridCall = gridCallIn(args[0]);
  const problems = [...headersLeftOut(own, cell), ...(gridCall ? headersLeftOut(gridCall, gridCall.cell ?? cell) : [])];
  let read: ReadGrid | undefined;
  try {
    read =
      gridCall &&
      (await readListGrid(gridCall, sources).catch((error: unknown) => {
        // A spilled list can be read even where its grid is a calculation.
        if (!(listArea && error instanceof Unreadable)) throw error;
        return undefined;
      }));
    if (args[0].kind === "other" && gridCall)
      throw new Unreadable(
        `The list that ${nameOf(gridCall.cell!)} should spill is not there. Clear the cells in its way, or wait for it to be calculated.`,
      );
    const cellsOf = (arg: FormulaArgument | undefined) =>
      arg?.kind === "call" && read ? read.list : valueOf(arg, sources);
    // The list is read under the options of its own formula, and solved under those of the one around it.
    const [reading, solving] = await Promise.all([own, call].map((each) => optionsOf(each, sources)));
    const { decimal, missing } = reading;
    const ofList = ownOptions(reading, settings, ["decimal", "missing"]);
    const options = ownOptions({ ...solving, decimal, missing }, settings, [
      ...(Object.keys(settings) as (keyof Settings)[]),
      "missing",
    ]);
    const given: FormulaArgument[] = ofList ? [{ kind: "value", value: ofList, text: `"${ofList}"` }] : [];
    const [list, rules] = await Promise.all(
      ["list", "rules"].map(async (name, at) =>
        toRange(name, await cellsOf(args[at]), args[at] && addressOfArgument(args[at])),
      ),
    );
    problems.push(...(await rowsUnder(workbook, { args, cell: cell! }, list.grid, rules.grid, reading, read)));
    const problem = readList(list, rules, reading);
    const measures = await readMeasures(workbook, problem, listArea, rulesArea, read?.grid);
    problems.push(...slipsIn(problem, measures, listArea, read?.grid));
    return {
      kind: "list",
      area,
      problems,
      options,
      reference: textOf({ kind: "call", call: { name: "LISTMODEL", args: [...args, ...given] } }),
      list: list.grid,
      rules: rules.grid,
      listArea,
      rulesArea,
      grid: read?.grid,
      missing,
      problem,
      ...listModelOf(problem),
      measures,
    };
  } catch (error) {
    const fault = error instanceof FormulaError ? error.fault : undefined;
    const place = fault?.argument;
    const range =
      place && (place === "list" ? listArea : place === "rules" ? rulesArea : areaInGridCall(gridCall, place));
    const stated: InputProblem =
      error instanceof Unreadable
        ? { text: error.message, area: cell, isFatal: true }
        : refusalOf(error, range || undefined);
    // A figure in a grid's list is mended in the grid.
    const behind = fault && place === "list" ? read?.grid.cellBehind(fault.position) : undefined;
    const refusal = {
      ...stated,
      area: behind ?? stated.area ?? (gridCall && !read ? (gridCall.cell ?? cell) : undefined),
    };
    return { kind: "unreadable", area, listArea, rulesArea, problems: [refusal, ...problems] };
  }
}
