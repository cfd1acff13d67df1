// Units of measure, such as kg, $000 or (m), as people write them beside their headings.
import { type Cell, unwrap, visibleText } from "./cells";
import { isCurrency } from "./currency";
import { parseNumber } from "./number-text";

const MEASURES = new Set(
  `% # k m mn bn g kg t mt lb oz l ml hl gal bbl km mi ft m2 m3 m² m³ sqm ha h hr min kw mw kwh mwh gwh fte pc ea each
  qty no unit piece item hour minute day week month year ton tonne litre liter gallon acre case box boxe pallet batch
  batche bag spot ad click people thousand million stück stk std teur keur meur kusd musd шт кг`.split(/\s+/),
);

export function isUnitOfMeasure(cell: Cell): boolean {
  if (typeof unwrap(cell) !== "string") return false;
  const text = visibleText(String(unwrap(cell)));
  if (/^[([]\D.*[)\]]$|^\D{0,4}000s?$/.test(text)) return true;
  const isMeasure = (word: string): boolean =>
    isCurrency(word) ||
    isCurrency(word.replace(/^[km]|[km]$/i, "")) ||
    MEASURES.has(word.toLowerCase().replace(/s?\.?$/, ""));
  const words = text.split(/[\s/]+/).filter((word) => !/^(?:in|per|of|'?[\d,.]*s?)$/i.test(word));
  return !parseNumber(text) && words.length > 0 && words.every(isMeasure);
}
