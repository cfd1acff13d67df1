// The cells that stop a workbook being read, and one message for them all.
import { groupBy } from "../model/model";
import { type Area, nameOf } from "../workbook/area";
import { Untraceable } from "./limits";

export interface Obstacle {
  readonly cell?: Area;
  /** A whole sentence, which names the cell. */
  readonly reason: string;
  /** What to write instead, where the reason does not say. */
  readonly remedy?: string;
  /** The same for cells that are in the way for the same cause, as a formula that was filled down is. */
  readonly cause?: string;
}

/** The first of each cause, with the other cells that share it. */
export function byCause(obstacles: readonly Obstacle[]): (Obstacle & { readonly others: readonly Area[] })[] {
  return [...groupBy(obstacles, ({ cause, reason }) => cause ?? reason).values()].map(([first, ...rest]) => ({
    ...first,
    others: rest.flatMap(({ cell }) => cell ?? []),
  }));
}

/** A sentence or a few for each cause. */
export const paragraphsOf = (obstacles: readonly Obstacle[]): string[] =>
  byCause(obstacles).map(({ reason, remedy, others }) => {
    const more = others.length > 0 ? [`The same goes for ${others.map(nameOf).join(", ")}.`] : [];
    const rest = [...more, ...(remedy ? [remedy] : [])];
    // A reason may end with a formula.
    return [rest.length + obstacles.length > 1 ? reason.replace(/[^.]$/, "$&.") : reason, ...rest].join(" ");
  });

export class Obstructed extends Untraceable {
  constructor(readonly obstacles: readonly Obstacle[]) {
    super(paragraphsOf(obstacles).join(" "), obstacles[0].cell);
  }
}

export const obstaclesOf = (error: Untraceable): readonly Obstacle[] =>
  error instanceof Obstructed ? error.obstacles : [{ cell: error.cell, reason: error.message }];
