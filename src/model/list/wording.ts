// The phrases of which a rule's sentence is made.
import { someOf } from "../cells/cells";
import { nameKey, RELATIONS } from "../cells/words";
import type { Choices } from "./choices";
import type { RuleText } from "./rule";
import { isEachRow } from "./rule-groups";
import { columnNamed, isCountWord, type RowTest, splitKnown, testsIn, withoutAll } from "./rule-scope";

/** What a sentence needs besides the rule's cells. */
export interface Wording {
  readonly choices: Choices;
  /** True if every row is picked or not. */
  readonly isPicks: boolean;
  /** The Value as it is to be shown, and as a number if it is one. */
  readonly value: string;
  readonly number?: number;
  /** True if the Value is a heading. */
  readonly isFromColumn: boolean;
}

export const OPERATOR_WORDS = {
  "=": "is",
  "<>": "is not",
  "<=": "is at most",
  "<": "is below",
  ">=": "is at least",
  ">": "is above",
  has: "includes",
};
export type Operator = keyof typeof OPERATOR_WORDS;

export const operatorOf = (sign: string): Operator =>
  sign === "<" || sign === ">" || sign === "has" ? sign : (RELATIONS.find(sign) ?? "<>");

export const isUnits = (word: string | undefined, { columns }: Choices): boolean =>
  word !== undefined && isCountWord(word) && !columnNamed(columns, word);

export type Counting = "total" | "average" | "share" | "ratio";

export function countingOf({ Total = "", Per }: RuleText["text"], choices: Choices): Counting {
  if (!Per) return "total";
  if (isUnits(Per, choices)) return "average";
  const whole = columnNamed(choices.columns, Per) ? undefined : withoutAll(Per);
  const isSame =
    whole !== undefined && (nameKey(whole) === nameKey(Total) || (isUnits(whole, choices) && isUnits(Total, choices)));
  return isSame ? "share" : "ratio";
}

/** Such as "total Cost", "average Risk" or "NPV per Cost". */
export function quantityInWords(
  { text }: RuleText,
  { choices, isPicks }: Pick<Wording, "choices" | "isPicks">,
): string {
  const name = (word = ""): string => (isUnits(word, choices) ? (isPicks ? "number picked" : "number of units") : word);
  const [total, counting] = [name(text.Total), countingOf(text, choices)];
  const isOurs = !columnNamed(choices.columns, total);
  if (isOurs && /^worst\s+of\s/i.test(total))
    return `${total.replace(/\s*;\s*/g, ", ")}${text.Per ? `, per ${name(text.Per)}` : ""}`;
  if (isOurs && /\sused$/i.test(total) && counting === "total")
    return `number of ${total.replace(/([^s])\s+used$/i, "$1s used")}`;
  if (counting === "average") return isPicks ? `average ${total}` : `average ${total} per unit`;
  if (counting === "share") return `share of the total ${total}`;
  if (counting === "ratio") return `${total} per ${name(text.Per)}`;
  return isUnits(text.Total, choices) || isEachRow(text.Each, choices) ? total : `total ${total}`;
}

/** The names in a cell, or the condition that it sets. */
function readFor(text: string, choices: Choices): { names?: string[]; words: string } {
  const inWords = ({ heading, operator, rest }: RowTest): string => {
    const column = columnNamed(choices.columns, heading)!;
    const values = splitKnown(rest, (part) =>
      choices.groups(column).some(({ name }) => nameKey(name) === nameKey(part)),
    );
    return `${column.heading} ${OPERATOR_WORDS[operatorOf(operator)]} ${values.join(" or ") || "empty"}`;
  };
  const tests = testsIn(text, choices);
  if (tests) return { words: `the rows where ${tests.map(inWords).join(" and ")}` };
  const names = splitKnown(text, (name) => choices.named(name).length > 0).map(
    (name) => choices.names[choices.named(name)[0]] ?? name,
  );
  return { names, words: someOf(names, 6) };
}

export const rowsInWords = (text: string | undefined, { choices }: Wording): string =>
  text ? readFor(text, choices).words : "all rows";

/** "Part and Supplier", for an Each of "Part; Supplier". */
export const headingsInWords = (each: string): string =>
  someOf(
    splitKnown(each, () => false),
    6,
  );

/** "Each row", "Portal" or "Each of the rows where…", to start a sentence. */
export function eachRowInWords(text: string | undefined, { choices }: Wording): string {
  if (!text) return "Each row";
  const { names, words } = readFor(text, choices);
  return names?.length === 1 ? words : `Each of ${words}`;
}

/** Such as "The" or "For each Region, the", to stand before a quantity. */
export function scopeInWords(For: string | undefined, Each: string | undefined, wording: Wording): string {
  const { names, words } = For ? readFor(For, wording.choices) : { names: undefined, words: "" };
  const isOne = names?.length === 1;
  if (isEachRow(Each, wording.choices)) return `For ${!For ? "each row" : isOne ? words : `each of ${words}`}, the`;
  if (Each) return `For each ${headingsInWords(Each)}${For ? `, among ${words}` : ""}, the`;
  return For ? `For ${words}${isOne ? "" : " together"}, the` : "The";
}

/** Such as "a Supplier" or "any of TV and Radio": what has to be used for a fee or a minimum to apply. */
export function groupInWords({ For, Each }: RuleText["text"], wording: Wording): string {
  const own = For ? readFor(For, wording.choices) : undefined;
  if (!Each) return !own ? "any row" : own.names?.length === 1 ? own.words : `any of ${own.words}`;
  const group = isEachRow(Each, wording.choices) ? "row" : headingsInWords(Each);
  return `${/^[aeiou]/i.test(group) ? "an" : "a"} ${group}${own ? ` among ${own.words}` : ""}`;
}
