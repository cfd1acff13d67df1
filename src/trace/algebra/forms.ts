// What a cell is in terms of the changing cells, and the algebra on that.
import { type Area, referenceTo } from "../../workbook/area";
import { spendTerms } from "../limits";
import {
  asNumber,
  either,
  isNothing,
  isTrue,
  literal,
  negative,
  noteTexts,
  numberOf,
  ONE,
  operate,
  over,
  plus,
  addPremise,
  type Term,
  times,
  ZERO,
} from "./terms";

/** The key of a linear form's constant. Those above it are the changing cells, by number, and then the helpers of bends. */
export const FIXED = -1;

/** Those below it add nothing, and mark the plans at which the form is an error, as a lookup below its first key is. */
export const isErrorKey = (key: number): boolean => key < FIXED;

export interface Case {
  /** 1 at the plans where it holds, and otherwise 0. */
  readonly when: Flat;
  readonly form: Form;
}

export interface LinearForm {
  readonly kind: "linear";
  readonly terms: ReadonlyMap<number, Term>;
  /** Where an IF may give text or FALSE in its place: a formula that gives that, and otherwise 0. */
  readonly instead?: Term;
  /** The constants that it steps between, if it is just that. */
  readonly cases?: readonly Case[];
}

export type Flat = Term | LinearForm;

/** What is text, TRUE or FALSE at some plans, and so cannot be a sum. */
interface CasesForm {
  readonly kind: "cases";
  readonly cases: readonly Case[];
}

export interface RatioForm {
  readonly kind: "ratio";
  readonly top: LinearForm;
  readonly bottom: LinearForm;
  /** True if an IF gives something else where `bottom` is negative. */
  readonly isAboveZeroOnly?: boolean;
  /** True if an IF or IFERROR gives something else where it is 0. */
  readonly isGuarded?: boolean;
}

/** A sum of weight × a × b, or of weight × the variance of some linear forms. It is of use only under a square root. */
export interface QuadraticForm {
  readonly kind: "quadratic";
  readonly parts: readonly ({ readonly weight: Term } & (
    { readonly a: LinearForm; readonly b: LinearForm } | { readonly of: readonly LinearForm[] }
  ))[];
  readonly fault: Fault;
}

/** `top` × the square root of the variance, or `top` over it. In the first, `top` is a constant. */
interface RiskForm {
  readonly kind: "risk" | "per risk";
  readonly top: LinearForm;
  readonly variance: QuadraticForm;
  /** True if `top` has taken in a factor of the whole, such as SQRT(12), so that it is no longer a return. */
  readonly isScaled?: boolean;
}

/** `subject` compared with 0. It needs no switch if it only guards a ratio. */
export interface ComparisonForm {
  readonly kind: "comparison";
  readonly subject: LinearForm | QuadraticForm;
  readonly operator: string;
}

/** Why algebra ends here. It is given its cell as soon as that is known, and keeps it through the cells that follow. */
export interface Fault {
  readonly kind: "fault";
  readonly reason: string;
  /** What the formula is, where it depends on the changing cells in a way that is not linear. A remedy goes by this. */
  readonly shape?: "curve" | "product" | "ratios" | "function";
  /** True for a link to another file, which cannot lead back to the changing cells. */
  readonly isInAnotherFile?: boolean;
  cell?: Area;
}

export type Form = Flat | RatioForm | QuadraticForm | RiskForm | ComparisonForm | CasesForm | Fault;

export const fault = (reason: string, shape?: Fault["shape"]): Fault => ({ kind: "fault", reason, shape });

/** The first thing in the way among these, or else a new fault. */
export function faultAmong(forms: readonly Form[], reason: string, shape?: Fault["shape"]): Fault {
  for (const form of forms) {
    if (form.kind === "fault") return form;
    if (form.kind === "quadratic") return form.fault;
    if (form.kind === "risk" || form.kind === "per risk") return form.variance.fault;
  }
  return fault(reason, shape);
}

export const isFlat = (form: Form): form is Flat => form.kind === "term" || form.kind === "linear";

export function linearOf(form: Flat): LinearForm {
  return form.kind === "linear"
    ? form
    : { kind: "linear", terms: new Map(isNothing(form) ? [] : [[FIXED, asNumber(form)]]) };
}

/** A form without changing cells is a term. */
function simplest(form: LinearForm): Flat {
  return form.terms.size > Number(form.terms.has(FIXED)) ? form : (form.terms.get(FIXED) ?? ZERO);
}

function mapped({ terms }: LinearForm, change: (term: Term) => Term): LinearForm {
  spendTerms(terms.size);
  const changed = new Map<number, Term>();
  for (const [key, term] of terms) {
    const next = isErrorKey(key) ? term : change(term);
    if (!isNothing(next)) changed.set(key, next);
  }
  return { kind: "linear", terms: changed };
}

function sumOfFlat(forms: readonly Flat[]): LinearForm {
  const terms = new Map<number, Term>();
  for (const form of forms) {
    const own = linearOf(form).terms;
    spendTerms(own.size);
    for (const [key, term] of own) {
      const sum = plus(terms.get(key) ?? ZERO, term);
      if (isNothing(sum)) terms.delete(key);
      else terms.set(key, sum);
    }
  }
  return { kind: "linear", terms };
}

/** How many times `b` makes `a`, if some number does. */
export function proportion(a: LinearForm, b: LinearForm): number | undefined {
  const valueIn = ({ terms }: LinearForm, key: number): number => numberOf(terms.get(key) ?? ZERO);
  const pivot = [...b.terms.keys()].find((key) => valueIn(b, key) !== 0);
  if (pivot === undefined) return undefined;
  const factor = valueIn(a, pivot) / valueIn(b, pivot);
  const fits = (key: number): boolean =>
    Math.abs(valueIn(a, key) - factor * valueIn(b, key)) <= 1e-13 * Math.abs(valueIn(a, key));
  return [...a.terms.keys(), ...b.terms.keys()].every(fits) ? factor : undefined;
}

/** The same sum, today and after any edit. */
export function isSame(a: LinearForm, b: LinearForm): boolean {
  const bare = (term: Term | undefined): string | undefined =>
    term?.cell ? referenceTo(term.cell) : term?.text.replace(/\bN\(([^()]*)\)/g, "$1");
  const isAlike = ([key, term]: [number, Term]): boolean =>
    term === b.terms.get(key) || bare(term) === bare(b.terms.get(key));
  return a === b || (a.terms.size === b.terms.size && [...a.terms].every(isAlike));
}

export function isSameVariance(a: QuadraticForm, b: QuadraticForm): boolean {
  const formsOf = ({ parts }: QuadraticForm): LinearForm[] =>
    parts.flatMap((part) => [linearOf(part.weight), ...("of" in part ? part.of : [part.a, part.b])]);
  const [first, second] = [formsOf(a), formsOf(b)];
  return first.length === second.length && first.every((form, k) => isSame(form, second[k]));
}

function ratioOf(top: Flat, bottom: LinearForm): Form {
  const own = simplest(bottom);
  return own.kind === "term" ? scaled(top, (term) => over(term, own)) : { kind: "ratio", top: linearOf(top), bottom };
}

function scaled(form: Form, change: (term: Term) => Term): Form {
  switch (form.kind) {
    case "term":
      return change(form);
    case "linear":
      return simplest(mapped(form, change));
    case "ratio":
      return { ...form, top: mapped(form.top, change) };
    case "risk":
    case "per risk":
      return { ...form, top: mapped(form.top, change), isScaled: true };
    case "quadratic":
      return { ...form, parts: form.parts.map((part) => ({ ...part, weight: change(part.weight) })) };
    default:
      return faultAmong([form], TESTS);
  }
}

export const TESTS = "tests a value that depends on the changing cells in a way that cannot be read exactly";

export const negate = (form: Form): Form => scaled(form, negative);

/** The constant that a form is while the changing cells' figures in it stay 0, as those of an unused option may. */
function constantToday(form: Flat): Term | undefined {
  const terms = [...linearOf(form).terms].filter(([key]) => key !== FIXED).map(([, term]) => term);
  if (terms.some(({ value }) => value !== 0)) return undefined;
  terms.forEach(addPremise);
  return linearOf(form).terms.get(FIXED) ?? ZERO;
}

function isZeroToday(form: Flat): boolean {
  if (form.kind !== "term" || form.value !== 0) return false;
  addPremise(form);
  return true;
}

const UNIT = linearOf(ONE);

export function sum(forms: readonly Form[]): Form {
  const flat = forms.filter(isFlat);
  const others = forms.filter((form) => !isFlat(form));
  const rest = simplest(sumOfFlat(flat));
  if (others.length === 0) return rest;
  // Empty cells beside a lone ratio or risk add nothing to it.
  if (others.length === 1 && rest.kind === "term" && isNothing(rest)) return others[0];
  const [first] = others;
  if (first.kind === "quadratic" && others.every((form) => form.kind === "quadratic")) {
    const own = isZeroToday(rest) ? [] : [{ weight: ONE, a: linearOf(rest), b: UNIT }];
    return { ...first, parts: [...others.flatMap(({ parts }) => parts), ...own] };
  }
  if (first.kind === "ratio" && others.every((form) => form.kind === "ratio")) {
    if (rest.kind === "linear") return fault("adds a ratio to an amount that also changes", "ratios");
    if (others.some(({ bottom }) => !isSame(bottom, first.bottom)))
      return fault("adds ratios that have different denominators", "ratios");
    return {
      ...first,
      top: sumOfFlat([...others.map(({ top }) => top), mapped(first.bottom, (term) => times(rest, term))]),
    };
  }
  if (first.kind === "per risk" && isZeroToday(rest)) {
    if (others.every((form) => form.kind === "per risk" && form.variance === first.variance)) {
      return { ...first, top: sumOfFlat(others.map((form) => (form as RiskForm).top)) };
    }
  }
  return faultAmong(others, TESTS);
}

export const subtract = (a: Form, b: Form): Form => sum([a, negate(b)]);

const MULTIPLIES = "multiplies two amounts that both depend on the changing cells, which is not linear";

export function multiply(a: Form, b: Form): Form {
  if (a.kind === "term" && b.kind === "term") return times(a, b);
  if (a.kind === "term") {
    noteTexts(a.texts);
    return scaled(b, (term) => times(term, a));
  }
  if (b.kind === "term") return multiply(b, a);
  if (a.kind === "linear" && b.kind === "linear") {
    const [first, second] = [constantToday(a), constantToday(b)];
    if (first ?? second) return multiply(first ?? a, second ?? b);
    return { kind: "quadratic", parts: [{ weight: ONE, a, b }], fault: fault(MULTIPLIES, "product") };
  }
  if (a.kind === "linear" && b.kind !== "linear") return multiply(b, a);
  if ((a.kind === "ratio" || a.kind === "per risk") && b.kind === "linear") {
    const top = simplest(a.top);
    if (top.kind === "term") return { ...a, top: mapped(b, (term) => times(term, top)) };
    if (a.kind === "ratio" && isSame(a.bottom, b)) return top;
  }
  if (a.kind === "ratio" && b.kind === "ratio") {
    if (isSame(a.bottom, b.top)) return ratioOf(a.top, b.bottom);
    if (isSame(a.top, b.bottom)) return ratioOf(b.top, a.bottom);
  }
  return faultAmong([a, b], MULTIPLIES, "product");
}

export function divide(a: Form, b: Form): Form {
  if (b.kind === "term") return scaled(a, (term) => over(term, b));
  if (b.kind === "linear" && isFlat(a)) return isSame(linearOf(a), b) ? ONE : ratioOf(a, b);
  if (b.kind === "ratio" && a.kind === "ratio" && isSame(a.bottom, b.bottom)) return ratioOf(a.top, b.top);
  if (b.kind === "ratio") return multiply(a, ratioOf(b.bottom, b.top));
  if (b.kind === "risk" && isFlat(a)) {
    const factor = b.top.terms.get(FIXED) ?? ZERO;
    return {
      kind: "per risk",
      top: mapped(linearOf(a), (term) => over(term, factor)),
      variance: b.variance,
      isScaled: b.isScaled,
    };
  }
  return faultAmong([a, b], "divides a ratio by an amount that also changes", "ratios");
}

const SQUARES = "squares an amount that depends on the changing cells, which is not linear";

export function power(a: Form, b: Form): Form {
  if (a.kind === "term" && b.kind === "term") {
    const [base, exponent] = [numberOf(a), numberOf(b)];
    // JavaScript makes 1 of 0^0, and of an error to the power of 0.
    return operate(a, "^", b, exponent === 0 && !base ? NaN : base ** exponent);
  }
  // Only a typed power is sure to stay what it is.
  const exponent = b.kind === "term" ? Number(b.text) : NaN;
  if (exponent === 1) return a;
  if (exponent === -1) return divide(ONE, a);
  if (exponent === 2 && a.kind === "linear")
    return { kind: "quadratic", parts: [{ weight: ONE, a, b: a }], fault: fault(SQUARES, "curve") };
  if (exponent === 0.5 && a.kind === "quadratic") return { kind: "risk", top: UNIT, variance: a };
  return faultAmong(
    [a, b],
    "takes a power or a root of an amount that depends on the changing cells, which is not linear",
    "curve",
  );
}

/** A constant test's choice between two forms. A branch that cannot be traced gives #N/A once the test turns to it. */
export function choose(test: Term, yes: Form, no: Form): Form {
  if (yes.kind === "term" && no.kind === "term") return either(test, yes, no);
  const mixed = ({ terms: a }: LinearForm, { terms: b }: LinearForm): LinearForm => {
    spendTerms(a.size + b.size);
    const keys = new Set([...a.keys(), ...b.keys()]);
    return {
      kind: "linear",
      terms: new Map([...keys].map((key) => [key, either(test, a.get(key) ?? ZERO, b.get(key) ?? ZERO)])),
    };
  };
  // Text, such as "", stands for nothing in a sum.
  const isText = (form: Form): boolean =>
    form.kind === "term" && typeof form.value === "string" && !form.cell && Number.isNaN(numberOf(form));
  const amount = (form: Flat): LinearForm => linearOf(isText(form) ? ZERO : form);
  const insteadOf = (form: Flat): Term =>
    form.kind === "linear"
      ? (form.instead ?? ZERO)
      : isText(form) || (form.value === false && !form.cell)
        ? form
        : ZERO;
  if (isFlat(yes) && isFlat(no)) {
    const others = [insteadOf(yes), insteadOf(no)];
    const instead = others.every(isNothing) ? ZERO : either(test, others[0], others[1]);
    return { ...mixed(amount(yes), amount(no)), instead: isNothing(instead) ? undefined : instead };
  }
  if (yes.kind === "ratio" && no.kind === "ratio")
    return { kind: "ratio", top: mixed(yes.top, no.top), bottom: mixed(yes.bottom, no.bottom) };
  const guard = isTrue(test) ? either(test, ONE, literal(NaN)) : either(test, literal(NaN), ONE);
  const picked = isTrue(test) ? yes : no;
  if (picked.kind !== "cases" && picked.kind !== "comparison") return multiply(guard, picked);
  addPremise(guard);
  return guard.value === 1 ? picked : guard;
}

/** The text or FALSE that a form is today, if it is. It adds nothing to a sum, but an average must not count it. */
export function asShown(form: Form): Form {
  if (form.kind !== "linear" || !form.instead) return form;
  addPremise(form.instead);
  return typeof form.instead.value === "number" ? form : form.instead;
}

export const holdsError = (form: Form): boolean =>
  isFlat(form) && [...linearOf(form).terms.values()].some(({ value }) => Number.isNaN(value));
