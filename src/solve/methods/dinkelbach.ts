// Dinkelbach's algorithm, as in Chakroborty and Hasan (2016), for any problem with D ≥ 0.
import type { Optimum } from "../../engine/basis/certify";
import type { Sum } from "../../engine/sums";
import type { Reason } from "../outcome";
import { type Point, ratioAt } from "../point";
import type { Problem } from "../problem";
import { movingVariables, type Ray, unboundedAsDFalls } from "./rays";

/** The plan with the most F = N − lambda·D. It may be 0/0, which ties with every lambda. */
export interface Maximum {
  readonly F: number;
  readonly point: Point;
  readonly optimum?: Optimum;
}

/** Gives an endless direction where F has no maximum, and nothing once the iterations are used up. */
export type MaximiseF = (lambda: Sum, inHand: Point) => Maximum | Ray | undefined;

/** The lambda at which F = 0. */
export interface Root extends Maximum {
  readonly status: "F = 0";
  readonly lambda: Sum;
  /** The endless direction that lambda came from, if it did. */
  readonly ray?: Ray;
}

export function dinkelbach(problem: Problem, start: Point, maximiseF: MaximiseF): Root | Reason {
  let plan = start;
  let ray: Ray | undefined;
  for (;;) {
    // 1. Lambda is the ratio of the plan in hand, or the ratio that an endless direction tends to.
    const lambda = ray?.limit ?? ratioAt(plan);

    // 2. Maximise F = N − lambda·D.
    const best = maximiseF(lambda, plan);
    if (!best) return { status: "Iteration limit" };
    if ("direction" in best) {
      if (!best.limit) return { status: "Unbounded", as: "x grows", variables: movingVariables(best.direction) };
      ray = best;
      continue;
    }

    // 3. Stop when F = 0.
    if (best.F < 0 && ray) return { status: "Not attained", variables: movingVariables(ray.direction) };
    if (best.F <= 0) return { status: "F = 0", lambda, ray, ...best };
    if (best.point.D.value <= 0) return unboundedAsDFalls(problem);

    // 4. Otherwise go on from the new plan.
    [plan, ray] = [best.point, undefined];
  }
}
