// Tests as sums of switches that come to 0 or 1, and the product of such a sum with any amount.
import { FIXED, type Flat, isErrorKey, type LinearForm, linearOf, multiply, negate, sum } from "../algebra/forms";
import { either, isNothing, MINUS_ONE, numberOf, ONE, operate, plus, type Term, ZERO } from "../algebra/terms";
import { addCut, formOfKey, helperAt, helperFor, isNeverNegative, isOfSwitches, keysOf, signatureOf } from "./helpers";

/** A sum of more switches than this is multiplied as one amount, and not switch by switch. */
const MOST_PAIRS = 30;

export const total = (forms: readonly Flat[]): Flat => sum(forms) as Flat;
export const minus = (form: Flat): Flat => negate(form) as Flat;
export const scale = (factor: Term, form: Flat): Flat => multiply(factor, form) as Flat;
export const not = (test: Flat): Flat => total([ONE, minus(test)]);

const fixedIn = (form: Flat): Term => linearOf(form).terms.get(FIXED) ?? ZERO;

function partOf(form: Flat, isKept: (key: number, term: Term) => boolean): Flat {
  const terms = new Map([...linearOf(form).terms].filter(([key, term]) => isKept(key, term)));
  return total([{ kind: "linear", terms }]);
}

/** What the two have in common drops out, where plain subtraction would leave "B2-B2" in a formula. */
export function difference(a: Flat, b: Flat): Flat {
  const without = (own: Flat, other: LinearForm): Flat =>
    partOf(own, (key, { text }) => other.terms.get(key)?.text !== text);
  return total([without(a, linearOf(b)), minus(without(b, linearOf(a)))]);
}

export const withoutErrors = (form: Flat): Flat =>
  keysOf(form).some(isErrorKey) ? partOf(form, (key) => !isErrorKey(key)) : form;

/** A sum that is above 0 at the plans where the form is an error, and otherwise 0. */
export const errorCountOf = (form: Flat): Flat =>
  total([...linearOf(form).terms].flatMap(([key, term]) => (isErrorKey(key) ? scale(term, helperAt(key)!.of[0]) : [])));

/** Adds nothing to a sum, but makes an error of it wherever the count is above 0. */
export const errorWhere = (count: Flat): Flat =>
  count.kind === "term" && isNothing(count) ? ZERO : helperFor("error", [count]);

/** What `work` makes of the forms, which is an error wherever one of them is. */
export function passingErrors(forms: readonly Flat[], work: (sound: Flat[]) => Flat): Flat {
  const errors = forms.filter((form) => keysOf(form).some(isErrorKey)).map((form) => partOf(form, isErrorKey));
  return errors.length === 0 ? work([...forms]) : total([work(forms.map(withoutErrors)), ...errors]);
}

function atLeastZero(form: Flat): Flat {
  const holdsOf = (term: Term): Term =>
    either(operate(term, ">=", ZERO, Number.isNaN(term.value) ? NaN : numberOf(term) >= 0), ONE, ZERO);
  if (form.kind === "term") return holdsOf(form);
  if (isNeverNegative(form)) return ONE;
  const [key, second] = keysOf(form);
  if (second !== undefined || !isOfSwitches(form)) return helperFor("test", [form]);
  const [off, on] = [fixedIn(form), plus(fixedIn(form), form.terms.get(key)!)].map(holdsOf);
  return total([off, scale(difference(on, off) as Term, formOfKey(key))]);
}

/** 1 where `subject` stands so to 0. Every operator is made of "at least", so that opposite tests share a switch too. */
export const testOf = (subject: Flat, operator: string): Flat =>
  passingErrors([subject], ([form]) => {
    if (operator === ">=" || operator === "<=") return atLeastZero(operator === ">=" ? form : minus(form));
    if (operator === "<" || operator === ">") return not(atLeastZero(operator === "<" ? form : minus(form)));
    const isEqual = total([atLeastZero(form), atLeastZero(minus(form)), MINUS_ONE]);
    addCut(isEqual);
    return operator === "=" ? isEqual : not(isEqual);
  });

/** The tests that a test is the conjunction of. */
function partsOf(test: Flat): readonly Flat[] {
  const [[key, term] = [FIXED, ZERO], second] = linearOf(test).terms;
  const helper = !second && key !== FIXED && term.text === "1" ? helperAt(key) : undefined;
  return helper?.kind === "all" ? helper.of : [test];
}

export const allOf = (tests: readonly Flat[]): Flat =>
  passingErrors(tests, (sound) => {
    const parts = sound.flatMap(partsOf);
    const distinct = new Map(parts.filter((part) => part.kind !== "term").map((part) => [signatureOf(part), part]));
    const linear = [...distinct.keys()].sort().map((signature) => distinct.get(signature)!);
    const fixed = parts.filter((part) => part.kind === "term");
    return fixed.reduce<Flat>(
      (all, factor) => scale(factor, all),
      linear.length > 1 ? helperFor("all", linear) : (linear[0] ?? ONE),
    );
  });

export const anyOf = (tests: readonly Flat[]): Flat => not(allOf(tests.map(not)));

function switchTimes(key: number, amount: Flat): Flat {
  const [yesNo, keys] = [formOfKey(key), keysOf(amount)];
  if (amount.kind === "term") return scale(amount, yesNo);
  const byTerm = (times: (other: LinearForm) => Flat): Flat =>
    total([...amount.terms].map(([other, term]) => scale(term, other === FIXED ? yesNo : times(formOfKey(other)))));
  if (keys.length <= MOST_PAIRS && isOfSwitches(amount)) return byTerm((other) => allOf([yesNo, other]));
  // IF(x>0, x, 0) has no jump, and so needs no open side.
  const { kind, of: [subject] = [] } = helperAt(key) ?? {};
  const factor = kind === "test" ? factorBetween(amount, subject) : undefined;
  if (factor) return scale(factor, helperFor("largest", [subject, ZERO]));
  const product = (other: LinearForm): Flat => helperFor("product", [yesNo, other]);
  return keys.length === 1 ? byTerm(product) : product(amount);
}

/** What `unit` is multiplied by to give `form`, where their formulas show that. */
function factorBetween(form: LinearForm, unit: LinearForm): Term | undefined {
  const [key, sign] = [...unit.terms].find(([, { text }]) => text === "1" || text === "-1") ?? [FIXED, ONE];
  const own = form.terms.get(key);
  const factors = [ONE, MINUS_ONE, ...(own && !Number.isNaN(numberOf(own)) ? [scale(sign, own) as Term] : [])];
  return factors.find((factor) => signatureOf(linearOf(scale(factor, unit))) === signatureOf(form));
}

/** All that changes in `switches` must be yes or no. */
export const switchesTimes = (switches: Flat, amount: Flat): Flat =>
  passingErrors([switches, amount], ([a, b]) =>
    total([...linearOf(a).terms].map(([key, term]) => scale(term, key === FIXED ? b : switchTimes(key, b)))),
  );
