// What a form comes to at one plan, to be checked against the spreadsheet's own value.
import { FIXED, type Form, type LinearForm, type QuadraticForm } from "./forms";
import { numberOf } from "./terms";

export interface Reckoning {
  readonly value: number;
  /** Of the terms that make it up. */
  readonly size: number;
}

function linearAt({ terms }: LinearForm, x: Float64Array): Reckoning {
  let [value, size] = [0, 0];
  for (const [key, term] of terms) {
    const part = numberOf(term) * (key === FIXED ? 1 : x[key]);
    value += part;
    size += Math.abs(part);
  }
  return { value, size };
}

function quadraticAt({ parts }: QuadraticForm, x: Float64Array): Reckoning {
  let [value, size] = [0, 0];
  for (const part of parts) {
    const amounts = ("of" in part ? part.of : [part.a, part.b]).map((form) => linearAt(form, x));
    const mean = amounts.reduce((total, each) => total + each.value / amounts.length, 0);
    const spread = (of: (each: Reckoning) => number): number =>
      amounts.reduce((total, each) => total + of(each) ** 2 / amounts.length, 0);
    value +=
      numberOf(part.weight) *
      ("of" in part ? spread((each) => each.value - mean) : amounts[0].value * amounts[1].value);
    size += Math.abs(numberOf(part.weight)) * spread((each) => each.size);
  }
  return { value, size };
}

/** What the form comes to at a plan. Undefined where algebra cannot say, or it would divide by 0. */
export function reckon(form: Form, x: Float64Array): Reckoning | undefined {
  if (form.kind === "fault" || form.kind === "comparison") return undefined;
  if (form.kind === "term")
    return typeof form.value === "number" ? { value: form.value, size: Math.abs(form.value) } : undefined;
  if (form.kind === "linear") return linearAt(form, x);
  if (form.kind === "quadratic") return quadraticAt(form, x);
  const top = linearAt(form.top, x);
  const below = form.kind === "ratio" ? linearAt(form.bottom, x) : quadraticAt(form.variance, x);
  if (Math.abs(below.value) <= 1e-12 * below.size) return undefined;
  const factor = form.kind === "ratio" ? 1 / below.value : below.value ** (form.kind === "risk" ? 0.5 : -0.5);
  return { value: top.value * factor, size: (top.size * Math.abs(factor) * below.size) / Math.abs(below.value) };
}
