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

function firstCrossed({ lower, upper }: Pick<Model, "lower" | "upper">): number {
  for (let j = 0; j < lower.length; j++) if (lower[j] > upper[j]) return j;
  return -1;
}

/** `placeOfBound` gives the cell that a variable's bound came from. */
export function checkBounds(
  model: Model,
  placeOfBound: (side: "lower" | "upper", variable: number) => [Range, Position],
): void {
  if (firstCrossed(boundsOf(model)) < 0) return;
  const { lower, upper } = boundsOf(withoutLeftovers(model));
  const j = firstCrossed({ lower, upper });
  if (j < 0) return;
  const name = shorten(model.names.variables[j]) + (model.types[j] === "binary" ? " (binary)" : "");
  const cause = `the lower bound of ${name}, ${lower[j]}, is above its upper bound, ${upper[j]}.`;
  refuseCell(...placeOfBound(lower[j] === 0 ? "upper" : "lower", j), cause);
}
