// Finds the entries of a list that only add up, or average, the entries next to them.
//
// A real entry can equal a sum by chance, so a match is weighed: the less the name says, the more figures must agree.
import { memoized, placesOf } from "../recall";
import { type Label, labelsOf } from "./labels";

/** Projects, variables or branches, each with a figure for every measure. An empty figure is 0. */
export interface Entries {
  /** Undefined for an entry with no name. */
  readonly names: readonly (string | undefined)[];
  readonly measures: number;
  /** The first two measures, whole. They are tried first, so they should be those that are most surely filled. */
  readonly leading: readonly Float64Array[];
  figure(entry: number, measure: number): number;
  /** The entries that a blank line or a heading parts from the one before. */
  readonly gaps: ReadonlySet<number>;
  /** True for a list, where subtotals are common and so need less proof. */
  readonly expectsTotals?: boolean;
  /** True if the entry is real even though it equals the sum of these parts. */
  isReal?(entry: number, parts: readonly number[]): boolean;
}

export interface Total {
  readonly entry: number;
  readonly kind: "total" | "average";
  /** The entries that it is made of, in their order. */
  readonly parts: readonly number[];
  /** What marks it besides its figures: its label, having no name where others do, or nothing. */
  readonly mark: "label" | "no name" | "none";
  /** False if so few figures agree that it may be chance. */
  readonly isSure: boolean;
  /** True if the figures would be enough without the mark. */
  readonly needsNoMark: boolean;
}

/** The gaps among entries that stand at these places. */
export const gapsAmong = memoized(
  (places: readonly number[]): ReadonlySet<number> =>
    new Set(placesOf(places).filter((k) => k > 0 && places[k] > places[k - 1] + 1)),
);

const ROUNDING = 1e-9;
/** A marked entry is tried against every run up to this long. Longer runs start at an end, a gap or a total. */
const LONGEST_FREE_RUN = 100;
/** The odds against chance that make a match sure. Two things are often sold as a pair, so a pair needs most. */
const SURE_ODDS = { marked: 100, withFaults: 2000, unmarked: 5e4, unmarkedInList: 500, unmarkedPair: 1e8 };

/** The largest power of ten of which the figure, to 12 digits, is a multiple. */
export function stepOf(figure: number): number {
  if (figure === 0) return 1;
  let power = Math.floor(Math.log10(Math.abs(figure))) - 11;
  for (let digits = Math.round(figure / 10 ** power); Number.isInteger(digits / 10); digits /= 10) power++;
  return 10 ** power;
}

interface Match {
  /** About how many other sets of figures, as round as these, the entry could have had. */
  odds: number;
  /** How many measures agree, how many of those have several terms, and how many the entry leaves empty. */
  agreed: number;
  summed: number;
  skipped: number;
  /** A labelled total may have a figure that is out of date, or an average among its sums. */
  differ: number;
}

function match(
  entries: Entries,
  entry: number,
  parts: readonly number[],
  divisor: number,
  mayDiffer: number,
): Match | undefined {
  const found = { odds: 1, agreed: 0, summed: 0, skipped: 0, differ: 0 };
  const empty: number[] = [];
  for (let measure = 0; measure < entries.measures; measure++) {
    const own = entries.figure(entry, measure) * divisor;
    if (own === 0) {
      empty.push(measure);
      continue;
    }
    const terms = parts.map((part) => entries.figure(part, measure)).filter(Boolean);
    const size = terms.reduce((sum, term) => sum + Math.abs(term), 0);
    if (!(Math.abs(terms.reduce((sum, term) => sum + term, 0) - own) <= ROUNDING * size)) {
      if (++found.differ > mayDiffer) return undefined;
      continue;
    }
    found.odds *= 1 + (2 * size) / terms.reduce((step, term) => Math.min(step, stepOf(term)), Infinity);
    found.agreed++;
    if (terms.length > 1) found.summed++;
  }
  const isSkipped = (measure: number): boolean =>
    parts.reduce((sum, part) => sum + entries.figure(part, measure), 0) !== 0;
  return { ...found, skipped: empty.filter(isSkipped).length };
}

function judge(
  found: Match,
  parts: number,
  mark: Total["mark"],
  label?: Label,
  expectsTotals = false,
): "sure" | "maybe" | undefined {
  const { odds, agreed, summed, skipped, differ } = found;
  if (differ > 0) return mark === "label" && summed >= 2 * differ && odds >= SURE_ODDS.withFaults ? "sure" : undefined;
  if (label?.isPlain) return agreed > skipped || summed > 1 ? "sure" : undefined;
  const isLabelledSum = mark === "label" && !label?.isHint && parts > 2 && skipped === 0;
  if (isLabelledSum && (summed > 1 || odds >= SURE_ODDS.marked)) return "sure";
  if (agreed < 2 || skipped >= agreed || (mark !== "label" && summed < 2)) return undefined;
  const unmarked = expectsTotals ? SURE_ODDS.unmarkedInList : SURE_ODDS.unmarked;
  const needed = mark !== "none" ? SURE_ODDS.marked : parts > 2 ? unmarked : SURE_ODDS.unmarkedPair;
  if (odds >= needed && (mark !== "none" || agreed > 2 * skipped)) return "sure";
  return skipped === 0 && summed > 1 ? "maybe" : undefined;
}

/** What each entry's name says of it. */
const marksOf = memoized((names: Entries["names"]) => {
  // "Used cars" is no hint of a sum.
  const labels = labelsOf(names).map((label) => (label?.meaning === "result" && !label.isPlain ? undefined : label));
  const hasNames = names.some((name) => name !== undefined);
  const marks = names.map((name, k): Total["mark"] => (labels[k] ? "label" : hasNames && !name ? "no name" : "none"));
  return { labels, marks, hasMarks: marks.some((mark) => mark !== "none") };
});

const mayBeSum = (own: number, sum: number, size: number): boolean =>
  own === 0 || Math.abs(sum - own) <= ROUNDING * size;

/** True if some entry's two figures are the sums of all those before it, going this way. */
function hasRunningTotal(first: Float64Array, second: Float64Array, step: 1 | -1): boolean {
  let firstSum = 0;
  let firstSize = 0;
  let secondSum = 0;
  let secondSize = 0;
  for (let k = step > 0 ? 0 : first.length - 1; k >= 0 && k < first.length; k += step) {
    const isFilled = first[k] !== 0 || second[k] !== 0;
    if (isFilled && mayBeSum(first[k], firstSum, firstSize) && mayBeSum(second[k], secondSum, secondSize)) return true;
    firstSum += first[k];
    firstSize += Math.abs(first[k]);
    secondSum += second[k];
    secondSize += Math.abs(second[k]);
  }
  return false;
}

class TotalSearch {
  readonly found = new Map<number, Total>();
  private readonly labels: readonly (Label | undefined)[];
  /** Each entry's first two figures. Running sums of these rule out nearly every run without a look at the rest. */
  private readonly probes: readonly Float64Array[];

  constructor(private readonly entries: Entries) {
    this.labels = marksOf(entries.names).labels;
    this.probes = [0, 1].map((measure) => entries.leading[measure] ?? new Float64Array(entries.names.length));
  }

  /** Most lists have no mark and no gap, and so only one run to try each entry against from either end. */
  mayFindAny(): boolean {
    const { names, gaps } = this.entries;
    const [first, second] = this.probes;
    return (
      marksOf(names).hasMarks ||
      gaps.size > 0 ||
      hasRunningTotal(first, second, 1) ||
      hasRunningTotal(first, second, -1)
    );
  }

  /** Looks for totals that follow their parts, or that come before them. True if it finds any. */
  pass(forwards: boolean): boolean {
    const { entries, found } = this;
    const [firsts, seconds] = this.probes;
    const { marks } = marksOf(entries.names);
    const count = marks.length;
    const kept = new Int32Array(count);
    const sums = new Float64Array(2 * count + 2);
    const sizes = new Float64Array(2);
    let [length, afterTotal, afterGap, foundAny] = [0, 0, 0, false];

    const mayMatch = (entry: number, start: number, divisor: number): boolean => {
      const first = firsts[entry] * divisor;
      const second = seconds[entry] * divisor;
      const firstFits = mayBeSum(first, sums[2 * length] - sums[2 * start], sizes[0]);
      const secondFits = mayBeSum(second, sums[2 * length + 1] - sums[2 * start + 1], sizes[1]);
      return this.labels[entry] && first !== 0 && second !== 0 ? firstFits || secondFits : firstFits && secondFits;
    };
    const tryRun = (entry: number, start: number, mark: Total["mark"]): boolean => {
      const parts = length - start;
      const label = this.labels[entry];
      const mayStandAlone = mark === "label" && (label?.isPlain || start === Math.max(afterTotal, afterGap));
      if (parts < (mayStandAlone ? 1 : 2)) return false;
      const isTotal = label?.meaning !== "average" && mayMatch(entry, start, 1);
      const mayAverage = parts > 1 && (label?.meaning === "average" || mark === "no name");
      if (!isTotal && !(mayAverage && mayMatch(entry, start, parts))) return false;
      return this.record(entry, [...kept.slice(start, length).sort()], isTotal ? "total" : "average", mark);
    };
    const isTotal = (entry: number): boolean => {
      if (found.size > 0 && found.get(entry)?.isSure) return true;
      if (firsts[entry] === 0 && seconds[entry] === 0 && !this.labels[entry]?.isPlain) return false;
      const mark = marks[entry];
      let isNew =
        tryRun(entry, 0, mark) ||
        (afterTotal > 0 && tryRun(entry, afterTotal, mark)) ||
        (afterGap > afterTotal && tryRun(entry, afterGap, mark));
      const earliest = mark === "none" ? length : Math.max(1, length - LONGEST_FREE_RUN);
      for (let start = earliest; start < length && !isNew; start++) isNew = tryRun(entry, start, mark);
      foundAny ||= isNew;
      return isNew;
    };

    for (let k = 0; k < count; k++) {
      const entry = forwards ? k : count - 1 - k;
      if (isTotal(entry)) {
        afterTotal = length;
        continue;
      }
      if (k > 0 && entries.gaps.has(forwards ? entry : entry + 1)) afterGap = length;
      sums[2 * length + 2] = sums[2 * length] + firsts[entry];
      sums[2 * length + 3] = sums[2 * length + 1] + seconds[entry];
      sizes[0] += Math.abs(firsts[entry]);
      sizes[1] += Math.abs(seconds[entry]);
      kept[length++] = entry;
    }
    return foundAny;
  }

  /** True if the entry is surely made of these parts. */
  private record(entry: number, parts: number[], kind: Total["kind"], mark: Total["mark"]): boolean {
    const found = match(this.entries, entry, parts, kind === "average" ? parts.length : 1, mark === "label" ? 2 : 0);
    if (!found) return false;
    const label = this.labels[entry];
    const unmarked = judge(found, parts.length, "none");
    // A word such as Combined adds nothing to a pair, which may be a bundle, nor to figures that do not all add up.
    const mayBeBundle = label?.isHint && parts.length <= 2;
    const goesByFigures = mayBeBundle || (label?.isHint && found.skipped + found.differ > 0);
    const verdict = goesByFigures ? unmarked : judge(found, parts.length, mark, label, this.entries.expectsTotals);
    if (!verdict || this.entries.isReal?.(entry, parts)) return false;
    const [isSure, needsNoMark] = [verdict === "sure", unmarked === "sure"];
    this.found.set(entry, { entry, kind, parts, mark: mayBeBundle ? "none" : mark, isSure, needsNoMark });
    return isSure;
  }
}

/**
 * Subtotals, grand totals and averages, before or after their parts, in the list's order. An entry whose label says
 * Total but whose figures do not add up is not among them: `labelOf` tells the caller, who knows what else it may be.
 */
export function findTotals(entries: Entries): Total[] {
  const search = new TotalSearch(entries);
  if (!search.mayFindAny()) return [];
  search.pass(true);
  // A grand total at the foot adds up only once the subtotals over each group are out of the way.
  if (search.pass(false)) search.pass(true);
  return [...search.found.values()].sort((a, b) => a.entry - b.entry);
}
