// What a list and its rules ask for, with each limit still tied to its rule.
import type { Caution } from "../cautions";
import type { Kind } from "../cells/words";
import type { Relation, Sense } from "../model";
import type { Note } from "../notes";
import type { Choices, Column, Group } from "./choices";
import type { Rule, Rules } from "./rule";
import type { RuleGroup } from "./rule-groups";

/** A column's total over some rows. With no column it is the total of their Units. */
export interface ListSum {
  readonly column: Column | undefined;
  /** The column's heading, or the word for Units. */
  readonly name: string;
  /** One for each choice, with 0 for a cell that holds no number. */
  readonly figures: Float64Array;
  readonly rows: readonly number[];
  /** Says which rows, unless they are all. */
  readonly scope?: string;
  /** For a count of what is used: "rows" or the headings of the groups, and those groups among its rows. */
  readonly countedBy?: string;
  readonly counted?: readonly RuleGroup[];
}

/** One rule for one of its groups. */
export interface ListLimit {
  readonly rule: Rule;
  readonly group?: string;
  readonly total: ListSum;
  readonly per?: ListSum;
  /** The rows of which `total`'s one row needs at least one. */
  readonly needs?: readonly Group[];
  /** True if it holds only while its rows are used. */
  readonly isIfUsed?: boolean;
  readonly relation: Relation;
  readonly limit: number;
}

export interface ListGoal {
  readonly rule: Rule;
  readonly sense: Sense;
  readonly total: ListSum;
  readonly per?: ListSum;
  /** Under `worst of`, the totals of which the worst counts. `total` is then the first, under the name of them all. */
  readonly cases?: readonly ListSum[];
  /** The fixed amounts in the total, in what it is divided by, and then in each case. */
  readonly plus: readonly number[];
  /** The rules that add up to each of those. */
  readonly plusRules: readonly (readonly Rule[])[];
}

/** An amount that is added to a column's totals while a group is used. */
export interface Fee extends RuleGroup {
  readonly rule: Rule;
  readonly column: Column | undefined;
  readonly amount: number;
}

export interface TodaysPlan {
  /** Each row's Units, or its weight on a curve. */
  readonly x: Float64Array;
  /** The rows that have an amount for which the list has no figures, as beyond the end of a curve. */
  readonly beyond: string[];
}

export interface ListProblem {
  readonly choices: Choices;
  readonly rules: Rules;
  readonly goal: ListGoal;
  readonly kinds: readonly Kind[];
  readonly limits: readonly ListLimit[];
  readonly fees: readonly Fee[];
  readonly secondGoals: ReadonlyMap<Rule, ListSum>;
  readonly today?: TodaysPlan;
  /** The Value of each rule that has a number there. */
  readonly values: ReadonlyMap<Rule, number>;
  /** Each column that a rule totals or divides by, in the list's order. */
  readonly totalled: readonly ListSum[];
  /** The rows that can get no Units. */
  readonly notOffered: ReadonlySet<number>;
  readonly notes: readonly Note[];
  readonly cautions: readonly Caution[];
}
