// The functions that bend: MAX and its kin, SIGN, and rounding. Each gives undefined where its arguments are constants.
import { fault, faultAmong, type Flat, type Form, holdsError, isFlat, TESTS } from "../algebra/forms";
import { asCall, beyondOf, cellByCell, formsIn, type FormGrid, single, wholeOf } from "../algebra/grid";
import {
  addPremise,
  asNumber,
  call,
  isErrorTerm,
  literal,
  numberOf,
  ONE,
  operate,
  over,
  type Term,
  ZERO,
} from "../algebra/terms";
import { asAmount, isMixed } from "../bends/cases";
import { helperFor, isNeverNegative } from "../bends/helpers";
import { minus, passingErrors, scale, testOf, total } from "../bends/switches";
import { isTyped, type TracedFunction } from "./arguments";
import { constantCall, countsEmptyRows, unknown } from "./constants";
import { numbersIn } from "./sums";

/** Sorting takes a helper for each pair. */
const MOST_SORTED = 9;

const notOfSums = (name: string, forms: readonly Form[]): Form =>
  faultAmong(forms, forms.some(isMixed) ? TESTS : `uses ${name} on a ratio, which cannot be solved exactly`);

function extreme(kind: "largest" | "smallest", forms: readonly Flat[]): Flat {
  const [name, pick] = kind === "largest" ? ["MAX", Math.max] : ["MIN", Math.min];
  const terms = forms.filter((form) => form.kind === "term").map(asNumber);
  const fixed = terms.length > 0 ? [terms.reduce((a, b) => call(name, pick(numberOf(a), numberOf(b)), a, b))] : [];
  const all = [...forms.filter((form) => form.kind !== "term"), ...fixed];
  return all.length === 1 ? all[0] : helperFor(kind, all);
}

function median(forms: readonly Flat[]): Flat {
  let sorted: Flat[] = [];
  // Constants go in first, so that MEDIAN(0, q, Cap) is one MIN inside one MAX.
  for (const next of [...forms].sort((a, b) => Number(b.kind === "term") - Number(a.kind === "term"))) {
    const lower = [...sorted.map((form) => extreme("smallest", [form, next])), next];
    sorted = lower.map((form, k) => (k === 0 ? form : extreme("largest", [sorted[k - 1], form])));
  }
  const middle = (sorted.length - 1) / 2;
  return sorted[middle] ?? scale(literal(0.5), total([sorted[middle - 0.5], sorted[middle + 0.5]]));
}

const ofNumbers =
  (name: string, work: (forms: Flat[]) => Flat, most = Infinity): TracedFunction =>
  (args) => {
    if (args.every(wholeOf)) return undefined;
    const beyond = args.map(beyondOf).filter((form) => form !== undefined);
    if (beyond.some((form) => form.kind !== "term" || typeof form.value === "number"))
      return single(countsEmptyRows(name));
    const forms = numbersIn(args);
    if (!forms.every(isFlat)) return single(notOfSums(name, forms));
    if (forms.length > most) return single(fault(`uses ${name} on more than ${most} amounts that change`));
    // An empty cell is passed over, where 0 would count.
    for (const form of args.filter((grid) => !isTyped(grid)).flatMap(formsIn))
      if (form.kind === "term") addPremise(call("ISNUMBER", null, form));
    if (forms.length === 0) return single(name === "MEDIAN" ? literal(NaN) : ZERO);
    return single(forms.find(holdsError) ?? passingErrors(forms, work));
  };

/** `work` is given an amount that changes and the other arguments, which must not. It gives undefined if they are of no use. */
const ofAmount =
  (
    name: string,
    [least, most]: readonly number[],
    work: (x: Flat, ...rest: Term[]) => Flat | undefined,
  ): TracedFunction =>
  (args: readonly FormGrid[]) => {
    if (args.every(wholeOf) || args.length < least || args.length > most) return undefined;
    const each = (...given: Form[]): Form => {
      const forms = given.map(asAmount);
      const [x, ...rest] = forms;
      if (x.kind === "ratio") return notOfSums(name, [x]);
      if (x.kind !== "linear" || x.cases || !rest.every((form) => form.kind === "term"))
        return constantCall(name, forms.map(single)).at(0, 0);
      const figures = rest.map(asNumber);
      let isKnown = true;
      const found = passingErrors([x], ([sound]) => work(sound, ...figures) ?? ((isKnown = false), ZERO));
      return holdsError(x) ? x : (figures.find(isErrorTerm) ?? (isKnown ? found : unknown(name)));
    };
    return cellByCell(args, each, asCall(name));
  };

type Rounding = (x: Flat) => Flat;

const floor: Rounding = (x) => helperFor("floor", [x]);
const ceiling: Rounding = (x) => helperFor("ceiling", [x]);
const nearest: Rounding = (x) => floor(total([x, literal(0.5)]));

/** Rounds an amount's size, and keeps its sign. */
const bySize =
  (round: Rounding): Rounding =>
  (x) => {
    if (isNeverNegative(x)) return round(x);
    const above = extreme("largest", [x, ZERO]);
    return total([round(above), minus(round(total([above, minus(x)])))]);
  };

const inUnits = (round: Rounding, x: Flat, unit: Term): Flat => scale(unit, round(scale(over(ONE, unit), x)));

function toPlaces(round: Rounding): (x: Flat, places?: Term) => Flat {
  return (x, places = ZERO) => {
    const digits = Math.trunc(numberOf(places));
    const whole = String(digits) === places.text ? literal(-digits) : call("-TRUNC", -digits, places);
    return inUnits(bySize(round), x, operate(literal(10), "^", whole, Number(`1e${-digits}`)));
  };
}

function toMultiple(round: Rounding): (x: Flat, unit?: Term) => Flat | undefined {
  return (x, unit = ONE) => {
    addPremise(operate(unit, ">", ZERO, true));
    return numberOf(unit) > 0 ? inUnits(round, x, unit) : undefined;
  };
}

const OF_AMOUNT: Record<string, [counts: [number, number], work: Parameters<typeof ofAmount>[2]]> = {
  ABS: [[1, 1], (x) => (isNeverNegative(x) ? x : helperFor("size", [x]))],
  SIGN: [[1, 1], (x) => total([testOf(x, ">"), minus(testOf(x, "<"))])],
  INT: [[1, 1], floor],
  ROUND: [[2, 2], toPlaces(nearest)],
  ROUNDUP: [[2, 2], toPlaces(ceiling)],
  ROUNDDOWN: [[2, 2], toPlaces(floor)],
  TRUNC: [[1, 2], toPlaces(floor)],
  CEILING: [[2, 2], toMultiple(ceiling)],
  FLOOR: [[2, 2], toMultiple(floor)],
  "CEILING.MATH": [[1, 2], toMultiple(ceiling)],
  "FLOOR.MATH": [[1, 2], toMultiple(floor)],
  MROUND: [[2, 2], (x, unit) => (isNeverNegative(x) ? toMultiple(nearest)(x, unit) : undefined)],
  QUOTIENT: [[2, 2], (x, unit) => bySize(floor)(scale(over(ONE, unit), x))],
  MOD: [[2, 2], (x, unit) => total([x, minus(inUnits(floor, x, unit))])],
};

export const BEND_FUNCTIONS: Record<string, TracedFunction> = {
  MAX: ofNumbers("MAX", (forms) => extreme("largest", forms)),
  MIN: ofNumbers("MIN", (forms) => extreme("smallest", forms)),
  MEDIAN: ofNumbers("MEDIAN", median, MOST_SORTED),
  ...Object.fromEntries(
    Object.entries(OF_AMOUNT).map(([name, [counts, work]]) => [name, ofAmount(name, counts, work)]),
  ),
};
