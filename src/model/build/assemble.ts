// The one place where a Model is put together.
import { lineOf, nonZerosOf, type Sparse, sparseOf } from "../../sparse";
import { isRelation } from "../cells/words";
import {
  type Condition,
  type Line,
  listOf,
  type Model,
  numbersOf,
  type Relation,
  type Sense,
  type VariableType,
} from "../model";
import type { ModelDraft, DraftLine, Terms } from "./builder";

type Optional =
  "divisors" | "totals" | "strictRows" | "notes" | "cautions" | "own" | "conditions" | "openRows" | "secondGoals";

/** For a reader that has its figures in whole blocks already. */
export function assemble(parts: Omit<Model, Optional> & Partial<Pick<Model, Optional>>): Model {
  // Field by field, so that every model has one shape, which keeps the code that reads them fast.
  const { sense, c, alpha, d, beta, risk, A, relations, b, lower, upper, types, names } = parts;
  const {
    divisors = new Map<number, Line>(),
    totals = { names: [], rows: sparseOf([]), constants: new Float64Array(0) },
    own = { variables: c.length, constraints: b.length },
    conditions = new Map<number, Condition>(),
    openRows = [],
    secondGoals = [],
    strictRows = [],
    notes = [],
    cautions = [],
  } = parts;
  return {
    sense,
    c,
    alpha,
    d,
    beta,
    risk,
    A,
    relations,
    strictRows,
    b,
    divisors,
    totals,
    secondGoals,
    conditions,
    openRows,
    lower,
    upper,
    types,
    names,
    own,
    notes,
    cautions,
  };
}

type ValueOf<Figure> = (figure: Figure) => number;

function rowsOf<Figure>(lines: readonly DraftLine<Figure>[], valueOf: ValueOf<Figure>): Sparse {
  const most = lines.reduce((sum, { terms }) => sum + terms.indices.length, 0);
  const [starts, indices, values] = [new Int32Array(lines.length + 1), new Int32Array(most), new Float64Array(most)];
  let count = 0;
  for (let i = 0; i < lines.length; i++) {
    const { indices: variables, values: figures } = lines[i].terms;
    for (let k = 0; k < variables.length; k++) {
      const value = valueOf(figures[k]);
      if (value === 0) continue;
      indices[count] = variables[k];
      values[count++] = value;
    }
    starts[i + 1] = count;
  }
  return { starts, indices: indices.subarray(0, count), values: values.subarray(0, count) };
}

function coefficientsOf<Figure>({ indices, values }: Terms<Figure>, n: number, valueOf: ValueOf<Figure>): Float64Array {
  const coefficients = new Float64Array(n);
  for (let k = 0; k < indices.length; k++) coefficients[indices[k]] = valueOf(values[k]) + 0;
  return coefficients;
}

function columnsOf<Figure>(variables: ModelDraft<Figure>["variables"], valueOf: ValueOf<Figure>) {
  const n = variables.length;
  const [lower, upper] = [new Float64Array(n), new Float64Array(n)];
  const [names, types] = [new Array<string>(n), new Array<VariableType>(n)];
  let own = 0;
  for (let j = 0; j < n; j++) {
    const variable = variables[j];
    lower[j] = variable.lower === undefined ? -Infinity : valueOf(variable.lower);
    upper[j] = variable.upper === undefined ? Infinity : valueOf(variable.upper);
    names[j] = variable.name;
    types[j] = variable.type;
    if (!variable.isHelper) own++;
  }
  return { lower, upper, names, types, own };
}

/** The draft's own constraints, in their order, and then its helpers. */
export function constraintsOf<Figure, Origin>({ lines }: ModelDraft<Figure, Origin>): DraftLine<Figure, Origin>[] {
  const all = lines.filter(({ role }) => isRelation(role));
  return [...all.filter(({ isHelper }) => !isHelper), ...all.filter(({ isHelper }) => isHelper)];
}

/** Risk lines are left to the table's reader, which checks them. */
export function modelOfDraft<Figure>(draft: ModelDraft<Figure>, valueOf: ValueOf<Figure>): Model {
  const { variables, lines, notes, cautions } = draft;
  const n = variables.length;
  const goal = lines.find(({ role }) => role === "max" || role === "min")!;
  const per = lines.find(({ role }) => role === "per");
  const [constraints, totals] = [constraintsOf(draft), lines.filter(({ role }) => role === "total")];
  const constantsOf = (some: typeof lines): Float64Array => numbersOf(some.length, (i) => valueOf(some[i].constant));
  const { lower, upper, names, types, own } = columnsOf(variables, valueOf);

  const divisors = new Map<number, Line>();
  const places = new Map<DraftLine<Figure>, Line>(totals.map((line, index) => [line, { of: "total", index }]));
  const placeOf = (line: DraftLine<Figure>): Line =>
    places.get(line) ??
    (line === goal || line === per
      ? { of: line === goal ? "numerator" : "denominator" }
      : { of: "constraint", index: constraints.indexOf(line) });
  const conditions = new Map<number, Condition>();
  const [strictRows, openRows]: number[][] = [[], []];
  constraints.forEach(({ divisor, condition, isStrict, isOpen }, i) => {
    if (divisor) divisors.set(i, placeOf(divisor));
    if (condition) conditions.set(i, condition);
    if (isStrict) strictRows.push(i);
    if (isOpen) openRows.push(i);
  });

  return assemble({
    sense: goal.role as Sense,
    c: coefficientsOf(goal.terms, n, valueOf),
    alpha: valueOf(goal.constant),
    d: per ? coefficientsOf(per.terms, n, valueOf) : new Float64Array(n),
    beta: per ? valueOf(per.constant) : 0,
    A: rowsOf(constraints, valueOf),
    relations: constraints.map(({ role }) => role as Relation),
    strictRows,
    openRows,
    conditions,
    secondGoals: totals.flatMap(({ then }, total) => (then ? [{ total, sense: then }] : [])),
    b: constantsOf(constraints),
    divisors,
    totals: { names: totals.map(({ label }) => label), rows: rowsOf(totals, valueOf), constants: constantsOf(totals) },
    lower,
    upper,
    types,
    names: {
      numerator: goal.label,
      denominator: per?.label ?? "Denominator",
      variables: names,
      constraints: constraints.map(({ label }) => label),
    },
    own: { variables: own, constraints: constraints.filter(({ isHelper }) => !isHelper).length },
    notes,
    cautions,
  });
}

/** The other way, for writing a model as a table or adding to it. Its constraints follow the two lines of the goal. */
export function draftOf(model: Model): ModelDraft<number> {
  const { names, totals, own, notes, cautions } = model;
  const finite = (bound: number): number | undefined => (Number.isFinite(bound) ? bound : undefined);
  const [strict, open] = [new Set(model.strictRows), new Set(model.openRows)];
  const goal: DraftLine<number>[] = [
    { label: names.numerator, role: model.sense, terms: nonZerosOf(model.c), constant: model.alpha },
    { label: names.denominator, role: "per", terms: nonZerosOf(model.d), constant: model.beta },
  ];
  const constraints = names.constraints.map((label, i): DraftLine<number> => ({
    label,
    role: model.relations[i],
    terms: lineOf(model.A, i),
    constant: model.b[i],
    isStrict: strict.has(i),
    isOpen: open.has(i),
    condition: model.conditions.get(i),
    isHelper: i >= own.constraints,
  }));
  const sums = totals.names.map((label, k): DraftLine<number> => ({
    label,
    role: "total",
    then: model.secondGoals.find(({ total }) => total === k)?.sense,
    terms: lineOf(totals.rows, k),
    constant: totals.constants[k],
  }));
  for (const [i, line] of model.divisors) {
    const divisor =
      "index" in line
        ? (line.of === "total" ? sums : constraints)[line.index]
        : goal[Number(line.of === "denominator")];
    Object.assign(constraints[i], { divisor });
  }
  const variables = listOf(model.c.length, (j) => ({
    name: names.variables[j],
    type: model.types[j],
    lower: finite(model.lower[j]),
    upper: finite(model.upper[j]),
    isHelper: j >= own.variables,
  }));
  return { variables, lines: [...goal, ...constraints, ...sums], notes, cautions };
}
