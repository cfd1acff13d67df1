import type { Solver } from "../../engine/solver";
import { objectiveOf } from "../../engine/sums";
import { SWARUP_SIZE } from "../../model/limits";
import type { Assumption } from "../outcome";
import type { Problem } from "../problem";
import { floorByBounds, floorByConstraints } from "../rewrites/denominator-sign";

function hasPositiveDenominator(problem: Problem, solver: Solver): boolean {
  if (problem.D.unit < 0) return false;
  return floorByBounds(problem) > 0 || (floorByConstraints(problem, solver) ?? 0) > 0;
}

/** One LP pushes every one-sided variable away from its bound. A free variable needs an LP each way. */
function isBounded({ lp }: Problem, solver: Solver): boolean {
  const { lower, upper, matrix } = lp;
  const isFinite = (cost: Float64Array, sign: number): boolean =>
    solver.maximise(lp, objectiveOf(cost, sign)).status === "optimal";
  const outwards = new Float64Array(matrix.n).map(
    (_, j) => Number(upper[j] === Infinity) - Number(lower[j] === -Infinity),
  );
  if (outwards.some(Boolean) && !isFinite(outwards, 1)) return false;
  return outwards.every((_, j) => {
    if (lower[j] > -Infinity || upper[j] < Infinity) return true;
    const unit = new Float64Array(matrix.n).fill(1, j, j + 1);
    return isFinite(unit, 1) && isFinite(unit, -1);
  });
}

const HOLDS: Record<Assumption, (problem: Problem, solver: Solver) => boolean> = {
  continuous: ({ whole }) => !whole,
  beta: ({ D }) => D.constant !== 0,
  size: ({ lp }) => lp.matrix.n <= SWARUP_SIZE && lp.matrix.m <= SWARUP_SIZE,
  "positive denominator": hasPositiveDenominator,
  bounded: isBounded,
};

export function failedAssumption(
  assumes: readonly Assumption[],
  problem: Problem,
  solver: Solver,
): Assumption | undefined {
  return assumes.find((assumption) => !HOLDS[assumption](problem, solver));
}
