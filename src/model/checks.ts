// What must hold between cells, whichever layout they came from.
import type { Sparse } from "../sparse";
import type { NumberReader } from "./cells/cell-reader";
import { shorten } from "./cells/cells";
import { type Range, refuseCell } from "./cells/range";
import type { Position } from "./formula-error";
import { boundsOf, type Model } from "./model";
import { withoutLeftovers } from "./rewrites/leftovers";

/** A blank limit is refused, because 0 and "no limit" are both likely meanings. */
export function readLimit(range: Range, position: Position, A: Sparse, row: number, numbers: NumberReader): number {
  const limit = numbers.optional(range, position);
  if (limit !== undefined || A.starts[row] === A.starts[row + 1]) return limit ?? 0;
  refuseCell(range, position, "the limit is blank. Type a number, 0 if you mean 0.");
}

/** `placeOfBound` gives the cell that a variable's bound came from. */
export function checkBounds(
  model: Model,
  placeOfBound: (side: "lower" | "upper", variable: number) => [Range, Position],
): void {
  let { lower, upper } = boundsOf(model);
  if (lower.some((bound, j) => bound > upper[j])) ({ lower, upper } = boundsOf(withoutLeftovers(model)));
  for (let j = 0; j < lower.length; j++) {
    if (lower[j] <= upper[j]) continue;
    const name = shorten(model.names.variables[j]) + (model.types[j] === "binary" ? " (binary)" : "");
    const cause = `the lower bound of ${name}, ${lower[j]}, is above its upper bound, ${upper[j]}.`;
    refuseCell(...placeOfBound(lower[j] === 0 ? "upper" : "lower", j), cause);
  }
}
