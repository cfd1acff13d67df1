import { areaIn, withReferences } from "./formula";

/** Without the dollar signs and the sheet's own name, which only make it harder to read. */
export function plainFormula(text: string, sheet: string): string {
  return withReferences(text, (reference) => {
    const area = areaIn(reference, sheet);
    return area?.sheet === sheet ? reference.slice(reference.lastIndexOf("!") + 1).replaceAll("$", "") : reference;
  });
}
