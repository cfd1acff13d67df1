// What holds a model table's plan back, or makes one impossible, as sentences.
import type { Answers, LimitQuery } from "../../answer/answers";
import { goalWord } from "../../answer/messages";
import type { Limit } from "../../answer/sensitivity";
import { RELATION_WORDS } from "../../model/cells/words";
import { sumOf } from "../../model/lines";
import { boundsOf, type Model } from "../../model/model";
import { type Format, isFigure, type Measure, PLAIN, roundAwayFrom, TYPED } from "../figures";
import type { ModelSubject } from "../selection/subject";
import { conditionInWords, isInForce } from "./conditions";
import { limitsAsWritten, type WrittenLimits } from "./written";

export interface Finding {
  readonly name: string;
  readonly state: string;
  readonly worth?: string;
  readonly range?: string;
  /** The limit, where more can be asked about it. */
  readonly query?: LimitQuery;
}

/** A round step of a hundredth to a tenth of the limit, if the same constraints still bind that far up. */
function largerStep({ limit, limits }: Limit): number | undefined {
  const step = 10 ** Math.floor(Math.log10(Math.abs(limit)) - 1);
  return step >= 10 && limits && limit + step <= limits[1] ? step : undefined;
}

function effectOf(slope: number, model: Model): string {
  const verdict = slope > 0 === (model.sense === "max") ? "helps" : "hurts";
  return `Raising that ${verdict}: the ${goalWord(model)} ${slope > 0 ? "rises" : "falls"}`;
}

function worthOf(slope: number | undefined, model: Model, format: Format, step?: number): string | undefined {
  if (!isFigure(slope)) return undefined;
  if (slope === 0) return `A small change to it leaves the ${goalWord(model)} as it is.`;
  const size = Math.abs(slope);
  const scaled = step ? `, or about ${format(size * step, 2)} per ${format(step)}` : "";
  return `${effectOf(slope, model)} by ${format(size, 3)} per unit${scaled}.`;
}

function rangeWords({ shadowPrice: slope, limits, ratios }: Limit, model: Model, format: Format): string | undefined {
  if (!isFigure(slope) || slope === 0) return undefined;
  const ends = ["down", "up"].flatMap((way, at) => {
    const [end, ratio] = [limits?.[at], ratios?.[at]];
    return isFigure(end)
      ? [`${way} to ${format(end)}${isFigure(ratio) ? ` (${goalWord(model)} ${format(ratio)})` : ""}`]
      : [];
  });
  return ends.length > 0
    ? `That rate drifts as the limit moves. The same constraints bind ${ends.join(" and ")}.`
    : undefined;
}

/** A difference between two figures. One between percentages is in points. */
export function gapInWords(gap: number, measure: Measure, format: Format, digits?: number): string {
  const text = format(gap, digits, measure.kind === "times" ? PLAIN : measure);
  return text === "1%" ? "1 point" : text.replace("%", " points");
}

/** A slope for a round step of its limit, since a step of 1 means nothing to a limit of 18%. */
export function rateInWords(
  slope: number,
  model: Model,
  goal: Measure,
  { limit, measure }: { readonly limit: number; readonly measure: Measure },
  format: Format,
): string {
  const step = measure.kind === "percent" ? 0.01 : limit ? 10 ** Math.floor(Math.log10(Math.abs(limit)) - 1) : 1;
  const [change, per] = [gapInWords(Math.abs(slope) * step, goal, format, 3), gapInWords(step, measure, format)];
  return `${effectOf(slope, model)} at a rate of ${change} per ${per === "1" ? "unit" : per === "1 point" ? "point" : per}.`;
}

/** The constraints that bind, then the bounds that do, then the constraints with room. `x` tells whose conditions are met. */
export function findingsOf(
  subject: ModelSubject,
  sensitivity: Answers["SENSITIVITY"],
  format: Format,
  written: WrittenLimits = [],
  x?: Float64Array,
): Finding[] {
  const { model } = subject.table;
  const { lower, upper } = boundsOf(model);
  const limits = limitsAsWritten(sensitivity, written, x).map((limit, i) => {
    const measure = written[i]?.measure ?? subject.limitMeasures[i] ?? PLAIN;
    const figure = format(limit.limit, limit.against ? 6 : TYPED, measure);
    const allowed = limit.against ? `${limit.against}, which comes to ${figure}` : figure;
    const applies = isInForce(model, i, x);
    return {
      ...limit,
      applies,
      query: { constraint: i, relation: model.relations[i] },
      isBinding: applies && limit.isBinding,
      measure,
      figure,
      isRatio: model.divisors.has(i),
      of: written[i] ? "" : divisorInWords(subject, i),
      demand: `must be ${RELATION_WORDS[model.relations[i]]} ${allowed}${conditionInWords(model, i)}`,
    };
  });
  const binding = limits
    .filter(({ isBinding }) => isBinding)
    .map((limit) => ({
      name: limit.name,
      query: limit.query,
      state: `is binding at ${limit.figure}${limit.against ? `: it ${limit.demand}` : limit.of}.`,
      worth:
        limit.isRatio && limit.shadowPrice
          ? rateInWords(limit.shadowPrice, model, PLAIN, limit, format)
          : worthOf(limit.shadowPrice, model, format, largerStep(limit)),
      range: rangeWords(limit, model, format),
    }));
  const bounds = sensitivity.variables.flatMap(({ name, value, reducedCost: slope }, j) => {
    const side = value === upper[j] ? "upper" : value === lower[j] ? "lower" : undefined;
    if (!side || !isFigure(slope) || slope === 0) return [];
    const state = `is at its ${side} bound of ${format(value, TYPED)}.`;
    const query = { variable: j, relation: side === "upper" ? "<=" : ">=" } as const;
    return [
      { name, state, worth: worthOf(slope, model, format), query: value === 0 && side === "lower" ? undefined : query },
    ];
  });
  const slack = limits
    .filter(({ isBinding }) => !isBinding)
    .map(({ name, used, slack, measure, of, demand, applies, query }) => ({
      name,
      query,
      state: !applies
        ? `does not apply to this plan: it ${demand}.`
        : used === undefined || slack === undefined
          ? "holds, since what it divides by is 0 in this plan."
          : `has ${gapInWords(slack, measure, format, 6)} to spare: it comes to ${format(used, 6, measure)}${of}, and ${demand}.`,
    }));
  return [...binding, ...bounds, ...slack];
}

/** Such as " of Tonnes", to follow the figure of a ratio limit. */
function divisorInWords({ table: { model }, limitMeasures }: ModelSubject, i: number): string {
  const divisor = model.divisors.get(i);
  return divisor ? ` ${limitMeasures[i]?.kind === "percent" ? "of" : "per"} ${sumOf(model, divisor).name}` : "";
}

/** An amount that may not be negative is taken to be one that cannot, as spending cannot. */
export function conflictFindings(
  subject: ModelSubject,
  conflict: Answers["CONFLICT"],
  format: Format,
  written: WrittenLimits = [],
): Finding[] {
  return conflict.map(({ name, relation, limit, feasibleAt, variable, constraint = -1 }) => {
    const isFloor = variable !== undefined && relation === ">=" && limit >= 0;
    if (isFloor && limit === 0) return { name, state: "cannot be negative." };
    const sides = written[constraint];
    const measure = sides?.measure ?? subject.limitMeasures[constraint];
    const shown = sides && !sides.right.name ? sides.right.top.constant : limit;
    const allowed =
      sides?.right.name ?? format(shown, TYPED, measure) + (sides ? "" : divisorInWords(subject, constraint));
    const state = `must be ${RELATION_WORDS[relation]} ${allowed}${conditionInWords(subject.table.model, constraint)}.`;
    if (!isFigure(feasibleAt) || (isFloor && feasibleAt < 0))
      return { name, state, range: "Changing only this is not enough." };
    const gap = feasibleAt - limit;
    const change = sides?.right.name
      ? `Letting it be ${gapInWords(roundAwayFrom(0, Math.abs(gap)), measure ?? PLAIN, format, 15)} ${gap > 0 ? "more" : "less"} than that`
      : `Changing only this to ${format(roundAwayFrom(shown, feasibleAt + (shown - limit)), 15, measure)}`;
    return { name, state, range: `${change} gives a plan.` };
  });
}
