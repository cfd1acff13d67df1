// Scenarios: named sets of changes to a list's figures and to its rules' Values. Each is read again as a list of its own.
import { readName } from "../cells/cell-reader";
import { type Cell, isBlank, isEmpty, quote, unwrap } from "../cells/cells";
import { type Range, refuseCell } from "../cells/range";
import { didYouMean } from "../cells/spelling";
import { nameKey, simplify } from "../cells/words";
import { FormulaError, type Position, refuse } from "../formula-error";
import { enforceLimit } from "../limits";
import { groupBy } from "../model";
import { tidy } from "../tidy";
import { multipleIn } from "./group-figures";
import type { ListProblem } from "./list-problem";
import { type ListOptions, ListReader } from "./list-reader";
import { readEachRule, readList } from "./read-list";
import { readRules } from "./read-rules";
import { checkScale, findColumn, type Reading, rowsFor } from "./rule-scope";

export const SCENARIO_COLUMNS = ["Scenario", "Change", "For", "By", "To"] as const;
type ScenarioColumn = (typeof SCENARIO_COLUMNS)[number];

export interface Scenario {
  readonly name: string;
  readonly problem: ListProblem;
}

const wordsOf = (cells: readonly Cell[]): string[] => cells.map((cell) => simplify(String(unwrap(cell))));

export function isScenariosHeader(cells: readonly Cell[]): boolean {
  const words = wordsOf(cells);
  return words.includes("scenario") && words.includes("change") && (words.includes("by") || words.includes("to"));
}

/** A copy whose cells can be changed. */
const editable = (range: Range): Range & { grid: Cell[][] } => ({
  ...range,
  grid: range.grid.map((cells) => [...cells]),
});

/** `list` and `rules` are the ranges that `problem` was read from. */
export function readScenarios(
  problem: ListProblem,
  list: Range,
  rules: Range,
  range: Range,
  given: ListOptions,
): Scenario[] {
  const headerRow = range.grid.findIndex(isScenariosHeader);
  if (headerRow < 0)
    refuse(`${range.name}: no header with Scenario, Change, and By or To. Select the scenarios with their header.`);
  const header = wordsOf(range.grid[headerRow]);
  const at = (row: number, column: ScenarioColumn): Position => ({ row, column: header.indexOf(column.toLowerCase()) });
  const cellIn = (row: number, column: ScenarioColumn): Cell => range.grid[row][at(row, column).column];
  const fault = (row: number, column: ScenarioColumn, cause: string): never =>
    refuseCell(range, at(row, column), cause);
  const seesBlanks =
    range.grid.slice(headerRow + 1).some((cells) => cells.some(isBlank)) ||
    !header.includes("by") ||
    !header.includes("to");
  // A changed figure must not turn a row into a total, or a total into a row.
  const options = { ...given, rowsAsIn: problem };

  function apply(row: number, cells: { list: ReturnType<typeof editable>; rules: ReturnType<typeof editable> }): void {
    const reader = new ListReader(cells.list, readRules(cells.rules), options);
    // Curves and tiers are needed to read a For. Any other fault may be mended by the scenario's next row.
    readEachRule(reader, (step) => {
      try {
        step();
      } catch (error) {
        if (!(error instanceof FormulaError)) throw error;
      }
    });
    const { choices, numbers } = reader;
    const reading: Reading = {
      ...reader.reading(problem.goal.rule),
      cell: (column) => [range, at(row, column === "For" ? column : column === "Value" ? "To" : "Change")],
    };
    const change =
      readName(range, at(row, "Change")) ??
      fault(row, "Change", "the cell is empty. Give a heading, or a rule's Name.");
    const For = readName(range, at(row, "For"));
    // Where empty cells come as 0, the one that is not 0 was meant, and two mean To 0.
    const [hasBy, hasTo] = (["By", "To"] as const).map(
      (column) => !(seesBlanks ? isBlank : isEmpty)(cellIn(row, column)),
    );
    if (hasBy && hasTo) fault(row, "To", "a row has By or To, not both. Clear one.");
    if (!hasBy && !hasTo && seesBlanks)
      fault(
        row,
        header.includes("by") ? "By" : "To",
        "the cell is empty. Give a share under By, or a new figure under To.",
      );
    const factor = hasBy ? 1 + numbers.optional(range, at(row, "By"), "a share, such as -20%")! : undefined;
    if (factor !== undefined && factor < 0)
      fault(row, "By", "By is a share of the figure, and this is below -100%. For 20% less, type -20%.");
    const to = cellIn(row, "To");

    const column = findColumn(reading, "Total", change);
    if (column) {
      if (column === choices.columns[0]) fault(row, "Change", "a scenario cannot change the names.");
      if (!hasBy) checkScale(reading, "Value", String(to), column);
      const figures = choices.figures(column);
      if (hasBy && figures.every(Number.isNaN))
        fault(row, "Change", `${quote(change)} has no figures to change by a share.`);
      for (const j of rowsFor(reading, For)) {
        if (factor !== undefined && Number.isNaN(figures[j])) continue;
        cells.list.grid[choices.rows[j]][column.index] = factor === undefined ? to : tidy(figures[j] * factor);
      }
      return;
    }
    const named = reader.rules.rules.filter(({ text }) => nameKey(text.Name ?? "") === nameKey(change));
    const known = [
      ...choices.columns.map(({ heading }) => heading),
      ...reader.rules.rules.flatMap(({ text }) => text.Name ?? []),
    ];
    if (named.length === 0)
      fault(row, "Change", `${quote(change)} is neither a heading nor a rule's Name.${didYouMean(change, known)}`);
    if (named.length > 1) fault(row, "Change", `${quote(change)} names ${named.length} rules. Rename all but one.`);
    if (For !== undefined) fault(row, "For", "a rule has one Value for all its rows. Clear this cell.");
    const [rule] = named;
    const [{ row: own, column: place }, { Value = "" }, number] = [
      rule.position("Value"),
      rule.text,
      reader.values.get(rule),
    ];
    if (factor === undefined) cells.rules.grid[own][place] = to;
    else if (number !== undefined) cells.rules.grid[own][place] = tidy(number * factor);
    else {
      const parts = findColumn(reading, "Total", Value) ? { factor: "1", heading: Value } : multipleIn(Value);
      if (!parts || !findColumn(reading, "Total", parts.heading))
        fault(row, "Change", `the rule ${quote(change)} has no figure to change.`);
      const times = String(tidy(numbers.inText(parts!.factor)! * factor));
      cells.rules.grid[own][place] =
        `${given.decimal === "comma" ? times.replace(".", ",") : times} * ${parts!.heading}`;
    }
  }

  const filled = [...range.grid.keys()].filter(
    (row) => row > headerRow && SCENARIO_COLUMNS.some((column) => !isEmpty(cellIn(row, column))),
  );
  const nameOf = (row: number): string =>
    readName(range, at(row, "Scenario")) ??
    fault(row, "Scenario", "the cell is empty. Name the scenario that this change is part of.");
  const byName = groupBy(filled, (row) => nameKey(nameOf(row)));
  enforceLimit(range.name, byName.size * list.height * list.width, "cells");
  return [...byName.values()].map((rows) => {
    const [name, cells] = [nameOf(rows[0]), { list: editable(list), rules: editable(rules) }];
    for (const row of rows) apply(row, cells);
    try {
      return { name, problem: readList(cells.list, cells.rules, options) };
    } catch (error) {
      if (error instanceof FormulaError) fault(rows[0], "Scenario", `under ${quote(name)}, ${error.message}`);
      throw error;
    }
  });
}
