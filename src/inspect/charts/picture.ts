import type { ShownValue, Measure } from "../figures";

export interface Series {
  readonly title: string;
  readonly values: readonly number[];
  readonly measure?: Measure;
}

export interface Bars {
  readonly kind: "bars";
  readonly nameTitle: string;
  readonly names: readonly string[];
  /** One, or two that share a scale. */
  readonly series: readonly Series[];
}

export interface Curve {
  readonly kind: "curve";
  readonly xTitle: string;
  readonly yTitle: string;
  readonly xMeasure?: Measure;
  readonly yMeasure?: Measure;
  /** A word in the place of y says why there is no point. */
  readonly points: readonly (readonly [ShownValue, ShownValue])[];
  /** False where there may be no plans between the points. */
  readonly isJoined: boolean;
  readonly mark?: { readonly name: string; readonly x: number; readonly y: number };
}

/** A chart in the pane, as plain data. */
export type Picture = Bars | Curve;
