// Why a row is in the plan or out of it, in words.
import { showsUse } from "../../../model/list/usedness";
import { ownVariables } from "../../../model/model";
import { tidy } from "../../../model/tidy";
import { PLAIN, roundAwayFrom, TYPED } from "../../figures";
import { modelOf, type Solvable } from "../../selection/subject";
import { measureOfTotal } from "../list/list-measures";
import { type Asking, askOfBest, gainOf, inBrackets, OUT_OF_TIME, outcomeInWords, swapInWords } from "./asking";

export interface PlanChoice {
  readonly name: string;
  /** Those that put it in the plan. */
  readonly variables: readonly number[];
  readonly group?: "curve" | "tiers";
}

/** The choice of which this variable is part. */
export function choiceAt(subject: Solvable, j: number): PlanChoice {
  if (subject.kind === "model") return { name: ownVariables(subject.table.model)[j], variables: [j] };
  const { choices } = subject.problem;
  const bundle = choices.bundleOf(j);
  if (!bundle) return { name: choices.names[j], variables: [j] };
  const variables = bundle.rows.filter((row) => showsUse(choices, row));
  return { name: bundle.name, variables, group: bundle.shape === "curve" ? "curve" : "tiers" };
}

export function choicesIn(subject: Solvable): PlanChoice[] {
  const firsts =
    subject.kind === "model"
      ? [...ownVariables(subject.table.model).keys()]
      : subject.problem.choices.among(subject.problem.choices.all).map(({ rows }) => rows[0]);
  return firsts.map((j) => choiceAt(subject, j));
}

function breakEvenInWords({ result: { subject }, format }: Asking, j: number, isIn: boolean, tie: number): string {
  const model = modelOf(subject);
  const goal = subject.kind === "list" ? subject.problem.goal : undefined;
  // The model's own figure may have a fee in it.
  const figure = goal ? goal.total.figures[j] : model.c[j];
  const there = tidy(figure + (tie - model.c[j]));
  if (there === figure || (goal && !goal.total.column)) return "";
  const measure = subject.kind === "list" ? measureOfTotal(subject, subject.problem.goal.total) : PLAIN;
  const inCents = (there > figure ? Math.ceil : Math.floor)(tidy(100 * there)) / 100;
  const enough = measure.kind === "money" && Math.abs(there) >= 10 ? inCents : roundAwayFrom(figure, there);
  const [now, then] = [figure, enough].map((value) => format(value, TYPED, measure));
  const isReadElsewhere =
    subject.kind === "list" &&
    [goal!.per, ...subject.problem.limits.flatMap(({ total, per }) => [total, per])].some(
      (sum) => sum?.column === goal!.total.column,
    );
  const change = `its ${goal?.total.name ?? model.names.numerator}, now ${now}, ${there > figure ? "rose above" : "fell below"} ${then}`;
  const caveat = isReadElsewhere ? " That counts the change in the goal, but not in the rules." : "";
  return `It would ${isIn ? "drop out" : "get in"} if ${change}.${caveat}`;
}

export async function whyChoice(asking: Asking, { name, variables, group }: PlanChoice): Promise<string> {
  const { subject, report } = asking.result;
  const [j] = variables;
  if (subject.kind === "list" && variables.every((row) => subject.problem.notOffered.has(row)))
    return `${name} is not on offer.`;
  const reason = await askOfBest(asking, "WHY_CHOICE", variables, group !== undefined);
  const { ratioOtherwise: ratio, breakEven, isUnfinished } = reason;
  const isIn = variables.some((each) => report.plan!.x[each] !== 0);
  const isPick = !group && modelOf(subject).types[j] === "binary";
  const turned = isIn
    ? "Without it"
    : isPick
      ? "With it"
      : group === "curve"
        ? "At its first point or beyond"
        : "With at least 1 of it";

  function verdict(): string {
    if (ratio === undefined)
      return isUnfinished ? "" : `${name} is out: at its present figures, using it gives no better plan.`;
    if (ratio === "Infeasible")
      return `${name} ${isIn ? "has to be in: no plan without" : "cannot get in: no plan with"} ${isIn || isPick ? "it" : group === "curve" ? "it at its first point or beyond" : "1 or more of it"} meets the rules.`;
    const isTie = typeof ratio === "number" && gainOf(asking, ratio) === 0;
    return `${name} is ${isIn ? "in" : "out"}${isTie ? ", on a tie" : ""}. ${turned}, ${outcomeInWords(asking, ratio)}${inBrackets(swapInWords(reason))}.`;
  }
  const tie = breakEven === undefined ? "" : breakEvenInWords(asking, j, isIn, breakEven);
  return [verdict(), tie, isUnfinished && OUT_OF_TIME].filter(Boolean).join(" ");
}
