// Starts for a solve whose iterations nobody sees. The paper's first LP, at a poor lambda, is the dear one.
import { vertexOf } from "../../engine/basis/vertex";
import { slackBasis } from "../../engine/lp";
import type { Lp } from "../../engine/port";
import { withOnly, withoutIdle } from "../../engine/reduce";
import { addLine } from "../../sparse";
import { charnesCooperLp } from "../methods/charnes-cooper";
import { feasibleOrigin } from "../methods/first-plan";
import { objectiveAt, objectiveAtGuess, pointAt } from "../point";
import type { Problem } from "../problem";
import type { SolveState } from "../state";
import { climb, type Guess, type Start, startIfPlan, within } from "./climb";
import { isWide, sift } from "./sifting";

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

/** From about here a climb from nothing takes longer than HiGHS does, on the benchmark's models. */
function isLarge({ matrix: { n, m }, upper }: Lp): boolean {
  if (n <= 600) return false;
  // It takes a step for each variable that ends at its upper bound, where the dual simplex moves many at once.
  return m >= 400 || n > 4000 || upper.subarray(0, n).some(Number.isFinite);
}

/** One LP for an engine, where Dinkelbach's would be two or three. Bounds would be rows in it, so it takes none. */
function byCharnesCooper(problem: Problem, { lambda, kind }: Guess, state: SolveState): Guess {
  const { matrix, lower, upper } = problem.lp;
  const { n, m } = matrix;
  const isPlain = lower.every((least, k) =>
    k < n
      ? least === 0 && upper[k] === Infinity
      : least === upper[k] || Number.isFinite(least) !== Number.isFinite(upper[k]),
  );
  const best = isPlain ? state.solver.maximise(...charnesCooperLp(problem)) : undefined;
  if (best?.status !== "optimal" || best.vertex.x[n] === 0) return { lambda, kind };
  // Without t, and the row that sets its scale, the basis is one of the model's own.
  return { lambda, kind, basis: best.vertex.system.basis.filter((_, k) => k !== n && k <= n + m) };
}

function improved(problem: Problem, guess: Guess, state: SolveState): Guess {
  const { lp } = problem;
  if (guess.kind === "recent") return climb(problem, guess, state);
  if (isWide(lp)) return sift(problem, guess, state);
  // Lambda only rises from a ratio that was reached, so variables that are idle there can be left out.
  const cost = guess.kind === "reached" && objectiveAt(problem, { value: guess.lambda, size: 0 }).cost;
  const reduced = cost ? withoutIdle(lp, cost) : withOnly(lp, () => true);
  return within(problem, reduced, isLarge(reduced.lp) ? byCharnesCooper : climb, guess, state);
}

/** A plan near the best, if the guess leads to one. Whatever the guess, its ratio is one that can be had. */
export function startAt(problem: Problem, guess: Guess, state: SolveState): Start | undefined {
  const { lambda, basis } = improved(problem, guess, state);
  const start = basis && startIfPlan(problem, vertexOf(problem.lp, basis));
  if (start) return start;
  const objective = objectiveAtGuess(problem, lambda);
  const found = state.solver.maximise(problem.lp, objective, basis);
  return found.status === "optimal" ? startIfPlan(problem, found.vertex) : undefined;
}
