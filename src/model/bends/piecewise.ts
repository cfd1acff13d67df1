// A piecewise-linear curve of any shape, as weights on its points.
import type { ModelBuilder } from "../build/builder";
import { addSwitch, compareSums, times } from "./indicator";

/**
 * Lets only two neighbouring points have weight, by the incremental method: a piece starts to fill once the one before
 * it is full. `weights` are in the curve's order. Unless the first is its start, the rest of the weight is on an origin.
 */
export function addCurve<Figure>(
  builder: ModelBuilder<Figure>,
  name: string,
  weights: readonly number[],
  hasStart: boolean,
): void {
  builder.addHelperLine(`${name}: one place`, times(builder, 1, weights), hasStart ? "=" : "<=", builder.figureOf(1));
  for (let k = Number(hasStart); k + 1 < weights.length; k++) {
    const point = `${name}: point ${k + 1}`;
    const reached = addSwitch(builder, `${point} reached`);
    compareSums(builder, `${point} first`, [reached], "<=", weights.slice(k));
    compareSums(builder, `${point} before the next`, weights.slice(k + 1), "<=", [reached]);
  }
}
