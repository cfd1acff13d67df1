import { sumOf } from "../model/lines";
import type { Model } from "../model/model";
import { denseOf, lineOf } from "../sparse";
import { end, type Spill, withPlan } from "./spill";

/** The model as a table that the other functions read back. */
export function modelSpill(model: Model): Spill {
  const { A, b, names, relations, totals } = model;
  const n = model.c.length;
  const line = (label: string, values: Float64Array, role: string, constant: number): Spill[number] => {
    const row = withPlan([label], values, n);
    row.push(role, constant);
    return row;
  };
  const constraints = names.constraints.map((name, i) => {
    const divisor = model.divisors.get(i);
    const role = relations[i] + (divisor ? ` per ${sumOf(model, divisor).name}` : "");
    return line(name, denseOf(lineOf(A, i), n), role, b[i]);
  });
  return [
    ["", ...names.variables, "Role", "Constant"],
    line(names.numerator, model.c, model.sense, model.alpha),
    line(names.denominator, model.d, "per", model.beta),
    ...constraints,
    ...totals.names.map((name, k) => line(name, denseOf(lineOf(totals.rows, k), n), "total", totals.constants[k])),
    ["Lower", ...Array.from(model.lower, end), "lower", ""],
    ["Upper", ...Array.from(model.upper, end), "upper", ""],
    ["Type", ...model.types, "type", ""],
  ];
}
