// A block of rules on a new sheet, and the PLAN formula that solves them.
import { RULE_COLUMNS, type RuleColumn } from "../../model/list/rule";
import { ALL_RULE_WORDS, type RuleWord } from "../../model/list/rules";
import { type Block, block } from "../../workbook/area";
import { formula, STYLES } from "../../workbook/draft";
import type { Page } from "../../workbook/page";

export interface RuleCells extends Readonly<Record<Exclude<RuleColumn, "Value">, string>> {
  readonly Is: RuleWord;
  readonly Value: string | number;
  readonly isPercent?: boolean;
}

/** Empty rows inside the formula's range, for rules that are typed later. */
const SPARE_ROWS = 2;

export const ruleRow = (rule: Partial<RuleCells>): (string | number | null)[] =>
  RULE_COLUMNS.map((column) => (rule[column] === "" ? null : (rule[column] ?? null)));

/** Shows every digit of the limit. */
export function valueFormat({ Value, isPercent }: Partial<RuleCells>): string {
  return isPercent ? "0.0####%" : Number.isInteger(Value) ? STYLES.grouped.numberFormat : "General";
}

/** Gives the range for the formula. */
export function putRules(page: Page, row: number, rules: readonly Partial<RuleCells>[], hasNotes = true): Block {
  const header = page.put(row, 0, [[...RULE_COLUMNS, ...(hasNotes ? ["Note"] : [])]], STYLES.heading);
  const [rows, value] = [rules.length + SPARE_ROWS, RULE_COLUMNS.indexOf("Value")];
  page.put(row + 1, 0, rules.map(ruleRow));
  page.style(block(row + 1, 0, rows, RULE_COLUMNS.length), { ...STYLES.input, right: false });
  page.style(block(row, value, rows + 1), STYLES.figure);
  rules.forEach((rule, at) => page.style(block(row + 1 + at, value), { numberFormat: valueFormat(rule) }));
  page.dropDown(block(row + 1, RULE_COLUMNS.indexOf("Is"), rows), ALL_RULE_WORDS);
  return { ...header, rows: rows + 1 };
}

/** Enters the formula, and styles the cells that it may fill. */
export function putPlan(page: Page, { row, column, rows, columns }: Block, ...args: string[]): void {
  page.put(row, column, [[formula(`LFP.PLAN(${args.join(",")})`)]]);
  page.style(block(row + 2, column + 1, 4), STYLES.figure, STYLES.grouped);
  page.style(block(row + 2, column, 1, 2), STYLES.answer);
  page.heading(row + 7, column, columns + 2);
  page.style(block(row + 8, column, 1, columns + 2), STYLES.answer);
  page.style(block(row + 8, column + 1, rows + 1, columns + 1), STYLES.figure, STYLES.grouped);
}
