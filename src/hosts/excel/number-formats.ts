import { isCurrency } from "../../model/cells/currency";
import type { Area } from "../../workbook/area";
import { rangeOf, run } from "./run";

/** In English, the currency of the user's own country may be written as $. Only the local format says which it is. */
function withOwnCurrency(english: string, local: string): string {
  const words = local.replace(/\[[^\]]*\]|[_*].|["\\]/g, "").split(/[\d#?\s();,+'’-]+/);
  const sign = words.find((word) => word && isCurrency(word));
  if (!sign || english.replace(/["\\]/g, "").includes(sign)) return english;
  return english.replace(/\[[^\]]*\]|"[^"]*"|[_*\\].|\$/g, (part) => (/^["\\]?\$"?$/.test(part) ? `"${sign}"` : part));
}

export function numberFormats(area: Area): Promise<string[][]> {
  return run(async (context) => {
    const range = rangeOf(context, area).load("numberFormat, numberFormatLocal");
    await context.sync();
    const [english, local]: string[][][] = [range.numberFormat, range.numberFormatLocal];
    return english.map((row, i) =>
      row.map((format, j) => (format.includes("$") ? withOwnCurrency(format, local[i][j]) : format)),
    );
  });
}
