// With many more variables than rows, as in a list of routes, few can be in the plan. So the climb is made among the
// likeliest, and its prices then show which others to let in.
import { gainsOf, vertexOf } from "../../engine/basis/vertex";
import type { Lp, Matrix } from "../../engine/port";
import { withOnly } from "../../engine/reduce";
import type { Objective } from "../../engine/sums";
import { objectiveAtGuess, ratioAt } from "../point";
import type { Problem } from "../problem";
import type { SolveState } from "../state";
import { climb, type Guess, startIfPlan, within } from "./climb";

const MOST_ROUNDS = 8;
/** Let in for each row, in each round. */
const ADMITTED_PER_ROW = 3;

/** Variables with caps do not count, since any number of them can be in the plan. */
export function isWide({ matrix: { n, m }, lower, upper }: Lp): boolean {
  let uncapped = 0;
  for (let j = 0; j < n; j++) if (lower[j] === 0 && upper[j] === Infinity) uncapped++;
  return uncapped > 0.9 * n && n > 800 && n > 10 * m;
}

/** Lets in the few of each row's variables that gain most, and more than `least`. False if there are none. */
function admit(
  { m, rows: { starts, indices } }: Matrix,
  gains: Float64Array,
  least: number,
  isIn: Uint8Array,
): boolean {
  const admitted: number[] = [];
  for (let i = 0; i < m; i++) {
    const best: number[] = [];
    for (let k = starts[i], bar = least; k < starts[i + 1]; k++) {
      const j = indices[k];
      if (isIn[j] || gains[j] <= bar) continue;
      let at = Math.min(best.length, ADMITTED_PER_ROW - 1);
      for (; at > 0 && gains[best[at - 1]] < gains[j]; at--) best[at] = best[at - 1];
      best[at] = j;
      if (best.length === ADMITTED_PER_ROW) bar = gains[best[ADMITTED_PER_ROW - 1]];
    }
    admitted.push(...best);
  }
  for (const j of admitted) isIn[j] = 1;
  return admitted.length > 0;
}

export function sift(problem: Problem, first: Guess, state: SolveState): Guess {
  const { lp } = problem;
  const isIn = new Uint8Array(lp.matrix.n);
  const objectiveOf = ({ lambda }: Guess): Objective => objectiveAtGuess(problem, lambda);
  const isKept = (j: number): boolean => isIn[j] === 1 || lp.lower[j] !== 0;
  let guess = first;
  let [gains, least] = [objectiveOf(guess).cost, -Infinity];
  for (let round = 0; round < MOST_ROUNDS && admit(lp.matrix, gains, least, isIn); round++) {
    guess = within(problem, withOnly(lp, isKept), climb, guess, state);
    if (!guess.basis) break;
    const vertex = vertexOf(lp, guess.basis);
    const start = startIfPlan(problem, vertex);
    // Until the variables let in can meet the rows, the next likeliest follow.
    if (!start) continue;
    guess = { lambda: ratioAt(start.point).value, basis: start.basis, kind: "reached" };
    [gains, least] = [gainsOf(vertex.system, objectiveOf(guess)), 0];
  }
  return guess;
}
