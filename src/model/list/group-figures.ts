// A rule's Value for each of its groups: one number, or the figure under a heading.
import { type Cell, quote, unwrap } from "../cells/cells";
import { holdsWord } from "../cells/contents";
import { cellAt, type Range } from "../cells/range";
import { isGridRow } from "../grid/grid-row";
import { tidy } from "../tidy";
import type { Choices, Column } from "./choices";
import type { ListReader } from "./list-reader";
import { isMissing, saysNotOffered } from "./offers";
import type { Rule } from "./rule";
import { isEachRow, type RuleGroup } from "./rule-groups";
import { checkScale, findColumn, refuseHeading, refuseIn } from "./rule-scope";

/** A grid has a group's figure in one cell, though its list repeats it, so a message names the group and not a row. */
function namedForGroup({ range, headerRow, rows, columns }: Choices, j: number, column: Column, group?: string): Range {
  return group !== undefined && isGridRow(range.grid[headerRow], range.grid[rows[j]], columns[0].index)
    ? { ...range, describe: () => `the ${column.heading} of ${quote(group)}` }
    : range;
}

/** The one figure that a group's rows share. NaN if they have none. */
function sharedLimit(list: ListReader, { name, rows }: RuleGroup, column: Column, cells: readonly Cell[]): number {
  const { choices } = list;
  let shared = NaN;
  let from = rows[0];
  for (let k = 0; k < rows.length; k++) {
    const j = rows[k];
    const cell = cells[j];
    if (cell === shared || (list.notOffered.has(j) && (isMissing(cell) || saysNotOffered(cell)))) continue;
    const own = Number.isFinite(cell)
      ? (cell as number) + 0
      : choices.limit(j, column, namedForGroup(choices, j, column, name));
    if (Number.isNaN(own) || own === shared || (own === 0 && shared && !list.seesBlanks)) continue;
    if (shared || (shared === 0 && list.seesBlanks)) {
      choices.refuse(
        j,
        column,
        `${own} differs from the ${shared} of ${quote(choices.names[from])}. The rows of ${quote(name)} must share one figure.`,
      );
    }
    [shared, from] = [own, j];
  }
  return shared;
}

/** A Value such as "120% Current", "1.2 * Current" or "Current × 1.2", in its parts. */
export function multipleIn(text: string): { factor: string; heading: string } | undefined {
  const [, factor, heading] = /^([-+]?[\d.,]+\s*%?)\s*(?:[*×]|x\s|of\s)?\s*(\S.*)$/is.exec(text) ?? [];
  const [, first, last] = /^(.*\S)\s*[*×]\s*([-+]?[\d.,]+\s*%?)$/s.exec(text) ?? [];
  return last !== undefined ? { factor: last, heading: first } : factor === undefined ? undefined : { factor, heading };
}

/** Undefined unless the Value is a multiple of a heading, and is neither a heading nor a number as a whole. */
function readMultiple(list: ListReader, rule: Rule): { factor: number; column: Column } | undefined {
  const reading = list.reading(rule);
  const { Each, Value = "" } = rule.text;
  const parts = findColumn(reading, "Value", Value) || list.numbers.reads(Value) ? undefined : multipleIn(Value);
  const factor = parts && list.numbers.inText(parts.factor);
  if (!parts || factor === undefined || !/\p{L}|[*×%]/u.test(Value)) return undefined;
  const column = findColumn(reading, "Value", parts.heading);
  if (!column) return Each === undefined ? undefined : refuseHeading(reading, "Value", parts.heading);
  if (Each === undefined)
    refuseIn(reading, "Value", `${quote(Value)} is a multiple of a heading, which needs an Each. Put row there.`);
  return { factor, column };
}

/** The column that a rule's Value names, if it is no number. */
function limitColumn(list: ListReader, rule: Rule, total: Column | undefined): Column | undefined {
  const reading = list.reading(rule);
  const { Each, Value = "" } = rule.text;
  const cell = unwrap(cellAt(...reading.cell("Value")));
  const column = findColumn(reading, "Value", Value);
  const isWord = holdsWord(cell) && !list.numbers.reads(cell);
  if (column && isWord && Each === undefined)
    refuseIn(
      reading,
      "Value",
      `${quote(Value)} is a heading, which needs an Each. Put row there for each row's own figure.`,
    );
  if (!column && isWord && Each !== undefined && !/^\W?\d/.test(Value)) refuseHeading(reading, "Value", Value);
  if (!column || (Each !== undefined && typeof cell === "string")) return column;

  // Excel makes a number of a typed 2025, so the cell cannot say which was meant. A limit is seldom a year by chance.
  const isYear = /^(?:19|20)\d\d$/.test(Value);
  if (Each !== undefined && isYear && column !== total) {
    reading.note(
      "read as",
      `The Value ${Value} was read as the column of that name; for the number, type '${Value}.0.`,
    );
    return column;
  }
  if (Each !== undefined || isYear)
    reading.note(
      "read as",
      `The Value ${Value} was read as a number; for the column of that name, type '${Value} and fill in Each.`,
    );
  return undefined;
}

/** Gives NaN for a group that has no figure. `total` is the column that the rule adds up. */
export function figuresFor(list: ListReader, rule: Rule, total: Column | undefined): (group: RuleGroup) => number {
  const reading = list.reading(rule);
  const multiple = readMultiple(list, rule);
  const column = multiple?.column ?? limitColumn(list, rule, total);
  if (!column) {
    const number = list.number(rule);
    checkScale(reading, "Value", rule.text.Value ?? "", total);
    return () => number;
  }
  const mayBeEmpty =
    !list.seesBlanks && (rule.is === "<=" || rule.is === "=") && !isEachRow(rule.text.Each, list.choices);
  const cells = list.choices.cells(column);
  return (group) => {
    const figure = sharedLimit(list, group, column, cells);
    if (mayBeEmpty && figure === 0)
      reading.note("read as", `A ${column.heading} of 0 is a limit of 0; if its cells are empty, type none.`);
    return multiple ? tidy(multiple.factor * figure) : figure;
  };
}
