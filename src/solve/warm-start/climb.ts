// The simplex method on the ratio itself, unchecked, to find a basis from which one LP is enough.
import { isFarOff } from "../../engine/basis/certify";
import { improving, infeasibleQuantities } from "../../engine/basis/pivot";
import { type Pivots, REFACTOR_AFTER, simplexPivots } from "../../engine/basis/simplex";
import { Tableau } from "../../engine/basis/tableau";
import { type Vertex, vertexOf } from "../../engine/basis/vertex";
import type { Basis } from "../../engine/port";
import type { Reduced } from "../../engine/reduce";
import { objectiveAtGuess, type Point, pointAt, ratioAt } from "../point";
import type { Problem } from "../problem";
import type { SolveState } from "../state";

export interface Guess {
  /** In the problem's units. */
  readonly lambda: number;
  /** With none, an engine solves the first LP. */
  readonly basis?: Basis;
  /** "reached" if some plan has this ratio, and "recent" if it and the basis were the best before an edit. */
  readonly kind: "rough" | "reached" | "recent";
}

export interface Start {
  readonly point: Point;
  readonly basis: Basis;
}

export function startIfPlan(problem: Problem, vertex: Vertex): Start | undefined {
  const point = pointAt(problem, vertex.x);
  return point.D.value > 0 && infeasibleQuantities(vertex, true).length === 0
    ? { point, basis: vertex.system.basis }
    : undefined;
}

/** Quick pivots on the ratio itself. Gives the basis where they end, or none if that is not in sight. */
export function climb(problem: Problem, guess: Guess, state: SolveState): Guess {
  const { lp } = problem;
  const { kind } = guess;
  let { lambda, basis } = guess;
  let next: Pivots | undefined;
  for (let rounds = 3 + (4 * lp.matrix.m + lp.matrix.n) / REFACTOR_AFTER; basis && rounds > 0; rounds--) {
    state.solver.clock.check();
    const vertex = vertexOf(lp, basis);
    const { system } = vertex;
    const point = pointAt(problem, vertex.x);
    const isPlan = startIfPlan(problem, vertex) !== undefined;
    if (isPlan) lambda = Math.max(kind === "reached" ? lambda : -Infinity, ratioAt(point).value);

    const tableau = new Tableau(system);
    const gains = tableau.gains(objectiveAtGuess(problem, lambda).cost);
    if (isPlan && kind === "recent") {
      const faults = improving(vertex, gains, true).length;
      if (faults === 0 || isFarOff(system, faults)) return { lambda, basis: system.basis, kind };
    }
    const denominatorGains = tableau.gains(problem.D.coefficients);
    const [N, D] = [point.N.value, point.D.value];
    next = simplexPivots(vertex, gains, next?.pricing, {
      denominatorGains,
      F: N - lambda * D,
      D,
      onlyUp: kind === "reached",
    });
    // A basis is known to have factors by its being the same object.
    basis = next.pivots > 0 ? next.basis : system.basis;
    if (next.pivots < REFACTOR_AFTER) return { lambda, basis, kind };
  }
  return { lambda, kind };
}

/** Takes `step` among some of the variables alone. */
export function within(problem: Problem, reduced: Reduced, step: typeof climb, guess: Guess, state: SolveState): Guess {
  const [N, D] = [problem.N, problem.D].map((each) => ({ ...each, coefficients: reduced.shorten(each.coefficients) }));
  const start = { ...guess, basis: guess.basis && reduced.shortenBasis(guess.basis) };
  const end = step({ ...problem, lp: reduced.lp, N, D }, start, state);
  return { ...end, basis: end.basis && reduced.restore(end.basis) };
}
