// Where each tier starts: the figure in its column, or the low end of a band such as "200-499".
import type { NumberReader } from "../cells/cell-reader";
import { type Cell, quote, unwrap } from "../cells/cells";
import type { Bundle, Choices, Column, Group } from "./choices";

const START = /\b(?:from|min|minimum|moq|least|lower|start(?:s|ing)?|over|above|ab|von|desde)\b|[>≥]/;
const END =
  /\b(?:up ?to|max|maximum|most|upper|until|till|through|thru|below|under|less|fewer|limit|cap|ceiling|end(?:s|ing)?|bis|hasta|jusqu)\b|^\W*to\b|\bto\W*(?:\(.*\))?$|[<≤]/;
const NOT_BEYOND = /\bnot? (?:more|over|above|exceeding|to exceed)\b/;
const spaced = (heading: string): string =>
  heading
    .replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2")
    .replace(/[\s_-]+/g, " ")
    .toLowerCase();

export const saysTierStart = (heading: string): boolean =>
  START.test(spaced(heading)) && !NOT_BEYOND.test(spaced(heading));
/** True for "Up to qty" and "Max", but not for "Lower limit" or "Qty to qualify". */
export const saysTierEnd = (heading: string): boolean =>
  NOT_BEYOND.test(spaced(heading)) || (END.test(spaced(heading)) && !saysTierStart(heading));

export const endsAreNoStarts = (heading: string): string =>
  `${quote(heading)} says where each tier ends, and a price break goes by where it starts. Add a column From to the list, with the first quantity at each price, and use that. The last tier has no end, so add a limit if an order has one.`;

/** Where a column beside the starts gives each tier's end, the last one's is not a limit. */
export function noteOnLastEnds(choices: Choices, bundles: readonly Bundle[]): string | undefined {
  for (const ends of choices.columns.filter(({ heading }) => saysTierEnd(heading)))
    for (const { name, order, column } of bundles) {
      const [starts, figures] = [choices.figures(column), choices.figures(ends)];
      const last = figures[order.at(-1)!];
      const meets = order.slice(1).every((j, k) => Math.abs(starts[j] - figures[order[k]]) <= 1);
      if (order.length > 1 && meets && last > starts[order.at(-1)!])
        return `A last tier has no end, so ${quote(name)} may go past its ${ends.heading} of ${last}. If that is the most, add a limit.`;
    }
  return undefined;
}

interface Band {
  readonly from: number;
  /** Infinity if it is open. */
  readonly to: number;
  /** True for "over 500", which starts at 501 only in whole units. */
  readonly isPast?: boolean;
}

const FIGURE = String.raw`(\d(?:[\d.,'’ ]*\d)?k?)(?: ?(?:units?|pcs|pieces?|ea|each|items?|cases?|kg|lbs?|t|tonnes?|tons?))?`;
const form = (pattern: string): RegExp => new RegExp(`^(?:${pattern.replaceAll("#", FIGURE)})$`);
const BANDS: readonly (readonly [RegExp, (first: number, second: number) => Band])[] = [
  [form(String.raw`(?:from )?# ?(?:[-‐‑–—−~]|to|\.\.|bis) ?#`), (from, to) => ({ from, to })],
  [
    form(String.raw`# ?\+(?: ?[a-z]+)?|# (?:or|and|&) (?:more|over|above|up)|(?:from|at least|ab|>=|≥) ?#`),
    (from) => ({ from, to: Infinity }),
  ],
  [form("(?:over|above|more than|>) ?#"), (from) => ({ from, to: Infinity, isPast: true })],
  [form("(?:up to|bis|<=|≤) ?#|# (?:or|and|&) (?:less|fewer|under|below)"), (to) => ({ from: 0, to })],
  [form("(?:under|below|less than|fewer than|<) ?#"), (next) => ({ from: 0, to: next - 1 })],
];

export function bandIn(cell: Cell, numbers: NumberReader): Band | undefined {
  const value = unwrap(cell);
  if (typeof value !== "string" || value.length > 60) return undefined;
  const text = value.trim().replace(/\s+/g, " ").toLowerCase();
  for (const [pattern, band] of BANDS) {
    const parts = pattern.exec(text)?.slice(1).filter(Boolean);
    const figures = parts?.map((part) => numbers.inText(part) ?? NaN);
    if (figures?.every(Number.isFinite)) return band(figures[0], figures[1]);
  }
  return undefined;
}

/** The column as its bands' starts. Only starts are kept, so bands whose ends say more than that are refused. */
export function startsOfBands(
  choices: Choices,
  column: Column,
  groups: readonly Group[],
  shape: Bundle["shape"],
  numbers: NumberReader,
): Column {
  const [figures, starts] = [choices.figures(column), new Float64Array(choices.all.length).fill(NaN)];
  const shown = (j: number): string => quote(choices.cell(j, column));
  const refuse = (j: number, cause: string): never => choices.refuse(j, column, `${shown(j)} ${cause}`);
  for (const { name, rows } of groups) {
    const bands = rows.map((j) => {
      // A lone figure among bands is that one quantity, unless it is its group's only price.
      const lone: Band = { from: figures[j], to: rows.length === 1 ? Infinity : figures[j] };
      const band = bandIn(choices.cell(j, column), numbers) ?? lone;
      if (!(band.from <= band.to))
        choices.refuse(j, column, "each tier needs a band of quantities here. Write it as 200-499, or 500+.");
      if (band.isPast) refuse(j, `does not say the first quantity at its price. Write it as ${band.from + 1}+.`);
      return { ...band, j };
    });
    bands.sort((a, b) => a.from - b.from || a.to - b.to);
    bands.forEach(({ from, to, j }, k) => {
      const before = bands[k - 1];
      starts[j] = from;
      if (k > 0 && before.to < Infinity) {
        if (from > before.to + 1)
          refuse(j, `leaves a gap after ${shown(before.j)}. Start each band just after the one before it.`);
        if (from < before.to || (from === before.to && shape === "all units"))
          refuse(
            j,
            `overlaps ${shown(before.j)}, so ${from} has two prices. Start each band just after the one before it.`,
          );
        // 0-100 and 1-100 both hold a hundred units.
        if (shape === "extra units" && Number.isInteger(before.to)) starts[j] = before.to + bands[0].from;
      }
      if (k === bands.length - 1 && to < Infinity)
        refuse(
          j,
          `is the last band of ${quote(name)}, and a last tier has no end. Write it as ${from}+, and add a limit if ${to} is the most.`,
        );
    });
  }
  return choices.withFigures(column, starts);
}
