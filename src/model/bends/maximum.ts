// The largest or smallest of several sums.
import type { ModelBuilder, DraftTerm } from "../build/builder";

export interface Case<Figure> {
  readonly name: string;
  readonly terms: readonly DraftTerm<Figure>[];
  /** The sum's fixed part, with its sign turned. */
  readonly minusConstant: Figure;
}

/** A helper that is at least the largest sum, or at most the smallest. It equals it wherever the goal pushes it that way. */
export function addEnvelope<Figure>(
  builder: ModelBuilder<Figure>,
  name: string,
  of: "largest" | "smallest",
  cases: readonly Case<Figure>[],
): number {
  const envelope = builder.addHelper({ name, type: "continuous" });
  for (const { name: label, terms, minusConstant } of cases)
    builder.addHelperLine(
      label,
      [...terms, [envelope, builder.figureOf(-1)]],
      of === "largest" ? "<=" : ">=",
      minusConstant,
    );
  return envelope;
}
