// One cell of a list may stand in several lines of its table, and in its bounds. A what-if moves just one of them.
import { denseOf, type SparseLine } from "../../sparse";
import { someOf, shorten } from "../cells/cells";
import { nameKey } from "../cells/words";
import { type LineSum, sumOf } from "../lines";
import type { ListModel } from "../list/list-model";
import type { ListProblem } from "../list/list-problem";
import { listOf, type Model } from "../model";

const sumsOf = (model: Model): LineSum[] => [
  sumOf(model, { of: "numerator" }),
  sumOf(model, { of: "denominator" }),
  ...listOf(model.b.length, (index) => sumOf(model, { of: "constraint", index })),
  ...listOf(model.totals.names.length, (index) => sumOf(model, { of: "total", index })),
];

const entriesOf = ({ indices, values }: SparseLine): [number, number][] =>
  listOf(indices.length, (k) => [indices[k], values[k]]);

const toDigits = (value: number, digits: number): number => Number(value.toPrecision(digits));
const isRound = (value: number): boolean => toDigits(value, 8) === toDigits(value, 13);

/** True if the bounds are plainly limits over these figures: one limit for them all, or a round one that did not divide. */
function showsInBounds(model: Model, line: SparseLine): boolean {
  return [model.lower, model.upper].some((bounds) => {
    const bounded = entriesOf(line).filter(([j]) => bounds[j] !== 0 && Number.isFinite(bounds[j]));
    if (bounded.some(([j, figure]) => !isRound(bounds[j]) && isRound(bounds[j] * figure))) return true;
    const limits = new Set(bounded.map(([j, figure]) => toDigits(bounds[j] * figure, 13)));
    return limits.size === 1 && bounded.some(([, figure]) => figure !== bounded[0][1]);
  });
}

/** The labels of the lines whose figures went into bounds, where the table's numbers alone would not show it. */
export function hiddenInBounds({ limits, totalled }: ListProblem, { model, places }: ListModel): string[] {
  const byRule = new Map(limits.flatMap((limit, at) => ("variable" in places[at] ? [[limit.rule, limit]] : [])));
  const isRead = (name: string): boolean =>
    [...byRule.values()].some(
      ({ total, rule }) => (total.column && total.name === name) || nameKey(rule.text.Value ?? "") === nameKey(name),
    );
  const labels = totalled
    .filter(({ name }) => isRead(name))
    .flatMap(({ figures }) => {
      const copies = sumsOf(model).filter(
        (line) => line.indices.length > 0 && entriesOf(line).every(([j, figure]) => figure === figures[j]),
      );
      // A line with the whole column speaks for those with a part of it.
      const filled = figures.filter(Boolean).length;
      const whole = copies.find(({ indices }) => indices.length === filled);
      return (whole ? [whole] : copies).filter((line) => !showsInBounds(model, line)).map(({ name }) => name);
    });
  return [...new Set(labels)];
}

/** Says where else the list has variable j's figure in the line with this label. Undefined if nowhere. */
export function noteOnCopies(model: Model, inBounds: readonly string[], label: string, j: number): string | undefined {
  const lines = sumsOf(model);
  const own = lines.find(({ name }) => name === label);
  if (!own) return undefined;
  const figures = denseOf(own, model.c.length);
  const copies = lines.filter((line) => {
    const shared = entriesOf(line).filter(([k]) => figures[k] !== 0 || k === j);
    const hasFigure = figures[j] === 0 ? shared.length > 0 : shared.some(([k]) => k === j);
    return line !== own && hasFigure && shared.every(([k, figure]) => figure === figures[k]);
  });
  const row = shorten(model.names.variables[j]);
  const isInBounds = [own, ...copies].some((line) => inBounds.includes(line.name) || showsInBounds(model, line));
  const places = [
    ...(copies.length > 0 ? [`in ${someOf(copies.map(({ name }) => name))}`] : []),
    ...(isInBounds ? ["in the Lower and Upper bounds"] : []),
  ];
  if (places.length === 0) return undefined;
  return (
    `The figure for ${row} was changed in ${shorten(label)} only. The list also uses it ${places.join(", and ")}, ` +
    "where it stayed as it was, so the list itself may have another plan or none. To change it everywhere, change the list's cell."
  );
}
