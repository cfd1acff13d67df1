// The functions that pick one thing of several: IF, CHOOSE, SWITCH and IFERROR.
import {
  asShown,
  choose,
  type ComparisonForm,
  fault,
  faultAmong,
  type Flat,
  type Form,
  isFlat,
  isSameVariance,
  proportion,
  TESTS,
} from "../algebra/forms";
import { asCall, cellByCell, formsIn, type FormGrid, isSingle, single, wholeOf } from "../algebra/grid";
import {
  call,
  causeAmong,
  errorTerm,
  isErrorTerm,
  isInDoubt,
  isTextCell,
  isTrue,
  literal,
  MINUS_ONE,
  noteTexts,
  numberOf,
  operate,
  passedOn,
  addPremise,
  type Term,
  ZERO,
} from "../algebra/terms";
import { asLogical, caseByCase, casesOf, isMixed, select, truthOf, twoCases } from "../bends/cases";
import { atPlace } from "../bends/steps";
import { allOf, anyOf, errorCountOf, testOf, total, withoutErrors } from "../bends/switches";
import { compare } from "../operators";
import { holds } from "./matching";
import type { TracedFunction } from "./arguments";
import { countsEmptyRows, doubtfulText, unknown } from "./constants";

/** Among more options than this only today's is traced, and its formula gives #N/A once another is picked. */
const MOST_OPTIONS = 60;

export const isOmitted = (grid: FormGrid | undefined): grid is undefined => !grid || wholeOf(grid)?.text === "";
export const isFixed = (term: Term): boolean => Number(term.text) === term.value;

/** Option number `place`, from 1. */
export function pick(place: Form, options: readonly Form[]): Form {
  if (isMixed(place) && casesOf(place)) return caseByCase(place, (own) => pick(own, options));
  if (place.kind === "linear") return atPlace(place, options.length, (own) => pick(own, options));
  if (place.kind !== "term") return faultAmong([place], "picks by a value that depends on the changing cells");
  const now = Math.floor(numberOf(place));
  const today = options[now - 1] ?? literal(NaN);
  if (isFixed(place)) return today;
  const cause = Number.isNaN(now) ? causeAmong([place]) : undefined;
  if (Number.isNaN(now) && options.length > MOST_OPTIONS) {
    addPremise(call("ISERROR", true, place));
    return { ...errorTerm(cause?.isNA ?? true), cause };
  }
  const whole = Number.isInteger(place.value) ? place : { ...call("INT", now, place), cause };
  const isAt = (k: number): Term => operate(whole, "=", literal(k), Number.isNaN(now) ? NaN : now === k);
  if (options.length > MOST_OPTIONS || !isFlat(today)) return choose(isAt(now), today, fault(""));
  return options.reduceRight<Form>(
    (others, option, k) => choose(isAt(k + 1), isFlat(option) ? option : literal(NaN), others),
    literal(NaN),
  );
}

/** IF(D=0, 0, N/D) is the ratio, since a plan with D = 0 has none and is left out. */
function guarded({ subject, operator }: ComparisonForm, yes: Form, no: Form): Form {
  const [atZero, otherwise] = holds(operator, 0) ? [yes, no] : [no, yes];
  if (atZero.kind !== "term") return faultAmong([yes, no], TESTS);
  if (subject.kind === "quadratic") {
    const isGuard = otherwise.kind === "per risk" && isSameVariance(subject, otherwise.variance);
    return isGuard && holds(operator, 1) !== holds(operator, 0) ? otherwise : subject.fault;
  }
  if (otherwise.kind !== "ratio") return faultAmong([otherwise], TESTS);
  const factor = proportion(subject, otherwise.bottom);
  // IF(D>0, N/D, 0) is never the ratio if D only falls from 0.
  const isAboveZeroOnly = holds(operator, 1) !== holds(operator, -1);
  const mayBeUsed = !isAboveZeroOnly || [...otherwise.bottom.terms.values()].some((term) => numberOf(term) > 0);
  const keepsPositive = factor && mayBeUsed && holds(operator, factor) !== holds(operator, 0);
  const isNoTop = atZero.value === 0 && /^(?:=|<>)$/.test(operator) && proportion(subject, otherwise.top);
  return keepsPositive || isNoTop ? { ...otherwise, isAboveZeroOnly, isGuarded: true } : fault(TESTS);
}

export function branch(test: Form, yes: Form = literal(true), no: Form = literal(false)): Form {
  const [a, b] = [yes, no].map((form) => (form.kind === "term" && form.text === "" ? ZERO : form));
  if (test.kind === "term") return choose(test, a, b);
  const comparison: Form = test.kind === "linear" ? { kind: "comparison", subject: test, operator: "<>" } : test;
  const ratio = comparison.kind === "comparison" ? guarded(comparison, a, b) : undefined;
  if (ratio && (ratio.kind === "ratio" || ratio.kind === "per risk")) return ratio;
  const truth = truthOf(test);
  return isFlat(truth) ? select(twoCases(truth, a, b)) : (ratio ?? truth);
}

type ErrorTest = "ISERROR" | "ISERR" | "ISNA";

/** A lookup that finds nothing shows in the terms that it feeds. */
const errorsIn = (form: Flat): Term[] => (form.kind === "term" ? [form] : [...form.terms.values()]).filter(isErrorTerm);

/** True if its cases are errors or not each by itself, whatever the plan. */
const hasSoundTests = (form: Form): boolean =>
  casesOf(form)?.every(({ when }) => withoutErrors(when) === when) ?? false;

/** 1 at the plans where a lookup in it finds nothing. Undefined if it has no such lookup. */
const failureOf = (form: Form): Flat | undefined =>
  form.kind === "linear" && withoutErrors(form) !== form
    ? testOf(total([errorCountOf(form), MINUS_ONE]), ">=")
    : undefined;

export function isError(form: Form, test: ErrorTest = "ISERROR"): Form {
  if (hasSoundTests(form)) return caseByCase(form, (own) => isError(own, test));
  const failure = failureOf(form);
  if (failure) return test === "ISERROR" ? asLogical(failure) : unknown(test);
  if (test !== "ISNA" && form.kind === "ratio") return { kind: "comparison", subject: form.bottom, operator: "=" };
  if (test !== "ISNA" && form.kind === "per risk") return { kind: "comparison", subject: form.variance, operator: "=" };
  if (!isFlat(form)) return faultAmong([form], TESTS);
  const errors = errorsIn(form);
  if (errors.length === 0) return form.kind === "term" ? call(test, false, form) : literal(false);
  const doubt = errors.find(({ cause }) => isInDoubt(cause));
  if (doubt) return doubtfulText(doubt.cause!);
  const isNA = errors[0].cause?.isNA;
  if (test !== "ISERROR" && (isNA === undefined || errors.some(({ cause }) => cause?.isNA !== isNA)))
    return unknown(test);
  return call(test, test === "ISERROR" || isNA === (test === "ISNA"), errors[0]);
}

const testForError =
  (test: ErrorTest): TracedFunction =>
  ([grid]) =>
    cellByCell([grid], (form) => isError(form, test), asCall(test));

/** The cells whose text makes these errors, which an IFERROR is about to hide. */
const textsBehind = (errors: readonly Term[]): Term[] =>
  errors
    .flatMap(({ cause }) => (cause?.cell ? [{ ...literal(cause.text ?? ""), cell: cause.cell }] : []))
    .filter(isTextCell);

function unlessError(name: string, test: ErrorTest): TracedFunction {
  const each = (form: Form, instead: Form): Form => {
    if (hasSoundTests(form)) return caseByCase(form, (own) => each(own, instead));
    const failure = failureOf(form);
    if (failure)
      return test === "ISERROR" ? select(twoCases(failure, instead, withoutErrors(form as Flat))) : unknown(name);
    if (isMixed(form)) return faultAmong([form], TESTS);
    if (form.kind === "ratio") return { ...form, isGuarded: true };
    if (!isFlat(form) || (form.kind === "linear" && errorsIn(form).length === 0)) return form;
    const isCaught = isError(form, test);
    if (isCaught.kind !== "term") return isCaught;
    const texts = isTrue(isCaught) && instead.kind === "term" && !numberOf(instead) ? textsBehind(errorsIn(form)) : [];
    if (form.kind === "linear") noteTexts(texts);
    if (form.kind !== "term" || instead.kind !== "term") return choose(isCaught, instead, form);
    const picked = isTrue(isCaught) ? { ...instead, texts } : form;
    return passedOn(call(name, picked.value, form, instead), picked);
  };
  return (args) => cellByCell(args, each, asCall(name));
}

/** One value that picks among ranges of different shapes gives the range as it is, which holds only while it picks that. */
function rangePicked(
  by: FormGrid,
  options: readonly FormGrid[],
  placeOf: (term: Term) => number,
): FormGrid | undefined {
  const [form, [{ rows, columns }]] = [by.at(0, 0), options];
  const areAlike = options.every((each) => each.rows === rows && each.columns === columns);
  if (!isSingle(by) || form.kind !== "term" || areAlike) return undefined;
  addPremise(form);
  const picked = Number.isNaN(form.value) ? undefined : options[placeOf(form)];
  return !picked ? single(literal(NaN)) : isOmitted(picked) ? single(ZERO) : picked;
}

function joinedTests(name: "AND" | "OR"): TracedFunction {
  const neutral = name === "AND";
  // AND and OR pass over empty cells and text, as the same function of one cell does.
  const truthIn = (form: Form): Form =>
    form.kind === "term" && typeof form.value !== "number" && typeof form.value !== "boolean"
      ? truthOf(call(name, neutral, form, literal(neutral)))
      : casesOf(form)
        ? caseByCase(form, truthIn)
        : truthOf(form);
  return (args) => {
    if (args.every(wholeOf)) return undefined;
    const tests = args.flatMap(formsIn).filter((form) => form.kind !== "term" || form.text !== literal(neutral).text);
    // OR(D=0, D="") is the guard D=0, since the second test never holds.
    if (tests.length === 1 && tests[0].kind === "comparison") return single(tests[0]);
    if (args.some((grid) => grid.beyond)) return single(countsEmptyRows(name));
    const truths = tests.map(truthIn);
    return single(truths.every(isFlat) ? asLogical((neutral ? allOf : anyOf)(truths)) : faultAmong(truths, TESTS));
  };
}

function switchOn(key: Form, ...cases: Form[]): Form {
  const [value, result, ...rest] = cases;
  if (!result) return value ?? errorTerm(true);
  return branch(compare("=", key, value), result, switchOn(key, ...rest));
}

export const CHOICE_FUNCTIONS: Record<string, TracedFunction> = {
  IF: (args) =>
    rangePicked(args[0], [args[1], args[2] ?? single(literal(false))], (test) => Number(!isTrue(test))) ??
    cellByCell(args, branch, asCall("IF")),
  SWITCH: (args) => cellByCell(args, switchOn, asCall("SWITCH")),
  OR: joinedTests("OR"),
  AND: joinedTests("AND"),
  NOT: (args) =>
    args.length > 1 || wholeOf(args[0])
      ? undefined
      : cellByCell(args, (test) => branch(test, literal(false), literal(true)), asCall("NOT")),
  IFS: (args) => {
    const each = (test: Form, yes: Form, ...rest: Form[]): Form =>
      branch(test, yes, rest.length > 1 ? each(rest[0], rest[1], ...rest.slice(2)) : errorTerm(true));
    return cellByCell(args, each, asCall("IFS"));
  },
  IFERROR: unlessError("IFERROR", "ISERROR"),
  IFNA: unlessError("IFNA", "ISNA"),
  ISERROR: testForError("ISERROR"),
  ISERR: testForError("ISERR"),
  ISNA: testForError("ISNA"),
  // Once solved, a changing cell always holds a number.
  ISNUMBER: ([grid]) => {
    const form = grid.at(0, 0);
    if (form.kind !== "linear" || !isSingle(grid)) return undefined;
    return single(branch(isError(form), literal(false), literal(asShown(form).kind === "linear")));
  },
  ISBLANK: ([grid]) => (grid.at(0, 0).kind === "linear" && isSingle(grid) ? single(literal(false)) : undefined),
  CHOOSE: (args) =>
    rangePicked(args[0], args.slice(1), (place) => Math.floor(numberOf(place)) - 1) ??
    cellByCell(
      args,
      (place, ...options) => {
        const today =
          place.kind === "term" && options.every((form) => form.kind === "term")
            ? options[Math.floor(numberOf(place)) - 1]
            : undefined;
        return today
          ? passedOn(call("CHOOSE", today.value, place as Term, ...(options as Term[])), today)
          : pick(place, options);
      },
      asCall("CHOOSE"),
    ),
};
