// "Make ≤ 0 unless Open" is the row Make − M·Open ≤ 0, where M is the most that the other lines let Make be.
import { hasEmptyBounds } from "../../engine/lp";
import type { Basis, Lp } from "../../engine/port";
import { objectiveOf, worthOf } from "../../engine/sums";
import { draftOf, modelOfDraft } from "../../model/build/assemble";
import { type DraftLine, type DraftTerm, ModelBuilder, summed } from "../../model/build/builder";
import { boundsOf, type Condition, groupBy, listOf, type Model } from "../../model/model";
import { denseOf, lineOf, type SparseLine } from "../../sparse";
import type { Reason } from "../outcome";
import { toProblem } from "../problem";
import type { Context } from "../state";
import { extremesOf } from "./extremes";
import { type Box, impliedBounds } from "./implied-bounds";

/** The draft's constraints follow the two lines of the goal. */
const FIRST = 2;

/** In scaled units. A larger M is as true, and one that is only rounding misleads every later step. */
const LEAST_M = 0.125;

const rebuilt = (model: Model, change: (builder: ModelBuilder<number>) => void): Model => {
  const builder = new ModelBuilder(Number, draftOf(model));
  change(builder);
  return { ...modelOfDraft(builder, Number), risk: model.risk };
};

/** Each conditional = as two lines. A line whose switch is fixed holds always, or not at all. */
function oneSided(model: Model): Model {
  const { lower, upper } = boundsOf(model);
  const isOneSided = ([i, { variable }]: [number, Condition]): boolean =>
    model.relations[i] !== "=" && lower[variable] !== upper[variable];
  if ([...model.conditions].every(isOneSided)) return model;
  return rebuilt(model, ({ lines }) => {
    for (const [i, { variable, when }] of model.conditions) {
      const line = lines[FIRST + i];
      if (lower[variable] === upper[variable]) {
        const isOn = lower[variable] === when;
        lines[FIRST + i] = { ...line, condition: undefined, ...(!isOn && { terms: summed([]), constant: 0 }) };
      } else if (line.role === "=") {
        lines[FIRST + i] = { ...line, role: "<=" };
        lines.push({ ...line, role: ">=", isHelper: true });
      }
    }
  });
}

/** `reach` is how far the line's sum can go, on the side that it limits, while it is switched off. */
function asPlainLine(line: DraftLine<number>, reach: number): DraftLine<number> {
  const { terms, constant, role, condition } = line;
  const { variable, when } = condition!;
  const room = reach - constant;
  if (room === 0 || room > 0 !== (role === "<=")) return { ...line, condition: undefined };
  const all = listOf(terms.indices.length, (k) => [terms.indices[k], terms.values[k]] as const);
  return {
    ...line,
    condition: undefined,
    terms: summed([...all, [variable, when ? room : -room]]),
    constant: when ? reach : constant,
  };
}

/** The most of side × the row within the box. */
function mostIn({ indices, values }: SparseLine, side: number, box: Box, { variable, when }: Condition): number {
  let most = 0;
  for (let k = 0; k < indices.length; k++) {
    const [j, a] = [indices[k], side * values[k]];
    most += a * (j === variable ? 1 - when : a > 0 ? box.upper[j] : box.lower[j]);
  }
  return most;
}

/** A little beyond, in few digits, unless it is a round figure already. */
function safely(most: number): number {
  const round = Number(most.toPrecision(12));
  return !Number.isFinite(most) || round === most ? most : Number((most + 2e-9 * Math.abs(most)).toPrecision(10));
}

/** The first line's sum less the second's, in the first's units. What they share drops out exactly. */
function gapBetween(model: Model, units: Float64Array, [i, other]: readonly number[]): SparseLine {
  const termsIn = (line: number, sign: number): DraftTerm<number>[] => {
    const { indices, values } = lineOf(model.A, line);
    return Array.from(indices, (j, k) => [j, (sign * values[k] * units[j]) / units[model.c.length + i]]);
  };
  return nonZeroTerms(summed([...termsIn(i, 1), ...termsIn(other, -1)]));
}

function nonZeroTerms({ indices, values }: SparseLine): SparseLine {
  return { indices: Array.from(indices).filter((_, k) => values[k] !== 0), values: Array.from(values).filter(Boolean) };
}

/**
 * The reach of as many conditional lines as can be had now, by the cheapest way that gives any. `given` is the model
 * before any of them was made plain.
 */
function findReaches(model: Model, given: Model, { solver }: Context): Map<number, number> | "no plan" {
  const { lp: all, whole, units } = toProblem(model);
  const { n, rows } = all.matrix;
  const reaches = new Map<number, number>();
  const sideOf = (i: number): number => (model.relations[i] === "<=" ? 1 : -1);
  const keep = (i: number, most: number): void => {
    // With no plan beyond it while it is off, the line always holds.
    const limit = (sideOf(i) * model.b[i]) / units[n + i];
    if (most <= limit) reaches.set(i, model.b[i]);
    else if (most < Infinity) reaches.set(i, sideOf(i) * safely(Math.max(most, limit + LEAST_M) * units[n + i]) + 0);
  };
  const plain: Lp = { matrix: all.matrix, lower: all.lower.slice(), upper: all.upper.slice() };
  for (const i of model.conditions.keys()) [plain.lower[n + i], plain.upper[n + i]] = [-Infinity, Infinity];
  const box = impliedBounds(plain, whole!);
  if (hasEmptyBounds(box)) return "no plan";
  // While one line of a maximum is off another is on, so it goes no further than the gap between their sums.
  const rivals = new Map(extremesOf(given).flatMap(({ lines }) => lines.map((i) => [i, lines] as const)));
  const byRivals = (i: number, mostOf: (gap: SparseLine) => number): number =>
    rivals
      .get(i)
      ?.filter((other) => other !== i)
      .map((other) => mostOf(gapBetween(given, units, [i, other])) + (sideOf(i) * given.b[other]) / units[n + i])
      .reduce((a, b) => Math.max(a, b)) ?? Infinity;
  for (const [i, condition] of model.conditions) {
    const mostOf = (line: SparseLine): number => mostIn(line, sideOf(i), box, condition);
    keep(i, Math.min(mostOf(lineOf(rows, i)), byRivals(i, mostOf)));
  }
  if (reaches.size > 0) return reaches;

  // While one line is off, those with the opposite condition are on.
  const byCondition = groupBy(model.conditions, ([, { variable, when }]) => 2 * variable + when);
  const whileOff = (key: number): Lp => {
    const lp = { matrix: all.matrix, lower: plain.lower.slice(), upper: plain.upper.slice() };
    lp.lower[key >> 1] = lp.upper[key >> 1] = 1 - (key & 1);
    for (const [i] of byCondition.get(key ^ 1) ?? [])
      [lp.lower[n + i], lp.upper[n + i]] = [all.lower[n + i], all.upper[n + i]];
    return lp;
  };
  for (const [key, lines] of byCondition) {
    solver.clock.check();
    const own = byCondition.has(key ^ 1) ? impliedBounds(whileOff(key), whole!) : box;
    for (const [i, condition] of lines)
      keep(i, hasEmptyBounds(own) ? -Infinity : mostIn(lineOf(rows, i), sideOf(i), own, condition));
  }
  if (reaches.size > 0) return reaches;

  // A cap that only several lines imply together takes an LP.
  const nothing = objectiveOf(new Float64Array(n), 0);
  if (solver.maximise(plain, nothing).status === "infeasible") return "no plan";
  let near: Basis | undefined;
  for (const [key, lines] of byCondition) {
    const lp = whileOff(key);
    for (const [i] of lines) {
      const mostOf = (line: SparseLine): number => {
        const objective = objectiveOf(denseOf(line, n), sideOf(i));
        const verdict = solver.maximise(lp, objective, near);
        if (verdict.status !== "optimal") return verdict.status === "infeasible" ? -Infinity : Infinity;
        near = verdict.vertex.system.basis;
        const { value, size } = worthOf(objective, verdict.vertex.x);
        return value + 1e-9 * size;
      };
      keep(i, Math.min(mostOf(lineOf(rows, i)), byRivals(i, mostOf)));
    }
  }
  return reaches;
}

const withPlainLinesOnly = (model: Model): Model =>
  rebuilt(model, ({ lines }) => {
    for (const i of model.conditions.keys())
      lines[FIRST + i] = { ...lines[FIRST + i], condition: undefined, terms: summed([]), constant: 0 };
  });

function uncapped(model: Model, given: Model): Reason {
  const { lower, upper } = boundsOf(model);
  const constraints = [...model.conditions.keys()];
  const endless = constraints.flatMap((i) => {
    const { indices, values } = lineOf(model.A, i);
    const isRising = (k: number): boolean => values[k] > 0 === (model.relations[i] === "<=");
    return Array.from(indices).filter((j, k) => !Number.isFinite(isRising(k) ? upper[j] : lower[j]));
  });
  // A helper has no cap because something that it is made from has none.
  const { lp, whole } = toProblem(withPlainLinesOnly(model));
  const box = impliedBounds(lp, whole!);
  const isEndless = (j: number): boolean => !Number.isFinite(box.upper[j] - box.lower[j]);
  const sources = new Set(endless.some(isEndless) ? endless.filter(isEndless) : endless);
  for (let i = given.b.length - 1; i >= given.own.constraints; i--) {
    const variables = Array.from(lineOf(given.A, i).indices);
    if (variables.at(-1)! < given.own.variables || !sources.has(variables.at(-1)!)) continue;
    for (const j of variables) if (isEndless(j)) sources.add(j);
  }
  // The second half of an = stands after the model's own lines, under the same label.
  const own = constraints.map((i) =>
    i < given.b.length ? i : given.names.constraints.indexOf(model.names.constraints[i]),
  );
  return { status: "Not applicable", uncapped: { variables: [...sources], constraints: own } };
}

export function withoutConditions(given: Model, context: Context): Model | Reason {
  if (given.conditions.size === 0) return given;
  let model = oneSided(given);
  // One line's bound can lead to another's.
  while (model.conditions.size > 0) {
    const reaches = findReaches(model, given, context);
    if (reaches === "no plan") return { status: "Infeasible" };
    if (reaches.size === 0) return uncapped(model, given);
    model = rebuilt(model, ({ lines }) => {
      for (const [i, reach] of reaches) lines[FIRST + i] = asPlainLine(lines[FIRST + i], reach);
    });
  }
  return model;
}

/** The final check of the conditional lines, as they were given. */
export function meetsConditions({ conditions, divisors, A, b, relations }: Model, x: Float64Array): boolean {
  return [...conditions].every(([i, { variable, when }]) => {
    if (x[variable] !== when || divisors.has(i)) return true;
    const { indices, values } = lineOf(A, i);
    let [excess, size] = [-b[i], Math.abs(b[i])];
    for (let k = 0; k < indices.length; k++) {
      excess += values[k] * x[indices[k]];
      size += Math.abs(values[k] * x[indices[k]]);
    }
    return (relations[i] === "<=" ? excess : relations[i] === ">=" ? -excess : Math.abs(excess)) <= 2e-9 * size;
  });
}
