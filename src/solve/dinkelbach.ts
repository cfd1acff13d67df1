// Dinkelbach's algorithm, as in Chakroborty and Hasan (2016), for any problem with D ≥ 0.
import type { Optimum } from "../engine/basis/settle";
import type { Basis } from "../engine/port";
import { NumericalTrouble } from "../engine/stops";
import type { Sum } from "../engine/sums";
import { progressWatchers } from "./bound";
import type { Reason } from "./outcome";
import { objectiveAt, type Point, pointAt, ratioAt, valueOfF } from "./point";
import type { Problem } from "./problem";
import { movingVariables, type Ray, steepestRay, unboundedAsDFalls } from "./rays";
import type { Run } from "./run";
import { secondLook } from "./second-look";
import type { Found } from "./whole";

/** The last LP, on which F = 0. Its plan may be 0/0, which ties with every lambda. */
export interface Root {
  readonly status: "F = 0";
  readonly lambda: Sum;
  readonly point: Point;
  /** The endless direction that lambda came from, if it did. */
  readonly ray?: Ray;
  readonly optimum?: Optimum;
}

function maximiser(problem: Problem, lambda: Sum, found: Found & { status: "optimal" }, run: Run): Point {
  const point = pointAt(problem, found.x);
  if (valueOfF(point, lambda).value !== 0) return pointAt(problem, run.planOf(problem, found));
  return secondLook(problem, lambda, found, run) ?? point;
}

export function dinkelbach(problem: Problem, start: Point, run: Run, near?: Basis): Root | Reason {
  const { iterations, tolerance } = run.options;
  let inHand = start;
  let ray: Ray | undefined;
  // An F within the tolerance ends the table. One more LP then checks it, and is listed only if it finds better.
  let checking = false;

  for (let k = 1; k <= iterations + Number(checking); k++) {
    // 1. Lambda is the best ratio so far.
    run.consider(inHand);
    const lambda = ray?.limit ?? ratioAt(inHand);

    // 2. Maximise F = N − lambda·D.
    const request = { objective: objectiveAt(problem, lambda), near, inHand: inHand.x };
    const watch = progressWatchers(problem, lambda, run);
    const found = run.maximise(run.route.listed ? `iteration ${k}` : undefined, problem, { ...request, ...watch });
    if (found.status === "infeasible") throw new NumericalTrouble();
    if (found.status === "unbounded") {
      ray = steepestRay(problem, found.ray, run);
      run.record(problem, lambda, undefined, ray.limit);
      if (!ray.limit) return { status: "Unbounded", as: "x grows", variables: movingVariables(ray.direction) };
      if (ray.limit.value <= lambda.value) throw new NumericalTrouble();
      checking = false;
      continue;
    }
    const point = maximiser(problem, lambda, found, run);
    const F = valueOfF(point, lambda);
    if (k <= iterations && !(checking && F.value === 0)) run.record(problem, lambda, F, point);

    // 3. Stop when F = 0.
    if (F.value === 0 || (F.value < 0 && !ray)) return { status: "F = 0", lambda, point, ray, optimum: found.optimum };
    watch.onF(F.value);
    if (ray && F.value < 0) return { status: "Not attained", variables: movingVariables(ray.direction) };
    if (point.D.value <= 0) return unboundedAsDFalls(problem);

    // 4. Otherwise go on from the new plan.
    [inHand, ray, near] = [point, undefined, found.optimum?.vertex.system.basis];
    checking = F.value <= tolerance * F.size;
  }
  run.consider(inHand);
  return { status: "Iteration limit" };
}
