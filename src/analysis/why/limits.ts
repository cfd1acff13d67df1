// What a limit costs, and the nearest one at which a better plan appears.
import { amountAt, sumOf } from "../../model/lines";
import { hasBends, hasWholeVariables, listOf, type Model } from "../../model/model";
import { isAnswer, type Outcome, type Plan } from "../../solve/outcome";
import {
  type Affine,
  leadOver,
  shifted,
  withBounds,
  withChoicesOf,
  withGoal,
  withLimit,
  withLine,
} from "../../solve/variants";
import { type Restriction, without } from "../switched-conflict";
import { type BestRatio, type Inquiry, isBetter, ratioOf, solveOther } from "./other-plans";

export interface LimitCost extends Restriction {
  readonly name: string;
  readonly limit: number;
  readonly ratioWithout: BestRatio;
  readonly betterAt?: number;
  readonly ratioThere?: BestRatio;
  /** True if time ran out before all of these were known. */
  readonly isUnfinished: boolean;
}

/** Of the size of the goal's terms. A plan that is better by less than this is too like a tie for a solver to tell. */
const BETTER = 5e-9;

/** The constraints, and then each bound other than 0 that the plan sits on. */
export function limitsToExplain({ own, relations, lower, upper }: Model, { x }: Plan): Restriction[] {
  const sitsOn = (variable: number): Restriction[] =>
    ([">=", "<="] as const).flatMap((relation) => {
      const bound = (relation === ">=" ? lower : upper)[variable];
      return bound !== 0 && Math.abs(x[variable] - bound) <= 1e-11 * Math.abs(x[variable])
        ? [{ variable, relation }]
        : [];
    });
  return [
    ...listOf(own.constraints, (constraint) => ({ constraint, relation: relations[constraint] })),
    ...listOf(own.variables, sitsOn).flat(),
  ];
}

const limitOf = ({ b, lower, upper }: Model, { constraint, variable, relation }: Restriction): number =>
  constraint !== undefined ? b[constraint] : (relation === ">=" ? lower : upper)[variable!];

function movedTo(model: Model, { constraint, variable, relation }: Restriction, limit: number): Model {
  if (constraint !== undefined) return withLimit(model, constraint, relation, limit);
  const j = variable!;
  return relation === ">=" ? withBounds(model, j, limit, model.upper[j]) : withBounds(model, j, model.lower[j], limit);
}

/** The least loosening that lets in a better plan. Null if none does, and undefined if time ran out. */
function nearestBetter(
  model: Model,
  best: Plan,
  restriction: Restriction,
  context: Inquiry,
): number | null | undefined {
  const { constraint, variable, relation } = restriction;
  const [limit, outwards] = [limitOf(model, restriction), relation === "<=" ? 1 : -1];
  const used: Affine =
    constraint === undefined
      ? { indices: [variable!], values: [1], constant: 0 }
      : sumOf(model, { of: "constraint", index: constraint });
  const lead = leadOver(model, best);
  const nearestAmong = (plans: Model, margin: number): Outcome =>
    solveOther(
      withLine(withGoal(plans, outwards > 0 ? "min" : "max", used), shifted(lead, -margin * lead.size), ">="),
      context,
    );

  let freed = without(model, [restriction]);
  let found = nearestAmong(freed, BETTER);
  // This limit may be the only cap that a switch has. A far looser one will do, since the search moves away from it.
  if ("uncapped" in found)
    found = nearestAmong(
      (freed = movedTo(model, restriction, limit + outwards * 1e3 * (Math.abs(limit) || 1))),
      BETTER,
    );
  if (found.status === "Time limit") return undefined;
  const plan = isAnswer(found) ? found.plan : "nearPlan" in found ? found.nearPlan : undefined;
  if (!plan) return null;
  let { value } = amountAt(used, plan.x);
  if (model.types.includes("continuous")) {
    // Amounts pass the best ratio by degrees, so with these whole numbers the margin can be taken back.
    const exact = nearestAmong({ ...withChoicesOf(freed, plan.x), openRows: [] }, -1e-14);
    value = isAnswer(exact) ? exact.plan.ratio! : exact.status === "Unbounded" ? limit : value;
  }
  return outwards * (value - limit) <= 1e-9 * Math.abs(limit) ? limit : Number(value.toPrecision(11));
}

export function costOfLimit(model: Model, best: Plan, restriction: Restriction, context: Inquiry): LimitCost {
  const { constraint, variable, relation } = restriction;
  const limit = limitOf(model, restriction);
  const name = constraint === undefined ? model.names.variables[variable!] : model.names.constraints[constraint];
  const plain = { ...model, secondGoals: [] };
  const ratioWithout = ratioOf(solveOther(without(plain, [restriction]), context));
  const cost = { ...restriction, name, limit, ratioWithout, isUnfinished: ratioWithout === undefined };
  const mayHelp =
    typeof ratioWithout === "number" ? isBetter(model, ratioWithout, best.ratio!) : ratioWithout !== undefined;
  if (!mayHelp || relation === "=" || model.divisors.has(constraint ?? -1)) return cost;

  // Between a plan of amounts and a better one, every step is better.
  const isSmooth = typeof ratioWithout === "number" && !hasWholeVariables(model) && !hasBends(model);
  const betterAt = isSmooth || model.risk ? limit : nearestBetter(plain, best, restriction, context);
  if (betterAt === null || betterAt === undefined) return { ...cost, isUnfinished: betterAt === undefined };
  const ratioThere =
    betterAt === limit ? best.ratio : ratioOf(solveOther(movedTo(plain, restriction, betterAt), context));
  return { ...cost, betterAt, ratioThere, isUnfinished: ratioThere === undefined };
}
