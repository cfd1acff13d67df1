// A list and its rules, as they stood when their cells were last read.
import type { Options, Settings } from "../../model/call/options";
import type { Grid } from "../../model/cells/cells";
import { toRange } from "../../model/cells/range";
import { FormulaError } from "../../model/formula-error";
import { type ListModel, listModelOf } from "../../model/list/list-model";
import type { ListProblem } from "../../model/list/list-problem";
import { readList } from "../../model/list/read-list";
import type { Area } from "../../workbook/area";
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
  const problems = headersLeftOut(own, cell);
  try {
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
        toRange(name, await valueOf(args[at], sources), args[at] && addressOfArgument(args[at])),
      ),
    );
    problems.push(...(await rowsUnder(workbook, { args, cell: cell! }, list.grid, rules.grid, reading)));
    const problem = readList(list, rules, reading);
    const measures = await readMeasures(workbook, problem, listArea, rulesArea);
    problems.push(...slipsIn(problem, measures, listArea));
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
      missing,
      problem,
      ...listModelOf(problem),
      measures,
    };
  } catch (error) {
    const place = error instanceof FormulaError ? error.fault?.argument : undefined;
    const refusal: InputProblem =
      error instanceof Unreadable
        ? { text: error.message, area: cell, isFatal: true }
        : refusalOf(error, (place && (place === "list" ? listArea : rulesArea)) || undefined);
    return { kind: "unreadable", area, listArea, rulesArea, problems: [refusal, ...problems] };
  }
}
