// A model table as sentences.
import { shorten } from "../../model/cells/cells";
import { TRACED_GUARD, RELATION_WORDS } from "../../model/cells/words";
import { sumOf } from "../../model/lines";
import { boundsOf, isPlainTotal, type Model, ownVariables } from "../../model/model";
import { denseOf } from "../../sparse";
import type { LimitSide } from "../../trace/traced-model";
import { type Format, type Measure, TYPED } from "../figures";
import { numeratorName } from "./portfolio";
import type { ModelSubject } from "../selection/subject";
import type { WrittenLimits } from "./written";

const MOST_TERMS = 6;

export function goalOf(model: Model): string {
  if (model.risk && model.sense === "max") return "Highest return per unit of risk";
  const { numerator, denominator } = model.names;
  const saysPerUnit = denominator === "Units" && /\bper\b|\//i.test(numerator);
  const per = isPlainTotal(model) || saysPerUnit ? "" : ` per ${denominator === "Units" ? "unit" : denominator}`;
  return `${model.sense === "max" ? "Highest" : "Lowest"} ${numerator}${per}`;
}

function termsOf(terms: readonly [number, string][], constant: number, format: Format): string {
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

/** A sentence for the numerator, the denominator, each total, each constraint and each variable, made when it is shown. */
export function readBack(
  { table: { model }, limitMeasures }: ModelSubject,
  format: Format,
  written: WrittenLimits = [],
): (() => string)[] {
  const { names, A, b, relations, types } = model;
  const { lower, upper } = boundsOf(model);
  const line = (weights: Float64Array, constant: number): string =>
    termsOf(
      names.variables.map((name, j) => [weights[j], name]),
      constant,
      // Returns are mostly worked out from a history, to more digits than anyone reads.
      model.risk ? (value) => format(value, 4) : format,
    );
  const side = ({ top, bottom }: LimitSide, measure?: Measure): string => {
    const [above, below] = [top, bottom].map(
      (sum) =>
        sum &&
        termsOf(
          Array.from(sum.indices, (j, k) => [sum.values[k], names.variables[j]]),
          sum.constant,
          format,
        ),
    );
    return below ? `(${above}) ÷ (${below})` : top.indices.length > 0 ? above! : format(top.constant, TYPED, measure);
  };
  const constraint = (name: string, i: number): string => {
    const own = written[i];
    if (own)
      return `${name}: ${side(own.left)} must be ${RELATION_WORDS[relations[i]]} ${side(own.right, own.measure)}.`;
    const columns = Array.from(A.indices.subarray(A.starts[i], A.starts[i + 1]));
    const one =
      columns.length > 0 && columns[columns.length - 1] >= model.own.variables ? A.values[A.starts[i + 1] - 1] : 0;
    const sum = termsOf(
      columns.slice(0, one ? -1 : undefined).map((j, k) => [A.values[A.starts[i] + k], names.variables[j]]),
      one,
      format,
    );
    const divisor = model.divisors.get(i);
    const limited = divisor ? `${columns.length > 1 ? `(${sum})` : sum} ÷ ${shorten(sumOf(model, divisor).name)}` : sum;
    return `${name}: ${limited} must be ${RELATION_WORDS[relations[i]]} ${format(b[i], TYPED, limitMeasures[i])}.`;
  };
  const total = (name: string, index: number): string => {
    const sum = sumOf(model, { of: "total", index });
    return `${name} is ${line(denseOf(sum, types.length), sum.constant)}.`;
  };
  const variable = (name: string, j: number): string => {
    if (types[j] === "binary" && lower[j] === 0 && upper[j] === 1) return `${name} is yes (1) or no (0).`;
    return `${name} is ${types[j] === "continuous" ? "an amount" : "a whole number"}, ${rangeOf(lower[j], upper[j], format)}.`;
  };
  return [
    () => `${numeratorName(model)} is ${line(model.c, model.alpha)}.`,
    ...(model.risk ? [() => "Risk is the plan's volatility, from the table's covariances."] : []),
    ...(isPlainTotal(model) || model.risk ? [] : [() => `${names.denominator} is ${line(model.d, model.beta)}.`]),
    ...model.totals.names.flatMap((name, index) =>
      name === TRACED_GUARD || written.length > 0 ? [] : [() => total(name, index)],
    ),
    ...names.constraints.map((name, i) => () => constraint(name, i)),
    ...ownVariables(model).map((name, j) => () => variable(name, j)),
  ];
}
