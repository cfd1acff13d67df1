// A list and its rules, as they stood when their cells were last read.
import { NumberReader } from "../../model/cells/cell-reader";
import type { Grid } from "../../model/cells/cells";
import { toRange } from "../../model/cells/range";
import { FormulaError } from "../../model/formula-error";
import { type ListModel, listModelOf } from "../../model/list/list-model";
import type { ListProblem } from "../../model/list/list-problem";
import { readList } from "../../model/list/read-list";
import type { Area } from "../../workbook/area";
import { optionsOf, type Sources, textOf, Unreadable, valueOf } from "./arguments";
import type { Choice } from "./choose";
import { listCallIn } from "./list-call";
import { slipsIn } from "./list-slips";
import { type Measures, readMeasures } from "./measures";
import { headersLeftOut } from "./named-arguments";
import { type Problem, refusalOf } from "./problems";
import { rowsUnder } from "./rows-under";
import type { Formulated, Subject } from "./subject";

export interface ListSubject extends Formulated, ListModel {
  readonly kind: "list";
  readonly list: Grid;
  readonly rules: Grid;
  /** Undefined for one that is typed into the formula. */
  readonly listArea?: Area;
  readonly rulesArea?: Area;
  readonly problem: ListProblem;
  readonly measures: Measures;
}

/** `choice` is a formula for which `listCallIn` finds a call. */
export async function readListSubject({ call, cell }: Choice, sources: Sources): Promise<Subject> {
  const { workbook, settings } = sources;
  const own = listCallIn(call)!;
  const args = own.args.slice(0, 2);
  const [listArea, rulesArea] = args.map((arg) => (arg.kind === "area" ? arg.area : undefined));
  const area = rulesArea ?? cell!;
  const problems = headersLeftOut(own, cell);
  try {
    const inForce = await optionsOf(call, sources);
    // LISTMODEL takes no options, so it reads text by the workbook's mark whatever the formula around it says.
    const decimal = call.name === "PLAN" ? inForce.decimal : settings.decimal;
    const options =
      call.name === "PLAN" ? inForce.options : inForce.options.replace(/decimal=\w+(; )?|; decimal=\w+$/, "");
    const [list, rules] = await Promise.all(
      ["list", "rules"].map(async (name, at) => toRange(name, await valueOf(args[at], sources))),
    );
    problems.push(...(await rowsUnder(workbook, { args, cell: cell! }, list.grid, rules.grid, decimal)));
    const problem = readList(list, rules, new NumberReader(decimal));
    const measures = await readMeasures(workbook, problem, listArea, rulesArea);
    problems.push(...slipsIn(problem, measures, listArea));
    return {
      kind: "list",
      area,
      problems,
      options,
      reference: textOf({ kind: "call", call: { name: "LISTMODEL", args } }),
      list: list.grid,
      rules: rules.grid,
      listArea,
      rulesArea,
      problem,
      ...listModelOf(problem),
      measures,
    };
  } catch (error) {
    const place = error instanceof FormulaError ? /^(?:list|rules)\b/.exec(error.message)?.[0] : undefined;
    const refusal: Problem =
      error instanceof Unreadable
        ? { text: error.message, area: cell, isFatal: true }
        : refusalOf(error, (place && (place === "list" ? listArea : rulesArea)) || undefined);
    return { kind: "unreadable", area, listArea, rulesArea, problems: [refusal, ...problems] };
  }
}
