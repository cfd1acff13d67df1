// A model table as sentences.
import { unmarked } from "../../model/build/builder";
import { shorten } from "../../model/cells/cells";
import { TRACED_GUARD, RELATION_WORDS } from "../../model/cells/words";
import { sumOf } from "../../model/lines";
import { boundsOf, isPlainTotal, type Model, ownVariables } from "../../model/model";
import { denseOf } from "../../sparse";
import type { LimitSide } from "../../trace/traced-model";
import { type Format, type Measure, TYPED } from "../figures";
import { conditionInWords } from "./conditions";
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

/** A weight and a name. One of LFP's own yes/no variables stands for a fact, such as "Acme used". */
type NamedTerm = readonly [weight: number, name: string, isFact?: boolean];

function termsOf(terms: readonly NamedTerm[], constant: number, format: Format): string {
  const signed = (value: number, text: string): string => `${value < 0 ? "−" : "+"} ${text}`;
  const used = terms.filter(([weight]) => weight !== 0);
  const parts = used.slice(0, MOST_TERMS).map(([weight, name, isFact]) => {
    const size = Math.abs(weight);
    if (isFact) return signed(weight, `(${format(size, TYPED)} if ${shorten(name)})`);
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
  bent?: ReadonlyMap<string, string>,
): (() => string)[] {
  const { names, A, b, relations, types } = model;
  const { lower, upper } = boundsOf(model);
  const isFixedAmount = (j: number): boolean => j >= model.own.variables && lower[j] === upper[j];
  function sumInWords(terms: readonly (readonly [number, number])[], constant: number, own = format): string {
    const fixed = terms.reduce((sum, [j, weight]) => (isFixedAmount(j) ? sum + weight * lower[j] : sum), constant);
    const named = terms
      .filter(([j]) => !isFixedAmount(j))
      .map(([j, weight]): NamedTerm => [
        weight,
        unmarked(names.variables[j]),
        j >= model.own.variables && types[j] === "binary",
      ]);
    return termsOf(named, fixed, own);
  }
  // Returns are mostly worked out from a history, to more digits than anyone reads.
  const line = (weights: Float64Array, constant: number): string =>
    sumInWords([...weights.entries()], constant, model.risk ? (value) => format(value, 4) : format);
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
    if (bent?.has(name)) {
      const limit = own?.right.name ?? format(own?.right.top.constant ?? b[i], TYPED, own?.measure);
      return `${name}, in ${bent.get(name)}, must be ${RELATION_WORDS[relations[i]]} ${limit}.`;
    }
    if (own)
      return `${name}: ${side(own.left)} must be ${RELATION_WORDS[relations[i]]} ${side(own.right, own.measure)}.`;
    const columns = Array.from(A.indices.subarray(A.starts[i], A.starts[i + 1]));
    const sum = sumInWords(
      columns.map((j, k) => [j, A.values[A.starts[i] + k]]),
      0,
    );
    const divisor = model.divisors.get(i);
    const limited = divisor ? `${columns.length > 1 ? `(${sum})` : sum} ÷ ${shorten(sumOf(model, divisor).name)}` : sum;
    return `${name}: ${limited} must be ${RELATION_WORDS[relations[i]]} ${format(b[i], TYPED, limitMeasures[i])}${conditionInWords(model, i)}.`;
  };
  const total = (name: string, index: number): string => {
    const sum = sumOf(model, { of: "total", index });
    return `${name} is ${line(denseOf(sum, types.length), sum.constant)}.`;
  };
  const variable = (name: string, j: number): string => {
    if (types[j] === "binary" && lower[j] === 0 && upper[j] === 1) return `${name} is yes (1) or no (0).`;
    return `${name} is ${types[j] === "continuous" ? "an amount" : "a whole number"}, ${rangeOf(lower[j], upper[j], format)}.`;
  };
  const half = (name: string, weights: Float64Array, constant: number): string =>
    bent?.has(name) ? `worked out by your formulas, on the way to ${bent.get(name)}` : line(weights, constant);
  return [
    () => `${numeratorName(model)} is ${half(names.numerator, model.c, model.alpha)}.`,
    ...(model.risk ? [() => "Risk is the plan's volatility, from the table's covariances."] : []),
    ...(isPlainTotal(model) || model.risk
      ? []
      : [() => `${names.denominator} is ${half(names.denominator, model.d, model.beta)}.`]),
    ...model.totals.names.flatMap((name, index) =>
      name === TRACED_GUARD || written.length > 0 ? [] : [() => total(name, index)],
    ),
    ...names.constraints.slice(0, model.own.constraints).map((name, i) => () => constraint(name, i)),
    ...ownVariables(model).map((name, j) => () => variable(name, j)),
    ...(model.own.constraints < b.length && !bent
      ? [() => "The lines that LFP added, for such things as fees, curves and price breaks, hold too."]
      : []),
  ];
}
