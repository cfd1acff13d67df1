// What a form comes to at the present plan, to be checked against the spreadsheet's own value.
import { atPresent } from "../bends/helpers";
import { type Form, type QuadraticForm } from "./forms";
import { numberOf } from "./terms";

export interface Reckoning {
  readonly value: number;
  /** Of the terms that make it up. */
  readonly size: number;
}

function quadraticAt({ parts }: QuadraticForm): Reckoning {
  let [value, size] = [0, 0];
  for (const part of parts) {
    const amounts = ("of" in part ? part.of : [part.a, part.b]).map(atPresent);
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

/** Undefined where algebra cannot say, or it would divide by 0. */
export function reckon(form: Form): Reckoning | undefined {
  if (form.kind === "fault" || form.kind === "comparison" || form.kind === "cases") return undefined;
  if (form.kind === "term")
    return typeof form.value === "number" ? { value: form.value, size: Math.abs(form.value) } : undefined;
  const sums = form.kind === "linear" ? [form] : form.kind === "ratio" ? [form.top, form.bottom] : [];
  const found = sums.map(atPresent);
  if (found.some(({ isUnsure }) => isUnsure)) return undefined;
  if (form.kind === "linear") return found[0];
  if (form.kind === "quadratic") return quadraticAt(form);
  const top = found[0] ?? atPresent(form.top);
  const below = form.kind === "ratio" ? found[1] : quadraticAt(form.variance);
  if (Math.abs(below.value) <= 1e-12 * below.size) return undefined;
  const factor = form.kind === "ratio" ? 1 / below.value : below.value ** (form.kind === "risk" ? 0.5 : -0.5);
  return { value: top.value * factor, size: (top.size * Math.abs(factor) * below.size) / Math.abs(below.value) };
}
