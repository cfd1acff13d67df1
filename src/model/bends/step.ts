// A quantity in tiers, each with an amount of its own.
import type { ModelBuilder } from "../build/builder";
import { addSwitch, compareSums, off, on, times } from "./indicator";

export interface Tier<Figure> {
  readonly name: string;
  /** The variable for what is taken at this tier. */
  readonly amount: number;
  readonly start: Figure;
  /** The words for a plan that does best just short of this tier. */
  readonly step: string;
}

/**
 * The whole quantity is in the one tier that it reaches. A tier ends just short of the next one's start.
 * With a minimum order, whether to order at all is a choice of the user's.
 */
export function addAllUnits<Figure>(
  builder: ModelBuilder<Figure>,
  name: string,
  tiers: readonly Tier<Figure>[],
  hasMinimum: boolean,
): void {
  const switches = tiers.map((tier, k) => {
    const [chosen, amount, next] = [addSwitch(builder, tier.name), times(builder, 1, [tier.amount]), tiers[k + 1]];
    builder.addHelperLine(`${tier.name}: none`, amount, "<=", builder.figureOf(0), off(chosen));
    builder.addHelperLine(`${tier.name}: start`, amount, ">=", tier.start, on(chosen));
    if (next) {
      builder.addHelperLine(`${tier.name}: end`, amount, "<=", next.start);
      builder.addOpenLine(next.step, amount, "<=", next.start, on(chosen));
    }
    return chosen;
  });
  if (hasMinimum)
    compareSums(builder, `${name}: one tier`, switches, "=", [addSwitch(builder, `${name} ordered`, true)]);
  else builder.addHelperLine(`${name}: one tier`, times(builder, 1, switches), "<=", builder.figureOf(1));
}

/** The tiers fill in order. Each but the last has a width. */
export function addExtraUnits<Figure>(
  builder: ModelBuilder<Figure>,
  tiers: readonly Tier<Figure>[],
  widths: readonly Figure[],
): void {
  widths.forEach((width, k) => {
    const [tier, next] = [tiers[k], tiers[k + 1]];
    const full = addSwitch(builder, `${tier.name} full`);
    builder.addHelperLine(`${tier.name}: width`, times(builder, 1, [tier.amount]), "<=", width);
    builder.addHelperLine(`${tier.name}: full`, times(builder, 1, [tier.amount]), ">=", width, on(full));
    builder.addHelperLine(`${next.name}: none`, times(builder, 1, [next.amount]), "<=", builder.figureOf(0), off(full));
  });
}
