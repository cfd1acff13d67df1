// Names that repeat while a figure rises: they may be the points of a curve, or price breaks.
import { amountReader } from "../../model/cells/amounts";
import { someOf } from "../../model/cells/cells";
import type { Column } from "../../model/list/choices";
import { bandIn, endsAreNoStarts, saysTierEnd, saysTierStart } from "../../model/list/tier-starts";
import { saysCost, saysQuantity } from "../meaning/column-meaning";
import { type NumberColumn, namesRepeat, rowsBy, type Survey, wordGroupings } from "./survey";

export interface RisingRows {
  /** The headings that name one curve, or one set of breaks. */
  readonly headings: readonly string[];
  /** The column that rises, and so brings up the question. */
  readonly rising: Column;
  /** The likeliest column to place a curve's points, and the one to start each break. There may be none. */
  readonly spend?: NumberColumn;
  readonly quantity?: Column;
}

const isSpend = ({ topic, countedAs }: NumberColumn): boolean => topic === "cost" && countedAs !== "average";
const isPrice = ({ topic, countedAs }: NumberColumn): boolean => topic === "cost" && countedAs === "average";
const isQuantity = (measure: NumberColumn): boolean => saysQuantity(measure.heading) && !isPrice(measure);
const isEnd = (measure: NumberColumn): boolean => saysTierEnd(measure.heading) && !isPrice(measure);

/** The columns that hold bands such as 200-499 in most rows. */
function bandColumns({ choices, decimal }: Survey): Column[] {
  const [numbers, rows] = [amountReader(decimal), choices.all.slice(0, 200)];
  return choices.columns.filter(
    (column) => 2 * rows.filter((j) => bandIn(choices.cell(j, column), numbers)).length >= rows.length,
  );
}

/** The columns at which a break may start. */
export const startColumns = (list: Survey): Column[] => [
  ...bandColumns(list),
  ...list.measures.filter((measure) => !isEnd(measure) && !isPrice(measure)),
];

/** What to do about a list whose breaks have only their ends. */
export function adviceOnStarts(list: Survey): string | undefined {
  const end = seriesIn(list)?.quantity ? undefined : list.measures.find(isEnd);
  return end && endsAreNoStarts(end.heading);
}

/** What to do about curves laid side by side: a rising spend down the first column, and a column for each channel. */
export function adviceOnCurvesAcross({ choices, measures }: Survey): string | undefined {
  const [first, ...others] = measures;
  if (first?.index !== choices.columns[0].index || !saysCost(first.heading) || others.length < 2) return undefined;
  const spends = choices.figures(first);
  if (spends.length < 2 || !spends.every((spend, k) => k === 0 || spend > spends[k - 1])) return undefined;
  const names = someOf(others.map(({ heading }) => heading));
  return `If ${names} are response curves, they cannot be read side by side. List a row for each point, under three headings: Channel, ${first.heading} and Return.`;
}

function seriesBy(list: Survey, headings: readonly string[]): RisingRows | undefined {
  const groups = rowsBy(list, headings).filter((rows) => rows.length > 1);
  // Two projects that share a name are no curve.
  if (2 * groups.flat().length <= list.choices.all.length) return undefined;
  const bands = bandColumns(list).find(
    ({ heading }) => rowsBy(list, [...headings, heading]).length === list.choices.all.length,
  );
  const placing = list.measures.filter((measure) => {
    const figures = list.choices.figures(measure);
    // The last break's end is often left open.
    const blank = isEnd(measure) ? Infinity : NaN;
    const runs = groups.map((rows) => rows.map((j) => (Number.isNaN(figures[j]) ? blank : figures[j])));
    const rising = runs.filter((run) => run.every((figure, k) => k === 0 || figure > run[k - 1]));
    const isNamed = isSpend(measure) || isQuantity(measure);
    return measure.topic !== "label" && (isNamed ? 2 * rising.length >= runs.length : rising.length === runs.length);
  });
  if (placing.length === 0 && !bands) return undefined;
  const spend = placing.find(isSpend) ?? placing.find(isQuantity) ?? placing.at(0);
  const [starts, end] = [placing.filter((each) => !isEnd(each) && !isPrice(each)), placing.find(isEnd)];
  const named = starts.find(({ heading }) => saysTierStart(heading)) ?? starts.find(isQuantity);
  const quantity = named ?? bands ?? (end ? undefined : spend);
  return { headings, rising: quantity ?? end!, spend, quantity };
}

export function seriesIn(list: Survey): RisingRows | undefined {
  const first = list.choices.columns[0].heading;
  const bands = bandColumns(list).find(({ heading }) => saysQuantity(heading))?.heading;
  // Bands of quantity are breaks whatever names the rows, and may be all one offer's.
  if (bands && (bands === first || !namesRepeat(list)))
    return [...wordGroupings(list).map((each) => [each]), []].map((headings) => seriesBy(list, headings)).find(Boolean);
  if (!namesRepeat(list)) return undefined;
  const count = rowsBy(list, [first]).length;
  // Each supplier may have breaks of its own for a part.
  const pairs = wordGroupings(list)
    .map((other) => [first, other])
    .filter((pair) => rowsBy(list, pair).length > count);
  return [[first], ...pairs].map((headings) => seriesBy(list, headings)).find(Boolean);
}
