// What the form starts a list with: a kind and a goal, and for curves or price breaks the rule that says so.
import type { Kind } from "../../model/cells/words";
import type { Bundle } from "../../model/list/choices";
import { columnNamed, withoutAll } from "../../model/list/rule-scope";
import { withoutUsed, withoutWorst } from "../../model/list/rule-sums";
import { saysFee, standingOf, type Topic } from "../meaning/column-meaning";
import type { RisingRows } from "../list/series";
import { type NumberColumn, measureNamed, type Survey } from "../list/survey";
import { areCurves, type FormRule, formRule, isCount, isSeries, KIND_WORDS, mainKindIn } from "./form-rule";

export const usable = ({ measures }: Survey): NumberColumn[] =>
  measures.filter(({ topic }) => topic !== "label" && topic !== "cap");

/** An amount before a rate: NPV before ROI. */
export function firstOn(list: Survey, topic: Topic): NumberColumn | undefined {
  const found = list.measures
    .filter((each) => each.topic === topic)
    .sort((a, b) => standingOf(b.heading) - standingOf(a.heading));
  return found.find(({ countedAs, heading }) => countedAs !== "average" && !saysFee(heading)) ?? found[0];
}

/** Where a list of amounts gives only a return on each dollar, one unit is one dollar. This is that column. */
export function returnPerUnitOfMoney(list: Survey, isPicks: boolean): NumberColumn | undefined {
  const gain = firstOn(list, "gain");
  return !isPicks && gain?.isPerMoney ? gain : undefined;
}

type Goal = Pick<FormRule, "Total" | "Per" | "Is">;

function firstGoal(list: Survey): Goal {
  const [gain, cost] = [firstOn(list, "gain"), firstOn(list, "cost")];
  const amounts = usable(list).filter(({ countedAs }) => countedAs !== "average");
  const top =
    gain ?? (cost?.countedAs === "average" ? cost : amounts.find((each) => each !== cost)) ?? cost ?? usable(list)[0];
  if (!top) return { Total: undefined, Per: "", Is: "max" };
  const Is = top === cost ? "min" : "max";
  if (top.countedAs === "average" || top === cost) return { Total: top.heading, Per: list.count, Is };
  return { Total: top.heading, Per: (cost ?? amounts.find((each) => each !== top))?.heading ?? "", Is };
}

export function firstRules(list: Survey): [kind: FormRule, goal: FormRule] {
  const goal = firstGoal(list);
  const isMix = goal.Per === list.count && (goal.Is === "min" || measureNamed(list, goal.Total)?.isPercent);
  const isSpread = !!returnPerUnitOfMoney(list, false) && !/\broi\b/i.test(goal.Total!);
  const kind = isMix || isSpread || list.measures.some(({ topic }) => topic === "cap") ? "continuous" : "binary";
  return kindAndGoal(list, kind, goal);
}

export const kindAndGoal = (list: Survey, kind: Kind, goal: Goal): [kind: FormRule, goal: FormRule] => [
  formRule("kind", { Name: "Every row", Total: list.count, Is: "kind", Value: KIND_WORDS[kind] }),
  formRule("goal", { Name: "Goal", ...goal }),
];

/** A list of curves needs no kind, though one that is on the sheet stays. */
export function withKindIfNeeded(rules: readonly FormRule[], list: Survey): FormRule[] {
  if (areCurves(rules)) return rules.filter((rule) => rule !== mainKindIn(rules) || rule.row !== undefined);
  return rules.some(({ shape }) => shape === "kind") ? [...rules] : [firstRules(list)[0], ...rules];
}

function seriesRules(
  list: Survey,
  { headings, rising, spend, quantity }: RisingRows,
  shape: Bundle["shape"],
): FormRule[] {
  const Each = headings.join("; ");
  if (shape === "curve") {
    const other = firstOn(list, "gain") ?? usable(list).find((each) => each !== spend);
    const Is = other?.topic === "cost" ? "min" : "max";
    const [, goal] = kindAndGoal(list, "continuous", { Total: other?.heading, Per: spend?.heading, Is });
    return [goal, formRule("curve", { Total: spend?.heading, Each, Is: "curve" })];
  }
  const [gain, price] = [firstOn(list, "gain"), firstOn(list, "cost")];
  const goal: Goal = gain ? firstGoal(list) : { Total: price?.heading, Per: list.count, Is: "min" };
  // In whole units there is always a best plan: an amount can creep ever nearer to a break.
  const kind = list.choices.figures(rising).some((figure) => figure % 1 > 0) ? "continuous" : "integer";
  return [
    ...kindAndGoal(list, kind, goal),
    formRule("tiers", { Total: quantity?.heading, Each, Is: "tiers", Value: shape }),
  ];
}

/** Starts the kind and the goal again, once the user has said what repeated names are. The other rules stay. */
export function asSeries(
  rules: readonly FormRule[],
  list: Survey,
  series: RisingRows,
  shape: Bundle["shape"] | "separate",
): FormRule[] {
  const others = rules.filter((rule) => rule !== mainKindIn(rules) && rule.shape !== "goal" && !isSeries(rule));
  return [...(shape === "separate" ? firstRules(list) : seriesRules(list, series, shape)), ...others];
}

/** After an edit to the list. A goal on a heading that has gone starts again, and another rule asks for its column. */
export function onHeadingsOf(rules: readonly FormRule[], list: Survey): FormRule[] {
  const isGone = (word: string | undefined): boolean =>
    !!word &&
    // The reader says what is wrong with these.
    (withoutUsed(word) ?? withoutWorst(word)) === undefined &&
    ![word, withoutAll(word) ?? word].some((each) => isCount(list, each) || columnNamed(list.choices.columns, each));
  return rules.map((rule) => {
    // A rule from the sheet keeps its words, and says what is wrong with them.
    if (rule.row !== undefined || !(isGone(rule.Total) || isGone(rule.Per))) return rule;
    if (rule.shape === "goal") return { ...rule, ...firstGoal(list) };
    return isGone(rule.Total) ? { ...rule, Total: undefined } : { ...rule, Per: undefined };
  });
}
