// Stopping at a cell: where algebra ends, and where it disagrees with the spreadsheet.
import { type Area, nameOf } from "../workbook/area";
import type { Value } from "../workbook/workbook";
import type { Fault } from "./algebra/forms";
import type { Reckoning } from "./algebra/reckon";
import { numberOf } from "./algebra/terms";
import { CellIndex } from "./cell-index";
import { Untraceable } from "./limits";

const quoted = (formula: string): string => (formula.length > 90 ? `${formula.slice(0, 89)}…` : formula);

export function refuseFault({ reason, cell }: Fault, index: CellIndex, otherwise: Area): never {
  const place = cell ?? otherwise;
  const formula = index.at(place.sheet, place.row, place.column)?.formula;
  throw new Untraceable(`${nameOf(place)} ${reason}${formula ? `: ${quoted(formula)}` : "."}`, place);
}

/** `theirs` is what the spreadsheet shows in the cell, at the same plan. */
export function checkAgrees(ours: Reckoning, theirs: Value, cell: Area, formula: string): void {
  // Text, such as the "" of an IF, counts as 0 in a sum.
  const shown =
    typeof theirs === "object" ? NaN : typeof theirs === "string" ? numberOf({ value: theirs }) || 0 : Number(theirs);
  if (Math.abs(shown - ours.value) <= 1e-9 * ours.size + 1e-12) return;
  if (Number.isNaN(shown) && Number.isNaN(ours.value)) return;
  const found = Number.isNaN(ours.value) ? "an error" : Number(ours.value.toPrecision(12));
  throw new Untraceable(
    typeof theirs === "object"
      ? `${nameOf(cell)} shows ${theirs.code}: ${quoted(formula)}. Mend that, or put numbers in the changing cells, and try again.`
      : `${nameOf(cell)} shows ${theirs}, but its formula ${quoted(formula)} works out here to ${found}. Recalculate the workbook and try again.`,
    cell,
  );
}
