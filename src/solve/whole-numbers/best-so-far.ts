// During a long search the user is shown the best plan so far, and may take it instead of waiting for the proof.
import type { Settings } from "../../model/call/options";
import { type Model, ownVariables } from "../../model/model";
import { tidy } from "../../model/tidy";
import { hashOf } from "../fingerprint";
import type { Outcome, Plan } from "../outcome";
import { type Point, toPlan } from "../point";
import { ratioUnit, toProblem } from "../problem";
import { hasItsRatio, isFeasible } from "../proof/final-check";
import type { Context } from "../state";

export interface BestSoFar {
  /** Stands for the model's numbers and the options, so that another worker knows which call this answers. */
  readonly key: string;
  readonly plan: Plan;
  /** The best ratio not ruled out. */
  readonly bound?: number;
  /** The variables that are not 0. */
  readonly chosen: readonly (readonly [name: string, value: number])[];
}

const keyOf = (model: Model, { seconds, gap, method, engine }: Settings): string =>
  [...hashOf(model), seconds, gap, method, engine].join();

const passes = (model: Model, plan: Plan): boolean =>
  plan.x.length === model.c.length && isFeasible(model, plan.x) && hasItsRatio(model, plan);

/** The context with each better plan, once it is checked, added to its progress. */
export function offeringPlans(model: Model, context: Context): Context {
  const { onProgress, options } = context;
  if (!onProgress) return context;
  let [key, seen, offer]: [string?, Point?, BestSoFar?] = [];
  const onBest: Context["onBest"] = (problem, point, bound, step) => {
    if (point !== seen) {
      seen = point;
      const plan = toPlan(problem, point);
      const chosen = ownVariables(model)
        .map((name, j) => [name, plan.x[j]] as const)
        .filter(([, x]) => x !== 0);
      if (passes(model, plan)) offer = { key: (key ??= keyOf(model, options)), plan, chosen };
    }
    if (!offer) return;
    const best = { ...offer, bound: Number.isFinite(bound) ? tidy(bound * ratioUnit(problem)) : undefined };
    onProgress({ step, ratio: offer.plan.ratio ?? null, best });
  };
  return { ...context, onBest };
}

/** The plan that the user accepted for this very model, if there is one. */
export function acceptedOutcome(model: Model, { accepted, options }: Context): Outcome | undefined {
  const key = accepted && keyOf(model, options);
  const { plan, bound } = accepted?.find((each) => each.key === key) ?? {};
  if (!plan || !passes(model, plan)) return undefined;
  const problem = toProblem(model);
  const solved = { problem, x: plan.x.map((value, j) => value / problem.units[j]) };
  return { status: "Within gap", isAccepted: true, tied: false, solved, plan, bound, steps: [] };
}
