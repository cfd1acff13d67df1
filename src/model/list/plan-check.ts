// Holds a plan against the user's own rules: the solver's, as a final check, and today's.
import { shorten, someOf } from "../cells/cells";
import { type Note, note } from "../notes";
import { placeAt } from "./bundles";
import type { ListLimit, ListProblem, TodaysPlan } from "./list-problem";
import { PlanFigures } from "./plan-figures";
import { kindOf, labelOfLimit } from "./rules";

const TOLERANCE = 1e-8;

export function brokenLimits(plan: PlanFigures): ListLimit[] {
  return plan.problem.limits.filter((limit) => {
    const { total, per, relation } = limit;
    const { used, slack } = kindOf(limit.rule).limits!.usage(limit, plan);
    if (used === undefined || !slack || (relation !== "=" && used < limit.limit === (relation === "<="))) return false;
    return (
      slack >
      TOLERANCE * (Math.abs(limit.limit) + plan.amountOf(total).size / Math.abs(per ? plan.amountOf(per).value : 1))
    );
  });
}

/** True if each curve is at one place, and each set of tiers is filled as its rule says. */
function followsBundles({ problem, x }: PlanFigures): boolean {
  const { choices } = problem;
  return choices.bundles.every((bundle) => {
    const figures = choices.figures(bundle.column);
    const rows = bundle.order;
    const amount = rows.reduce((sum, j) => sum + x[j] * (bundle.shape === "curve" ? figures[j] : 1), 0);
    const scale = bundle.shape === "curve" ? 1 : amount;
    // On a break, the last digit would decide the tier.
    const shares = new Map(placeAt(bundle, problem, Number(amount.toPrecision(13))).shares);
    return rows.every((j) => Math.abs(x[j] - (shares.get(j) ?? 0)) <= TOLERANCE * scale);
  });
}

/** True if the plan meets every rule, and has this top and bottom, by the list's own figures. */
export function passesOwnRules(
  problem: ListProblem,
  claimed: { x: Float64Array; numerator: number; denominator: number },
): boolean {
  const plan = new PlanFigures(problem, claimed.x);
  const goal = plan.goal();
  const agrees = (side: "numerator" | "denominator"): boolean =>
    Math.abs(goal[side].value - claimed[side]) <= TOLERANCE * goal[side].size;
  return agrees("numerator") && agrees("denominator") && brokenLimits(plan).length === 0 && followsBundles(plan);
}

export interface Today {
  /** Undefined where it divides by 0, or has amounts that the list has no figures for. */
  readonly ratio: number | undefined;
  /** The names of the rules that it breaks. */
  readonly breaks: readonly string[];
}

/** Any plan's ratio on this list, and the limits that it breaks. */
export function judge(
  problem: ListProblem,
  { x, beyond }: TodaysPlan,
): { ratio: number | undefined; broken: ListLimit[] } {
  const plan = new PlanFigures(problem, x);
  const { numerator, denominator } = plan.goal();
  const hasRatio = denominator.value !== 0 && beyond.length === 0;
  return { ratio: hasRatio ? numerator.value / denominator.value : undefined, broken: brokenLimits(plan) };
}

export function judgeToday(problem: ListProblem): Today | undefined {
  const { today, kinds, choices } = problem;
  if (!today) return undefined;
  const { ratio, broken } = judge(problem, today);
  const fitsKind = (units: number, j: number): boolean =>
    kinds[j] === "any" ||
    (units >= 0 && (kinds[j] === "continuous" || (Number.isInteger(units) && (kinds[j] === "integer" || units <= 1))));
  const breaks = [
    ...broken.map(labelOfLimit),
    ...choices.names.filter((_, j) => !fitsKind(today.x[j], j)).map((name) => `the kind of ${name}`),
  ];
  return { ratio, breaks };
}

export function todayNotes(problem: ListProblem): Note[] {
  const today = judgeToday(problem);
  if (!today) return [];
  const { beyond } = problem.today!;
  const word = problem.goal.per ? "ratio" : "total";
  if (beyond.length > 0)
    return [
      note(
        "today",
        `Today's plan has no ${word}, since the list has no figures for today's amount of ${someOf(beyond)}.`,
      ),
    ];
  const figure =
    today.ratio === undefined
      ? `no ${word}, as it divides by 0`
      : `a ${word} of ${Number(today.ratio.toPrecision(Math.abs(today.ratio) < 1e5 ? 6 : 12))}`;
  const rules = today.breaks.length === 0 ? "meets every rule" : `breaks ${someOf(today.breaks.map(shorten), 8)}`;
  return [note("today", `Today's plan has ${figure}, and ${rules}.`)];
}
