import type { Figure } from "../figures";

export interface Bars {
  readonly kind: "bars";
  readonly nameTitle: string;
  readonly title: string;
  readonly names: readonly string[];
  readonly values: readonly number[];
}

export interface Curve {
  readonly kind: "curve";
  readonly xTitle: string;
  readonly yTitle: string;
  /** A word in the place of y says why there is no point. */
  readonly points: readonly (readonly [Figure, Figure])[];
  /** False where there may be no plans between the points. */
  readonly isJoined: boolean;
  readonly mark?: { readonly name: string; readonly x: number; readonly y: number };
}

/** A chart in the pane, as plain data. */
export type Picture = Bars | Curve;
