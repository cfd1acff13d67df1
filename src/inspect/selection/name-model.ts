// Names a model given as separate ranges by the labels beside them. The names become arguments of LFP.MODEL, so the
// formulas that the pane inserts use the same ones.
import { PARAMETERS } from "../../model/call/parameters";
import { NumberReader } from "../../model/cells/cell-reader";
import type { Grid } from "../../model/cells/cells";
import { toList, toRange } from "../../model/cells/range";
import { nameKey } from "../../model/cells/words";
import { FormulaError } from "../../model/formula-error";
import { defaultConstraintName, defaultVariableName } from "../../model/model";
import { findShape } from "../../model/ranges/argument-shape";
import { readTable, type Table } from "../../model/table/read-table";
import type { Area } from "../../workbook/area";
import { quoted } from "../../workbook/draft";
import type { FormulaArgument, FormulaCall } from "../../workbook/formula-calls";
import type { ArgumentContext } from "./arguments";
import { areasOf } from "./choose";
import { type Labels, labelsOf, type Strip } from "./labels";

type Parameter = (typeof PARAMETERS.MODEL)[number];

/** LFP.MODEL's call, and the table that it spills. */
export interface NamedModel {
  readonly call: FormulaCall;
  readonly grid: Grid;
  readonly table: Table;
}

/** Excel allows a formula 8,192 characters, and a text in one 255. */
const [LONGEST_LIST, LONGEST_NAME] = [3000, 240];
const LEFT_OUT: FormulaArgument = { kind: "value", value: null, text: "" };
/** The formula's own words for the two halves of the ratio say less than Numerator and Denominator. */
const NOTATION = /^[cd](?:\W+(?:and )?(?:alpha|beta))?\W*$/i;

const placeOf = (parameter: Parameter): number => PARAMETERS.MODEL.indexOf(parameter);

/** A sweep finds its number by name, so each has to differ from the rest and from those that the table uses. */
function distinct(names: readonly string[], reserved: readonly string[]): string[] {
  const [taken, given] = [new Set(reserved.map(nameKey)), new Set(names.map(nameKey))];
  return names.map((name) => {
    let own = name;
    for (let copy = 2; taken.has(nameKey(own)) || (own !== name && given.has(nameKey(own))); copy++) {
      own = `${name} (${copy})`;
    }
    taken.add(nameKey(own));
    return own;
  });
}

/** The labels' cells where they serve as they are, so that inserted formulas follow them; otherwise a typed list. */
function namesArgument(labels: Labels, fallback: (at: number) => string, reserved: readonly string[]): FormulaArgument {
  const wanted = labels.names.map((name, at) => name?.slice(0, LONGEST_NAME) ?? fallback(at));
  const names = distinct(wanted, reserved);
  const asRead = labels.values.map((value, at) => String(value).trim() || fallback(at));
  if (names.every((name, at) => name === asRead[at])) return { kind: "area", area: labels.area };
  const text = `{${names.map(quoted).join(",")}}`;
  return text.length <= LONGEST_LIST ? { kind: "value", value: [names], text } : LEFT_OUT;
}

/** True if A has a row for each variable. */
function isSideways(values: readonly unknown[]): boolean {
  const range = (name: Parameter) => toRange(name, values[placeOf(name)]);
  const lists = (["c", "d", "lower", "upper", "types"] as const).map((name) => toList(range(name)));
  const perVariable = lists.filter(({ extent }) => extent.selected > 1);
  return findShape(range("A"), perVariable, [toList(range("b"))]).sideways;
}

const stripIn = (area: Area, runsDown: boolean, count: number): Strip => ({
  area: { ...area, rows: runsDown ? count : 1, columns: runsDown ? 1 : count },
  runsDown,
});

async function findLabels({ call, table }: NamedModel, values: readonly unknown[], { workbook }: ArgumentContext) {
  const sideways = isSideways(values);
  const [n, m] = [table.model.c.length, table.model.b.length];
  const stripsOf = (names: readonly Parameter[], count: number, downInA: boolean): Strip[] =>
    names.flatMap((name) => {
      const arg = call.args[placeOf(name)];
      if (arg?.kind !== "area" || count === 0) return [];
      const { rows, columns } = arg.area;
      const runsDown = name === "A" || rows === columns ? downInA : rows > columns;
      return (runsDown ? rows : columns) < count ? [] : [stripIn(arg.area, runsDown, count)];
    });
  const [variables, constraints] = [stripsOf(["c", "d", "A"], n, sideways), stripsOf(["A", "b"], m, !sideways)];
  const own = areasOf(call.args);
  const halfOf = async (name: "c" | "d"): Promise<string | undefined> => {
    const strips = stripsOf([name], n, sideways).map(({ area, runsDown }) => stripIn(area, !runsDown, 1));
    // A range that stands in the way has the label, as c has when d is beside it.
    const others = own.map((area) => ({ area, runsDown: !!strips[0]?.runsDown }));
    const label = (await labelsOf(workbook, strips, { own, others }))?.names[0];
    return label === undefined || NOTATION.test(label) ? undefined : label;
  };
  return Promise.all([
    labelsOf(workbook, variables, { own, others: constraints }),
    labelsOf(workbook, constraints, { own, others: variables }),
    halfOf("c"),
    halfOf("d"),
  ]);
}

async function withLabels(
  plain: NamedModel,
  values: readonly unknown[],
  sources: ArgumentContext,
): Promise<NamedModel> {
  const [variables, constraints, numerator, denominator] = await findLabels(plain, values, sources);
  const { layout, constraintLines, model } = plain.table;
  const otherLines = layout.roleLines.filter((line) => !constraintLines.includes(line)).map(({ label }) => label ?? "");
  const args = PARAMETERS.MODEL.map((_, at) => plain.call.args[at] ?? LEFT_OUT);
  const given: unknown[] = args.map((_, at) => values[at] ?? null);
  let isNamed = false;
  for (const [parameter, labels, fallback, reserved] of [
    ["variableNames", variables, defaultVariableName, ["Constant"]],
    ["constraintNames", constraints, defaultConstraintName, otherLines],
  ] as const) {
    const at = placeOf(parameter);
    if (!labels || given[at] !== null) continue;
    const arg = (args[at] = namesArgument(labels, fallback, reserved));
    given[at] = arg.kind === "value" ? arg.value : [labels.values];
    isNamed = true;
  }

  const grid = isNamed ? await sources.solve({ name: "MODEL", args: given }) : plain.grid;
  const table = isNamed ? readTable(toRange("model", grid), new NumberReader(sources.settings.decimal)) : plain.table;
  // A table can leave out a line for its name, such as Total, which the formula on the sheet does not.
  if (table.model.c.length !== model.c.length || table.model.b.length !== model.b.length) return plain;
  const halves = numerator !== denominator && { ...(numerator && { numerator }), ...(denominator && { denominator }) };
  return {
    call: isNamed ? { name: "MODEL", args } : plain.call,
    grid,
    table: { ...table, model: { ...table.model, names: { ...table.model.names, ...halves } } },
  };
}

/** `values` are those of the call's arguments. Names that the call gives are kept, and labels never stop an answer. */
export async function nameModel(
  plain: NamedModel,
  values: readonly unknown[],
  sources: ArgumentContext,
): Promise<NamedModel> {
  try {
    return await withLabels(plain, values, sources);
  } catch (error) {
    if (error instanceof FormulaError) return plain;
    throw error;
  }
}
