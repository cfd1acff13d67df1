// A model and its figures as sentences.
import type { Limit } from "../../answer/sensitivity";
import { shorten } from "../../model/cells/cells";
import { boundsOf, type Model, type Relation } from "../../model/model";
import { isFigure } from "../figures";
import type { Format } from "../selection/following";
import type { Result } from "./result";

export const RELATION_WORDS: Record<Relation, string> = { "<=": "at most", ">=": "at least", "=": "exactly" };

const MOST_TERMS = 6;
/** The model is read back as it was typed, not rounded. */
const TYPED = 12;

export const goalOf = ({ sense, names }: Model): string =>
  `${sense === "max" ? "Highest" : "Lowest"} ${names.numerator} per ${names.denominator}`;

function sumOf(terms: readonly [number, string][], constant: number, format: Format): string {
  const signed = (value: number, text: string): string => `${value < 0 ? "−" : "+"} ${text}`;
  const used = terms.filter(([weight]) => weight !== 0);
  const parts = used.slice(0, MOST_TERMS).map(([weight, name]) => {
    const size = Math.abs(weight);
    return signed(weight, size === 1 ? shorten(name) : `${format(size, TYPED)} × ${shorten(name)}`);
  });
  if (used.length > MOST_TERMS) parts.push(`+ ${used.length - MOST_TERMS} more`);
  if (constant !== 0) parts.push(signed(constant, format(Math.abs(constant), TYPED)));
  return parts.join(" ").replace(/^\+ /, "") || "0";
}

function rangeOf(lower: number, upper: number, format: Format): string {
  const [from, to] = [format(lower, TYPED), format(upper, TYPED)];
  if (lower === upper) return `exactly ${from}`;
  if (upper === Infinity) return lower === -Infinity ? "of any size or sign" : `${from} or more`;
  return lower === -Infinity ? `${to} or less` : `from ${from} to ${to}`;
}

/** A sentence for the numerator, the denominator, each constraint and each variable, made when it is shown. */
export function readBack(model: Model, format: Format): (() => string)[] {
  const { names, A, b, relations, types } = model;
  const { lower, upper } = boundsOf(model);
  const line = (weights: Float64Array, constant: number): string =>
    sumOf(
      names.variables.map((name, j) => [weights[j], name]),
      constant,
      format,
    );
  const constraint = (name: string, i: number): string => {
    const columns = Array.from(A.indices.subarray(A.starts[i], A.starts[i + 1]));
    const sum = sumOf(
      columns.map((j, k) => [A.values[A.starts[i] + k], names.variables[j]]),
      0,
      format,
    );
    return `${name}: ${sum} must be ${RELATION_WORDS[relations[i]]} ${format(b[i], TYPED)}.`;
  };
  const variable = (name: string, j: number): string => {
    if (types[j] === "binary" && lower[j] === 0 && upper[j] === 1) return `${name} is yes (1) or no (0).`;
    return `${name} is ${types[j] === "continuous" ? "an amount" : "a whole number"}, ${rangeOf(lower[j], upper[j], format)}.`;
  };
  return [
    () => `${names.numerator} is ${line(model.c, model.alpha)}.`,
    () => `${names.denominator} is ${line(model.d, model.beta)}.`,
    ...names.constraints.map((name, i) => () => constraint(name, i)),
    ...names.variables.map((name, j) => () => variable(name, j)),
  ];
}

export interface Finding {
  readonly name: string;
  readonly state: string;
  readonly worth?: string;
  readonly range?: string;
}

/** A round step of a hundredth to a tenth of the limit, if the same constraints still bind that far up. */
function largerStep({ limit, limits }: Limit): number | undefined {
  const step = 10 ** Math.floor(Math.log10(Math.abs(limit)) - 1);
  return step >= 10 && limits && limit + step <= limits[1] ? step : undefined;
}

function worthOf(slope: number | undefined, { sense }: Model, format: Format, step?: number): string | undefined {
  if (!isFigure(slope)) return undefined;
  if (slope === 0) return "A small change to it leaves the ratio as it is.";
  const verdict = slope > 0 === (sense === "max") ? "helps" : "hurts";
  const size = Math.abs(slope);
  const scaled = step ? `, or about ${format(size * step, 2)} per ${format(step)}` : "";
  return `Raising that ${verdict}: the ratio ${slope > 0 ? "rises" : "falls"} by ${format(size, 3)} per unit${scaled}.`;
}

function rangeWords({ shadowPrice: slope, limits, ratios }: Limit, format: Format): string | undefined {
  if (!isFigure(slope) || slope === 0) return undefined;
  const ends = ["down", "up"].flatMap((way, at) => {
    const [end, ratio] = [limits?.[at], ratios?.[at]];
    return isFigure(end) ? [`${way} to ${format(end)}${isFigure(ratio) ? ` (ratio ${format(ratio)})` : ""}`] : [];
  });
  return ends.length > 0
    ? `That rate drifts as the limit moves. The same constraints bind ${ends.join(" and ")}.`
    : undefined;
}

/** The constraints that bind, then the bounds that do, then the constraints with room. */
export function findingsOf({ subject, sensitivity }: Result, format: Format): Finding[] {
  const { model } = subject.table;
  const { lower, upper } = boundsOf(model);
  const limits = (sensitivity?.constraints ?? []).map((limit, i) => ({ ...limit, relation: model.relations[i] }));
  const binding = limits
    .filter(({ isBinding }) => isBinding)
    .map((limit) => ({
      name: limit.name,
      state: `is binding at ${format(limit.limit, TYPED)}.`,
      worth: worthOf(limit.shadowPrice, model, format, largerStep(limit)),
      range: rangeWords(limit, format),
    }));
  const bounds = (sensitivity?.variables ?? []).flatMap(({ name, value, reducedCost: slope }, j) => {
    const side = value === upper[j] ? "upper" : value === lower[j] ? "lower" : undefined;
    if (!side || !isFigure(slope) || slope === 0) return [];
    const state = `is at its ${side} bound of ${format(value, TYPED)}.`;
    return [{ name, state, worth: worthOf(slope, model, format) }];
  });
  const slack = limits
    .filter(({ isBinding }) => !isBinding)
    .map(({ name, used, limit, slack, relation }) => ({
      name,
      state: `has ${format(slack ?? "n/a")} to spare: it comes to ${format(used ?? "n/a")}, and must be ${RELATION_WORDS[relation]} ${format(limit, TYPED)}.`,
    }));
  return [...binding, ...bounds, ...slack];
}
