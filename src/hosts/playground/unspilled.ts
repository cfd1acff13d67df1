// A file's formulas from before spills, which the grid has to be told of. Each has a mark in its cell's `custom.unspilled`.
import type { ICellData } from "@univerjs/presets";
import type { Block } from "../../workbook/area";
import { areaIn, withReferences } from "../../workbook/formula";

export interface Unspilled {
  /** As it was opened. */
  readonly formula: string;
  /** That of a Ctrl+Shift+Enter array. Without it, the formula gives one cell of a range. */
  readonly size?: Pick<Block, "rows" | "columns">;
}

/** What stays the same when rows are inserted around a formula and its ranges. */
const shapeOf = (formula: string): string =>
  withReferences(formula, (reference) => {
    const area = areaIn(reference, "");
    return area ? `${area.rows}×${area.columns}` : reference;
  });

/** Undefined once the formula has been changed, or a range in it has grown: it is then the grid's own, and may spill. */
export function unspilledIn({ f, custom }: ICellData): Unspilled | undefined {
  const mark: Unspilled | undefined = custom?.unspilled;
  return f && mark && (mark.formula === f || shapeOf(mark.formula) === shapeOf(f)) ? mark : undefined;
}
