// A traced model as a Model, without the dense table between, which the largest workbooks would not fit in.
import { assemble } from "../model/build/assemble";
import { NumberReader } from "../model/cells/cell-reader";
import { toRange } from "../model/cells/range";
import { isRelation } from "../model/cells/words";
import type { Model, Relation, Sense } from "../model/model";
import { note } from "../model/notes";
import { readTable } from "../model/table/read-table";
import { denseOf, type SparseLine, sparseOf } from "../sparse";
import { tableOfTrace, type TracedLine, type TracedModel } from "./traced-model";

export function modelOfTrace(traced: TracedModel): Model {
  const { variables, lines } = traced;
  const notes = traced.notes.map((text) => note("read as", text));
  if (lines.some(({ role }) => role === "risk")) {
    // A covariance matrix is dense anyway, and the table's reader is what checks it.
    const { model } = readTable(
      toRange(
        "model",
        tableOfTrace(traced, ({ value }) => value),
      ),
      new NumberReader("point"),
    );
    return { ...model, notes: [...notes, ...model.notes] };
  }
  const n = variables.length;
  const lineOfTerms = ({ terms }: TracedLine): SparseLine => {
    const filled = terms.filter(([, { value }]) => value !== 0);
    return { indices: filled.map(([j]) => j), values: filled.map(([, { value }]) => value) };
  };
  const [goal, per] = [lines[0], lines.find(({ role }) => role === "per")];
  const limits = lines.filter(({ role }) => isRelation(role));
  const totals = lines.filter(({ role }) => role === "total");
  const totalAt = new Map(totals.map((line, index) => [line, index]));
  return assemble({
    sense: goal.role as Sense,
    c: denseOf(lineOfTerms(goal), n),
    alpha: goal.constant.value,
    d: per ? denseOf(lineOfTerms(per), n) : new Float64Array(n),
    beta: per?.constant.value ?? 0,
    A: sparseOf(limits.map(lineOfTerms)),
    relations: limits.map(({ role }) => role as Relation),
    strictRows: [],
    b: Float64Array.from(limits, ({ constant }) => constant.value),
    divisors: new Map(
      limits.flatMap(({ divisor }, i) =>
        divisor === undefined ? [] : [[i, { of: "total", index: totalAt.get(lines[divisor])! }] as const],
      ),
    ),
    totals: {
      names: totals.map(({ label }) => label),
      rows: sparseOf(totals.map(lineOfTerms)),
      constants: Float64Array.from(totals, ({ constant }) => constant.value),
    },
    lower: Float64Array.from(variables, ({ lower }) => lower?.value ?? -Infinity),
    upper: Float64Array.from(variables, ({ upper }) => upper?.value ?? Infinity),
    types: variables.map(({ type }) => type),
    names: {
      numerator: goal.label,
      denominator: per?.label ?? "Denominator",
      variables: variables.map(({ name }) => name),
      constraints: limits.map(({ label }) => label),
    },
    notes,
  });
}
