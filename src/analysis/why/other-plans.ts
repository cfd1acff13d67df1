// What WHY, NEXTBEST and SCENARIOS share: a solve that is one of many, and how its plan differs from the best.
import { curveStarts } from "../../model/cautions";
import { hasBends, type Model } from "../../model/model";
import { isAnswer, type Outcome, type Plan, type Status } from "../../solve/outcome";
import { solve } from "../../solve/solve";
import type { Context } from "../../solve/state";

/** A best ratio, or the status where there is none. Undefined if time ran out first. */
export type BestRatio = number | Status | undefined;

export interface Swap {
  readonly adds: readonly string[];
  readonly drops: readonly string[];
}

export const NO_SWAP: Swap = { adds: [], drops: [] };

/** A run of questions on one model, each of which may start from a plan that an earlier one found. */
export interface Inquiry extends Context {
  readonly knownPlans: Float64Array[];
}

export const inquiryFrom = (context: Context, { x }: Plan): Inquiry => ({ ...context, knownPlans: [x] });

/** These figures are compared with one another, so none may be left with a gap. */
export function solveOther(model: Model, context: Inquiry): Outcome {
  if (context.solver.clock.secondsLeft() <= 0) return { status: "Time limit", steps: [] };
  const options = { ...context.options, method: "dinkelbach" as const, iterations: 1000, gap: 0 };
  const { solver, knownPlans } = context;
  const outcome = solve(model, { solver, options, knownPlans }, "what-if");
  if (outcome.plan) knownPlans.push(outcome.plan.x);
  return outcome;
}

export const ratioOf = (outcome: Outcome): BestRatio =>
  isAnswer(outcome) ? outcome.plan.ratio : outcome.status === "Time limit" ? undefined : outcome.status;

export function isBetter({ sense }: Model, ratio: number, than: number): boolean {
  return (sense === "max" ? ratio - than : than - ratio) > 1e-11 * Math.abs(than);
}

/** `but` is a variable that goes unsaid. A curve's points, or a set of tiers, share one name and count as one. */
export function swapBetween(model: Model, best: Plan, other: Plan, but?: number): Swap {
  const own = model.names.variables.slice(0, model.own.variables);
  const starts = curveStarts(model);
  const uses = ({ x }: Plan, j: number): boolean => x[j] !== 0 && !starts.has(j);
  const namesIn = (plan: Plan): Set<string> => new Set(hasBends(model) ? own.filter((_, j) => uses(plan, j)) : []);
  const onlyIn = (plan: Plan, not: Plan): string[] => {
    const others = namesIn(not);
    const names = own.filter((name, j) => j !== but && uses(plan, j) && !uses(not, j) && !others.has(name));
    return hasBends(model) ? [...new Set(names)] : names;
  };
  return { adds: onlyIn(other, best), drops: onlyIn(best, other) };
}
