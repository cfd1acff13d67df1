// What each kind of rule knows about itself.
import type { Usage } from "../../lines";
import type { ListBuilder } from "../list-builder";
import type { ListLimit } from "../list-problem";
import type { ListReader } from "../list-reader";
import type { PlanFigures } from "../plan-figures";
import type { Rule, RuleText } from "../rule";
import type { Wording } from "../wording";

/** Rules are read, and built, one stage after another, and within a stage in the sheet's order. */
export const STAGES = ["bundles", "goal", "fixed amounts", "kinds", "fees", "limits", "today"] as const;

export interface RuleKind<Word extends string = string> {
  /** Its words for the Is column, each with its other spellings. */
  readonly words: Readonly<Record<Word, string>>;
  readonly stage: (typeof STAGES)[number];
  /** True if its Total and Per are columns to add up. */
  readonly addsUp: boolean;
  /** True if its Value may name rows, or a heading even with no Each. */
  readonly valueNamesRows?: boolean;
  /** Checks a rule against the list, and tells the reader what it asks for. */
  read(list: ListReader, rule: Rule): void;
  /** Checks what must hold once its stage is over, even if there was no such rule. */
  check?(list: ListReader): void;
  /** The same once every rule is read. */
  checkAtEnd?(list: ListReader): void;
  /** `limits` are the rule's own. */
  build?(model: ListBuilder, rule: Rule, limits: readonly ListLimit[]): void;
  sentence(rule: RuleText, wording: Wording): string;
  /** For a kind that makes limits. */
  readonly limits?: {
    /** In a model table. A made-up label leaves out the Value, so that a formula which names it survives a change. */
    label(limit: ListLimit): string;
    /** What a plan makes of it, by the list's own figures. */
    usage(limit: ListLimit, plan: PlanFigures): Usage;
  };
}
