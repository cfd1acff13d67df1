// Starts for a solve whose iterations nobody sees. The paper's first LP, at a poor lambda, is the dear one.
import type { Basis } from "../engine/port";
import { objectiveAt, type Point, pointAt } from "./point";
import type { Problem } from "./problem";
import type { Run } from "./run";
import { feasibleOrigin } from "./start";

export interface Guess {
  /** In the problem's units. */
  readonly lambda: number;
  readonly basis?: Basis;
}

/** The ratio reached by raising the most rewarding variables in turn, each as far as the limits let it go. */
export function greedyGuess(problem: Problem): Guess | undefined {
  const { lp, N, D } = problem;
  const { n, m, columns } = lp.matrix;
  const x = feasibleOrigin(problem);
  if (!x) return undefined;
  const [c, d] = [N.coefficients, D.coefficients];
  const used = new Float64Array(m);
  const move = (j: number, step: number): void => {
    for (let k = columns.starts[j]; k < columns.starts[j + 1]; k++)
      used[columns.indices[k]] += step * columns.values[k];
  };
  x.forEach((value, j) => value !== 0 && move(j, value));

  const origin = pointAt(problem, x);
  let [numerator, denominator] = [origin.N.value, origin.D.value];
  const order = [...c.keys()].filter((j) => d[j] > 0).sort((i, j) => c[j] / d[j] - c[i] / d[i]);
  for (const j of order) {
    if (denominator > 0 && c[j] / d[j] <= numerator / denominator) break;
    let step = lp.upper[j] - x[j];
    for (let k = columns.starts[j]; k < columns.starts[j + 1]; k++) {
      const [i, value] = [columns.indices[k], columns.values[k]];
      step = Math.min(step, ((value > 0 ? lp.upper[n + i] : lp.lower[n + i]) - used[i]) / value);
    }
    if (step === Infinity) return undefined;
    if (step <= 0) continue;
    move(j, step);
    numerator += step * c[j];
    denominator += step * d[j];
  }
  return denominator > 0 ? { lambda: numerator / denominator } : undefined;
}

/** The best plan at a guessed lambda, if it has a ratio. Whatever the guess, that ratio is one that can be had. */
export function startAt(
  problem: Problem,
  { lambda, basis }: Guess,
  run: Run,
): { point: Point; basis: Basis } | undefined {
  const objective = objectiveAt(problem, { value: lambda, size: Math.abs(lambda) });
  const found = run.solver.maximise(problem.lp, objective, basis);
  if (found.status !== "optimal") return undefined;
  const point = pointAt(problem, found.vertex.x);
  return point.D.value > 0 ? { point, basis: found.vertex.system.basis } : undefined;
}
