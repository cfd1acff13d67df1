// Names and values that are taken as they stand, but that look like slips of the hand.
import { distance } from "fastest-levenshtein";
import { type Cell, quote, someOf, unwrap } from "../cells/cells";
import { holdsWord } from "../cells/contents";
import { nameKey } from "../cells/words";
import { groupBy } from "../model";
import { type Note, note } from "../notes";
import { memoized } from "../recall";
import type { Choices, Column, Group } from "./choices";

/** Each value is compared with each other, and a column with more is hardly one of groups. */
const MOST_COMPARED = 200;
const MOST_SLIPS = 5;

export interface Slip {
  readonly choice: number;
  readonly column: Column;
  readonly text: string;
}

/** Without accents, spaces, stray punctuation or a plural. The rating "A-" is not "A", nor is "1.2" "12". */
const stemOf = (value: string): string =>
  nameKey(value)
    .normalize("NFKD")
    .replace(/[\u0300-\u036f]|^[.,;:*'"\s]+|[.,;:*'"!\s]+$/g, "")
    .replace(/(\D)[\s._'’-]+(?=\S)/g, "$1")
    .replace(/(\p{L}{2}?)s+$/u, "$1");

const sorted = (text: string): string => [...text].sort().join("");

/** "Marketng" for "Marketing" or "Slaes" for "Sales", but not "Plant 2" for "Plant 1", nor "Team B" for "Team A". */
function isMistyped(a: string, b: string): boolean {
  const size = Math.max(a.length, b.length);
  if (size < 4 || a[0] !== b[0] || Math.abs(a.length - b.length) > 1 || /\d/.test(a + b)) return false;
  const edits = distance(a, b);
  return edits === 1 ? size > 6 && a.at(-1) === b.at(-1) : edits === 2 && sorted(a) === sorted(b);
}

/** The values of a cell such as "F/C" or "Sales, IT". */
export const valuesWithin = (text: string): string[] => text.split(/[,;/]/).map((part) => part.trim());

/** Each rare spelling, with the usual one that it is near. */
const nearSpellings = memoized((all: readonly Group[], cells: readonly Cell[]) => {
  const groups = all.filter(({ rows }) => holdsWord(cells[rows[0]]));
  const byStem = new Map<string, Group>();
  const compared: { group: Group; stem: string; key: string }[] = [];
  const found: { rare: Group; usual: Group }[] = [];
  for (const group of groups.sort((a, b) => b.rows.length - a.rows.length)) {
    const [stem, key] = [stemOf(group.name), nameKey(group.name)];
    const isCompared = groups.length <= MOST_COMPARED && !/\d/.test(key);
    const isNear = (each: (typeof compared)[number]): boolean =>
      isMistyped(each.stem, stem) || isMistyped(each.key, key);
    const usual = byStem.get(stem) ?? (isCompared ? compared.find(isNear)?.group : undefined);
    if (!usual) {
      byStem.set(stem, group);
      if (isCompared) compared.push({ group, stem, key });
    } else if (found.push({ rare: group, usual }) === MOST_SLIPS) break;
  }
  return found;
});

/** Of the values that put rows into groups. */
export const slipsUnder = (choices: Choices, column: Column): Slip[] =>
  nearSpellings(choices.groups(column), choices.cells(column)).map(({ rare, usual }) => ({
    choice: rare.rows[0],
    column,
    text: `${quote(rare.name)} under ${column.heading} counts as another group than ${quote(usual.name)}.`,
  }));

/** The first column of words, or else of anything, that tells apart all the rows that share a name. */
export function columnTellingApart(choices: Choices): Column | undefined {
  const alike = choices.repeated();
  if (alike.length === 0) return undefined;
  const tells = choices.columns.filter((column) =>
    alike.every((rows) => new Set(rows.map((j) => String(unwrap(choices.cell(j, column))))).size === rows.length),
  );
  return (
    tells
      .slice(tells[0] === choices.columns[0] ? 1 : 0)
      .find((column) => holdsWord(choices.cell(alike[0][0], column))) ?? tells[0]
  );
}

/** `grouping` are the columns by whose values the rules pick or group rows. */
export function repeatNotes(choices: Choices, grouping: readonly Column[]): Note[] {
  const differ = (rows: readonly number[], columns: readonly Column[]): boolean =>
    new Set(rows.map((j) => JSON.stringify(columns.map((each) => choices.cell(j, each))))).size === rows.length;
  const byLikeness = groupBy(choices.repeated(), (rows) =>
    !differ(rows, choices.columns.slice(1)) ? "copies" : differ(rows, grouping) ? "told apart" : "unexplained",
  );
  return [...byLikeness].map(([likeness, alike]) => {
    const names = someOf(
      alike.map(([j]) => choices.names[j]),
      8,
    );
    const stands = `${names} ${alike.length === 1 ? "is" : "are each"} on several rows`;
    if (likeness === "copies")
      return note(
        "kept",
        `${stands} with the same figures, and every copy can be chosen; delete any that was pasted twice.`,
      );
    const heading = columnTellingApart(choices)?.heading;
    const remedy = heading ? `${heading} tells them apart` : "give each row a name of its own";
    const mention = `${stands}, so a name does not show which was chosen; ${remedy}.`;
    return likeness === "told apart"
      ? note(likeness, mention)
      : note("kept", `${mention} If they are points of a curve, add a curve rule.`);
  });
}
