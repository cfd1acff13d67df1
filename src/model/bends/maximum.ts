// The largest or smallest of several sums.
import type { ModelBuilder } from "../build/builder";
import { addSwitch, compareWith, on, type DraftSum, times } from "./indicator";

export interface Candidate<Figure> extends DraftSum<Figure> {
  readonly name: string;
}

/** A helper that is at least the largest sum, or at most the smallest. It equals it wherever the goal pushes it that way. */
export function addEnvelope<Figure>(
  builder: ModelBuilder<Figure>,
  name: string,
  of: "largest" | "smallest",
  cases: readonly Candidate<Figure>[],
): number {
  const envelope = builder.addHelper({ name, type: "continuous" });
  for (const each of cases) compareWith(builder, each.name, each, of === "largest" ? "<=" : ">=", envelope);
  return envelope;
}

/** A helper that equals the largest or smallest sum whichever way it is pushed, and a switch for each sum that it may be. */
export function addExtreme<Figure>(
  builder: ModelBuilder<Figure>,
  name: string,
  of: "largest" | "smallest",
  cases: readonly Candidate<Figure>[],
): { extreme: number; switches: number[] } {
  const extreme = addEnvelope(builder, name, of, cases);
  const switches = cases.map((each) => {
    const chosen = addSwitch(builder, `${each.name} taken`);
    compareWith(builder, `${each.name} reached`, each, of === "largest" ? ">=" : "<=", extreme, on(chosen));
    return chosen;
  });
  builder.addHelperLine(`${name}: one taken`, times(builder, 1, switches), "=", builder.figureOf(1));
  return { extreme, switches };
}
