import type { Spill } from "../lfp";
import { FormulaError } from "../model/formula-error";

/** Excel on the web drops a larger result without a word, and its cell stays #BUSY!. */
const MOST_BYTES_ON_THE_WEB = 5_000_000;

/** The playground has no Office at all. */
const isOnTheWeb = (): boolean => typeof Office !== "undefined" && String(Office.context?.platform) === "OfficeOnline";

/** Throws if this Excel could not take the result. Office.js sends it as JSON. */
export function checkResultSize(spill: Spill): void {
  if (!isOnTheWeb()) return;
  const encoder = new TextEncoder();
  let bytes = 0;
  for (const row of spill) {
    bytes += encoder.encode(JSON.stringify(row)).length + 1;
    if (bytes <= MOST_BYTES_ON_THE_WEB) continue;
    const [rows, columns] = [spill.length, row.length].map((count) => count.toLocaleString("en-US"));
    throw new FormulaError(
      "#VALUE!",
      `This result, of ${rows} rows and ${columns} columns, is over the 5 MB that Excel on the web takes. ` +
        "Ask for fewer points or a smaller result, or open the workbook in desktop Excel.",
    );
  }
}
