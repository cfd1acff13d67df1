// The groups that a rule's Each makes of its rows.
import { quote, someOf } from "../cells/cells";
import { nameKey, simplify } from "../cells/words";
import { memoized } from "../recall";
import type { Choices, Column, Group } from "./choices";
import { firstUnnamed } from "./column-cells";
import type { Rule, RuleColumn } from "./rule";
import {
  columnNamed,
  findColumn,
  namesValues,
  querySlips,
  type Reading,
  refuseHeading,
  refuseIn,
  splitKnown,
  testsIn,
} from "./rule-scope";
import { valuesWithin } from "./slips";

/** The one group of a rule with no Each has no name. */
export type RuleGroup = Partial<Group> & Pick<Group, "rows">;

/** A column headed Row is that column, unless it merely numbers the rows. */
export function isEachRow(each: string | undefined, choices: Choices): boolean {
  if (each === undefined || !/^(?:each|every)?rows?$/.test(simplify(each))) return false;
  const column = columnNamed(choices.columns, each);
  return !column || choices.groups(column).length === choices.all.length;
}

/** The columns by whose values these rules group rows, or pick them. */
export function groupingColumns(choices: Choices, rules: readonly Rule[]): Column[] {
  const headings = rules.flatMap(({ text: { For, Each = "" } }) => [
    ...splitKnown(Each, (part) => columnNamed(choices.columns, part) !== undefined),
    ...((For && testsIn(For, choices)) || [])
      .filter(({ operator }) => namesValues(operator))
      .map(({ heading }) => heading),
  ]);
  return [...new Set(headings)].flatMap((heading) => columnNamed(choices.columns, heading) ?? []);
}

/** Those with several values in one cell, of which some have a group of their own. */
const mixedAmong = memoized((groups: readonly Group[]): readonly Group[] => {
  const keys = new Set(groups.map(({ name }) => nameKey(name)));
  return groups.filter(({ name }) => /[,;/]/.test(name) && valuesWithin(name).some((part) => keys.has(nameKey(part))));
});

function queryValues(reading: Reading, column: Column): void {
  const names = someOf(mixedAmong(reading.choices.groups(column)).map(({ name }) => quote(name)));
  if (names)
    reading.note("read as", `Under ${column.heading}, a cell with several values is a group of its own: ${names}.`);
  if (/^rows?$/i.test(column.heading))
    reading.note("read as", `${column.heading} was read as the list's column; for single rows, write each row.`);
  querySlips(reading, column);
}

const groupOfEachRow = memoized((groups: readonly Group[], all: readonly number[]): readonly (Group | undefined)[] => {
  const byRow = new Array<Group | undefined>(all.length).fill(undefined);
  for (const group of groups) for (const j of group.rows) byRow[j] = group;
  return byRow;
});

/** Reads an Each once, and gives what makes groups of any rows. `field` is the rule's cell that it stands in. */
export function grouping(
  reading: Reading,
  each: string | undefined,
  field: RuleColumn = "Each",
): (rows: readonly number[]) => readonly RuleGroup[] {
  const { choices } = reading;
  if (each === undefined) return (rows) => [{ rows }];
  if (isEachRow(each, choices)) return (rows) => choices.among(rows);
  const columns = splitKnown(each, (part) => columnNamed(choices.columns, part) !== undefined).map(
    (heading) =>
      findColumn(reading, field, heading) ?? refuseHeading(reading, field, heading, field === "Each" ? "row" : "rows"),
  );
  if (columns.length === 0) refuseHeading(reading, field, each, "row");
  const groupOfRow = columns.map((column) => {
    queryValues(reading, column);
    return groupOfEachRow(choices.groups(column), choices.all);
  });
  const nameOf = (j: number, between: string): string | undefined =>
    columns.length === 1
      ? groupOfRow[0][j]?.name
      : groupOfRow.every((groups) => groups[j])
        ? groupOfRow.map((groups) => groups[j]!.name).join(between)
        : undefined;
  const headings = columns.map(({ heading }) => heading).join(" or ");

  const isByColumn =
    columns.length === 1 && choices.bundles.length === 0 && firstUnnamed(choices.values(columns[0])) < 0;

  return (rows) => {
    if (isByColumn && rows === choices.all) return choices.groups(columns[0]);
    const groups = new Map<string, { name: string; rows: number[] }>();
    const apart: string[] = [];
    for (const j of rows) {
      const [key, bundle] = [nameOf(j, "\n"), choices.bundleOf(j)];
      if (bundle && key !== nameOf(bundle.rows[0], "\n"))
        refuseIn(reading, field, `the rows of ${quote(bundle.name)} count as one, but differ under ${headings}.`);
      if (key === undefined) apart.push(choices.names[j]);
      else if (!groups.get(key)?.rows.push(j)) groups.set(key, { name: nameOf(j, " / ")!, rows: [j] });
    }
    if (apart.length > 0)
      reading.note(
        "read as",
        `${someOf(apart)} ${apart.length === 1 ? "has" : "have"} no ${headings}, and so no group.`,
      );
    return [...groups.values()];
  };
}

export const groupsOf = (reading: Reading, rows: readonly number[], each: string | undefined): readonly RuleGroup[] =>
  grouping(reading, each)(rows);
