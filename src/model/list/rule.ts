// One row of the rules block.
import { type Range, refuseCell } from "../cells/range";
import type { Position } from "../formula-error";
import type { RuleWord } from "./rules";

export const RULE_COLUMNS = ["Name", "Total", "Per", "For", "Each", "Is", "Value"] as const;
export type RuleColumn = (typeof RULE_COLUMNS)[number];

/** What a rule says, wherever it stands. */
export interface RuleText {
  readonly is: RuleWord;
  /** Each cell's text. Undefined where it is empty, or 0. */
  readonly text: Readonly<Partial<Record<RuleColumn, string>>>;
}

export interface Rule extends RuleText {
  /** Its row in the block, from 0. */
  readonly row: number;
  /** The cell of one of its columns, which is outside the block if there is no such column. */
  position(column: RuleColumn): Position;
}

export interface Rules {
  /** Names a cell by its rule and column. */
  readonly range: Range;
  readonly headerRow: number;
  readonly rules: readonly Rule[];
}

export function refuseRule({ range }: Rules, rule: Rule, column: RuleColumn, cause: string): never {
  refuseCell(range, rule.position(column), cause);
}
