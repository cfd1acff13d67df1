import { type FormulaCall, takesList } from "../../workbook/formula-calls";

/** The call whose first two arguments are a list and its rules: this one, or the LISTMODEL that is its model. */
export function listCallIn(call: FormulaCall): FormulaCall | undefined {
  if (takesList(call.name)) return call;
  const [model] = call.args;
  return model?.kind === "call" &&
    model.call.name === "LISTMODEL" &&
    !["SOLVE", "MODEL", "DEA", "UNPIVOT"].includes(call.name)
    ? model.call
    : undefined;
}
