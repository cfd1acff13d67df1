// Which rows a rule is about: its For, and the groups that its Each makes of them.
import type { NumberReader } from "../cells/cell-reader";
import { quote, someOf, unwrap } from "../cells/cells";
import { type Range, refuseCell } from "../cells/range";
import { didYouMean, nearestTo } from "../cells/spelling";
import { nameKey, RELATIONS, simplify } from "../cells/words";
import type { Position } from "../formula-error";
import { groupBy } from "../model";
import type { Choices, Column } from "./choices";
import type { RuleColumn } from "./read-rules";

/** What is needed to read one rule against the list. */
export interface Reading {
  readonly choices: Choices;
  readonly numbers: NumberReader;
  /** The rule's own cell in a column. */
  cell(column: RuleColumn): [Range, Position];
  note(sentence: string): void;
}

export const refuseIn = ({ cell }: Reading, column: RuleColumn, cause: string): never =>
  refuseCell(...cell(column), cause);

export function columnNamed(columns: readonly Column[], heading: string, twice?: () => never): Column | undefined {
  const found = columns.filter((column) => nameKey(column.heading) === nameKey(heading));
  if (found.length > 1) twice?.();
  return found[0];
}

export function findColumn(reading: Reading, column: RuleColumn, heading: string): Column | undefined {
  const twice = (): never => refuseIn(reading, column, `${quote(heading)} heads two columns of the list. Rename one.`);
  return columnNamed(reading.choices.columns, heading, twice);
}

export function refuseHeading(reading: Reading, column: RuleColumn, heading: string, ...words: string[]): never {
  const known = [...reading.choices.columns.map((each) => each.heading), ...words];
  const mend = didYouMean(heading, known) || ` Use ${someOf(known, 8).replace(/ and (?!\d+ more)/, " or ")}.`;
  return refuseIn(reading, column, `${quote(heading)} is not a heading of the list.${mend}`);
}

/** Splits at each `;`, but not inside something that `isKnown`, such as a name with a `;` of its own. */
export function splitKnown(text: string, isKnown: (part: string) => boolean): string[] {
  const pieces = text.split(/[;；]/);
  const parts: string[] = [];
  for (let from = 0, to; from < pieces.length; from = to) {
    to = Math.min(pieces.length, from + 10);
    while (to > from + 1 && !isKnown(pieces.slice(from, to).join(";"))) to--;
    parts.push(pieces.slice(from, to).join(";").trim());
  }
  return parts.filter(Boolean);
}

/** The rows with these names. `fault` refuses the cell that holds them. */
export function rowsNamed(choices: Choices, text: string, fault: (cause: string) => never): number[] {
  const rows = splitKnown(text, (name) => choices.named(name).length > 0).map((name) => {
    const found = choices.named(name);
    if (found.length > 1) fault(`${quote(name)} names ${found.length} rows of the list. Rename all but one.`);
    return (
      found[0] ??
      fault(
        `${quote(name)} is not a row of the list.${didYouMean(name, choices.names) || " Name one that is, or delete this."}`,
      )
    );
  });
  return [...new Set(rows)].sort((a, b) => a - b);
}

const OPERATORS = /<>|!=|≠|<=|=<|≤|>=|=>|≥|==|[=<>]/g;

export interface Condition {
  readonly heading: string;
  readonly operator: string;
  readonly rest: string;
}

/** True for = and <>, which pick rows by their values. The others compare figures. */
export const namesValues = (operator: string): boolean => /^(?:==?|<>|!=|≠)$/.test(operator);

/** Each way of reading a For cell as a heading, an operator and the rest. */
export function conditionsIn(text: string): Condition[] {
  return [...text.matchAll(OPERATORS)].map(({ 0: operator, index }) => ({
    heading: text.slice(0, index).trim(),
    operator,
    rest: text.slice(index + operator.length).trim(),
  }));
}

function rowsWithValues(reading: Reading, column: Column, text: string, isWanted: boolean): number[] {
  const { choices, numbers } = reading;
  const values = choices.values(column);
  // 0.4 and "40%" are the same value, but the codes "01" and "1" are not, so text is tried first.
  const byText = groupBy(values.keys(), (j) => nameKey(values[j] ?? ""));
  const asNumber = (j: number): number | undefined => {
    const cell = unwrap(choices.cell(j, column));
    return typeof cell === "number" ? cell : numbers.inText(String(cell));
  };
  const having = (value: string): number[] => {
    const number = numbers.inText(value);
    return (
      byText.get(nameKey(value)) ?? [...values.keys()].filter((j) => number !== undefined && asNumber(j) === number)
    );
  };
  const known = [...new Set(values)].filter((value) => value !== undefined);
  const matched = new Set<number>();
  for (const value of text === "" ? [""] : splitKnown(text, (each) => byText.has(nameKey(each)))) {
    const rows = having(value);
    for (const j of rows) matched.add(j);
    if (rows.length > 0 || value === "") continue;
    if (conditionsIn(value).some(({ heading }) => columnNamed(choices.columns, heading)))
      refuseIn(reading, "For", "it takes one condition. For two, add a column to the list that combines them.");
    if (value.split(/,| (?:and|or|&) /i).some((part) => part.trim() && byText.has(nameKey(part.trim()))))
      refuseIn(reading, "For", `${quote(value)} is not one value of ${quote(column.heading)}. Put ; between values.`);
    const cause = `no row has ${quote(value)} under ${quote(column.heading)}.`;
    // A value that has left the list is harmless, but a misspelt one would change the rule unseen.
    if (nearestTo(value, known, 0.5) || (isWanted && !text.includes(";")))
      refuseIn(reading, "For", cause + didYouMean(value, known));
    reading.note(`N${cause.slice(1)}`);
  }
  return [...values.keys()].filter((j) => matched.has(j) === isWanted);
}

function rowsMeeting(reading: Reading, column: Column, { operator, rest }: Condition): number[] {
  if (namesValues(operator)) return rowsWithValues(reading, column, rest, operator[0] === "=");
  const level =
    reading.numbers.inText(rest) ??
    refuseIn(reading, "For", `${quote(rest)} is not a number to compare ${quote(column.heading)} with.`);
  const figures = reading.choices.figures(column);
  const [way, isStrictly] = [RELATIONS.find(operator) === "<=" ? -1 : 1, /^[<>]$/.test(operator)];
  const empty = reading.choices.names.filter((_, j) => Number.isNaN(figures[j]));
  if (empty.length > 0) reading.note(`${someOf(empty)} had no ${column.heading} to compare with ${rest}.`);
  // Figures compare as Excel shows them, to 15 digits.
  const isLevel = (figure: number): boolean => Math.abs(figure - level) <= 1e-15 * Math.abs(level);
  return [...figures.keys()].filter((j) => (isLevel(figures[j]) ? !isStrictly : way * (figures[j] - level) > 0));
}

export function rowsFor(reading: Reading, text: string | undefined): readonly number[] {
  const { choices } = reading;
  if (text === undefined) return choices.all;
  const fault = (cause: string): never => refuseIn(reading, "For", cause);
  const conditions = choices.named(text).length > 0 ? [] : conditionsIn(text);
  for (const condition of conditions) {
    const column = findColumn(reading, "For", condition.heading);
    if (!column) continue;
    const rows = rowsMeeting(reading, column, condition);
    return rows.length > 0 ? rows : fault(`no row of the list has ${quote(text)}. Change this rule, or delete it.`);
  }
  const namesHaveSigns = choices.names.some(
    (name) => conditions.length > 0 && conditionsIn(name).length > 0 && nameKey(text).includes(nameKey(name)),
  );
  if (conditions.length > 0 && !namesHaveSigns && !nearestTo(text, choices.names, 0.2))
    refuseHeading(reading, "For", conditions[0].heading);
  const rows = rowsNamed(choices, text, fault);
  return rows.length > 0 ? rows : fault(`${quote(text)} names no row. Clear it for all rows.`);
}

export interface Group {
  /** Undefined for the one group of a rule with no Each. */
  readonly name?: string;
  readonly rows: readonly number[];
}

export const isEachRow = (each: string | undefined): boolean => /^(?:each|every)?rows?$/.test(simplify(each ?? ""));

export function groupsOf(reading: Reading, rows: readonly number[], each: string | undefined): Group[] {
  const { choices } = reading;
  if (each === undefined) return [{ rows }];
  if (isEachRow(each)) return rows.map((j) => ({ name: choices.names[j], rows: [j] }));
  const column = findColumn(reading, "Each", each) ?? refuseHeading(reading, "Each", each, "row");
  const values = choices.values(column);
  // Most rows spell their value as an earlier one did, and need no key worked out.
  const [bySpelling, byKey] = [0, 1].map(() => new Map<string, { name: string; rows: number[] }>());
  const apart: string[] = [];
  for (const j of rows) {
    const name = values[j];
    if (name === undefined) {
      apart.push(choices.names[j]);
      continue;
    }
    let group = bySpelling.get(name);
    if (!group) {
      group = byKey.get(nameKey(name)) ?? { name, rows: [] };
      byKey.set(nameKey(name), group);
      bySpelling.set(name, group);
    }
    group.rows.push(j);
  }
  if (apart.length > 0)
    reading.note(`${someOf(apart)} ${apart.length === 1 ? "has" : "have"} no ${column.heading}, and so no group.`);
  return [...byKey.values()];
}
