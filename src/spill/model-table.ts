import type { Model } from "../model/model";
import { end, type Spill, withPlan } from "./spill";

/** The model as a table that the other functions read back. */
export function modelSpill(model: Model): Spill {
  const { A, b, names, relations } = model;
  const n = model.c.length;
  const line = (label: string, values: Float64Array, role: string, constant: number): Spill[number] => {
    const row = withPlan([label], values, n);
    row.push(role, constant);
    return row;
  };
  const constraints = names.constraints.map((name, i) => {
    const coefficients = new Float64Array(n);
    for (let k = A.starts[i]; k < A.starts[i + 1]; k++) coefficients[A.indices[k]] = A.values[k];
    return line(name, coefficients, relations[i], b[i]);
  });
  return [
    ["", ...names.variables, "Role", "Constant"],
    line(names.numerator, model.c, model.sense, model.alpha),
    line(names.denominator, model.d, "per", model.beta),
    ...constraints,
    ["Lower", ...Array.from(model.lower, end), "lower", ""],
    ["Upper", ...Array.from(model.upper, end), "upper", ""],
    ["Type", ...model.types, "type", ""],
  ];
}
