// Stopping at a cell: where algebra ends, and where it disagrees with the spreadsheet.
import { shorten } from "../model/cells/cells";
import { type Area, nameOf, sizeOf } from "../workbook/area";
import { withReferences } from "../workbook/formula";
import { resolveReference } from "../workbook/references";
import type { Value } from "../workbook/workbook";
import { fault, type Fault } from "./algebra/forms";
import { numberOf } from "./algebra/terms";
import { CellIndex, type IndexedCell } from "./cell-index";
import { Untraceable } from "./limits";
import { linkIn } from "./sheet/layout";

const quoted = (formula: string): string => (formula.length > 90 ? `${formula.slice(0, 89)}…` : formula);

/** A fault, in words. It is in its own cell if it has one, and else in `otherwise`. */
export class FaultMet extends Untraceable {
  readonly place: Area;

  constructor(
    readonly fault: Fault,
    index: CellIndex,
    otherwise: Area,
  ) {
    const place = fault.cell ?? otherwise;
    const formula = index.at(place.sheet, place.row, place.column)?.formula;
    super(`${nameOf(place)} ${fault.reason}${formula ? `: ${quoted(formula)}` : "."}`, place);
    this.place = place;
  }
}

export function refuseFault(met: Fault, index: CellIndex, otherwise: Area): never {
  throw new FaultMet(met, index, otherwise);
}

/** `theirs` is what the spreadsheet shows in the cell, at the same plan. */
export function refuseDisagreement(ours: number, theirs: Value, cell: Area, formula: string): never {
  const found = Number.isNaN(ours) ? "an error" : Number(ours.toPrecision(12));
  throw new Untraceable(
    typeof theirs === "object"
      ? `${nameOf(cell)} shows ${theirs.code}: ${quoted(formula)}. Mend that, or put numbers in the changing cells, and try again.`
      : `${nameOf(cell)} shows ${theirs}, but its formula ${quoted(formula)} works out here to ${found}. Recalculate the workbook; if they still differ, give the formula's parts cells of their own.`,
    cell,
  );
}

/** The single cells that a formula reads. */
function cellsReadBy({ formula = "", area }: IndexedCell, index: CellIndex): IndexedCell[] {
  const cells: (IndexedCell | undefined)[] = [];
  withReferences(formula, (reference) => {
    const named = resolveReference(reference, area, index.snapshot);
    const own = named && sizeOf(named) === 1 ? index.locate(named) : undefined;
    cells.push(own && index.at(own.sheet, own.row, own.column));
    return reference;
  });
  return cells.filter((cell) => cell !== undefined);
}

/** Follows an error back to where it starts. */
export function refuseError(index: CellIndex, at: Area): never {
  let cell = index.at(at.sheet, at.row, at.column);
  for (const seen = new Set([cell]); cell; seen.add(cell)) {
    const read = cellsReadBy(cell, index);
    const earlier = read.find(
      (each) => typeof each.value === "object" && !seen.has(each) && linkIn(each.formula) === undefined,
    );
    const isOfText = typeof cell.value !== "object" || cell.value.code === "#VALUE!";
    const text =
      isOfText &&
      !/LOOKUP|MATCH|IF/i.test(cell.formula ?? "") &&
      read.find(({ value }) => typeof value === "string" && Number.isNaN(numberOf({ value })));
    if (text)
      throw new Untraceable(
        `${nameOf(text.area)} holds the text "${shorten(String(text.value))}", where ${nameOf(cell.area)} needs a number.`,
        text.area,
      );
    if (!earlier) break;
    cell = earlier;
  }
  return refuseFault(fault("comes to an error, whatever the changing cells hold"), index, cell?.area ?? at);
}
