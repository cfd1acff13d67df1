// Finds the words that people put above or to the left of a row or column of numbers.
import { holdsWord } from "../../model/cells/contents";
import { nameKey, NO_BOUND, RELATIONS, TYPES } from "../../model/cells/words";
import { type Area, overlap } from "../../workbook/area";
import type { Value, Workbook } from "../../workbook/workbook";

/** Cells that hold one item each, across a row or down a column. */
export interface Strip {
  readonly area: Area;
  readonly runsDown: boolean;
}

export interface Labels {
  readonly area: Area;
  readonly values: readonly Value[];
  /** Undefined where an item has no label. */
  readonly names: readonly (string | undefined)[];
}

export interface NearbyRanges {
  /** The formula's own ranges, which hold no labels and may lie between a strip and its labels. */
  readonly own: readonly Area[];
  /** Strips of other things, to which any labels beyond them belong. */
  readonly others: readonly Strip[];
}

/** How many lines are read before a strip, and how many blank ones in a row end the search. */
const [REACH, WIDEST_GAP] = [12, 2];
const UNIT =
  /^(?:[([].*[)\]]|per .*|.*[/%\p{Sc}].*|kg|g|t|l|m|km|m[23²³]|h|hrs?|hours|days|units|pcs|tonn?e?s|[km]wh)$/iu;

/** A single letter is more often a name than a type. */
const isModelWord = (word: string): boolean =>
  !!(RELATIONS.find(word) ?? NO_BOUND.find(word) ?? (word.length > 1 && TYPES.find(word)));

const isYears = (values: readonly Value[]): boolean =>
  values.length > 1 &&
  values.every((year, at) => Number.isInteger(year) && year === Number(values[0]) + at && year >= 1990 && year <= 2100);

/** Undefined unless the line is one of labels. */
function namesIn(values: readonly Value[]): Labels["names"] | undefined {
  if (isYears(values)) return values.map(String);
  const names = values.map((value) => (holdsWord(value) ? String(value).trim() : undefined));
  const words = names.filter((name) => name !== undefined);
  const isTitle = values.length > 1 && values.slice(1).every((value) => value === "");
  return isTitle || 2 * words.length < values.length || words.every(isModelWord) ? undefined : names;
}

/** Names differ from each other more than groups do, and count for more than units. */
function worth({ names }: Labels): number {
  const different = new Set(names.flatMap((name) => (name === undefined ? [] : [nameKey(name)])));
  return [...different].reduce((sum, name) => sum + (UNIT.test(name) ? 0.25 : 1), 0);
}

/** The lines of labels before a strip, nearest first. */
async function linesBefore(workbook: Workbook, { area, runsDown }: Strip, around: NearbyRanges): Promise<Labels[]> {
  const reach = Math.min(REACH, runsDown ? area.column : area.row);
  if (reach === 0) return [];
  const before = (by: number, lines: number): Area =>
    runsDown ? { ...area, column: area.column - by, columns: lines } : { ...area, row: area.row - by, rows: lines };
  const cells = (await workbook.read(before(reach, reach))).values;

  const found: Labels[] = [];
  let [blanks, hasGap, figuresPastGap] = [0, false, 0];
  for (let by = 1; by <= reach && blanks <= WIDEST_GAP && figuresPastGap <= 1; by++) {
    const line = before(by, 1);
    if (around.others.some((other) => other.runsDown === runsDown && overlap(other.area, line))) break;
    const values = runsDown ? cells.map((row) => row[reach - by]) : cells[reach - by];
    const isOwn = around.own.some((each) => overlap(each, line));
    const names = isOwn ? undefined : namesIn(values);
    const isBlank = !isOwn && values.every((value) => value === "");
    if (names) found.push({ area: line, values, names });
    else if (found.length > 0) break;
    // One row of amounts may stand apart under the labels, as in Solver's models. More are another table.
    else if (hasGap && !isOwn && values.some((value) => typeof value === "number")) figuresPastGap++;
    blanks = isBlank ? blanks + 1 : 0;
    hasGap = !isOwn && (hasGap || isBlank);
  }
  return found;
}

/** The best labels that any of these strips of the same items has. Of equals, the first strip's nearest. */
export async function labelsOf(
  workbook: Workbook,
  strips: readonly Strip[],
  around: NearbyRanges,
): Promise<Labels | undefined> {
  const lines = await Promise.all(strips.map((strip) => linesBefore(workbook, strip, around)));
  return lines.flat().sort((a, b) => worth(b) - worth(a))[0];
}
