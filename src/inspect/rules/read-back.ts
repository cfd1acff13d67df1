// Reads the form's rules against the list with PLAN's own reader, one by one, so that each gets its own figure or fault.
import { capitalised, someOf } from "../../model/cells/cells";
import { toRange } from "../../model/cells/range";
import { FormulaError } from "../../model/formula-error";
import type { ListLimit, ListSum } from "../../model/list/list-problem";
import { emptyDemandNote } from "../../model/list/empty-demands";
import { ListReader } from "../../model/list/list-reader";
import { readEachRule } from "../../model/list/read-list";
import { readRules } from "../../model/list/read-rules";
import { type Rule, RULE_COLUMNS } from "../../model/list/rule";
import { isEachRow } from "../../model/list/rule-groups";
import { rowsFor } from "../../model/list/rule-scope";
import { kindOf } from "../../model/list/rules";
import { ruleRow } from "../sheets/rules-block";
import type { Survey } from "../list/survey";
import { writeAmount } from "./amounts";
import { doubtAbout, misplacedPercent } from "./doubts";
import { arePicks, cellsOf, countsUsed, type FormRule, isCount, isInPercent, textOfRule, wordingOf } from "./form-rule";

export interface RuleReading {
  readonly sentence: string;
  /** What the rule measures in the list as it stands, with each row counted once. */
  today?: string;
  readonly doubt?: string;
  /** Why it cannot be written as it is. */
  fault?: string;
}

export interface ReadBack {
  /** By the rule's id. One with a question unanswered has none. */
  readonly readings: ReadonlyMap<number, RuleReading>;
  /** What PLAN would leave out, or read as 0. */
  readonly notes: readonly string[];
  /** A fault that belongs to no one rule. */
  readonly fault?: string;
  readonly isReady: boolean;
  /** True if the readings give figures for the list as it stands. */
  readonly isListAPlan: boolean;
}

const RULES = "The rules";
const sumOf = ({ figures, rows }: ListSum): number => rows.reduce((sum, j) => sum + figures[j], 0);

function spanOf(all: readonly number[], write: (figure: number) => string): string | undefined {
  const figures = all.filter(Number.isFinite);
  if (figures.length === 0) return undefined;
  const [least, most] = [write(Math.min(...figures)), write(Math.max(...figures))];
  return least === most ? least : `${least} to ${most}`;
}

function limitsToday(
  rule: FormRule,
  limits: readonly ListLimit[],
  list: Survey,
  isPicks: boolean,
  isListAPlan: boolean,
): string | undefined {
  const write = (figure: number): string => writeAmount(figure, list.decimal, isInPercent(rule, list), 4);
  // Every row's share has the same divisor.
  const divisors = new Map([...new Set(limits.map(({ per }) => per))].map((per) => [per, per ? sumOf(per) : 1]));
  const reached = limits.map(({ total, per }) => sumOf(total) / divisors.get(per)!);
  // A list of amounts does not say how many units there are today.
  const isKnown = isListAPlan && (isPicks || !isCount(list, rule.Total)) && !countsUsed(list, rule.Total);
  const [today, caps] = [reached, limits.map(({ limit }) => limit)].map((figures) => spanOf(figures, write));
  const capped = new Set(limits.flatMap(({ total }) => total.rows));
  const isEachCapped = rule.isFromColumn && isEachRow(rule.Each, list.choices) && !rule.For;
  const uncapped = isEachCapped ? list.choices.names.filter((_, j) => !capped.has(j)) : [];
  const parts = [
    isKnown && today && `The list today: ${today}`,
    rule.isFromColumn && `${rule.Value}: ${caps ?? "no figures, so no limit"}`,
    caps && uncapped.length > 0 && `No limit for ${someOf([...new Set(uncapped)])}`,
  ];
  return parts.filter(Boolean).join(". ") || undefined;
}

/** One of every bid, or of every point on a curve, is nothing that anyone has today. */
const isAPlan = (list: Survey, { choices, today }: ListReader): boolean =>
  !list.across && choices.bundles.length === 0 && !today;

/** What a rule measures in the list as it stands. */
function todayOf(rule: FormRule, read: Rule, reader: ListReader, list: Survey, isPicks: boolean): string | undefined {
  const write = (figure: number, isPercent = false): string => writeAmount(figure, list.decimal, isPercent, 4);
  const { goal, limits } = reader;
  const isListAPlan = isAPlan(list, reader);
  if (rule.shape === "fee") {
    const fees = spanOf(
      reader.fees.flatMap((fee) => (fee.rule === read ? fee.amount : [])),
      write,
    );
    return rule.isFromColumn ? `${rule.Value}: ${fees ?? "no figures, so no fee"}` : undefined;
  }
  if (rule.shape === "limit" || rule.shape === "minimum")
    return limitsToday(
      rule,
      limits.filter((limit) => limit.rule === read),
      list,
      isPicks,
      isListAPlan && rule.shape === "limit",
    );
  if (!goal || !isListAPlan || goal.cases || goal.total.counted || goal.per?.counted) return undefined;
  if (rule.shape === "goal") {
    const ratio = (sumOf(goal.total) + goal.plus[0]) / (goal.per ? sumOf(goal.per) + goal.plus[1] : 1);
    return Number.isFinite(ratio) ? `The list today: ${write(ratio, isInPercent(rule, list))}` : undefined;
  }
  const rows = rowsFor(reader.reading(read), read.text.For);
  const sums = [goal.total, goal.per].filter(
    (sum) => sum?.column && (rule.shape !== "plus" || sum.name === rule.Total),
  );
  const figures = sums.map((sum) => `${sum!.name} ${write(sumOf({ ...sum!, rows }))}`);
  return figures.length === 0 ? undefined : `The list today: ${figures.join(", ")}`;
}

export function readBack(rules: readonly FormRule[], list: Survey): ReadBack {
  const isPicks = arePicks(rules);
  const goals = rules.filter(({ shape }) => shape === "goal");
  const answered = rules.flatMap((rule) => {
    const cells = cellsOf(rule, list);
    if (!cells) return [];
    const text = textOfRule(rule);
    const reading: RuleReading = {
      sentence: kindOf(text).sentence(text, wordingOf(rule, list, isPicks)),
      doubt: doubtAbout(rule, cells, list, isPicks),
      fault: misplacedPercent(rule, cells, list),
    };
    if (goals.indexOf(rule) > 0) reading.fault = "Only one rule may be the goal. Remove this one.";
    else if (rule === goals[0] && cells.Total === cells.Per) reading.fault = "Choose two different columns.";
    return [{ rule, cells, reading }];
  });
  const block = readRules(toRange(RULES, [RULE_COLUMNS, ...answered.map(({ cells }) => ruleRow(cells))]));
  let fault: string | undefined;

  /** A refusal goes to the rule whose cell it names, or else to the rule being read. */
  function attempt<Result>(read: () => Result, rule?: Rule): Result | undefined {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof FormulaError)) throw error;
      const own = error.fault?.argument === RULES ? error.fault : undefined;
      const reading = answered[(own?.position.row ?? rule?.row ?? 0) - 1]?.reading;
      if (reading) reading.fault ??= capitalised(own?.cause ?? error.message);
      // A rule that is missing only because its questions are unanswered is no fault yet.
      else if (error.fault || answered.length === rules.length) fault ??= capitalised(error.message);
      return undefined;
    }
  }

  const reader = answered.length > 0 ? attempt(() => new ListReader(list.range, block, list)) : undefined;
  if (reader) {
    readEachRule(reader, attempt);
    answered.forEach(({ rule, reading }, at) => {
      // A grid's plan is not built until each demand is known.
      if (list.across && block.rules[at].is === "=")
        reading.fault ??= attempt(() => emptyDemandNote(reader, block.rules[at]), block.rules[at])?.text;
      if (!reading.fault)
        reading.today = attempt(() => todayOf(rule, block.rules[at], reader, list, isPicks), block.rules[at]);
    });
  }
  return {
    readings: new Map(answered.map(({ rule, reading }) => [rule.id, reading])),
    notes: [
      ...(list.longer ? ["The figures under the gap in the list are left out."] : []),
      // The questions about a grid have said what its gaps are.
      ...[...(reader?.notes.values() ?? [])].flatMap(({ kind, text }) =>
        (list.across && kind === "not offered") || answered.some(({ reading }) => reading.fault === text) ? [] : text,
      ),
    ],
    fault,
    isListAPlan: !!reader && isAPlan(list, reader),
    isReady: !fault && answered.length === rules.length && answered.every(({ reading }) => !reading.fault),
  };
}
