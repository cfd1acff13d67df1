// Cells of a list that PLAN takes as they stand, but that look like slips of the hand.
import { distance } from "fastest-levenshtein";
import { quote } from "../../model/cells/cells";
import { nameKey, simplify } from "../../model/cells/words";
import type { Choices, Column } from "../../model/list/choices";
import type { ListProblem } from "../../model/list/list-problem";
import { columnNamed, conditionsIn, namesValues } from "../../model/list/rule-scope";
import { groupBy } from "../../model/model";
import { type Area, cellOf } from "../../workbook/area";
import type { Measures } from "./measures";
import type { Problem } from "./problems";

/** Each value is compared with each other, and a column with more is hardly one of groups. */
const MOST_GROUPS = 200;

interface Slip {
  readonly choice: number;
  readonly column: Column;
  readonly text: string;
}

/** "Grains" for "Grain", or "Marketng" for "Marketing", but not "Plant 2" for "Plant 1". */
function areAlike(one: string, other: string): boolean {
  if (/\d/.test(one + other)) return false;
  const [a, b] = [one, other].map((text) => simplify(text).replace(/(..)s$/, "$1"));
  const isLong = Math.min(a.length, b.length) > 5;
  return a === b || (isLong && a[0] === b[0] && a.at(-1) === b.at(-1) && distance(a, b) === 1);
}

function straySpellings(choices: Choices, column: Column): Slip[] {
  const values = choices.values(column);
  const named = choices.all.filter((j) => values[j] !== undefined);
  const groups = [...groupBy(named, (j) => nameKey(values[j]!)).values()].sort((a, b) => b.length - a.length);
  if (groups.length > MOST_GROUPS) return [];
  return groups.flatMap(([choice], at) => {
    const own = values[choice]!;
    const usual = groups
      .slice(0, at)
      .map(([j]) => values[j]!)
      .find((each) => areAlike(each, own));
    const text = `${quote(own)} under ${column.heading} counts as another group than ${quote(usual)}.`;
    return usual === undefined ? [] : [{ choice, column, text }];
  });
}

/** 12 among figures such as 9% and 46%. */
function strayPercentages(choices: Choices, column: Column): Slip[] {
  const figures = choices.figures(column);
  const usual = figures.reduce((most, figure) => (figure <= 1 ? Math.max(most, figure) : most), 0);
  const large = choices.all.filter((j) => figures[j] > 1);
  if (3 * large.length > figures.length || large.some((j) => figures[j] < 4 * usual)) return [];
  return large.map((choice) => {
    const text = `The ${column.heading} of ${quote(choices.names[choice])} is over 100%, far above the others. Does it lack a % sign?`;
    return { choice, column, text };
  });
}

export function slipsIn({ choices, rules, totalled }: ListProblem, measures: Measures, list?: Area): Problem[] {
  const headings = rules.rules.flatMap(({ text: { Each = "", For = "" } }) => [
    Each,
    ...conditionsIn(For).flatMap(({ heading, operator }) => (namesValues(operator) ? [heading] : [])),
  ]);
  const grouping = new Set(headings.flatMap((heading) => columnNamed(choices.columns, heading) ?? []));
  const percentages = totalled.flatMap(({ column }) =>
    column && measures.columns[column.index]?.kind === "percent" ? [column] : [],
  );
  return [
    ...[...grouping].flatMap((column) => straySpellings(choices, column)),
    ...percentages.flatMap((column) => strayPercentages(choices, column)),
  ].map(({ choice, column, text }) => ({
    text,
    area: list && cellOf(list, choices.position(choice, column)),
    isFatal: false,
  }));
}
