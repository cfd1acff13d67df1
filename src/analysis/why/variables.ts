// Why a variable is in the plan or out of it: the best plan the other way, and the figure at which the two tie.
import { curveStarts } from "../../model/cautions";
import { amountAt } from "../../model/lines";
import { boundsOf, listOf, type Model } from "../../model/model";
import { isAnswer, type Outcome, type Plan } from "../../solve/outcome";
import { leadOver, shifted, wayOf, withBounds, withGoal } from "../../solve/variants";
import { sameNumbers } from "../../sparse";
import { type BestRatio, type Inquiry, NO_SWAP, ratioOf, solveOther, type Swap, swapBetween } from "./other-plans";

export interface VariableReason extends Swap {
  readonly variable: number;
  readonly name: string;
  readonly value: number;
  readonly ratioOtherwise: BestRatio;
  readonly breakEven?: number;
  readonly isUnfinished: boolean;
}

/** False if the variable's figure in the goal's top is not all that there is to it, as under `worst of`. */
function hasOwnFigure({ c, own, types, divisors, risk }: Model): boolean {
  const isOnHelper = c.some((figure, j) => figure !== 0 && j >= own.variables && types[j] === "continuous");
  return !risk && !isOnHelper && [...divisors.values()].every(({ of }) => of !== "numerator");
}

/** The figure moved by `change`, without the digits that are only rounding. */
function movedBy(figure: number, change: number, size: number): number {
  const step = 10 ** (Math.ceil(Math.log10(size || 1)) - 11);
  return Number((Math.round((figure + change) / step) * step).toPrecision(12)) + 0;
}

/**
 * The plans with the most N − ratio·D, at ratios short of the best. That most is convex in the ratio, so a plan that has
 * it at two ratios has it at all between.
 */
class Leaders {
  private readonly found: { ratio: number; x: Float64Array }[] = [];

  add(ratio: number, x: Float64Array): void {
    this.found.push({ ratio, x });
  }

  at(ratio: number, best: Plan): Float64Array | undefined {
    const all = [...this.found, { ratio: best.ratio!, x: best.x }];
    return all.find(
      (low) => low.ratio <= ratio && all.some((high) => high.ratio >= ratio && sameNumbers(low.x, high.x)),
    )?.x;
  }
}

/** For all the user's variables but a curve's point at 0, whose weight is no use of anything. */
export function explainVariables(model: Model, best: Plan, context: Inquiry): VariableReason[] {
  const [leaders, starts] = [new Leaders(), curveStarts(model)];
  return listOf(model.own.variables, (j) => j)
    .filter((j) => !starts.has(j))
    .map((j) => explainVariable(model, best, j, context, leaders));
}

export function explainVariable(
  given: Model,
  best: Plan,
  j: number,
  context: Inquiry,
  leaders = new Leaders(),
): VariableReason {
  // Being asked about is no reason to refuse a row that may be a total.
  const model = { ...given, cautions: given.cautions.filter(({ variable }) => variable !== j) };
  const [value, type, way] = [best.x[j], model.types[j], wayOf(model, best)];
  const [least, most] = [boundsOf(model).lower[j], boundsOf(model).upper[j]];
  const reason = { variable: j, name: model.names.variables[j], value, ...NO_SWAP };
  const within = (from: number, to: number): Model | undefined =>
    Math.max(from, least) > Math.min(to, most)
      ? undefined
      : withBounds(model, j, Math.max(from, least), Math.min(to, most));

  if (value === 0 && type === "continuous") {
    // It comes in once its gain for each unit makes up for the least that any plan with it falls short for each unit.
    const lead = leadOver(model, best);
    const plans = most > 0 && hasOwnFigure(model) ? within(0, Infinity) : undefined;
    const perUnit =
      plans &&
      solveOther(
        withGoal(plans, "max", shifted(lead, -1e-13 * lead.size), { indices: [j], values: [1], constant: 0 }),
        context,
      );
    const shortfall =
      perUnit &&
      (isAnswer(perUnit) ? perUnit.plan.ratio : perUnit.status === "Not attained" ? perUnit.bound : undefined);
    const breakEven =
      shortfall === undefined
        ? undefined
        : movedBy(model.c[j], -way * shortfall, 100 * (Math.abs(model.c[j]) + Math.abs(shortfall)));
    return { ...reason, ratioOtherwise: undefined, breakEven, isUnfinished: perUnit?.status === "Time limit" };
  }

  const turned = value === 0 ? within(1, Infinity) : within(0, 0);
  const otherwise: Outcome = turned ? solveOther(turned, context) : { status: "Infeasible", steps: [] };
  const ratioOtherwise = ratioOf(otherwise);
  if (!isAnswer(otherwise)) return { ...reason, ratioOtherwise, isUnfinished: ratioOtherwise === undefined };
  const swap = swapBetween(model, best, otherwise.plan, j);
  if (type !== "binary" || !hasOwnFigure(model)) return { ...reason, ...swap, ratioOtherwise, isUnfinished: false };

  // Its figure counts once in every plan that has it, so the two ways tie when the best lead of those is 0.
  const lead = leadOver(model, value === 0 ? best : otherwise.plan);
  const known = value === 0 ? undefined : leaders.at(otherwise.plan.ratio!, best);
  const withIt = known ? undefined : solveOther(withGoal(within(1, 1)!, "max", lead), context);
  const x = known ?? (withIt && isAnswer(withIt) ? withIt.plan.x : undefined);
  if (x && withIt && value !== 0) leaders.add(otherwise.plan.ratio!, x);
  const breakEven = x && movedBy(model.c[j], -way * amountAt(lead, x, lead.constant).value, lead.size);
  return { ...reason, ...swap, ratioOtherwise, breakEven, isUnfinished: withIt?.status === "Time limit" };
}
