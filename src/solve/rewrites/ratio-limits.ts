// "Protein / Tonnes ≥ 18%" is the linear row Protein − 0.18·Tonnes ≥ 0, so long as Tonnes keeps one sign.
import { draftOf, modelOfDraft } from "../../model/build/assemble";
import { ModelBuilder } from "../../model/build/builder";
import { keyOfLine, type LineSum, sumOf } from "../../model/lines";
import { groupBy, listOf, type Model } from "../../model/model";
import { denseOf, lineOf, type SparseLine, sparseOf } from "../../sparse";
import type { Reason } from "../outcome";
import { toProblem } from "../problem";
import { type Context, SolveState } from "../state";
import { withoutConditions } from "./conditions";
import { withPositiveDenominator } from "./denominator-sign";

/** Multiplying out copies the divisor into each row. Beyond this many entries it gets a variable of its own instead. */
const MOST_COPIED = 20_000;

/** The model with D as this sum, and with nothing in the constraints that are left out. */
function overRows(model: Model, divisor: LineSum, isLeftOut: (i: number) => boolean): Model {
  const n = model.c.length;
  return {
    ...model,
    c: new Float64Array(n),
    d: denseOf(divisor, n),
    beta: divisor.constant,
    A: sparseOf(listOf(model.b.length, (i) => (isLeftOut(i) ? { indices: [], values: [] } : lineOf(model.A, i)))),
    b: model.b.map((limit, i) => (isLeftOut(i) ? 0 : limit)),
    divisors: new Map(),
    conditions: new Map([...model.conditions].filter(([i]) => !isLeftOut(i))),
  };
}

/** 1 or −1, or 0 if it takes both. Where there is no plan, either will do. */
function signOf(model: Model, divisor: LineSum, context: Context): number {
  const { indices, values, constant } = divisor;
  let isPlain = constant >= 0;
  for (let k = 0; k < indices.length && isPlain; k++) isPlain = values[k] > 0 && model.lower[indices[k]] >= 0;
  if (isPlain) return 1;
  const signWithout = (isLeftOut: (i: number) => boolean): number => {
    const plain = withoutConditions(overRows(model, divisor, isLeftOut), context);
    const state = new SolveState(context, { listed: false, shortcut: false });
    const signed = "status" in plain ? plain : withPositiveDenominator(toProblem(plain), state);
    return "status" in signed ? Number(signed.status === "Infeasible") : Math.sign(signed.D.unit);
  };
  const { divisors, conditions } = model;
  // A divisor that bends has no sign without its conditional lines.
  return (
    signWithout((i) => divisors.has(i) || conditions.has(i)) ||
    (conditions.size > 0 ? signWithout((i) => divisors.has(i)) : 0)
  );
}

/** a − b to the digits that they have, so that 0.3 − 10% × 3 is 0 and an item on its target counts as on it. */
export function difference(a: number, b: number): number {
  if (a === 0 || b === 0) return a - b;
  const size = Math.max(Math.abs(a), Math.abs(b));
  if (Math.abs(a - b) <= 1e-13 * size) return 0;
  const digits = 14 + Math.floor(Math.log10(Math.abs(a - b))) - Math.floor(Math.log10(size));
  const short = Number((a - b).toPrecision(Math.max(1, digits)));
  return Math.abs(short - (a - b)) <= 5e-16 * size ? short : a - b;
}

/** sign × (row − limit × divisor). */
function multiplied(row: SparseLine, limit: number, divisor: SparseLine, sign: number): SparseLine {
  const [indices, values]: number[][] = [[], []];
  for (let [k, q] = [0, 0]; k < row.indices.length || q < divisor.indices.length;) {
    const j = Math.min(row.indices[k] ?? Infinity, divisor.indices[q] ?? Infinity);
    const value = difference(
      row.indices[k] === j ? row.values[k++] : 0,
      divisor.indices[q] === j ? limit * divisor.values[q++] : 0,
    );
    if (value === 0) continue;
    indices.push(j);
    values.push(sign * value);
  }
  return { indices, values };
}

/** The model with a free helper for each of these sums, and a row that ties it to the sum. */
function withHelpersFor(model: Model, sums: readonly LineSum[]): Model {
  if (sums.length === 0) return model;
  const builder = new ModelBuilder(Number, draftOf(model));
  for (const { name, indices, values } of sums) {
    const j = builder.addVariable({ name, type: "continuous", isHelper: true });
    const terms = { indices: [...Array.from(indices), j], values: [...Array.from(values), -1] };
    builder.addLine({ label: name, role: "=", terms, constant: 0, isHelper: true });
  }
  return { ...modelOfDraft(builder, (figure) => figure), risk: model.risk };
}

/**
 * The same plans under linear rows alone.
 * Raising a ratio's limit by 1 is like raising its row's limit by the size of the divisor.
 */
export function multipliedOut(model: Model, context: Context): Model | Reason {
  if (model.divisors.size === 0) return model;
  const users = groupBy(model.divisors.keys(), (i) => keyOfLine(model.divisors.get(i)!));

  const rows = listOf(model.b.length, (i) => lineOf(model.A, i));
  const b = model.b.slice();
  const named: LineSum[] = [];
  for (const constraints of users.values()) {
    const divisor = sumOf(model, model.divisors.get(constraints[0])!);
    const sign = signOf(model, divisor, context);
    if (sign === 0) return { status: "Denominator changes sign", constraint: constraints[0] };
    const isShared = constraints.length > 50 && constraints.length * divisor.indices.length > MOST_COPIED;
    const stand = isShared ? { indices: [model.c.length + named.push(divisor) - 1], values: [1] } : divisor;
    for (const i of constraints) {
      rows[i] = multiplied(rows[i], model.b[i], stand, sign);
      b[i] = sign * model.b[i] * divisor.constant + 0;
    }
  }
  return withHelpersFor({ ...model, A: sparseOf(rows), b, divisors: new Map() }, named);
}
