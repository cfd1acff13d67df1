// Which rows a rule is about: its For, and the groups that its Each makes of them.
import { isShortened } from "../cells/amounts";
import type { NumberReader } from "../cells/cell-reader";
import { type Cell, quote, someOf, unwrap } from "../cells/cells";
import { type Range, refuseCell } from "../cells/range";
import { didYouMean, nearestTo } from "../cells/spelling";
import { nameKey, RELATIONS, simplify } from "../cells/words";
import type { Position } from "../formula-error";
import { groupBy } from "../model";
import type { Note } from "../notes";
import { memoizedByText } from "../recall";
import type { Choices, Column } from "./choices";
import type { RuleColumn } from "./rule";
import { slipsUnder, valuesWithin } from "./slips";

/** What is needed to read one rule against the list. */
export interface Reading {
  readonly choices: Choices;
  readonly numbers: NumberReader;
  /** The rule's own cell in a column. */
  cell(column: RuleColumn): [Range, Position];
  /** True for what stands in the place of a figure in a row that is not on offer. */
  isOff(cell: Cell): boolean;
  /** `cell` is the list's, if the note is about one. */
  note(kind: Note["kind"], text: string, cell?: Position): void;
}

export const refuseIn = ({ cell }: Reading, column: RuleColumn, cause: string): never =>
  refuseCell(...cell(column), cause);

export const withoutAll = (per: string): string | undefined => /^all\s+(.+)$/is.exec(per)?.[1];

/** Unless the list has a column of that name. */
export const isCountWord = (word: string): boolean => /^(?:units?|count)$/.test(simplify(word));

export function querySlips({ choices, note }: Reading, column: Column): void {
  for (const { choice, text } of slipsUnder(choices, column)) note("slip", text, choices.position(choice, column));
}

const headingKey = memoizedByText(nameKey);

export function columnNamed(columns: readonly Column[], heading: string, twice?: () => never): Column | undefined {
  const key = headingKey(heading);
  const found = columns.filter((column) => headingKey(column.heading) === key);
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

/** Splits at each `;`, or other separator, but not inside something that `isKnown`, such as a name with one of its own. */
export function splitKnown(text: string, isKnown: (part: string) => boolean, separator = /([;；])/): string[] {
  // Every other piece is a separator.
  const pieces = text.split(separator);
  const parts: string[] = [];
  for (let from = 0, to; from < pieces.length; from = to + 1) {
    to = Math.min(pieces.length, from + 19);
    while (to > from + 1 && !isKnown(pieces.slice(from, to).join(""))) to -= 2;
    parts.push(pieces.slice(from, to).join("").trim());
  }
  return parts.filter(Boolean);
}

/** The rows with these names. `fault` refuses the cell that holds them. `mayRepeat` lets a name stand for several. */
export function rowsNamed(
  choices: Choices,
  text: string,
  fault: (cause: string) => never,
  mayRepeat = false,
): number[] {
  const rows = splitKnown(text, (name) => choices.named(name).length > 0).flatMap((name) => {
    const found = choices.named(name);
    if (!mayRepeat && choices.among(found).length > 1)
      fault(`${quote(name)} names ${found.length} rows of the list. Rename all but one.`);
    return found.length > 0
      ? found
      : fault(
          `${quote(name)} is not a row of the list.${didYouMean(name, choices.names) || " Name one that is, or delete this."}`,
        );
  });
  return [...new Set(rows)].sort((a, b) => a - b);
}

const OPERATORS = /<>|!=|≠|<=|=<|≤|>=|=>|≥|==|[=<>]|\shas(?=\s)/gi;

export interface RowTest {
  readonly heading: string;
  readonly operator: string;
  readonly rest: string;
}

/** True for = and <>, which pick rows by their values. The others compare figures. */
export const namesValues = (operator: string): boolean => /^(?:==?|<>|!=|≠)$/.test(operator);

/** Each way of reading a For cell as a heading, an operator and the rest. */
export function conditionsIn(text: string): RowTest[] {
  return [...text.matchAll(OPERATORS)].map(({ 0: operator, index }) => ({
    heading: text.slice(0, index).trim(),
    operator: operator.trim().toLowerCase(),
    rest: text.slice(index + operator.length).trim(),
  }));
}

const AND = /\sand\s/gi;

/** Every word of a For cell that may be a heading. */
export const headingsInFor = (text: string): string[] =>
  [0, ...[...text.matchAll(AND)].map(({ index }) => index + 5)].flatMap((from) =>
    conditionsIn(text.slice(from)).map(({ heading }) => heading),
  );

/** The conditions of a For cell, with `and` between, if it starts with one. A value with an "and" of its own stays whole. */
export function testsIn(text: string, choices: Choices): RowTest[] | undefined {
  const first =
    choices.named(text).length > 0
      ? undefined
      : conditionsIn(text).find(({ heading }) => columnNamed(choices.columns, heading));
  if (!first) return undefined;
  const { heading, rest } = first;
  const isValue = (): boolean =>
    choices.groups(columnNamed(choices.columns, heading)!).some(({ name }) => nameKey(name) === nameKey(rest));
  for (const { index } of rest.matchAll(AND)) {
    const others = testsIn(rest.slice(index + 5), choices);
    if (others && !isValue()) return [{ ...first, rest: rest.slice(0, index).trim() }, ...others];
  }
  return [first];
}

const SAYS_EMPTY = /^(?:""|''|“”|\(?(?:blanks?|empty)\)?)$/i;
const DATE = /^\d{1,4}[-/.]\s?(?:\d{1,2}|\p{L}{3,9})[-/.]\s?\d{1,4}|^\d{1,2}[-/]\d{1,4}$/u;

/** Why a value that no row has cannot be passed over. One that has merely left the list is harmless. */
function faultOfUnknown({ choices, numbers }: Reading, column: Column, value: string): string | undefined {
  const heading = quote(column.heading);
  const known = choices.groups(column).map(({ name }) => name);
  const isKnown = (part: string): boolean => known.some((each) => nameKey(each) === nameKey(part));
  if (conditionsIn(value).some((each) => columnNamed(choices.columns, each.heading)))
    return "put and between two conditions.";
  if (value.split(/,| (?:and|or|&) /i).some(isKnown))
    return `${quote(value)} is not one value of ${heading}. Put ; between values.`;
  const cause = `no row has ${quote(value)} under ${heading}.`;
  if (/[*?]/.test(value)) return `${cause} For takes no wildcards; list the values with ; between.`;
  const isText = numbers.inText(value) === undefined;
  if (isText && (DATE.test(value) || (known.length > 0 && known.every((each) => numbers.inText(each) !== undefined))))
    return `${cause} For a date, make this cell a formula that ends with &DATE(2027,1,31).`;
  return nearestTo(value, known, 0.5) && cause + didYouMean(value, known);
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
  const unquoted = (value: string): string =>
    byText.has(nameKey(value)) ? value : SAYS_EMPTY.test(value) ? "" : value.replace(/^["“](.*)["”]$/s, "$1");
  const wanted = text === "" ? [""] : splitKnown(text, (each) => byText.has(nameKey(each))).map(unquoted);
  const matched = new Set(wanted.flatMap(having));
  const groups = choices.groups(column);
  for (const value of wanted.filter(Boolean)) {
    const holders = groups.filter(
      ({ name, rows }) => !matched.has(rows[0]) && valuesWithin(name).some((part) => nameKey(part) === nameKey(value)),
    );
    const passedOver = `${someOf(holders.map(({ name }) => quote(name)))} under ${column.heading} did not count as ${quote(value)}, since only a whole cell does; for one value among others, write ${column.heading} has ${value}.`;
    if (holders.length > 0) reading.note("read as", passedOver);
    if (having(value).length > 0) continue;
    const cause = `no row has ${quote(value)} under ${quote(column.heading)}.`;
    if (holders.length > 0) refuseIn(reading, "For", `${cause} ${passedOver}`);
    const fault = faultOfUnknown(reading, column, value);
    if (fault || (isWanted && !text.includes(";")))
      refuseIn(
        reading,
        "For",
        fault ||
          cause +
            didYouMean(
              value,
              groups.map(({ name }) => name),
            ),
      );
    reading.note("read as", `N${cause.slice(1)}`);
  }
  querySlips(reading, column);
  return [...values.keys()].filter((j) => matched.has(j) === isWanted);
}

/** 4M means nothing sure beside figures that are in millions already. */
export function checkScale(reading: Reading, field: RuleColumn, text: string, column: Column | undefined): void {
  const scale = column && isShortened(text) && reading.choices.scaleOf(column);
  if (scale && !reading.choices.all.some((j) => isShortened(reading.choices.cell(j, column))))
    refuseIn(
      reading,
      field,
      `${quote(text)} is on another scale than ${quote(scale)}. Type it as the list's figures are.`,
    );
}

/** The rows that have one of these values among those in their cell. */
function rowsHaving(reading: Reading, column: Column, text: string): number[] {
  const groups = reading.choices.groups(column);
  const known = [...new Set(groups.flatMap(({ name }) => [name, ...valuesWithin(name)]))];
  const keys = new Set(known.map(nameKey));
  const wanted = splitKnown(text, (part) => keys.has(nameKey(part)));
  const unknown = wanted.find((value) => !keys.has(nameKey(value)));
  if (unknown !== undefined)
    refuseIn(
      reading,
      "For",
      `no row has ${quote(unknown)} under ${quote(column.heading)}.${didYouMean(unknown, known)}`,
    );
  const isWanted = (value: string): boolean => wanted.some((each) => nameKey(each) === nameKey(value));
  return groups.flatMap(({ name, rows }) => ([name, ...valuesWithin(name)].some(isWanted) ? rows : []));
}

/** `among` have passed the conditions before this one, and only their figures are read. */
function rowsMeeting(
  reading: Reading,
  column: Column,
  { operator, rest }: RowTest,
  among: ReadonlySet<number>,
): number[] {
  if (operator === "has") return rowsHaving(reading, column, rest);
  if (namesValues(operator)) return rowsWithValues(reading, column, rest, operator[0] === "=");
  const level =
    reading.numbers.inText(rest) ??
    refuseIn(reading, "For", `${quote(rest)} is not a number to compare ${quote(column.heading)} with.`);
  const { choices } = reading;
  const figures = choices.shareInBundles(choices.figures(column).slice(), (figure) => !Number.isNaN(figure));
  checkScale(reading, "For", rest, column);
  const others = new Set(choices.notFigures(column));
  for (const j of others) if (among.has(j) && !reading.isOff(choices.cell(j, column))) choices.refuseFigure(j, column);
  const [way, isStrictly] = [RELATIONS.find(operator) === "<=" ? -1 : 1, /^[<>]$/.test(operator)];
  const empty = choices.names.filter((_, j) => among.has(j) && Number.isNaN(figures[j]) && !others.has(j));
  if (empty.length > 0) reading.note("read as", `${someOf(empty)} had no ${column.heading} to compare with ${rest}.`);
  // Figures compare as Excel shows them, to 15 digits.
  const isLevel = (figure: number): boolean => Math.abs(figure - level) <= 1e-15 * Math.abs(level);
  return [...figures.keys()].filter((j) => (isLevel(figures[j]) ? !isStrictly : way * (figures[j] - level) > 0));
}

function rowsIn(reading: Reading, text: string, mayRepeat: boolean): readonly number[] {
  const { choices } = reading;
  const fault = (cause: string): never => refuseIn(reading, "For", cause);
  const tests = testsIn(text, choices);
  if (tests) {
    let rows = choices.all;
    // Values come before figures, so that a figure is read only in the rows that the values leave.
    const comparesFigures = ({ operator }: RowTest): number => Number(operator !== "has" && !namesValues(operator));
    for (const test of tests.sort((a, b) => comparesFigures(a) - comparesFigures(b))) {
      const meeting = new Set(rowsMeeting(reading, findColumn(reading, "For", test.heading)!, test, new Set(rows)));
      rows = rows.filter((j) => meeting.has(j));
    }
    return rows.length > 0 ? rows : fault(`no row of the list has ${quote(text)}. Change this rule, or delete it.`);
  }
  const conditions = choices.named(text).length > 0 ? [] : conditionsIn(text);
  const namesHaveSigns = choices.names.some(
    (name) => conditions.length > 0 && conditionsIn(name).length > 0 && nameKey(text).includes(nameKey(name)),
  );
  if (conditions.length > 0 && !namesHaveSigns && !nearestTo(text, choices.names, 0.2))
    refuseHeading(reading, "For", conditions[0].heading);
  const rows = rowsNamed(choices, text, fault, mayRepeat);
  return rows.length > 0 ? rows : fault(`${quote(text)} names no row. Clear it for all rows.`);
}

export function rowsFor(reading: Reading, text: string | undefined, mayRepeat = false): readonly number[] {
  const { choices } = reading;
  if (text === undefined) return choices.all;
  const rows = rowsIn(reading, text, mayRepeat);
  const taken = new Set(choices.bundles.length > 0 ? rows : []);
  const cut = choices.bundles.find((bundle) => new Set(bundle.rows.map((j) => taken.has(j))).size > 1);
  if (cut)
    refuseIn(
      reading,
      "For",
      `it takes only some rows of ${quote(cut.name)}, which count as one. Take all of them, or none.`,
    );
  return rows;
}
