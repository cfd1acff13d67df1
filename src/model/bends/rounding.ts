// The floor and the ceiling of a sum.
import type { ModelBuilder } from "../build/builder";
import { compareWith, type DraftSum, times } from "./indicator";

/** `next` is the sum less 1 for a floor, and plus 1 for a ceiling. `step` has the words for a plan just short of a jump. */
export function addRounded<Figure>(
  builder: ModelBuilder<Figure>,
  name: string,
  to: "floor" | "ceiling",
  [sum, next]: readonly DraftSum<Figure>[],
  step: string,
): number {
  const whole = builder.addHelper({ name, type: "integer" });
  const [closed, open] = to === "floor" ? ([">=", "<="] as const) : (["<=", ">="] as const);
  compareWith(builder, `${name}: reached`, sum, closed, whole);
  builder.addOpenLine(step, [...next.terms, ...times(builder, -1, [whole])], open, next.minusConstant);
  return whole;
}
