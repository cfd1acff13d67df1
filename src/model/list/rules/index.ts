// Every kind of rule. A new kind is a file beside this one, and a line here.
import { type Vocabulary, vocabulary } from "../../cells/words";
import type { ListLimit } from "../list-problem";
import type { Rule, RuleText } from "../rule";
import { curve } from "./curve";
import { fee } from "./fee";
import { goal } from "./goal";
import { kind } from "./kind";
import { limit } from "./limit";
import { minimum } from "./minimum";
import { needs } from "./needs";
import { plus } from "./plus";
import { type RuleKind, STAGES } from "./rule-kind";
import { secondGoal } from "./second-goal";
import { tiers } from "./tiers";
import { today } from "./today";

export const RULE_KINDS = {
  limit,
  goal,
  plus,
  kind,
  needs,
  fee,
  minimum,
  curve,
  tiers,
  today,
  secondGoal,
} satisfies Record<string, RuleKind>;

export type RuleKindName = keyof typeof RULE_KINDS;
export type RuleWord = { [Name in RuleKindName]: keyof (typeof RULE_KINDS)[Name]["words"] }[RuleKindName];

const NAMES = new Map(
  Object.entries(RULE_KINDS).flatMap(([name, { words }]) =>
    Object.keys(words).map((word) => [word as RuleWord, name as RuleKindName]),
  ),
);

export const ALL_RULE_WORDS: readonly RuleWord[] = [...NAMES.keys()];

export const RULE_WORDS: Vocabulary<RuleWord> = vocabulary(
  `${ALL_RULE_WORDS.slice(0, -1).join(", ")} or ${ALL_RULE_WORDS.at(-1)}`,
  Object.assign({}, ...Object.values(RULE_KINDS).map(({ words }) => words)) as Record<RuleWord, string>,
);

export const kindNameOf = (word: RuleWord): RuleKindName => NAMES.get(word)!;
export const kindOf = ({ is }: Pick<RuleText, "is">): RuleKind => RULE_KINDS[kindNameOf(is)];

export const inStages = (rules: readonly Rule[]): Rule[] =>
  STAGES.flatMap((stage) => rules.filter((rule) => kindOf(rule).stage === stage));

export const labelOfLimit = (each: ListLimit): string => kindOf(each.rule).limits!.label(each);
