// A list's rules in an analyst's words.
import { shorten } from "../../../model/cells/cells";
import { isRelation, type Kind, nameKey, RELATION_WORDS } from "../../../model/cells/words";
import type { ListLimit, ListProblem, ListSum } from "../../../model/list/list-problem";
import type { Rule } from "../../../model/list/rule";
import { isEachRow } from "../../../model/list/rule-groups";
import { columnNamed } from "../../../model/list/rule-scope";
import { kindOf } from "../../../model/list/rules";
import { KIND_PHRASES } from "../../../model/list/rules/kind";
import type { Wording } from "../../../model/list/wording";
import { groupBy } from "../../../model/model";
import { type Format, plural, TYPED } from "../../figures";
import type { ListSubject } from "../../selection/list-subject";
import { measureOfFee, measureOfLimit } from "./list-measures";

type Cells = Pick<Rule, "text" | "is">;

export const isAllPicks = ({ kinds }: ListProblem): boolean => kinds.every((kind) => kind === "binary");

/** What a rule limits, such as "Average Risk for Type = IT". Without its list, Units is just that word. */
export function quantityOf({ text }: Cells, problem?: ListProblem): string {
  const { Total = "", Per, For, Each } = text;
  const isHeading = (word: string): boolean =>
    !!problem?.choices.columns.some(({ heading }) => nameKey(heading) === nameKey(word));
  const isUnits = (word: string): boolean => /^(?:units?|count)$/i.test(word) && !isHeading(word);
  const total = problem && isUnits(Total) && isAllPicks(problem) ? "Number picked" : Total;
  const isShare = Per !== undefined && nameKey(Per) === nameKey(`all ${Total}`);
  const measure = !Per
    ? total
    : isShare
      ? `Share of ${Total}`
      : isUnits(Per)
        ? `Average ${total}`
        : `${total} per ${Per}`;
  const each =
    Each === undefined
      ? ""
      : (problem ? isEachRow(Each, problem.choices) : /row$/i.test(Each))
        ? " in each row"
        : ` in each ${Each}`;
  return `${measure}${For ? ` for ${shorten(For)}` : ""}${each}`;
}

/** Tells a rule from the others without its Value, which a slider or a sweep changes. */
export function nameOfRule(rule: Cells, problem?: ListProblem): string {
  const { is, text } = rule;
  if (is === "plus") return text.Name ?? `Fixed ${text.Total}`;
  if (text.Name) return text.Name;
  if (is === "curve") return "Curves";
  if (is === "tiers") return "Price breaks";
  if (is === "plus if used")
    return `Fee in ${text.Total}${text.For ? ` for ${shorten(text.For)}` : ""}${text.Each ? ` for each ${text.Each}` : ""}`;
  const relation = isRelation(is) ? RELATION_WORDS[is] : is === ">= if used" ? "at least if used" : is;
  return `${quantityOf(rule, problem)}, ${relation}`;
}

/** Numbers the names that repeat. */
export function numberNamesakes(names: readonly string[]): string[] {
  const places = groupBy([...names.keys()], (at) => names[at]);
  return names.map((name, at) => {
    const same = places.get(name)!;
    return same.length > 1 ? `${name} (${same.indexOf(at) + 1})` : name;
  });
}

/** For a limit that settles one yes/no row, whether it is picked. */
export function forcedPick(
  { rule, total, per, needs, isIfUsed, relation, limit }: ListLimit,
  { kinds }: ListProblem,
): boolean | undefined {
  const isOnePick =
    !total.column && !per && needs === undefined && total.rows.length === 1 && kinds[total.rows[0]] === "binary";
  if (!isOnePick || isIfUsed || rule.text.Each !== undefined) return undefined;
  return limit === 1 && relation !== "<=" ? true : limit === 0 && relation !== ">=" ? false : undefined;
}

/** A rule's title, and what it asks. `limits` are its own, or those of them that matter. A fee or a curve has none. */
export function wordsOfRule(
  subject: ListSubject,
  rule: Rule,
  limits: readonly ListLimit[],
  format: Format,
): { title: string; demand: string } {
  const { problem } = subject;
  const { Name, Value = "" } = rule.text;
  const [first] = limits;
  const number = problem.values.get(rule);
  const measure = first ? measureOfLimit(subject, first) : measureOfFee(subject, rule);
  const wording: Wording = {
    choices: problem.choices,
    isPicks: limits.length > 0 && limits.every(({ total }) => total.rows.every((j) => problem.kinds[j] === "binary")),
    isFromColumn: number === undefined && columnNamed(problem.choices.columns, Value) !== undefined,
    value: number === undefined ? Value : format(number, TYPED, measure),
    number,
  };
  const demand = kindOf(rule).sentence(rule, wording);
  if (!first) return { title: nameOfRule(rule, problem), demand };
  const own = forcedPick(first, problem) !== undefined || first.needs !== undefined;
  const title = Name ?? (own ? (rule.text.For ?? "Each row") : quantityOf(rule, problem));
  return { title, demand };
}

/** A curve has no kind, and a set of tiers is one row. */
export function kindsInWords({ kinds: all, choices }: ListProblem): string {
  const rows = choices.among(choices.all).map(({ rows: [j] }) => j);
  const kinds = rows.filter((j) => choices.bundleOf(j)?.shape !== "curve").map((j) => all[j]);
  const used = [...new Set(kinds)];
  if (used.length === 1)
    return `Each row${kinds.length < rows.length ? " that is on no curve" : ""} is ${KIND_PHRASES[used[0]]}.`;
  const count = (kind: Kind): number => kinds.filter((each) => each === kind).length;
  return used.map((kind) => `${plural(count(kind), "row")}: ${KIND_PHRASES[kind]}.`).join(" ");
}

/** The total of a column "Cost per kg" is a cost, and no longer per kg. */
export function nameOfTotal({ name }: ListSum): string {
  const [, what] =
    /^(.*?\S)\s*(?:\bper\b|\/)\s*\p{L}/iu.exec(name.replace(/\s*\([^)]*\)/g, "")) ??
    /^(.+?)\s*\([^)]*(?:\bper\b|\/)/i.exec(name) ??
    /^unit\s+((?:price|cost|profit|margin|revenue|value|weight)\b.*)/i.exec(name) ??
    [];
  return what === undefined ? name : `Total ${what}`;
}
