// What each of a formula's operators does to the forms on its two sides.
import { asShown, faultAmong, FIXED, type Form, power, subtract, sum, TESTS } from "./algebra/forms";
import { cellByCell, type FormGrid } from "./algebra/grid";
import { addPremise, call, isNothing, joined, literal, numberOf, operate, RANKS, textOf, ZERO } from "./algebra/terms";
import { asAmount, caseByCase, casesOf, isMixed, product, quotient, ratioAgainstZero } from "./bends/cases";
import { compareValues, holds } from "./functions/matching";

export function compare(operator: string, a: Form, b: Form): Form {
  if (a.kind === "term" && b.kind === "term") {
    return operate(
      a,
      operator,
      b,
      Number.isNaN(a.value) || Number.isNaN(b.value) ? NaN : holds(operator, compareValues(a.value, b.value)),
    );
  }
  if (a.kind === "fault" || b.kind === "fault") return faultAmong([a, b], TESTS);
  if (isMixed(a) && casesOf(a)) return caseByCase(a, (own) => compare(operator, own, b));
  if (isMixed(b) && casesOf(b)) return caseByCase(b, (own) => compare(operator, a, own));
  // Once solved, a changing cell holds a number, and so is never "", or TRUE.
  const isText = (form: Form): boolean => form.kind === "term" && /^(?:string|boolean)$/.test(typeof form.value);
  if (isText(a) || isText(b)) {
    for (const form of [a, b]) if (form.kind === "term") addPremise(call("ISNUMBER", false, form));
    const [x, y] = [a, b].map(asShown);
    return x.kind === y.kind ? compare(operator, x, y) : literal(holds(operator, isText(a) ? 1 : -1));
  }
  const isAgainstZero = b.kind === "term" && isNothing(b);
  if (isAgainstZero && a.kind === "quadratic") return { kind: "comparison", subject: a, operator };
  if (isAgainstZero && a.kind === "risk" && numberOf(a.top.terms.get(FIXED) ?? ZERO) > 0)
    return { kind: "comparison", subject: a.variance, operator };
  const subject = subtract(a, b);
  if (subject.kind === "term") return compare(operator, subject, ZERO);
  if (subject.kind === "ratio") return ratioAgainstZero(subject, operator);
  return subject.kind === "linear" ? { kind: "comparison", subject, operator } : faultAmong([subject], TESTS);
}

function join(a: Form, b: Form): Form {
  if (casesOf(a)) return caseByCase(a, (own) => join(own, b));
  if (casesOf(b)) return caseByCase(b, (own) => join(a, own));
  if (a.kind !== "term" || b.kind !== "term")
    return faultAmong([a, b], "makes text of a value that depends on the changing cells");
  return operate(a, "&", b, Number.isNaN(a.value) || Number.isNaN(b.value) ? NaN : textOf(a) + textOf(b));
}

type Operation = (a: Form, b: Form) => Form;

const isNumber = (form: Form): boolean => form.kind === "term" && Number.isFinite(form.value);

/** A step with a constant is still a step, which can be rounded, looked up or divided by. */
const onAmounts =
  (work: Operation): Operation =>
  (first, second) => {
    const [a, b] = [asAmount(first), asAmount(second)];
    if (isNumber(a) && casesOf(b)) return caseByCase(b, (own) => work(a, own));
    return isNumber(b) ? caseByCase(a, (own) => work(own, b)) : work(a, b);
  };

const OPERATIONS: Record<string, Operation> = {
  "+": onAmounts((a, b) => sum([a, b])),
  "-": onAmounts(subtract),
  "*": onAmounts(product),
  "/": onAmounts(quotient),
  "^": onAmounts(power),
  "&": join,
};

export function operation(operator: string, a: FormGrid, b: FormGrid): FormGrid {
  const combine = OPERATIONS[operator] ?? ((x: Form, y: Form): Form => compare(operator, x, y));
  return cellByCell([a, b], combine, (x, y) => ({ text: joined(x, operator, y), rank: RANKS[operator] }));
}
