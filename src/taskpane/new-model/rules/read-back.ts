// Reads the form's rules against the list with PLAN's own reader, one by one, so that each gets its own figure or fault.
import { someOf } from "../../../model/cells/cells";
import { placeOf, toRange } from "../../../model/cells/range";
import { isRelation } from "../../../model/cells/words";
import { FormulaError } from "../../../model/formula-error";
import { readGoal, readLimits } from "../../../model/list/goal-and-limits";
import { readKinds, readNeeds } from "../../../model/list/kinds-and-needs";
import type { ListLimit, ListSum } from "../../../model/list/list-problem";
import { ListReader } from "../../../model/list/list-reader";
import { readRules, RULE_COLUMNS } from "../../../model/list/read-rules";
import { isEachRow, rowsFor } from "../../../model/list/rule-scope";
import { ruleRow } from "../../sheets/rules-block";
import type { Survey } from "../list/survey";
import { writeAmount } from "./amounts";
import { doubtAbout, misplacedPercent } from "./doubts";
import { arePicks, cellsOf, type FormRule, isCount, isInPercent } from "./form-rule";
import { sentenceOf } from "./sentences";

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
}

const RULES = "The rules";
const sumOf = ({ figures, rows }: ListSum): number => rows.reduce((sum, j) => sum + figures[j], 0);

function spanOf(all: readonly number[], write: (figure: number) => string): string | undefined {
  const figures = all.filter(Number.isFinite);
  if (figures.length === 0) return undefined;
  const [least, most] = [Math.min(...figures), Math.max(...figures)].map(write);
  return least === most ? least : `${least} to ${most}`;
}

function limitsToday(rule: FormRule, limits: readonly ListLimit[], list: Survey, isPicks: boolean): string | undefined {
  const write = (figure: number): string => writeAmount(figure, list.decimal, isInPercent(rule, list), 4);
  // Every row's share has the same divisor.
  const divisors = new Map([...new Set(limits.map(({ per }) => per))].map((per) => [per, per ? sumOf(per) : 1]));
  const reached = limits.map(({ total, per }) => sumOf(total) / divisors.get(per)!);
  // A list of amounts does not say how many units there are today.
  const isKnown = isPicks || !isCount(list, rule.Total);
  const [today, caps] = [reached, limits.map(({ limit }) => limit)].map((figures) => spanOf(figures, write));
  const capped = new Set(limits.map(({ group }) => group));
  const isEachCapped = rule.isFromColumn && isEachRow(rule.Each, list.choices) && !rule.For;
  const uncapped = isEachCapped ? list.choices.names.filter((name) => !capped.has(name)) : [];
  const parts = [
    isKnown && today && `The list today: ${today}`,
    rule.isFromColumn && `${rule.Value}: ${caps ?? "no figures, so no limit"}`,
    caps && uncapped.length > 0 && `No limit for ${someOf(uncapped)}`,
  ];
  return parts.filter(Boolean).join(". ") || undefined;
}

export function readBack(rules: readonly FormRule[], list: Survey): ReadBack {
  const isPicks = arePicks(rules);
  const answered = rules.flatMap((rule) => {
    const cells = cellsOf(rule, list);
    if (!cells) return [];
    const [sentence, doubt, fault] = [sentenceOf, doubtAbout, misplacedPercent].map((say) =>
      say(rule, cells, list, isPicks),
    );
    return [{ rule, cells, reading: { sentence, doubt, fault } as RuleReading }];
  });
  const block = readRules(toRange(RULES, [RULE_COLUMNS, ...answered.map(({ cells }) => ruleRow(cells))]));
  let fault: string | undefined;

  /** A refusal goes to the rule whose cell it names, or else to the rule being read. */
  function attempt<Result>(read: () => Result, own?: RuleReading): Result | undefined {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof FormulaError)) throw error;
      const { message, position } = error;
      const place = position && message.startsWith(RULES) ? `${placeOf(block.range, position)}: ` : "";
      const reading = place ? answered[position!.row - 1].reading : own;
      const cause = message.slice(place.length).replace(/^./, (first) => first.toUpperCase());
      if (reading) reading.fault ??= cause;
      else fault ??= cause;
      return undefined;
    }
  }

  const goalAt = answered.findIndex(({ rule }) => rule.shape === "goal");
  const leading = block.rules[Math.max(0, goalAt)];
  const reader = leading && attempt(() => new ListReader(list.range, block, leading, list));
  if (reader) {
    const write = (figure: number, isPercent = false): string => writeAmount(figure, list.decimal, isPercent, 4);
    const kinds = attempt(() => readKinds(reader));
    const goal = goalAt < 0 ? undefined : attempt(() => readGoal(reader, leading), answered[goalAt].reading);
    const sides = [goal?.total, goal?.per].flatMap((sum) => (sum?.column ? [sum] : []));
    const figuresOf = (rows: readonly number[], sums = sides): string | undefined =>
      sums.length === 0
        ? undefined
        : `The list today: ${sums.map((sum) => `${sum.name} ${write(sumOf({ ...sum, rows }))}`).join(", ")}`;

    answered.forEach(({ rule, cells, reading }, at) => {
      const read = block.rules[at];
      reading.today = attempt(() => {
        if (rule.shape === "goal") {
          if (at !== goalAt) throw new FormulaError("#VALUE!", "Only one rule may be the goal. Remove this one.");
          if (cells.Total === cells.Per) throw new FormulaError("#VALUE!", "Choose two different columns.");
          const ratio = goal && (sumOf(goal.total) + goal.plus[0]) / (goal.per ? sumOf(goal.per) + goal.plus[1] : 1);
          return Number.isFinite(ratio) ? `The list today: ${write(ratio!, isInPercent(rule, list))}` : undefined;
        }
        if (rule.shape === "plus")
          return figuresOf(
            reader.everyRow,
            sides.filter(({ name }) => name === rule.Total),
          );
        const limits = isRelation(read.is) ? readLimits(reader, read, read.is) : [];
        if (rule.shape === "limit") return limitsToday(rule, limits, list, isPicks);
        if (rule.shape === "needs" && kinds) readNeeds(reader, read, kinds);
        return figuresOf(rowsFor(reader.reading(read), read.text.For));
      }, reading);
    });
  }
  return {
    readings: new Map(answered.map(({ rule, reading }) => [rule.id, reading])),
    notes: [...(list.longer ? ["The figures under the gap in the list are left out."] : []), ...(reader?.notes ?? [])],
    fault,
    isReady: !fault && answered.length === rules.length && answered.every(({ reading }) => !reading.fault),
  };
}
