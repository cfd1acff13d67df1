// What each of a formula's operators does to the forms on its two sides.
import { asShown, divide, faultAmong, FIXED, type Form, multiply, power, subtract, sum, TESTS } from "./algebra/forms";
import { cellByCell, type FormGrid } from "./algebra/grid";
import { isNothing, joined, literal, numberOf, operate, RANKS, textOf, ZERO } from "./algebra/terms";
import { compareValues, holds } from "./functions/matching";

function compare(operator: string, a: Form, b: Form): Form {
  if (a.kind === "term" && b.kind === "term") {
    return operate(
      a,
      operator,
      b,
      Number.isNaN(a.value) || Number.isNaN(b.value) ? NaN : holds(operator, compareValues(a.value, b.value)),
    );
  }
  if (a.kind === "fault" || b.kind === "fault") return faultAmong([a, b], TESTS);
  // Once solved, a changing cell holds a number, and so is never "".
  const isText = (form: Form): boolean => form.kind === "term" && typeof form.value === "string" && !form.cell;
  if (isText(a) || isText(b)) {
    const [x, y] = [a, b].map(asShown);
    return x.kind === y.kind ? compare(operator, x, y) : literal(holds(operator, isText(a) ? 1 : -1));
  }
  const isAgainstZero = b.kind === "term" && isNothing(b);
  if (isAgainstZero && a.kind === "quadratic") return { kind: "comparison", subject: a, operator };
  if (isAgainstZero && a.kind === "risk" && numberOf(a.top.terms.get(FIXED) ?? ZERO) > 0)
    return { kind: "comparison", subject: a.variance, operator };
  const subject = subtract(a, b);
  return subject.kind === "linear" ? { kind: "comparison", subject, operator } : faultAmong([subject], TESTS);
}

function join(a: Form, b: Form): Form {
  if (a.kind !== "term" || b.kind !== "term")
    return faultAmong([a, b], "makes text of a value that depends on the changing cells");
  return operate(a, "&", b, Number.isNaN(a.value) || Number.isNaN(b.value) ? NaN : textOf(a) + textOf(b));
}

const OPERATIONS: Record<string, (a: Form, b: Form) => Form> = {
  "+": (a, b) => sum([a, b]),
  "-": subtract,
  "*": multiply,
  "/": divide,
  "^": power,
  "&": join,
};

export function operation(operator: string, a: FormGrid, b: FormGrid): FormGrid {
  const combine = OPERATIONS[operator] ?? ((x: Form, y: Form): Form => compare(operator, x, y));
  return cellByCell([a, b], combine, (x, y) => ({ text: joined(x, operator, y), rank: RANKS[operator] }));
}
