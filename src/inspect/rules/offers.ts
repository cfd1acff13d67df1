// What the form offers first: a kind and a goal for a new list, and the start of each kind of rule.
import { withoutAll } from "../../model/list/rule-scope";
import { columnNamed } from "../../model/list/rule-scope";
import type { Counting } from "../../model/list/wording";
import { saysCost, saysLeast, saysMost, sharesWord, type Topic } from "../list/column-meaning";
import { type NumberColumn, measureNamed, type Survey } from "../list/survey";
import { countingOf, type FormRule, formRule, isCount, KIND_WORDS } from "./form-rule";

const usable = ({ measures }: Survey): NumberColumn[] =>
  measures.filter(({ topic }) => topic !== "label" && topic !== "cap");

/** An amount before a rate: NPV before ROI. */
function firstOn(list: Survey, topic: Topic): NumberColumn | undefined {
  const found = list.measures.filter((each) => each.topic === topic);
  return found.find(({ countedAs }) => countedAs !== "average") ?? found[0];
}

/** Where a list of amounts gives only a return on each dollar, one unit is one dollar. This is that column. */
export function returnPerUnitOfMoney(list: Survey, isPicks: boolean): NumberColumn | undefined {
  const gain = firstOn(list, "gain");
  return !isPicks && gain?.isPerMoney ? gain : undefined;
}

function firstGoal(list: Survey): Pick<FormRule, "Total" | "Per" | "Is"> {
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
  return [
    formRule("kind", { Name: "Every row", Total: list.count, Is: "kind", Value: KIND_WORDS[kind] }),
    formRule("goal", { Name: "Goal", ...goal }),
  ];
}

/** After an edit to the list. A goal on a heading that has gone starts again, and another rule asks for its column. */
export function onHeadingsOf(rules: readonly FormRule[], list: Survey): FormRule[] {
  const isGone = (word: string | undefined): boolean =>
    !!word &&
    ![word, withoutAll(word) ?? word].some((each) => isCount(list, each) || columnNamed(list.choices.columns, each));
  return rules.map((rule) => {
    // A rule from the sheet keeps its words, and says what is wrong with them.
    if (rule.row !== undefined || !(isGone(rule.Total) || isGone(rule.Per))) return rule;
    if (rule.shape === "goal") return { ...rule, ...firstGoal(list) };
    return isGone(rule.Total) ? { ...rule, Total: undefined } : { ...rule, Per: undefined };
  });
}

export function perFor(counting: Counting | undefined, Total: string | undefined, list: Survey): string | undefined {
  if (counting === "share") return Total && `all ${Total}`;
  return counting === "total" ? "" : counting === "average" ? list.count : undefined;
}

/** A limit moved to another column starts as that column suggests, unless it is a share or a cap on each row. */
export function onColumn(rule: FormRule, Total: string, list: Survey): FormRule {
  const counting = countingOf(rule, list);
  if (counting === "share") return { ...rule, Total, Per: perFor("share", Total, list) };
  if (counting === "ratio" || (rule.keepsAverage && !isCount(list, Total) && counting === "average"))
    return { ...rule, Total };
  const isPlain = isCount(list, Total) || rule.Each === list.eachRow;
  return { ...rule, Total, Per: perFor(isPlain ? "total" : measureNamed(list, Total)?.countedAs, Total, list) };
}

/** What a column of caps is in the units of, if its heading says: Spend, for Max spend. */
export function cappedBy(cap: string, list: Survey, isPicks: boolean): string | undefined {
  const found = usable(list).filter(({ heading }) => heading !== cap && sharesWord(cap, heading));
  if (returnPerUnitOfMoney(list, isPicks) && saysCost(cap)) return list.count;
  return found.length === 1 ? found[0].heading : undefined;
}

export function fromColumn(rule: FormRule, Value: string, list: Survey, isPicks: boolean): FormRule {
  const Is = saysLeast(Value) ? ">=" : saysMost(Value) ? "<=" : rule.Is;
  return { ...rule, Value, Is, isFromColumn: true, Total: rule.Total ?? cappedBy(Value, list, isPicks) };
}

export const OFFERS = {
  total: "Limit a column, such as a budget",
  count: "Limit how many in all",
  average: "Limit an average",
  share: "Limit a share of the whole",
  group: "Limit each group",
  row: "Limit each row",
  must: "Must pick some rows",
  never: "Never pick some rows",
  oneOf: "Pick one of several rows",
  needs: "One row needs another",
  plus: "Add a fixed amount to the goal",
  kind: "Make some rows another kind",
};

export type RuleOffer = keyof typeof OFFERS;

/** These mean nothing for amounts. */
export const FOR_PICKS: readonly RuleOffer[] = ["must", "oneOf", "needs"];

export function offered(offer: RuleOffer, goal: FormRule | undefined, list: Survey, isPicks: boolean): FormRule {
  const { count } = list;
  const sides = [goal?.Per, goal?.Total].flatMap((each) => measureNamed(list, each) ?? []);
  const spent = sides.find(({ topic }) => topic === "cost") ?? sides.find(({ isPerMoney }) => !isPerMoney);
  // A budget is on what a plan uses, never on what it gains.
  const used = spent?.topic === "cost" || (spent?.heading === goal?.Per && spent?.topic !== "gain") ? spent : undefined;
  const other = usable(list).find((each) => each.topic !== "gain" && each.countedAs === "total" && each !== sides[0]);
  const budgeted = returnPerUnitOfMoney(list, isPicks) ? undefined : (used ?? firstOn(list, "cost") ?? other);
  const shared = budgeted?.countedAs === "total" ? budgeted.heading : count;
  const limit = (cells: Partial<FormRule>): FormRule => formRule("limit", { Total: count, Is: "<=", ...cells });
  const about = (cells: Partial<FormRule> & Pick<FormRule, "Is">): Parameters<typeof formRule>[1] => ({
    Total: count,
    For: undefined,
    ...cells,
  });
  const rates = usable(list).filter((each) => each.countedAs !== "total" && !sides.includes(each));
  const starts: Record<RuleOffer, () => FormRule> = {
    total: () => onColumn(limit({}), budgeted?.heading ?? count, list),
    count: () => limit({}),
    average: () => limit({ Total: rates[0]?.heading, Per: count, Is: ">=", keepsAverage: true }),
    share: () => limit({ Total: shared, Per: `all ${shared}`, Each: list.eachRow }),
    group: () => limit({ Each: list.groupings[0], Is: ">=" }),
    // Which column a cap is in is never guessed: 8,000 dollars and 8,000 units are far apart.
    row: () => limit({ Total: undefined, Each: list.eachRow }),
    must: () => formRule("must", about({ Is: "=", Value: "1" })),
    never: () => formRule("never", about({ Is: "=", Value: "0" })),
    oneOf: () => formRule("oneOf", about({ Is: "<=", Value: "1" })),
    needs: () => formRule("needs", about({ Is: "needs", Value: undefined })),
    plus: () => formRule("plus", { Total: spent?.heading, Is: "plus" }),
    kind: () => formRule("kind", about({ Is: "kind", Value: undefined })),
  };
  return starts[offer]();
}
