// What a list and its rules ask for, with each limit still tied to its rule.
import type { Caution } from "../cautions";
import type { Kind } from "../cells/words";
import type { Relation, Sense } from "../model";
import type { Note } from "../notes";
import type { Choices, Column } from "./choices";
import type { Rule, Rules } from "./rule";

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
}

/** One rule for one of its groups. A `needs` is the first row's Units less the other's, at most 0. */
export interface ListLimit {
  readonly rule: Rule;
  readonly group?: string;
  readonly total: ListSum;
  readonly per?: ListSum;
  /** The row that `total`'s one row needs. */
  readonly needs?: number;
  readonly relation: Relation;
  readonly limit: number;
}

export interface ListGoal {
  readonly rule: Rule;
  readonly sense: Sense;
  readonly total: ListSum;
  readonly per?: ListSum;
  /** The fixed amounts in the total, and in what it is divided by. */
  readonly plus: readonly number[];
  /** The rules that add up to each of those. */
  readonly plusRules: readonly (readonly Rule[])[];
}

export interface ListProblem {
  readonly choices: Choices;
  readonly rules: Rules;
  readonly goal: ListGoal;
  readonly kinds: readonly Kind[];
  readonly limits: readonly ListLimit[];
  /** The Value of each rule that has a number there. */
  readonly values: ReadonlyMap<Rule, number>;
  /** Each column that a rule totals or divides by, in the list's order. */
  readonly totalled: readonly ListSum[];
  /** The rows that can get no Units. */
  readonly notOffered: ReadonlySet<number>;
  readonly notes: readonly Note[];
  readonly cautions: readonly Caution[];
}
