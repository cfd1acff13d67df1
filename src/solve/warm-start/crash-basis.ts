// Starts for a solve whose iterations nobody sees. The paper's first LP, at a poor lambda, is the dear one.
import { broken } from "../../engine/basis/pivot";
import { type Pivots, REFACTOR_AFTER, simplexPivots } from "../../engine/basis/simplex";
import { gainsOf, type Vertex, vertexOf } from "../../engine/basis/vertex";
import { slackBasis } from "../../engine/lp";
import type { Basis, Lp } from "../../engine/port";
import { withoutIdle } from "../../engine/reduce";
import { objectiveOf } from "../../engine/sums";
import { addLine } from "../../sparse";
import { feasibleOrigin } from "../methods/first-plan";
import { objectiveAt, type Point, pointAt, ratioAt } from "../point";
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

const total = (values: Float64Array): number => values.reduce((sum, value) => sum + value, 0);

/** The ratio reached by raising the most rewarding variables in turn, each as far as the limits let it go. */
function greedyRatio(problem: Problem, x: Float64Array): number | undefined {
  const { lp, N, D } = problem;
  const { n, m, columns } = lp.matrix;
  const [c, d] = [N.coefficients, D.coefficients];
  const used = new Float64Array(m);
  const order: number[] = [];
  for (let j = 0; j < n; j++) {
    addLine(columns, j, x[j], used);
    if (d[j] > 0) order.push(j);
  }
  const origin = pointAt(problem, x);
  let [numerator, denominator] = [origin.N.value, origin.D.value];
  for (const j of order.sort((a, b) => c[b] * d[a] - c[a] * d[b])) {
    if (denominator > 0 && c[j] / d[j] <= numerator / denominator) break;
    let step = lp.upper[j] - x[j];
    for (let k = columns.starts[j]; k < columns.starts[j + 1]; k++) {
      const i = columns.indices[k];
      step = Math.min(
        step,
        ((columns.values[k] > 0 ? lp.upper[n + i] : lp.lower[n + i]) - used[i]) / columns.values[k],
      );
    }
    if (step === Infinity) break;
    if (step <= 0) continue;
    addLine(columns, j, step, used);
    numerator += step * c[j];
    denominator += step * d[j];
  }
  return denominator > 0 ? numerator / denominator : undefined;
}

/** For a model not seen before. */
export function firstGuess(problem: Problem): Guess {
  const origin = feasibleOrigin(problem);
  const [N, D] = [total(problem.N.coefficients), total(problem.D.coefficients)];
  const reached = origin && greedyRatio(problem, origin);
  // A shade lower, so that the variables which gave that ratio still gain.
  const lambda = reached === undefined ? (D > 0 ? N / D : 0) : reached - 1e-6 * Math.abs(reached);
  return { lambda, basis: slackBasis(problem.lp), kind: reached === undefined ? "rough" : "reached" };
}

export interface Start {
  readonly point: Point;
  readonly basis: Basis;
}

/** From about here a climb from nothing takes longer than HiGHS does, on the benchmark's models. */
function isLarge({ matrix: { n, m }, upper }: Lp): boolean {
  if (n <= 800) return false;
  // It takes a step for each variable that ends at its upper bound, where the dual simplex moves many at once.
  return m >= 400 || n > 4000 || upper.subarray(0, n).some(Number.isFinite);
}

/** Quick pivots on the ratio itself. Gives the basis where they end, or none if that is not in sight. */
function climb(problem: Problem, guess: Guess, state: SolveState): Guess {
  const { lp } = problem;
  const { kind } = guess;
  let { lambda, basis } = guess;
  if (kind !== "recent" && isLarge(lp)) return { lambda, kind };
  let next: Pivots | undefined;
  for (let rounds = 3 + (4 * lp.matrix.m + lp.matrix.n) / REFACTOR_AFTER; basis && rounds > 0; rounds--) {
    state.solver.clock.check();
    const vertex = vertexOf(lp, basis);
    const { system } = vertex;
    const point = pointAt(problem, vertex.x);
    if (point.D.value > 0 && broken(vertex, true).length === 0) {
      if (kind === "recent") return { lambda, basis: system.basis, kind };
      lambda = Math.max(kind === "reached" ? lambda : -Infinity, ratioAt(point).value);
    }

    const gains = gainsOf(system, objectiveAt(problem, { value: lambda, size: Math.abs(lambda) }));
    const denominatorGains = gainsOf(system, objectiveOf(problem.D.coefficients));
    const [N, D] = [point.N.value, point.D.value];
    next = simplexPivots(vertex, gains, next?.pricing, {
      denominatorGains,
      F: N - lambda * D,
      D,
      onlyUp: kind === "reached",
    });
    if (next.pivots < REFACTOR_AFTER) return { lambda, basis: next.basis, kind };
    basis = next.basis;
  }
  return { lambda, kind };
}

/** Lambda only rises from a ratio that was reached, so variables that are idle there can be left out. */
function climbWithoutIdle(problem: Problem, guess: Guess, state: SolveState): Guess {
  const { N, D } = problem;
  const { lp, shorten, restore } = withoutIdle(problem.lp, objectiveAt(problem, { value: guess.lambda, size: 0 }).cost);
  const [shortN, shortD] = [N, D].map((each) => ({ ...each, coefficients: shorten(each.coefficients) }));
  const climbed = climb({ ...problem, lp, N: shortN, D: shortD }, { ...guess, basis: slackBasis(lp) }, state);
  return { ...climbed, basis: climbed.basis && restore(climbed.basis) };
}

function startIfPlan(problem: Problem, vertex: Vertex): Start | undefined {
  const point = pointAt(problem, vertex.x);
  return point.D.value > 0 && broken(vertex, true).length === 0 ? { point, basis: vertex.system.basis } : undefined;
}

/** A plan near the best, if the guess leads to one. Whatever the guess, its ratio is one that can be had. */
export function startAt(problem: Problem, guess: Guess, state: SolveState): Start | undefined {
  const { lambda, basis } = (guess.kind === "reached" ? climbWithoutIdle : climb)(problem, guess, state);
  const start = basis && startIfPlan(problem, vertexOf(problem.lp, basis));
  if (start) return start;
  const found = state.solver.maximise(
    problem.lp,
    objectiveAt(problem, { value: lambda, size: Math.abs(lambda) }),
    basis,
  );
  return found.status === "optimal" ? startIfPlan(problem, found.vertex) : undefined;
}
