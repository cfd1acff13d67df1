// The rules block: a header with the words Name, Total, Per, For, Each, Is and Value, and a row for each rule.
import { readName, readWord } from "../cells/cell-reader";
import { type Cell, quote, unwrap } from "../cells/cells";
import { holdsWord } from "../cells/contents";
import { describedBy, type Range, refuseCell, rowNumber, toRange } from "../cells/range";
import { simplify } from "../cells/words";
import { type Position, refuse } from "../formula-error";
import { areSame, isPrimitive, memoized } from "../recall";
import { type Rule, RULE_COLUMNS, type RuleColumn, type Rules } from "./rule";
import { RULE_WORDS } from "./rules";

const NEEDED: readonly RuleColumn[] = ["Total", "Is", "Value"];

const wordsOf = (cells: readonly Cell[]): string[] => cells.map((cell) => simplify(String(unwrap(cell))));

export function isRulesHeader(cells: readonly Cell[]): boolean {
  const words = wordsOf(cells);
  return NEEDED.every((column) => words.includes(column.toLowerCase()));
}

function findRulesHeader({ grid, name }: Range): number {
  const row = grid.findIndex(isRulesHeader);
  if (row >= 0) return row;
  const counts = grid.map((cells) => NEEDED.filter((column) => wordsOf(cells).includes(column.toLowerCase())));
  const most = counts.find((found) => found.length === NEEDED.length - 1);
  const missing = NEEDED.filter((column) => !most?.includes(column)).join(", ");
  refuse(`${name}: no header with ${missing}. Select the rules with their header: ${RULE_COLUMNS.join(", ")}.`);
}

let lastCopy: Range | undefined;

/** An edit to the list leaves its rules as they were. They are read from a copy, which their owner cannot change. */
export function readRules({ name, address, grid, height }: Range): Rules {
  const isAsCopied = (copy: Range): boolean =>
    copy.name === name &&
    copy.address === address &&
    copy.height === height &&
    grid.every((row, i) => areSame(row, copy.grid[i]));
  if (lastCopy && isAsCopied(lastCopy)) return rulesIn(lastCopy);
  const cells = grid.map((row) => [...row]);
  const copy = toRange(name, cells, address);
  if (cells.flat().every(isPrimitive)) lastCopy = copy;
  return rulesIn(copy);
}

const rulesIn = memoized((plain: Range): Rules => {
  const headerRow = findRulesHeader(plain);
  const header = wordsOf(plain.grid[headerRow]);
  const places = new Map(RULE_COLUMNS.map((column) => [column, header.indexOf(column.toLowerCase())]));
  for (const [column, place] of places) {
    const last = header.lastIndexOf(column.toLowerCase());
    if (last !== place) refuseCell(plain, { row: headerRow, column: last }, `${column} heads two columns. Rename one.`);
  }
  const describe: Range["describe"] = ({ row, column }) => {
    const name = plain.grid[row][places.get("Name")!];
    const heading = RULE_COLUMNS.find((each) => places.get(each) === column);
    return `row ${rowNumber(plain, row)}${holdsWord(name) ? ` ${quote(name)}` : ""}${heading ? `, ${heading}` : ""}`;
  };
  const range = describedBy(plain, describe);

  const rules: Rule[] = [];
  for (let row = headerRow + 1; row < range.height; row++) {
    const position = (column: RuleColumn): Position => ({ row, column: places.get(column)! });
    const text = Object.fromEntries(RULE_COLUMNS.map((column) => [column, readName(range, position(column))]));
    // A name alone is a heading over the rules below it.
    if (RULE_COLUMNS.every((column) => column === "Name" || text[column] === undefined)) continue;
    const is =
      readWord(range, position("Is"), RULE_WORDS) ??
      refuseCell(range, position("Is"), `the cell is empty. Use ${RULE_WORDS.expected}.`);
    rules.push({ row, is, text, position });
  }
  return { range, headerRow, rules };
});
