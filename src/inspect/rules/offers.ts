// The rules that the form offers, and how each starts.
import type { Counting } from "../../model/list/wording";
import {
  saysCost,
  saysDemand,
  saysFee,
  saysLeast,
  saysMost,
  saysParty,
  saysSmallestOrder,
  saysToday,
  sharesWord,
} from "../meaning/column-meaning";
import { seriesIn } from "../list/series";
import { type NumberColumn, measureNamed, namesRepeat, rowsBy, type Survey, wordGroupings } from "../list/survey";
import { firstOn, returnPerUnitOfMoney, usable } from "./first-rules";
import { areCurves, countingOf, countsUsed, type FormRule, formRule, isCount, isSeries, KIND_WORDS } from "./form-rule";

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
  const isPlain = isCount(list, Total) || countsUsed(list, Total) || rule.Each === list.eachRow;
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

/** What a fee or a count is likeliest to be about, such as Supplier. */
const partyIn = (list: Survey): string | undefined => wordGroupings(list).find(saysParty) ?? list.across;

/** The largest groups whose rows agree on a column: a fee that is the same for all of a supplier's rows is the supplier's. */
function ownerOf(list: Survey, measure: NumberColumn, mayBeParty: boolean): string {
  const figures = list.choices.figures(measure);
  const agree = (rows: number[]): boolean => new Set(rows.map((j) => figures[j]).filter(Number.isFinite)).size <= 1;
  const owners = wordGroupings(list).filter((heading) => rowsBy(list, [heading]).every(agree));
  const party = partyIn(list);
  if (mayBeParty && party && owners.includes(party)) return party;
  return owners.find((heading) => heading !== party) ?? list.eachRow;
}

const HINTS = { fee: saysFee, minimum: saysSmallestOrder, today: saysToday, demand: saysDemand };

/** The column, if any, whose heading brings up one of those questions. */
function columnFor(offer: keyof typeof HINTS, list: Survey, rules: readonly FormRule[]): NumberColumn | undefined {
  const isTaken = (heading: string): boolean =>
    rules.some((rule) => (isSeries(rule) || rule.shape === "goal") && [rule.Total, rule.Per].includes(heading));
  // A current price is no plan.
  const fits = ({ topic, countedAs }: NumberColumn): boolean =>
    offer !== "today" || (topic !== "gain" && !(topic === "cost" && countedAs === "average"));
  return list.measures.find((each) => HINTS[offer](each.heading) && !isTaken(each.heading) && fits(each));
}

const offersAbout = (party: string) => ({
  total: "Limit a column, such as a budget",
  count: "Limit how many in all",
  average: "Limit an average",
  share: "Limit a share of the whole",
  group: "Limit each group",
  row: "Limit each row",
  demand: "Is there a demand to meet?",
  fee: `Is there a fee for using ${/^[aeiou]/.test(party) ? "an" : "a"} ${party} at all?`,
  minimum: "A smallest order?",
  used: "At most how many?",
  today: "Which column is today's plan?",
  must: "Must pick some rows",
  never: "Never pick some rows",
  oneOf: "Pick one of several rows",
  needs: "One row needs another",
  plus: "Add a fixed amount to the goal",
  secondGoal: "Choose among equally good plans",
  kind: "Make some rows another kind",
  curve: "Some rows are points on a curve",
  tiers: "Some rows are price breaks",
});

export type RuleOffer = keyof ReturnType<typeof offersAbout>;

/** Those that mean something for this list, in their words. */
export function offersFor(list: Survey, rules: readonly FormRule[]): Map<RuleOffer, string> {
  const hasPicks = rules.some(
    ({ shape, Value, isFromColumn }) => shape === "kind" && (isFromColumn || Value === KIND_WORDS.binary),
  );
  const idle: RuleOffer[] = [
    ...(hasPicks ? [] : (["must", "oneOf"] as const)),
    ...(areCurves(rules) ? (["count", "average", "never", "kind", "demand"] as const) : []),
    ...(list.groupings.length > 0 || namesRepeat(list) ? [] : (["curve", "tiers"] as const)),
    ...(columnFor("demand", list, rules) ? [] : (["demand"] as const)),
  ];
  const all = Object.entries(offersAbout(partyIn(list)?.toLowerCase() ?? "row")) as [RuleOffer, string][];
  return new Map(all.filter(([offer]) => !idle.includes(offer)));
}

/** The questions that this list brings up, and that no rule answers yet. */
export function openQuestions(list: Survey, rules: readonly FormRule[]): RuleOffer[] {
  const offers = offersFor(list, rules);
  const isOpen = (offer: keyof typeof HINTS): boolean => {
    const column = columnFor(offer, list, rules);
    const isRead = ({ Value, shape }: FormRule): boolean =>
      shape === offer || (offer !== "today" && Value === column?.heading);
    return (!!column || (!!list.across && (offer === "fee" || offer === "minimum"))) && !rules.some(isRead);
  };
  const mayCount = partyIn(list) && !rules.some(({ Total }) => countsUsed(list, Total));
  const hinted = (["demand", "fee", "minimum", "today"] as const).filter(isOpen);
  return [...hinted, ...(mayCount ? (["used"] as const) : [])].filter((offer) => offers.has(offer));
}

/** `rules` are those that the form has already. */
export function offered(
  offer: RuleOffer,
  goal: FormRule | undefined,
  list: Survey,
  isPicks: boolean,
  rules: readonly FormRule[] = goal ? [goal] : [],
): FormRule {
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
  /** What the plan decides for each row. */
  const decided = rules.find(({ Is }) => Is === "curve")?.Total ?? count;
  const party = partyIn(list);
  /** With no Per, equally good plans have the same total already. */
  const gained = goal?.Per ? measureNamed(list, goal.Is === "max" ? goal.Total : goal.Per) : undefined;
  function hinted(hint: keyof typeof HINTS, Each: string): Partial<FormRule> {
    const column = columnFor(hint, list, rules);
    if (!column) return { Total: decided, Each };
    const isMoney = saysCost(column.heading) && decided === count;
    // Money is not Units, so where it is unclear which column holds it, the form asks.
    const Total = isMoney ? (cappedBy(column.heading, list, isPicks) ?? spent?.heading) : decided;
    return { Total, Each: ownerOf(list, column, hint !== "demand"), Value: column.heading, isFromColumn: true };
  }
  const series = (): Partial<FormRule> => ({ Each: seriesIn(list)?.headings.join("; ") ?? list.groupings[0] });
  const starts: Record<RuleOffer, () => FormRule> = {
    total: () => onColumn(limit({}), budgeted?.heading ?? count, list),
    count: () => limit({}),
    average: () => limit({ Total: rates[0]?.heading, Per: count, Is: ">=", keepsAverage: true }),
    share: () => limit({ Total: shared, Per: `all ${shared}`, Each: list.eachRow }),
    group: () => limit({ Total: decided, Each: list.groupings[0], Is: ">=" }),
    // Which column a cap is in is never guessed: 8,000 dollars and 8,000 units are far apart.
    row: () => limit({ Total: undefined, Each: list.eachRow }),
    demand: () => limit({ ...hinted("demand", list.eachRow), Is: "=" }),
    fee: () => formRule("fee", { ...hinted("fee", party ?? list.eachRow), Total: spent?.heading, Is: "plus if used" }),
    minimum: () => formRule("minimum", { ...hinted("minimum", list.eachRow), Is: ">= if used" }),
    used: () => limit({ Total: `${party ?? "rows"} used` }),
    today: () =>
      formRule("today", {
        Value: undefined,
        ...hinted("today", ""),
        Each: list.eachRow,
        isFromColumn: true,
        Is: "today",
      }),
    curve: () => formRule("curve", { ...series(), Total: seriesIn(list)?.spend?.heading, Is: "curve" }),
    tiers: () =>
      formRule("tiers", { ...series(), Total: seriesIn(list)?.quantity?.heading, Is: "tiers", Value: undefined }),
    must: () => formRule("must", about({ Is: "=", Value: "1" })),
    never: () => formRule("never", about({ Is: "=", Value: "0" })),
    oneOf: () => formRule("oneOf", about({ Is: "<=", Value: "1" })),
    needs: () => formRule("needs", about({ Is: "needs", Value: undefined })),
    plus: () => formRule("plus", { Total: spent?.heading, Is: "plus" }),
    secondGoal: () => formRule("secondGoal", { Total: gained?.heading, Is: "then max" }),
    kind: () => formRule("kind", about({ Is: "kind", Value: undefined })),
  };
  return starts[offer]();
}
