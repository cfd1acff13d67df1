// A list as PLAN would find it before there are any rules: its rows, and what each column holds.
import type { Options } from "../../model/call/options";
import { amountReader } from "../../model/cells/amounts";
import { type Cell, isBlank } from "../../model/cells/cells";
import type { Decimal } from "../../model/cells/number-text";
import { type Range, toRange } from "../../model/cells/range";
import { nameKey } from "../../model/cells/words";
import { isNoOffer } from "../../model/grid/grid-header";
import { Choices, type Column, columnsOf, findListHeader } from "../../model/list/choices";
import { findChoiceRows } from "../../model/list/find-choices";
import { columnNamed } from "../../model/list/rule-scope";
import { groupBy } from "../../model/model";
import { type Area, nameOf, overlap, sizeOf } from "../../workbook/area";
import type { Workbook } from "../../workbook/workbook";
import { measureInCell } from "../selection/measures";
import { holdsAmount, holdsText } from "./cell-kinds";
import { isLabel, type Meaning, meaningOf } from "../meaning/column-meaning";
import type { ListPlace } from "./find-list";

const MOST_CELLS = 500_000;
const ADVICE = "Select a cell in a list that has a heading over each column and a row for each project or product.";

export interface NumberColumn extends Column, Meaning {
  readonly least: number;
  readonly most: number;
}

export interface Survey extends ListPlace {
  readonly range: Range;
  readonly decimal: Decimal;
  /** As its PLAN formula has it, if there is one. */
  readonly missing?: Options["missing"];
  /** For a list that UNPIVOT has made, what the grid's columns are. */
  readonly across?: string;
  readonly choices: Choices;
  /** The columns of figures. */
  readonly measures: readonly NumberColumn[];
  /** The headings whose values put the rows into groups, words first. */
  readonly groupings: readonly string[];
  /** What the rules call the plan's own Units. */
  readonly count: string;
  /** And what they put under Each for single rows. */
  readonly eachRow: string;
}

export const measureNamed = ({ measures }: Survey, heading = ""): NumberColumn | undefined =>
  columnNamed(measures, heading) as NumberColumn | undefined;

function distinctIn(choices: Choices, column: Column): string[] {
  const cells = choices.rows.map((_, j) => choices.cell(j, column));
  const texts = [...new Set(cells)].filter((cell) => !isBlank(cell) && typeof cell !== "object").map(String);
  return [...new Map(texts.reverse().map((text) => [nameKey(text), text.trim()])).values()];
}

const { compare } = new Intl.Collator(undefined, { numeric: true });

export const valuesIn = ({ choices }: Survey, column: Column): string[] => distinctIn(choices, column).sort(compare);

export const namesRepeat = ({ choices }: Survey): boolean => choices.repeated().length > 0;

/** The groupings by words, such as Supplier, and not by a figure that happens to repeat. */
export const wordGroupings = (list: Survey): string[] => list.groupings.filter((each) => !measureNamed(list, each));

/** The rows that share their values under all these headings. */
export function rowsBy({ choices }: Survey, headings: readonly string[]): number[][] {
  const values = headings.map((heading) => choices.values(columnNamed(choices.columns, heading)!));
  return [...groupBy(choices.all, (j) => values.map((each) => nameKey(each[j] ?? "")).join("\n")).values()];
}

function groupingsOf(choices: Choices, measures: readonly NumberColumn[]): string[] {
  const words = choices.columns.filter(({ index }) => !measures.some((each) => each.index === index));
  const having = (most: number) => (column: Column) => {
    const values = distinctIn(choices, column).length;
    return values > 0 && values <= most;
  };
  const rows = choices.rows.length;
  return [...words.filter(having(rows - 1)), ...measures.filter(having(rows / 2))].map(({ heading }) => heading);
}

const UNIT =
  /^[([]?(?:in )?(?:[\p{Sc}%#]|usd|eur|gbp|chf|['’]?000s?|k|mm?|mn|mio|bn|thousands|millions?|billions?| )+[)\]]?$/iu;
const isUnitsRow = (words: readonly string[]): boolean =>
  2 * words.filter((word) => UNIT.test(word.trim())).length > words.length;

/** The fullest row of words over the first figure, which a title of two cells is not, nor a row of units. */
function likelyHeadings({ grid }: Range): string[] {
  const firstFigure = grid.findIndex((cells) => cells.some(holdsAmount) && cells.filter((c) => !isBlank(c)).length > 1);
  const above = grid.slice(0, Math.max(0, firstFigure)).map((cells) => cells.filter(holdsText).map(String));
  const rows = above.filter((words, at) => at === 0 || !isUnitsRow(words));
  const fullest = rows.reduce((best, words) => (words.length >= best.length ? words : best), []);
  return 2 * fullest.length > grid[0].length ? fullest : [];
}

type Formats = readonly (readonly string[])[];

/** What a column's first figure is shown as. */
function shownAs(
  { grid }: Range,
  formats: Formats,
  headerRow: number,
  { index }: Column,
): Parameters<typeof meaningOf>[2] {
  const row = grid.findIndex((cells, at) => at > headerRow && holdsAmount(cells[index]));
  const format = formats[row]?.[index] ?? "";
  // The letters for a day and a year vary by country, but a date has no place for a digit.
  if (/^[^0#?]*(?:mm|yy|jj|aa)[^0#?]*$/i.test(format.replace(/\[[^\]]*\]|"[^"]*"/g, ""))) return "date";
  const kind = measureInCell(grid[row]?.[index], format)?.kind;
  return kind === "percent" || kind === "money" ? kind : undefined;
}

/** `headings` are those that the list's rules name, if it has rules. */
export function surveyOf(
  place: ListPlace,
  range: Range,
  formats: Formats,
  decimal: Decimal,
  headings: readonly string[],
): Survey {
  if (range.height < 2) throw new Error(ADVICE);
  const numbers = amountReader(decimal);
  const figureIn = (cell: Cell): number | undefined =>
    typeof cell === "string" ? numbers.inText(cell) : typeof cell === "number" ? cell : undefined;
  const headerRow = findListHeader(range, [...headings, ...likelyHeadings(range)]);
  const header = range.grid[headerRow].filter((cell) => !isBlank(cell));
  const isYear = (cell: Cell): boolean => /^(?:19|20)\d\d$/.test(String(cell));
  if (header.length < 2 || header.filter((cell) => holdsText(cell) || isYear(cell)).length <= header.length / 2)
    throw new Error(`${nameOf(place.area)} has no row of headings. ${ADVICE}`);

  const columns = columnsOf(range, headerRow);
  const measuresIn = (rows: readonly (readonly Cell[])[]): NumberColumn[] =>
    columns.flatMap((column) => {
      const cells = rows.map((row) => row[column.index]).filter((cell) => !isBlank(cell));
      const figures = cells.flatMap((cell) => figureIn(cell) ?? []);
      if (figures.length === 0) return [];
      const meaning = meaningOf(column.heading, figures, shownAs(range, formats, headerRow, column));
      // A column of caps may say "none" in most rows.
      if (2 * figures.length < cells.filter((cell) => !isNoOffer(cell)).length && meaning.topic !== "cap") return [];
      const topic = column === columns[0] && meaning.topic === "other" ? "label" : meaning.topic;
      return [{ ...column, ...meaning, topic, least: Math.min(...figures), most: Math.max(...figures) }];
    });
  const rough = measuresIn(range.grid.slice(headerRow + 1, headerRow + 20_000));
  if (rough.length === 0) throw new Error(`${nameOf(place.area)} has no column of numbers. ${ADVICE}`);
  const totalled = columns.filter(({ index }) =>
    rough.some((each) => each.index === index && each.topic !== "label" && each.topic !== "cap"),
  );
  const { rows } = findChoiceRows(range, headerRow, columns, { totalled, named: totalled, seesBlanks: true }, numbers);
  const choices = new Choices(range, headerRow, columns, rows, numbers);
  const measures = measuresIn(rows.map((row) => range.grid[row]));
  const count = ["Units", "Count"].find((word) => !columnNamed(columns, word)) ?? "Unit";
  const headingOf = (at: number): string | undefined => columns[at]?.heading;
  const eachRow = columnNamed(columns, "row") ? "each row" : "row";
  return {
    ...place,
    across: headingOf(0) === `${headingOf(1)} / ${headingOf(2)}` ? headingOf(2) : undefined,
    range,
    decimal,
    choices,
    measures,
    groupings: groupingsOf(choices, measures),
    count,
    eachRow,
  };
}

/** True if the first column holds IDs such as P-101, and no other column refers to rows by them. */
function areUnusedIds(choices: Choices): boolean {
  const [first, ...others] = choices.columns;
  const namesRow = (text: string): boolean => text.split(/[;,]/).some((part) => choices.named(part.trim()).length > 0);
  return (
    isLabel(first.heading) &&
    !isLabel(others[0].heading) &&
    !others.some((column) => distinctIn(choices, column).some(namesRow))
  );
}

/** Rules name rows by the first column, so a list that starts with row numbers or IDs is better taken from its names. */
export function fromNames({ choices, measures, area, table, longer }: Survey): ListPlace | undefined {
  const [first, next] = choices.columns;
  const isNumbered = measures[0]?.index === first.index;
  const others = measures.slice(Number(isNumbered));
  if (others.length === 0 || others[0].index === next.index) return undefined;
  if (isNumbered ? measures[0].topic !== "label" : !areUnusedIds(choices)) return undefined;
  if (distinctIn(choices, next).length < choices.rows.length) return undefined;
  const cut = (whole: Area): Area => ({
    ...whole,
    column: whole.column + next.index,
    columns: whole.columns - next.index,
  });
  return { area: cut(area), table, longer: longer && cut(longer) };
}

/** Rejects with what to correct, or to select instead. */
export async function surveyList(
  workbook: Workbook,
  place: ListPlace,
  decimal: Decimal,
  headings: readonly string[] = [],
): Promise<Survey> {
  // Whole columns are mostly empty.
  const area =
    sizeOf(place.area) > MOST_CELLS ? overlap(place.area, await workbook.usedArea(place.area.sheet)) : place.area;
  if (!area) throw new Error(ADVICE);
  if (sizeOf(area) > MOST_CELLS) throw new Error("The form takes a list of up to 500,000 cells.");
  const top = { ...area, rows: Math.min(area.rows, 20), columns: Math.min(area.columns, 500) };
  const [{ values }, formats = []] = await Promise.all([workbook.read(area), workbook.numberFormats?.(top)]);
  return surveyOf({ ...place, area }, toRange("The list", values, nameOf(area)), formats, decimal, headings);
}
