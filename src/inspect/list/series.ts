// Names that repeat while a figure rises: they may be the points of a curve, or price breaks.
import { saysQuantity } from "../meaning/column-meaning";
import { type NumberColumn, namesRepeat, rowsBy, type Survey, wordGroupings } from "./survey";

export interface RisingRows {
  /** The headings that name one curve, or one set of breaks. */
  readonly headings: readonly string[];
  /** The columns that may place its rows, the likeliest first. */
  readonly spend: NumberColumn;
  readonly quantity: NumberColumn;
}

const isSpend = ({ topic, countedAs }: NumberColumn): boolean => topic === "cost" && countedAs !== "average";
const isQuantity = ({ heading, countedAs, topic }: NumberColumn): boolean =>
  saysQuantity(heading) && !(topic === "cost" && countedAs === "average");

function seriesBy(list: Survey, headings: readonly string[]): RisingRows | undefined {
  const groups = rowsBy(list, headings).filter((rows) => rows.length > 1);
  // Two projects that share a name are no curve.
  if (2 * groups.flat().length <= list.choices.all.length) return undefined;
  const placing = list.measures.filter((measure) => {
    const figures = list.choices.figures(measure);
    const runs = groups.map((rows) => rows.map((j) => figures[j]));
    const rising = runs.filter((run) => run.every((figure, k) => k === 0 || figure > run[k - 1]));
    const isNamed = isSpend(measure) || isQuantity(measure);
    return measure.topic !== "label" && (isNamed ? 2 * rising.length >= runs.length : rising.length === runs.length);
  });
  const [spend, quantity] = [placing.find(isSpend), placing.find(isQuantity)];
  if (placing.length === 0) return undefined;
  return { headings, spend: spend ?? quantity ?? placing[0], quantity: quantity ?? spend ?? placing[0] };
}

export function seriesIn(list: Survey): RisingRows | undefined {
  if (!namesRepeat(list)) return undefined;
  const first = list.choices.columns[0].heading;
  const count = rowsBy(list, [first]).length;
  // Each supplier may have breaks of its own for a part.
  const pairs = wordGroupings(list)
    .map((other) => [first, other])
    .filter((pair) => rowsBy(list, pair).length > count);
  return [[first], ...pairs].map((headings) => seriesBy(list, headings)).find(Boolean);
}
