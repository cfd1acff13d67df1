// A value that is one thing or another by the plan, as that of IF or of a lookup is, and arithmetic on such values.
import {
  type Case,
  divide,
  fault,
  faultAmong,
  FIXED,
  type Flat,
  type Form,
  isFlat,
  linearOf,
  multiply,
  type RatioForm,
  TESTS,
} from "../algebra/forms";
import {
  addPremise,
  asNumber,
  call,
  either,
  errorTerm,
  isErrorTerm,
  isInDoubt,
  isNothing,
  literal,
  numberOf,
  ONE,
  type Term,
  ZERO,
} from "../algebra/terms";
import { spendTerms } from "../limits";
import { isOfSwitches, keysOf } from "./helpers";
import {
  allOf,
  difference,
  errorCountOf,
  errorWhere,
  minus,
  not,
  switchesTimes,
  testOf,
  total,
  withoutErrors,
} from "./switches";

export const twoCases = (test: Flat, yes: Form, no: Form): Case[] => [
  { when: test, form: yes },
  { when: not(test), form: no },
];

/** TRUE where the test is 1, and FALSE where it is 0. */
export const asLogical = (test: Flat): Form => ({
  kind: "cases",
  cases: twoCases(test, literal(true), literal(false)),
});

export function casesOf(form: Form): readonly Case[] | undefined {
  if (form.kind === "cases" || form.kind === "linear") return form.cases;
  if (form.kind !== "comparison" || form.subject.kind !== "linear") return undefined;
  return twoCases(testOf(form.subject, form.operator), literal(true), literal(false));
}

/** True if at some plan it may be text, TRUE or FALSE. */
export const isMixed = ({ kind }: Form): boolean => kind === "cases" || kind === "comparison";

const isError = (form: Form): form is Term => form.kind === "term" && isErrorTerm(form);
const isNoNumber = (form: Form): form is Term =>
  form.kind === "term" && (typeof form.value === "string" || typeof form.value === "boolean");

/** The #N/A that a sum comes to, as IFS does where a constant last test fails. */
function missingIn(form: Form): Term | undefined {
  const fixed = form.kind === "linear" ? form.terms.get(FIXED) : undefined;
  return fixed && isErrorTerm(fixed) && fixed.cause?.isNA ? fixed : undefined;
}

/** Cases within cases as one list. Where a test is an error, the first case's says so. */
function flattened(given: readonly Case[]): Case[] {
  const [cases, errors]: [Case[], Flat[]] = [[], []];
  const add = (outer: Flat, inner: readonly Case[]): void => {
    spendTerms(inner.length);
    for (const { when: own, form } of inner) {
      errors.push(switchesTimes(outer, errorCountOf(own)));
      const when = allOf([outer, withoutErrors(own)]);
      if (when.kind === "term" && isNothing(when)) continue;
      const nested = casesOf(form);
      if (nested) add(when, nested);
      else cases.push({ when, form: missingIn(form) ?? form });
    }
  };
  add(ONE, given);
  return cases.map((each, k) => (k > 0 ? each : { ...each, when: total([each.when, errorWhere(total(errors))]) }));
}

/** One case's amount, plus each other's difference from it times that case's test. */
function weighted(cases: readonly { when: Flat; form: Flat }[]): Flat {
  const errors = cases.flatMap(({ when, form }) => [
    errorCountOf(when),
    switchesTimes(withoutErrors(when), isError(form) ? ONE : errorCountOf(form)),
  ]);
  const sound = cases
    .filter(({ form }) => !isError(form))
    .map(({ when, form }) => ({ when: withoutErrors(when), form: withoutErrors(form) }));
  const sizeOf = (form: Flat): number => (form.kind === "term" ? Math.abs(numberOf(form)) : Infinity);
  const base = sound.reduce<Flat>((a, { form }) => (sizeOf(form) < sizeOf(a) ? form : a), sound.at(-1)?.form ?? ZERO);
  const rest = sound.map(({ when, form }) => switchesTimes(when, difference(form, base)));
  return total([base, ...rest, errorWhere(total(errors))]);
}

/** The form of whichever case holds. Just one does at each plan. */
export function select(given: readonly Case[]): Form {
  const cases = flattened(given);
  const forms = cases.map(({ form }) => form);
  if (forms.some((form) => (!isFlat(form) && form.kind !== "ratio") || (isError(form) && isInDoubt(form.cause))))
    return faultAmong(forms, TESTS);
  // Which cases are errors is settled now.
  for (const form of forms) {
    if (isError(form)) addPremise(call("ISERROR", true, form));
    else if (form.kind === "linear" && form.instead) addPremise(form.instead);
  }
  if (cases.length === 1 && cases[0].when.kind === "term") return forms[0];
  const shown = (form: Form): Form =>
    form.kind === "linear" && isNoNumber(form.instead ?? ZERO) ? form.instead! : form;
  if (forms.map(shown).some(isNoNumber))
    return { kind: "cases", cases: cases.map(({ when, form }) => ({ when, form: shown(form) })) };
  const half = (of: (form: Form) => Flat): Flat => weighted(cases.map(({ when, form }) => ({ when, form: of(form) })));
  const top = half((form) => (form.kind === "ratio" ? form.top : (form as Flat)));
  if (forms.every(isFlat))
    return top.kind === "linear" && forms.every(({ kind }) => kind === "term") ? { ...top, cases } : top;
  const ratio = divide(
    top,
    half((form) => (form.kind === "ratio" ? form.bottom : ONE)),
  );
  const isAboveZeroOnly = forms.some((form) => form.kind === "ratio" && form.isAboveZeroOnly);
  return ratio.kind === "ratio" ? { ...ratio, isAboveZeroOnly } : ratio;
}

/** What `work` makes of the form in each of its cases. */
export function caseByCase(form: Form, work: (form: Form) => Form): Form {
  const cases = casesOf(form);
  return cases ? select(cases.map(({ when, form: own }) => ({ when, form: work(own) }))) : work(form);
}

/** As arithmetic takes it: TRUE is 1, and text an error. */
export const asAmount = (form: Form): Form =>
  isMixed(form) ? caseByCase(form, (own) => (own.kind === "term" ? asNumber(own) : own)) : form;

/** As a goal or a limit takes it: "" is nothing, and other text is no amount. */
export const asSide = (form: Form): Form =>
  isMixed(form)
    ? caseByCase(form, (own) =>
        own.kind !== "term"
          ? own
          : own.value === ""
            ? ZERO
            : typeof own.value === "string"
              ? fault("gives text at some plans, where a number is needed")
              : asNumber(own),
      )
    : form;

/** 1 where IF would take it for true, and otherwise 0. */
export function truthOf(form: Form): Form {
  if (form.kind === "term")
    return /^(?:TRUE|FALSE)$/.test(form.text) ? literal(Number(form.value)) : either(form, ONE, ZERO);
  if (casesOf(form)) return caseByCase(form, truthOf);
  return form.kind === "linear" ? testOf(form, "<>") : faultAmong([form], TESTS);
}

/** N/D stands to 0 as N does where D is above 0, and as −N does where it is below. */
export function ratioAgainstZero({ top, bottom, isGuarded }: RatioForm, operator: string): Form {
  if (isGuarded) return fault(`${TESTS} (test the ratio's top against a multiple of its bottom)`);
  const side = (sign: string, subject: Flat): Case => ({
    when: testOf(bottom, sign),
    form: { kind: "comparison", subject: linearOf(subject), operator },
  });
  return select([side(">", top), side("<", minus(top)), { when: testOf(bottom, "="), form: errorTerm(false) }]);
}

/** A product is linear if all that changes in one factor is yes or no. */
export function product(first: Form, second: Form): Form {
  const [a, b] = [asAmount(first), asAmount(second)];
  if (a.kind === "term" || b.kind === "term") return multiply(a, b);
  const [switches] = [a, b]
    .filter((form) => form.kind === "linear")
    .sort((x, y) => keysOf(x).length - keysOf(y).length)
    .filter((form) => isOfSwitches(withoutErrors(form)));
  const [other, plain] = [switches === a ? b : a, multiply(a, b)];
  if (!switches || isFlat(plain) || plain.kind === "ratio") return plain;
  if (other.kind === "ratio") return { ...other, top: linearOf(switchesTimes(switches, other.top)) };
  return other.kind === "linear" ? switchesTimes(switches, other) : plain;
}

/** An amount over a step is a step times that amount, and no ratio. */
export function quotient(first: Form, second: Form): Form {
  const [a, b] = [asAmount(first), asAmount(second)];
  return isFlat(a) && casesOf(b)
    ? product(
        a,
        caseByCase(b, (own) => divide(ONE, own)),
      )
    : divide(a, b);
}
