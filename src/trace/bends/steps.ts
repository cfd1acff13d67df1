// Where an amount that changes stands among the keys of a lookup, or among the places 1, 2, 3… of a list.
import { type Case, type Flat, type Form, type LinearForm } from "../algebra/forms";
import {
  addPremise,
  call,
  errorTerm,
  type FormulaText,
  literal,
  ONE,
  operate,
  type Term,
  ZERO,
} from "../algebra/terms";
import { caseByCase, select } from "./cases";
import { addCut } from "./helpers";
import { errorCountOf, errorWhere, minus, not, testOf, total, withoutErrors } from "./switches";

interface Step {
  readonly start: Term;
  readonly form: Form;
}

/** The form of the last step that the amount has reached. */
function lastReached(amount: LinearForm, operator: ">=" | "<=", steps: readonly Step[], before: Form): Case[] {
  const reached = steps.map(({ start }) => testOf(total([withoutErrors(amount), minus(start)]), operator));
  const whens = [ONE, ...reached].map((test, k) => total([test, minus(reached[k] ?? ZERO)]));
  whens.forEach(addCut);
  return [before, ...steps.map(({ form }) => form)].map((form, k) => ({ when: whens[k], form }));
}

const failingWith = (amount: Flat, [first, ...rest]: readonly Case[]): Form =>
  select([{ ...first, when: total([first.when, errorWhere(errorCountOf(amount))]) }, ...rest]);

/** What `at` gives for the place, from 1, that an amount rounds down to. Any other place is an error. */
export function atPlace(place: LinearForm, count: number, at: (place: Form) => Form): Form {
  if (place.cases) return caseByCase(place, at);
  const steps = Array.from({ length: count + 1 }, (_, k) => ({
    start: literal(k + 1),
    form: k < count ? at(literal(k + 1)) : errorTerm(false),
  }));
  return failingWith(place, lastReached(place, ">=", steps, errorTerm(false)));
}

/**
 * MATCH's answer: `mode` is 0 for an equal key, 1 for the last that is not above, and −1 for the last that is not below.
 * Undefined if the keys are out of order, which they may be only where `isSorting`.
 */
export function placeAmong(
  amount: LinearForm,
  keys: readonly Term[],
  range: FormulaText,
  mode: number,
  isSorting: boolean,
): Form | undefined {
  const steps = keys
    .map((start, k) => ({ start, form: literal(k + 1), value: typeof start.value === "number" ? start.value : NaN }))
    .filter(({ value }) => !Number.isNaN(value));
  addPremise(call("COUNT", steps.length, range));
  if (mode === 0) {
    for (const { start } of steps) addPremise(call("MATCH", null, start, range, ZERO));
    const cases = steps
      .filter(({ value }, k) => steps.findIndex((step) => step.value === value) === k)
      .map(({ start, form }) => ({ when: testOf(total([withoutErrors(amount), minus(start)]), "="), form }));
    const none = not(total(cases.map(({ when }) => when)));
    addCut(none);
    return failingWith(amount, [{ when: none, form: errorTerm(true) }, ...cases]);
  }
  if (isSorting) steps.sort((a, b) => mode * (a.value - b.value));
  const mayRepeat = mode > 0 && !isSorting;
  for (let k = 1; k < steps.length; k++) {
    const rise = mode * (steps[k].value - steps[k - 1].value);
    if (rise < 0 || (rise === 0 && !mayRepeat)) return undefined;
    addPremise(operate(steps[k].start, mayRepeat ? ">=" : mode > 0 ? ">" : "<", steps[k - 1].start, true));
  }
  return failingWith(amount, lastReached(amount, mode > 0 ? ">=" : "<=", steps, errorTerm(true)));
}
