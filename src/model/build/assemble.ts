// The one place where a Model is put together.
import { denseOf, lineOf, nonZerosOf, type SparseLine, sparseOf } from "../../sparse";
import { isRelation } from "../cells/words";
import { type Condition, type Line, listOf, type Model, numbersOf, type Relation, type Sense } from "../model";
import type { ModelDraft, DraftLine, Terms } from "./builder";

type Optional =
  "divisors" | "totals" | "strictRows" | "notes" | "cautions" | "own" | "conditions" | "openRows" | "secondGoals";

/** For a reader that has its figures in whole blocks already. */
export function assemble(parts: Omit<Model, Optional> & Partial<Pick<Model, Optional>>): Model {
  const {
    divisors = new Map<number, Line>(),
    totals = { names: [], rows: sparseOf([]), constants: new Float64Array(0) },
    own = { variables: parts.c.length, constraints: parts.b.length },
    conditions = new Map<number, Condition>(),
    openRows = [],
    secondGoals = [],
    strictRows = [],
    notes = [],
    cautions = [],
  } = parts;
  return { ...parts, divisors, totals, own, conditions, openRows, secondGoals, strictRows, notes, cautions };
}

function numbersIn<Figure>({ indices, values }: Terms<Figure>, valueOf: (figure: Figure) => number): SparseLine {
  const line: { indices: number[]; values: number[] } = { indices: [], values: [] };
  for (let k = 0; k < indices.length; k++) {
    const value = valueOf(values[k]);
    if (value === 0) continue;
    line.indices.push(indices[k]);
    line.values.push(value);
  }
  return line;
}

/** The draft's own constraints, in their order, and then its helpers. */
export function constraintsOf<Figure, Origin>({ lines }: ModelDraft<Figure, Origin>): DraftLine<Figure, Origin>[] {
  const all = lines.filter(({ role }) => isRelation(role));
  return [...all.filter(({ isHelper }) => !isHelper), ...all.filter(({ isHelper }) => isHelper)];
}

/** Risk lines are left to the table's reader, which checks them. */
export function modelOfDraft<Figure>(draft: ModelDraft<Figure>, valueOf: (figure: Figure) => number): Model {
  const { variables, lines, notes, cautions } = draft;
  const n = variables.length;
  const goal = lines.find(({ role }) => role === "max" || role === "min")!;
  const per = lines.find(({ role }) => role === "per");
  const [constraints, totals] = [constraintsOf(draft), lines.filter(({ role }) => role === "total")];
  const rowsOf = (some: typeof lines): Model["A"] => sparseOf(some.map(({ terms }) => numbersIn(terms, valueOf)));
  const constantsOf = (some: typeof lines): Float64Array => numbersOf(some.length, (i) => valueOf(some[i].constant));
  const boundsOf = (side: "lower" | "upper", none: number): Float64Array =>
    numbersOf(n, (j) => (variables[j][side] === undefined ? none : valueOf(variables[j][side])));

  const divisors = new Map<number, Line>();
  const places = new Map<DraftLine<Figure>, Line>(totals.map((line, index) => [line, { of: "total", index }]));
  const placeOf = (line: DraftLine<Figure>): Line =>
    places.get(line) ??
    (line === goal || line === per
      ? { of: line === goal ? "numerator" : "denominator" }
      : { of: "constraint", index: constraints.indexOf(line) });
  constraints.forEach(({ divisor }, i) => divisor && divisors.set(i, placeOf(divisor)));
  const ownCount = (parts: readonly { isHelper?: boolean }[]): number =>
    parts.reduce((count, { isHelper }) => (isHelper ? count : count + 1), 0);

  return assemble({
    sense: goal.role as Sense,
    c: denseOf(numbersIn(goal.terms, valueOf), n),
    alpha: valueOf(goal.constant),
    d: per ? denseOf(numbersIn(per.terms, valueOf), n) : new Float64Array(n),
    beta: per ? valueOf(per.constant) : 0,
    A: rowsOf(constraints),
    relations: constraints.map(({ role }) => role as Relation),
    strictRows: [...constraints.keys()].filter((i) => constraints[i].isStrict),
    openRows: [...constraints.keys()].filter((i) => constraints[i].isOpen),
    conditions: new Map(constraints.flatMap(({ condition }, i) => (condition ? [[i, condition] as const] : []))),
    secondGoals: totals.flatMap(({ then }, total) => (then ? [{ total, sense: then }] : [])),
    b: constantsOf(constraints),
    divisors,
    totals: { names: totals.map(({ label }) => label), rows: rowsOf(totals), constants: constantsOf(totals) },
    lower: boundsOf("lower", -Infinity),
    upper: boundsOf("upper", Infinity),
    types: variables.map(({ type }) => type),
    names: {
      numerator: goal.label,
      denominator: per?.label ?? "Denominator",
      variables: variables.map(({ name }) => name),
      constraints: constraints.map(({ label }) => label),
    },
    own: { variables: ownCount(variables), constraints: ownCount(constraints) },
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
